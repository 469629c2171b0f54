const { outputOf } = require('../helpers');

// Each body recurses without end, through another kind of native frame.
const RUNAWAYS = {
  'a method': `defineClass('ORDeep', { methods: { description() { return this.description(); } } }).new().description()`,
  'an init': `defineClass('ORDeep', { methods: { init() { return classes.ORDeep.new(); } } }).new()`,
  'a format that describes its argument twice': `defineClass('ORDeep', {
    methods: { description() { return classes.NSString.stringWithFormat_('%@ %@', this, this); } },
  }).new().description()`,
  'a hook': `hook('ORKeeper', 'kept', { before() { this.kept(); } }); classes.ORKeeper.new().kept()`,
  'a block': `const again = () => toObjC([1, 2]).enumerateObjectsUsingBlock_(again); again()`,
  'large structs': `const big = { encoding: '{Big=[500q]}' };
    defineClass('ORDeep', { methods: { 'pass:': { args: [big], returns: big, run(value) { return this.pass_(value); } } } })
      .new().pass_([Array(500).fill(1)])`,
  'a notification': `const post = () => classes.NSNotificationCenter.defaultCenter().postNotificationName_object_('OR', null);
    onNotification('OR', post); post()`,
  'a conversion': `const Deep = defineClass('ORDeep', {
    extends: 'NSArray', methods: { init() { return this; }, count() { return toJS(this).length; } },
  }); toJS(Deep.new())`,
  'a callback from another thread': `hook('ORKeeper', 'kept', { before() { this.kept(); } });
    await sendAsync(classes.ORKeeper.new(), 'kept')`,
  'originals that all run on another thread': `const Deep = defineClass('ORDeep', {
    methods: { again: { returns: 'id', run() { return super.performSelector_('again'); } } },
  }); await sendAsync(Deep.new(), 'again')`,
  'originals on a thread with a small stack': `const deep = defineClass('ORDeep', {
    methods: { 'again:': { args: ['id'], returns: 'id', run() { return super.performSelector_withObject_('again:', null); } } },
  }).new();
  const thread = classes.NSThread.alloc().initWithTarget_selector_object_(deep, 'again:', null);
  const waiting = setInterval(() => {}, 1000);
  thread.setStackSize_(128 * 1024);
  thread.start();
  await new Promise((_, reject) => process.once('uncaughtException', reject)).finally(() => clearInterval(waiting))`,
  'JavaScript alone, sending on the way down': `const down = () => { toObjC([1]).arrayByAddingObject_([2]); down(); }; down()`,
};

// Afterwards the bridge must be as it was: its pool drains, and it can call back.
const program = (body) => `(async () => {
  const { classes, defineClass, hook, onNotification, release, sendAsync, toJS, toObjC } = require('objc-runtime');
  const thrown = await (async () => { ${body}; })().catch((error) => error);
  const tally = classes.ORProbe.startTally();
  toObjC([1]).enumerateObjectsUsingBlock_(() => release(classes.ORProbe.probe()));
  release(classes.ORProbe.probe());
  console.log(thrown?.name, tally.created(), tally.alive());
})();`;

describe('runaway recursion is a RangeError, and leaves the bridge working', () => {
  test.each(Object.entries(RUNAWAYS))('through %s', (_, body) => {
    expect(outputOf(program(body), { fixtures: true })).toBe('RangeError 2 0');
  });

  test.each([0.5, 4])('in a Worker with a stack of %d MB', (stackSizeMb) => {
    const source = JSON.stringify(program(RUNAWAYS['a format that describes its argument twice']));
    const starter = `new (require('node:worker_threads').Worker)(${source}, { eval: true, resourceLimits: { stackSizeMb: ${stackSizeMb} } })`;
    expect(outputOf(starter, { fixtures: true })).toBe('RangeError 2 0');
  });
});
