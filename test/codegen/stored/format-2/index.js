// Written by `objc-runtime generate`. Generate it again instead of editing it.
/* eslint-disable */
'use strict';
require('objc-runtime/generated').install(exports, require('./declarations.json'));

// Never called: Node reads the names that `import` can take from these lines.
function names() { module.exports = {
ORCatalogSize,
ORCatalogSmall,
ORCatalogLarge,
ORCatalogEverything,
ORCatalogEndless,
kORInkBlack,
ORCatalogName,
ORCatalogCalls,
ORCatalogMissing,
kORInkBrand,
ORCatalogCount,
ORCatalogUnimplemented,
ORInkSpotMake,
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
