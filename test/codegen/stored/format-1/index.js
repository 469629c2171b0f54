// Written by `objc-runtime generate`. Generate it again instead of editing it.
/* eslint-disable */
'use strict';
require('objc-runtime/generated').install(exports, require('./declarations.json'));

// Never run: Node reads the names that `import` can take from these lines.
if (false) {
  exports.ORCatalogSize = 0;
  exports.ORCatalogSmall = 0;
  exports.ORCatalogLarge = 0;
  exports.ORCatalogEverything = 0;
  exports.ORCatalogEndless = 0;
  exports.ORCatalogName = 0;
  exports.ORCatalogCalls = 0;
  exports.ORCatalogMissing = 0;
  exports.ORCatalogCount = 0;
  exports.ORCatalogUnimplemented = 0;
}
