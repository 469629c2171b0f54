// Gives every test `gc()`, however Jest was started: `npx jest` and editors do not pass --expose-gc.
const v8 = require('node:v8');
const vm = require('node:vm');

v8.setFlagsFromString('--expose-gc');
globalThis.gc ??= vm.runInNewContext('gc');
