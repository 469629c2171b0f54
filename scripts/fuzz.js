// npm run fuzz [-- --seconds=5 --seed=1 <target>...]: feeds the package's parsers generated text, for so long each.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { ScriptError, main } = require('./commands');
const { setUp } = require('./setup');

const TARGETS = ['encodings', 'formats', 'strings'];
/** Signatures and selectors are never freed, so a long run is made of several processes. */
const SECONDS_PER_PROCESS = 120;
const SECONDS_UNTIL_HUNG = 120;

/**
 * @param {string} target
 * @param {number} seed
 * @param {number} seconds
 * @param {string} journal where the process notes each input before it tries it
 * @returns {import('./reliability/fuzz/run').Counts}
 */
function runProcess(target, seed, seconds, journal) {
  const program = [path.join(__dirname, 'reliability/fuzz/run.js'), target, String(seed), String(seconds), journal];
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, program, {
    encoding: 'utf8',
    timeout: (seconds + SECONDS_UNTIL_HUNG) * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: 1 << 28,
  });
  if (status === 0) return JSON.parse(stdout);
  const ending = signal === 'SIGKILL' ? 'hung' : signal ? `crashed with ${signal}` : 'failed';
  const [input] = fs.readFileSync(journal, 'utf8').split('\n');
  throw new ScriptError(
    `${stderr.slice(-4000)}\n${target} ${ending}. The last input was ${input}\n` +
      `To repeat it: npm run fuzz -- --seed=${seed} --seconds=${SECONDS_PER_PROCESS} ${target}`,
  );
}

main(() => {
  const { values, positionals } = parseArgs({
    options: { seconds: { type: 'string', default: '5' }, seed: { type: 'string', default: '1' } },
    allowPositionals: true,
  });
  const [seconds, seed] = [Number(values.seconds), Number(values.seed)];
  if (!(seconds > 0) || !Number.isInteger(seed) || positionals.some((name) => !TARGETS.includes(name))) {
    throw new ScriptError(`Usage: npm run fuzz -- [--seconds=5] [--seed=1] [${TARGETS.join('] [')}]`);
  }
  setUp();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-fuzz-'));
  try {
    for (const target of positionals.length > 0 ? positionals : TARGETS) {
      const total = { inputs: 0, accepted: 0, cpuSeconds: 0 };
      for (let index = 0; index * SECONDS_PER_PROCESS < seconds; index++) {
        const share = Math.min(SECONDS_PER_PROCESS, seconds - index * SECONDS_PER_PROCESS);
        const counts = runProcess(target, seed + index, share, path.join(folder, 'input'));
        total.inputs += counts.inputs;
        total.accepted += counts.accepted;
        total.cpuSeconds += counts.cpuSeconds;
      }
      if (total.accepted === 0) throw new ScriptError(`${target}: no input was accepted, so little was tested`);
      console.log(
        `${target}: ${total.inputs} inputs, ${total.accepted} accepted, in ${seconds} s ` +
          `(${total.cpuSeconds.toFixed(0)} s of CPU) from seed ${seed}; no fault`,
      );
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});
