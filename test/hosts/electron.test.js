// Electron gives libuv one turn at a time, with UV_RUN_NOWAIT, from inside a task of Chromium's. Until that turn returns
// nothing else in the process happens. This host does the same.
const { nodeApiIncludes } = require('../../scripts/native-config');
const { compileLibrary } = require('../../scripts/objc-library');
const { runScript } = require('../helpers');

const HOST = compileLibrary({
  name: 'libuv-host',
  sources: ['test/hosts/libuv-host.c'],
  flags: nodeApiIncludes().map((folder) => `-I${folder}`),
  linkFlags: process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [],
});

function host(type, start) {
  const source = `
    Object.assign(process, { type: '${type}' }).versions.electron = '39.0.0';
    const { classes, runLoop } = require('objc-runtime');
    const addon = { exports: {} };
    process.dlopen(addon, ${JSON.stringify(HOST)});
    const turn = addon.exports;
    const events = [];
    (${start})({ classes, runLoop, events });
    // Chromium's own work comes between turns. A turn that slept until the timer fired would let none of it in.
    let turns = 0;
    for (; events.length === 0; turns++) {
      turn();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
    console.log(events.join(), turns > 5, turn() && turn());`;
  return runScript(source, { timeout: 20_000 });
}

const finished = (stdout) => ({ status: 0, signal: null, stdout, stderr: '' });

describe.each(['utility', 'renderer', 'worker'])('in a process of the type %s', (type) => {
  test('runLoop.start() runs timers, and never holds the host', () => {
    const start = ({ classes, runLoop, events }) => {
      const handle = runLoop.start();
      classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.5, false, () => {
        events.push('timer');
        handle.dispose();
      });
    };
    expect(host(type, start)).toEqual(finished('timer true false\n'));
  });

  test('a pending completion handler does not hold the host', () => {
    const start = ({ classes, events }) => {
      const { defineClass } = require('objc-runtime');
      const run = (done) =>
        void classes.NSTimer.scheduledTimerWithTimeInterval_repeats_block_(0.5, false, () => {
          done();
          events.push('completed');
        });
      defineClass('ORLater', { methods: { 'later:': { args: [{ block: {} }], run } } })
        .new()
        .later_();
    };
    expect(host(type, start)).toEqual(finished('completed true false\n'));
  });
});

test('a handle that is unref’d there lets the process end', () => {
  const source = `Object.assign(process, { type: 'utility' }).versions.electron = '39.0.0';
    require('objc-runtime').runLoop.start().unref();`;
  expect(runScript(source)).toEqual(finished(''));
});
