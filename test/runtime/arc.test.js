// Classes and callers that ARC compiled. GCC has no ARC, so these are skipped on its runtime.
const objc = require('objc-runtime');
const { collect, loadFixtures, thrownBy, uniqueName } = require('../helpers');
const { differences } = require('../helpers/differences');

const { createDelegate, defineClass, getAssociated, getIvar, hook, kvc, release, setAssociated, setIvar } = objc;
const classes = loadFixtures();
const { NSObject, ORArcCaller, ORArcOwner, ORForbidsAssociations, OROwnCount, ORProbe } = classes;
const onApple = objc.platform.runtime === 'apple' ? describe : describe.skip;

(differences.arc ? describe : describe.skip)('with ARC', () => {
  test('a caller gets the references that it expects from JavaScript methods', async () => {
    const tally = ORProbe.startTally();
    const make = { returns: 'id', run: () => ORProbe.new() };
    const fill = { args: ['id*'], returns: 'BOOL', run: (result) => Boolean((result.value = ORProbe.new())) };
    ORArcCaller.takeThingsFrom_(createDelegate({ methods: { newThing: make, thing: { ...make }, 'fill:': fill } }));
    await collect();
    expect([tally.created(), tally.alive()]).toEqual([3, 0]);
  });

  test("a caller's shortcuts for alloc, init and new reach hooks and overrides", async () => {
    const tally = ORProbe.startTally();
    const calls = [];
    const cls = defineClass(uniqueName(), {
      extends: ORProbe,
      methods: {
        init() {
          calls.push('init');
          return super.init();
        },
      },
    });
    const handle = hook(cls, '+new', { before: () => calls.push('new') });
    ORArcCaller.makeInstancesOf_(cls);
    handle.dispose();
    await collect();
    expect([calls, tally.alive()]).toEqual([['init', 'new', 'init'], 0]);
  });

  test('what is attached while the ivars are destroyed does not pass to the next object', () => {
    const found = [];
    const goodbye = function () {
      found.push(this.$state.mark ?? getAssociated(this, 'mark'));
      this.$state.mark = 'dead';
      setAssociated(this, 'mark', 'dead');
    };
    const cls = defineClass(uniqueName(), { extends: ORArcOwner, methods: { goodbye } });
    for (let round = 0; round < 20; round++) release(cls.new());
    expect(found).toEqual(Array(20).fill(null));
  });

  test('the same holds for a compiled class', () => {
    const found = [];
    const before = function () {
      found.push(getAssociated(this, 'mark'));
      setAssociated(this, 'mark', 'dead');
    };
    const handle = hook(ORArcOwner, 'goodbye', { before });
    for (let round = 0; round < 20; round++) release(ORArcOwner.new());
    handle.dispose();
    expect(found).toEqual(Array(20).fill(null));
  });

  test('a weak ivar is set, read and cleared', () => {
    const [owner, target] = [ORArcOwner.new(), NSObject.new()];
    setIvar(owner, '_watched', target);
    expect(getIvar(owner, '_watched')).toBe(target);
    release(target);
    expect(getIvar(owner, '_watched')).toBeNull();
  });
});

onApple("on Apple's runtime", () => {
  test('reading a weak ivar keeps the count of a class that has its own', () => {
    const [owner, target] = [ORArcOwner.new(), OROwnCount.new()];
    setIvar(owner, '_watched', target);
    expect([getIvar(owner, '_watched') === target, target.retainCount()]).toEqual([true, 1]);
  });

  describe.each(
    Object.entries({
      setIvar: (owner, value) => setIvar(owner, '_partner', value),
      'its setter': (owner, value) => owner.setPartner_(value),
      'its key': (owner, value) => kvc.set(owner, 'partner', value),
      "its ivar's key": (owner, value) => owner.setValue_forKey_(value, 'watched'),
    }),
  )('a weak property, through %s,', (_, set) => {
    test('refuses an object that declines weak references, and keeps its value', () => {
      const [owner, earlier] = [ORArcOwner.new(), NSObject.new()];
      owner.setPartner_(earlier);
      expect(() => set(owner, classes.ORDeclinesWeak.new())).toThrow('does not allow weak references');
      expect(owner.partner()).toBe(earlier);
    });

    test('refuses an object that is being deallocated', () => {
      const owner = ORArcOwner.new();
      let error;
      const goodbye = function () {
        error = thrownBy(() => set(owner, this));
      };
      release(defineClass(uniqueName(), { extends: ORArcOwner, methods: { goodbye } }).new());
      expect(error.message).toContain('being deallocated');
    });
  });

  test('a class that forbids associations is refused what needs them', () => {
    const object = ORForbidsAssociations.new();
    const attempts = [
      () => setAssociated(object, 'key', 1),
      () => setAssociated(object, 'key', null),
      () => hook(object, 'description', { before() {} }),
      () => defineClass(uniqueName(), { extends: ORForbidsAssociations }),
    ];
    for (const attempt of attempts) expect(attempt).toThrow('forbids associated objects');
  });

  test('and still keeps its delegate', async () => {
    const object = ORForbidsAssociations.new();
    object.setDelegate_(createDelegate({ methods: { description: () => 'kept' } }));
    await collect();
    expect(String(object.delegate())).toBe('kept');
  });
});
