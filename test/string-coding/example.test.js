const path = require('node:path');
const { outputOf } = require('../helpers');

test('the XML example fills its model, and leaves out the episode with an ambiguous date', () => {
  const output = outputOf(
    `require('tsx/cjs'); require(${JSON.stringify(path.resolve(__dirname, '../../examples/xml-model/main.ts'))})`,
  );
  expect(output).toMatch(/1\. Messages & selectors/);
  expect(output).toMatch(
    /2024-02-12T09:30:00\.000Z,\s+host: 'cdn\.example\.com',\s+explicit: true,\s+skipped: \[ 'sponsor' \]/,
  );
  expect(output).toMatch(/Left out episode 3.*"published".*NSDate.*"03\/04\/2024"/);
  expect(output).toMatch(/2 episodes, 80\.5 minutes$/);
});
