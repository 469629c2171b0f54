// Operations of a class of our own run on a queue, in order, while the queue and their results are observed.
const { classes, defineClass, hook, kvc, observe, sendAsync, toJS } = require('objc-runtime');

module.exports = async (step) => {
  const Square = defineClass('Square', {
    extends: 'NSOperation',
    properties: { input: 'int', output: 'int' },
    // GNUstep's operations turn this off for every key.
    classMethods: { automaticallyNotifiesObserversForKey_: (key) => String(key) === 'output' },
    methods: {
      main() {
        this.setOutput_(this.input() ** 2);
      },
    },
  });
  const queue = classes.NSOperationQueue.new();
  queue.setSuspended_(true);
  const [started, outputs] = [[], []];
  const handles = [
    observe(queue, 'operationCount', () => {}),
    hook(Square, 'main', {
      before() {
        started.push(this.input());
      },
    }),
  ];
  const all = classes.NSMutableArray.new();
  for (const input of [1, 2, 3, 4]) {
    const operation = Square.new();
    operation.setInput_(input);
    if (all.count() > 0) operation.addDependency_(all.lastObject());
    handles.push(observe(operation, 'output', ({ newValue }) => outputs.push(newValue)));
    all.addObject_(operation);
    queue.addOperation_(operation);
    await step();
  }
  queue.setSuspended_(false);
  await step();
  await sendAsync(queue, 'waitUntilAllOperationsAreFinished');
  for (const handle of handles) handle.dispose();
  return { started, outputs, sum: kvc.get(all, 'output.@sum.self'), left: toJS(queue.operations()) };
};
