// What each platform's compiler does, for testing lib/encoding on all of them from any one.
const { abiOf } = require('../../dist/platform');

module.exports = {
  APPLE_ARM64: abiOf({ runtime: 'apple', arch: 'arm64' }),
  APPLE_INTEL: abiOf({ runtime: 'apple', arch: 'x64' }),
  GCC: abiOf({ runtime: 'gcc', arch: 'x64' }),
};
