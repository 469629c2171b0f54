// NSTask and child_process each hear of their own children.
const { outputOf } = require('../helpers');

const program = (first, second) => `
  const { spawn } = require('node:child_process');
  const { classes, onNotification, runLoop } = require('objc-runtime');
  const loop = runLoop.start();
  const child = () => new Promise((resolve) => spawn('/bin/sh', ['-c', 'sleep 0.2; exit 3']).on('exit', resolve));
  const task = () => new Promise((resolve) => {
    const launched = classes.NSTask.launchedTaskWithLaunchPath_arguments_('/bin/sh', ['-c', 'sleep 0.1; exit 4']);
    onNotification('NSTaskDidTerminateNotification', () => resolve(launched.terminationStatus()), { object: launched });
  });
  Promise.all([${first}(), ${second}(), ${first}()]).then((codes) => {
    console.log(codes.join());
    loop.dispose();
  });`;

test('where a child comes first', () => expect(outputOf(program('child', 'task'))).toBe('3,4,3'));
test('where a task comes first', () => expect(outputOf(program('task', 'child'))).toBe('4,3,4'));

test('waiting for a task, with no run loop', () => {
  const output = outputOf(async () => {
    const { classes, sendAsync } = require('objc-runtime');
    const launch = ['launchedTaskWithLaunchPath:arguments:', '/bin/sh', ['-c', 'exit 4']];
    const exited = require('node:events').once(require('node:child_process').spawn('/bin/sleep', ['0.3']), 'exit');
    const tasks = [classes.NSTask[launch[0]](...launch.slice(1)), await sendAsync('NSTask', ...launch)];
    for (const task of tasks) task.waitUntilExit();
    console.log(...tasks.map((task) => task.terminationStatus()), (await exited)[0]);
  });
  expect(output).toBe('4 4 0');
});
