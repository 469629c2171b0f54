// Random sequences of hook, unhook, observe and unobserve on three levels of classes and on single objects. After each
// step, native calls must do what a model says.
const fc = require('fast-check');
const { classes, hook, observe } = require('objc-runtime');
const { restoreAll } = require('objc-runtime/testing');
const { loadFixtures } = require('../helpers');

const { ORHookCaller } = loadFixtures();

/** The middle class inherits both methods. The bottom one overrides both, and calls super. */
const CLASSES = ['ORModelTop', 'ORModelMiddle', 'ORModelBottom'];
const [TOP, BOTTOM] = [0, 2];
const SELECTORS = ['walk:', 'setLevel:'];
const OBJECT_LEVELS = [0, 0, 1, 1, 2, 2];

const hookFields = { selector: fc.constantFrom(...SELECTORS), once: fc.constantFrom(false, false, false, true) };
const step = fc.oneof(
  fc.record({ do: fc.constant('hook'), level: fc.nat(2), subclasses: fc.boolean(), ...hookFields }),
  fc.record({ do: fc.constant('hook'), object: fc.nat(5), ...hookFields }),
  fc.record({ do: fc.constant('observe'), object: fc.nat(5) }),
  fc.record({ do: fc.constantFrom('unhook', 'unobserve'), which: fc.nat(20) }),
);

/** The hooks that one call runs, outermost first. */
function expectedHooks(hooks, selector, object) {
  const standsAt = (each, level) =>
    each.object === undefined
      ? each.level === level || (each.subclasses && level === BOTTOM)
      : each.object === object && level === OBJECT_LEVELS[object];
  const run = new Set();
  for (let level = OBJECT_LEVELS[object]; level >= TOP; level--) {
    for (const each of hooks.toReversed()) if (each.selector === selector && standsAt(each, level)) run.add(each);
  }
  return [...run];
}

function play(steps) {
  const objects = OBJECT_LEVELS.map((level) => classes[CLASSES[level]].new());
  let [hooks, observers, fired, notified] = [[], [], [], []];
  let level = 0;

  function apply(each, id) {
    if (each.do === 'hook') {
      const { object, selector, subclasses, once } = each;
      const handlers = { before: () => fired.push(id), after: () => fired.push(-id) };
      const target = object === undefined ? CLASSES[each.level] : objects[object];
      hooks.push({ ...each, id, handle: hook(target, selector, handlers, { subclasses, once }) });
    } else if (each.do === 'observe') {
      const handle = observe(objects[each.object], 'level', ({ newValue }) => notified.push([id, newValue]));
      observers.push({ ...each, id, handle });
    } else {
      const list = each.do === 'unhook' ? hooks : observers;
      list.splice(each.which % list.length, 1)[0]?.handle.dispose();
    }
  }

  function checkCall(selector, object, call) {
    const expected = expectedHooks(hooks, selector, object);
    fired = [];
    call();
    expect(fired).toEqual([...expected.map(({ id }) => id), ...expected.map(({ id }) => -id).reverse()]);
    hooks = hooks.filter((each) => !(each.once && expected.includes(each)));
  }

  function check(receiver, object) {
    const path = classes.NSMutableString.new();
    checkCall('walk:', object, () => ORHookCaller.tell_to_with_(receiver, 'walk:', path));
    notified = [];
    checkCall('setLevel:', object, () => ORHookCaller.setLevel_of_(++level, receiver));
    expect([String(path), receiver.level(), String(receiver.class()), notified.sort((a, b) => a[0] - b[0])]).toEqual([
      OBJECT_LEVELS[object] === BOTTOM ? 'bottom top ' : 'top ',
      level,
      CLASSES[OBJECT_LEVELS[object]],
      observers.filter((each) => each.object === object).map(({ id }) => [id, level]),
    ]);
  }

  for (const [index, each] of steps.entries()) {
    apply(each, index + 1);
    objects.forEach(check);
  }
  restoreAll();
  [hooks, observers] = [[], []];
  objects.forEach(check);
}

test('native calls match the model after every step', () => {
  const sequences = fc.array(step, { maxLength: 25, size: 'max' });
  fc.assert(fc.property(sequences, play).afterEach(restoreAll), { seed: 20, numRuns: 80 });
});
