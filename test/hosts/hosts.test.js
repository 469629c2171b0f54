const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { outputOf, runScript } = require('../helpers');

const root = path.resolve(__dirname, '../..');

function useEverything() {
  const { block, classes, defineClass, toJS, toObjC } = require('objc-runtime');
  const Point = defineClass('ORHostPoint', {
    redefine: true,
    properties: { x: 'int' },
    methods: {
      description() {
        return `x=${this.x()}`;
      },
    },
  });
  const point = Point.new();
  point.setX_(3);
  const byValue = block({ args: ['id', 'id'], returns: 'NSInteger' }, (a, b) => a.compare_(b));
  return [
    toObjC([point]).componentsJoinedByString_(''),
    toJS(toObjC([2, 1]).sortedArrayUsingComparator_(byValue)),
    classes.NSString.stringWithFormat_('%d', 7).rangeOfString_('7').length,
  ].join(' ');
}

test('the package works where code cannot be made from strings', () => {
  const nodeArgs = ['--disallow-code-generation-from-strings'];
  expect(outputOf(`console.log((${useEverything})())`, { nodeArgs })).toBe('x=3 1,2 1');
});

test('two Jest test files in one process both use it', () => {
  fs.mkdirSync(path.join(root, '.cache'), { recursive: true });
  const folder = fs.mkdtempSync(path.join(root, '.cache/two-files-'));
  try {
    const source = `test('works', () => expect((${useEverything})()).toBe('x=3 1,2 1'));`;
    for (const name of ['a', 'b']) fs.writeFileSync(path.join(folder, `${name}.test.js`), source);
    const config = JSON.stringify({ rootDir: root, roots: [folder], transform: {} });
    const args = [require.resolve('jest/bin/jest'), '--runInBand', '--json', '--config', config];
    const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 50_000 });
    expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
    expect(status).toBe(0);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});

test('import and require share one state', () => {
  const source = `
    import { createRequire } from 'node:module';
    import { classes, toObjC } from 'objc-runtime';
    import { class_getName } from 'objc-runtime/raw';
    const required = createRequire(import.meta.url)('objc-runtime');
    console.log(classes.NSString === required.classes.NSString, required.toJS(toObjC('x')), class_getName(classes.NSSet));`;
  expect(outputOf(source, { esm: true })).toBe('true x NSSet');
});

test('a script that used callbacks ends by itself, and silently', () => {
  expect(runScript(useEverything)).toEqual({ status: 0, signal: null, stdout: '', stderr: '' });
});

describe('a Worker', () => {
  test('uses the package beside the main thread', () => {
    const output = outputOf(`
      const { Worker, isMainThread, parentPort } = require('node:worker_threads');
      const use = ${useEverything.toString().replace("'ORHostPoint'", '`ORHostPoint${isMainThread}`')};
      if (isMainThread) new Worker(__filename).on('message', (result) => console.log(result, '|', use()));
      else parentPort.postMessage(use());`);
    expect(output).toBe('x=3 1,2 1 | x=3 1,2 1');
  });

  test('runs the methods of its classes when the main thread calls them', () => {
    const output = outputOf(() => {
      const { Worker, isMainThread, parentPort, threadId } = require('node:worker_threads');
      const { classes, defineClass } = require('objc-runtime');
      if (isMainThread) {
        const worker = new Worker(__filename).on('message', () => {
          console.log(classes.ORRemote.new().threadId() === worker.threadId);
          worker.terminate();
        });
      } else {
        defineClass('ORRemote', { methods: { threadId: { signature: 'i@:', run: () => threadId } } });
        parentPort.on('message', () => {}).postMessage('defined');
      }
    });
    expect(output).toBe('true');
  });

  test('gives up its objects when it ends', () => {
    const script = () => {
      const { Worker, isMainThread } = require('node:worker_threads');
      const { ORProbe } = require('objc-runtime').classes;
      if (isMainThread) {
        const tally = ORProbe.startTally();
        new Worker(__filename).on('exit', () => console.log(tally.created(), tally.alive()));
      } else {
        globalThis.held = [ORProbe.new(), ORProbe.probe()];
      }
    };
    expect(outputOf(script, { fixtures: true })).toBe('2 0');
  });

  test.each(['its own thread', 'another thread'])(
    'terminated in a callback from %s leaves the main thread working, and its methods yield zero',
    (caller) => {
      const script = () => {
        const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
        const { classes, defineClass, sendAsync } = require('objc-runtime');
        const { ORBackground, ORNativeCaller } = classes;
        if (isMainThread) {
          const worker = new Worker(__filename, { workerData: process.argv[2] });
          worker.on('message', async () => {
            await worker.terminate();
            const orphan = classes.ORSpinner.new();
            const work = ORBackground.send_to_times_threads_('spin:', orphan, 3, 1);
            console.log(orphan.spin_(1), await sendAsync(work, 'wait'), classes.NSArray.array().count());
          });
          return;
        }
        const run = () => {
          parentPort.postMessage('spinning');
          for (;;) classes.NSObject.new();
        };
        const Spinner = defineClass('ORSpinner', { methods: { 'spin:': { args: ['long'], returns: 'long', run } } });
        if (workerData === 'its own thread') ORNativeCaller.intFrom_selector_with_and_(Spinner.new(), 'spin:', 1, 1);
        else ORBackground.send_to_times_threads_('spin:', Spinner.new(), 5, 2);
        setInterval(() => {}, 1_000);
      };
      expect(outputOf(script, { fixtures: true, args: [caller] })).toBe('0 0 0');
    },
  );
});
