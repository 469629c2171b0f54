// Written by `objc-runtime generate`. Generate it again instead of editing it.
/* eslint-disable */
'use strict';
require("../Foundation/index.js");
require('objc-runtime/generated').install(exports, require('./declarations.json'));

// Never called: Node reads the names that `import` can take from these lines.
function names() { module.exports = {
kORInkBrand,
ORInkCreate,
ORInkGetSame,
ORInkRetain,
ORInkRelease,
ORInkUseUp,
ORInkCopyRefill,
ORInkGetInto,
ORInkCopyLabel,
ORInkMeasure,
ORInkApply,
ORInkWrite,
}; }
