// npm run test:sanitize [-- <Jest's arguments>]: the tests under AddressSanitizer and UBSan, with zombies on.
const { main, npmTool } = require('./commands');
const { runSanitized } = require('./reliability/sanitizers');
const { setUp } = require('./setup');

/** These spend their time in tsc and clang, and next to none in the addon. */
const ONLY_COMPILERS = 'test/(types/|releases/|cli/init|docs/tutorial|codegen/(apple|clang-versions))';

main(() => {
  setUp('test', 'cmake');
  runSanitized('address', [
    [
      ...npmTool('jest'),
      `--testPathIgnorePatterns=${ONLY_COMPILERS}`,
      '--testTimeout=240000',
      ...process.argv.slice(2),
    ],
  ]);
});
