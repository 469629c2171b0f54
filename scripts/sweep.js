// npm run sweep [-- <class>...]: sends each method of Foundation's value classes null, a wrong object and huge numbers,
// one argument at a time, and fails with the sends that end the process.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { main } = require('./commands');
const { setUp } = require('./setup');

const SECONDS_UNTIL_HUNG = 20;

/**
 * Sweeps from one send on, until the process ends or stops making progress.
 * @param {string} className
 * @param {number} first
 * @param {string} folder
 * @returns {Promise<{ index: number, label?: string, ending: string }>} with a label if that send was the last
 */
async function sweepFrom(className, first, folder) {
  const journal = path.join(folder, 'journal');
  fs.writeFileSync(journal, '');
  const lastNote = () => fs.readFileSync(journal, 'utf8').split('\n')[0] ?? '';
  const program = [process.execPath, path.join(__dirname, 'reliability/sweep/run.js'), className, `${first}`, journal];
  // A huge length may be taken at its word.
  const child = spawn('sh', ['-c', 'ulimit -d 2000000; ulimit -c 0; exec "$@"', 'sh', ...program], {
    cwd: folder,
    stdio: 'ignore',
  });
  let seen = '';
  const watchdog = setInterval(() => {
    if (seen !== '' && seen === lastNote()) child.kill('SIGKILL');
    seen = lastNote();
  }, SECONDS_UNTIL_HUNG * 1000);
  const [status, signal] = await once(child, 'exit');
  clearInterval(watchdog);
  return { ...JSON.parse(lastNote()), ending: signal === 'SIGKILL' ? 'hangs' : (signal ?? `exits with ${status}`) };
}

main(async () => {
  setUp();
  const chosen = process.argv.slice(2);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-sweep-'));
  let [sends, fatal] = [0, 0];
  for (const className of chosen.length > 0
    ? chosen
    : Object.keys(require('./reliability/sweep/receivers').RECEIVERS)) {
    let outcome = await sweepFrom(className, 0, folder);
    for (; outcome.label !== undefined; outcome = await sweepFrom(className, outcome.index, folder)) {
      console.log(`${outcome.label}: ${outcome.ending}`);
      fatal++;
    }
    sends += outcome.index;
  }
  fs.rmSync(folder, { recursive: true });
  console.log(`${fatal} of ${sends} sends ended the process`);
  if (fatal > 0) process.exitCode = 1;
});
