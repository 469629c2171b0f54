// npm run test:arm64 [-- <Jest's arguments>]: random signatures and the tests of calls, on Linux arm64 under QEMU.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { prepareMachine } = require('./arm64/machine');
const { ScriptError, main, npmTool } = require('./commands');
const { root } = require('./native-config');
const { setUp } = require('./setup');

const TESTS = [
  'bridge/calls/(blocks|errors|variadics)',
  'bridge/values/(pointers|scalars|structs|vectors)',
  'bridge/messages/forwarding',
  'test/c/(callbacks|errno|memory)',
  'hooks/(hook|swizzle|transparency)\\.',
];

main(async () => {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new ScriptError('This cross-compiles from Debian on x86-64. On an arm64 machine: npm test');
  setUp('arm64');
  const { node, env } = prepareMachine();
  const chosen = process.argv.slice(2);
  const jest = [
    ...npmTool('jest').slice(1),
    '--runInBand',
    '--workerIdleMemoryLimit=0',
    '--testTimeout=300000',
    ...(chosen.length > 0 ? chosen : TESTS),
  ];
  const runs = chosen.length > 0 ? [jest] : [jest, ['scripts/test-signatures.js', '--built', '--count=1000']];
  const ends = await Promise.all(
    runs.map((args) => once(spawn(node, args, { cwd: root, env, stdio: 'inherit' }), 'exit')),
  );
  if (ends.some(([status]) => status !== 0)) throw new ScriptError('The tests on arm64 failed');
});
