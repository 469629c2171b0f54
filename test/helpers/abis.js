// What each platform's compiler does, for testing lib/encoding on all of them from any one.
const appleTags = { range: '_NSRange', point: 'CGPoint', size: 'CGSize', rect: 'CGRect' };

const APPLE_ARM64 = { boolCode: 'B', longDoubleSize: 8, blockEncoding: '@?', structTags: appleTags };
const APPLE_INTEL = { boolCode: 'c', longDoubleSize: 16, blockEncoding: '@?', structTags: appleTags };
const GCC = {
  boolCode: 'C',
  longDoubleSize: 16,
  blockEncoding: '^{?=^vii^?}',
  structTags: { range: '_NSRange', point: '_NSPoint', size: '_NSSize', rect: '_NSRect' },
};

module.exports = { APPLE_ARM64, APPLE_INTEL, GCC };
