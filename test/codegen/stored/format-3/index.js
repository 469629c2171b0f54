// Written by `objc-runtime generate`. Generate it again instead of editing it.
/* eslint-disable */
'use strict';
require('#runtime').install(exports, require('./declarations.json'));

// Never called: Node reads the names that `import` can take from these lines.
function names() { module.exports = {
ORLedgerSides,
ORLedgerStandardRules,
ORLedgerYear,
ORLedgerLast,
ORLedgerCash,
ORLedgerSkip,
ORLedgerNone,
ORLedgerEntries,
ORLedgerPut,
ORLedgerSum,
ORLedgerIsStandard,
ORLedgerIsSpecial,
ORLedgerDouble,
ORLedgerHalve,
ORLedgerSameAdjuster,
ORLedgerAdjust,
ORLedgerBalance,
ORLedgerIdentify,
ORLedgerCountLetters,
ORLedgerMakeSheet,
ORLedgerEntry,
ORLedgerWriter,
ORLedgerRules,
struct_ORLedgerSum,
ORLedgerGrid,
ORLedgerAdjuster,
}; }
