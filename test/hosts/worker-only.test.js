const { outputOf } = require('../helpers');

test('a thread that ends does not end a process in which only a Worker has loaded the package', () => {
  const output = outputOf(() => {
    const { isMainThread, parentPort, Worker } = require('node:worker_threads');
    if (isMainThread) return void new Worker(__filename).on('message', (text) => console.log(text));
    const { classes, weak, release } = require('objc-runtime');
    const target = classes.NSObject.new();
    const reference = weak(target);
    classes.NSThread.detachNewThreadSelector_toTarget_withObject_('hash', target, null);
    release(target);
    // The thread holds its target until it has ended.
    const poll = setInterval(() => {
      const alive = reference.deref();
      if (alive) return release(alive);
      clearInterval(poll);
      setTimeout(() => parentPort.postMessage('still here'), 200);
    }, 5);
  });
  expect(output).toBe('still here');
});
