// npm run test:sanitize [-- <Jest's arguments>]: the tests under AddressSanitizer and UBSan, with zombies on.
const { main, npmTool } = require('./commands');
const { runSanitized } = require('./reliability/sanitizers');
const { setUp } = require('./setup');

main(() => {
  setUp('test', 'cmake');
  runSanitized('address', [[...npmTool('jest'), '--testTimeout=240000', ...process.argv.slice(2)]]);
});
