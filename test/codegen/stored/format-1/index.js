// Written by `objc-runtime generate`. Generate it again instead of editing it.
/* eslint-disable */
'use strict';
require('objc-runtime/generated').install(exports, require('./declarations.json'));

// Never run: Node reads the names that `import` can take from these lines.
0 && (module.exports = {
ORCatalogSize,
ORCatalogSmall,
ORCatalogLarge,
ORCatalogEverything,
ORCatalogEndless,
ORCatalogName,
ORCatalogCalls,
ORCatalogMissing,
ORCatalogCount,
ORCatalogUnimplemented,
});
