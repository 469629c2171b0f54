const {
  addMethods,
  classes,
  declareMethod,
  defineClass,
  kvc,
  observe,
  stringCoding,
  toJS,
  toObjC,
} = require('objc-runtime');
const { collect, loadFixtures } = require('../helpers');

loadFixtures();
const { NSMutableDictionary, NSURL, ORKeyRecord, ORTextControl, ORTextPanel, ORTextView } = classes;

const withCode = (code) => expect.objectContaining({ code });
const unknownKey = expect.objectContaining({ name: 'NSUnknownKeyException' });
const read = (object, ...keys) => keys.map((key) => kvc.get(object, key));
const subclass = (name, parent, rest) => defineClass(name, { extends: parent, ...rest });

describe('setFromString', () => {
  test.each([
    ['name', ' Ada ', ' Ada '],
    ['age', '0x24', 36],
    ['active', 'Yes', true],
    ['born', '1815-12-10', new Date('1815-12-10')],
    ['number', '2.5', 2.5],
    ['kind', 'NSURL', NSURL],
    ['handler', 'save:', 'save:'],
    ['range', '1 2', { location: 1, length: 2 }],
  ])('finds the type of %s', (key, text, value) => {
    const record = ORKeyRecord.new();
    kvc.setFromString(record, key, text);
    expect(kvc.get(record, key)).toEqual(value);
  });

  test('a mutable key gets a mutable value', () => {
    const record = ORKeyRecord.new();
    kvc.setFromString(record, 'notes', 'a');
    record.valueForKey_('notes').appendString_('b');
    kvc.assign(record, { items: [1] });
    record.insertItem_at_(2, 1);
    expect([kvc.get(record, 'notes'), toJS(kvc.get(record, 'items'))]).toEqual(['ab', [1, 2]]);
  });

  test('a BOOL is never read as a character', () => {
    expect(() => kvc.setFromString(ORKeyRecord.new(), 'active', 'n')).toThrow(/"active".*BOOL.*"n"/);
  });

  test('a declaration tells a char from a BOOL, and gives an accessor its class', () => {
    const Graded = defineClass('ORTextGraded', { properties: { grade: 'char' } });
    const graded = Graded.new();
    kvc.setFromString(graded, 'grade', 'A');
    expect(graded.grade()).toBe(65);
    kvc.setFromString(graded, 'grade', 'yes');
    expect(kvc.get(graded, 'grade')).toBe(1);

    const Declared = subclass('ORTextDeclared', ORKeyRecord);
    declareMethod(Declared, 'setOpaque:', { args: ['NSURL'] });
    const record = Declared.new();
    kvc.setFromString(record, 'opaque', '/tmp');
    expect(record.opaque()).toBeInstanceOf(NSURL);
  });

  test.each(['opaque', 'anything'])('the type of %s cannot be found, and the error says how to declare it', (key) => {
    expect(() => kvc.setFromString(ORKeyRecord.new(), key, 'x')).toThrow(`defineKey('ORKeyRecord', '${key}'`);
  });

  test('the error names the path, the type and the text', () => {
    const record = ORKeyRecord.new();
    record.setPartner_(ORKeyRecord.new());
    expect(() => kvc.setFromString(record, 'partner.age', '1,5')).toThrow(/"partner\.age".*int.*"1,5".*ambiguous/);
    expect(() => kvc.setFromString(record, 'age', 5)).toThrow(TypeError);
  });
});

describe('assign', () => {
  test('converts strings and takes other values as they are', () => {
    const record = ORKeyRecord.new();
    const values = { name: 'Ada', age: '36', active: true, home: 'https://example.com/', anything: '12', born: null };
    expect(kvc.assign(record, values)).toEqual({ applied: Object.keys(values), skipped: [] });
    expect(read(record, 'name', 'age', 'active', 'home.host', 'anything')).toEqual([
      'Ada',
      36,
      true,
      'example.com',
      '12',
    ]);
  });

  test('an NSString is text too, unless the key can hold it', () => {
    const record = ORKeyRecord.new();
    const notes = toObjC('a').mutableCopy();
    kvc.assign(record, { home: toObjC('https://example.com/'), notes });
    kvc.setFromString(record, 'age', toObjC('0x10'));
    expect(read(record, 'home.host', 'age')).toEqual(['example.com', 16]);
    expect(record.valueForKey_('notes')).toBe(notes);
  });

  test('a path goes through a value that the same call sets', () => {
    const [record, old, partner] = [1, 2, 3].map(() => ORKeyRecord.new());
    record.setPartner_(old);
    kvc.assign(record, { partner, 'partner.age': '7' });
    expect([old.age(), partner.age()]).toEqual([0, 7]);
  });

  test.each([
    ['doubleAge', '2', /read-only/],
    ['nmae', 'x', unknownKey],
    ['nmae.length', 'x', unknownKey],
    ['partner.name', 'x', withCode('ERR_OBJC_NIL_PATH')],
    ['dealloc', 'x', withCode('ERR_OBJC_REFUSED')],
    ['opaque', 'x', withCode('ERR_OBJC_UNKNOWN_TYPE')],
    ['born', 'yesterday', TypeError],
    ['born', 5, TypeError],
    ['home', {}, TypeError],
    ['score', null, TypeError],
    ['anything', undefined, TypeError],
    ['small', 1e6, RangeError],
    ['small', '1e6', RangeError],
  ])('%s = %p changes nothing, and names the key', (key, value, error) => {
    const record = ORKeyRecord.new();
    const callback = jest.fn();
    const handle = observe(record, 'name', callback);
    const assign = () => kvc.assign(record, { name: 'Ada', [key]: value, age: '36' });
    expect(assign).toThrow(error);
    expect(assign).toThrow(`"${key}"`);
    handle.dispose();
    expect(read(record, 'name', 'age')).toEqual([null, 0]);
    expect(callback).not.toHaveBeenCalled();
  });

  test('a setter that raises puts the earlier keys back', () => {
    const record = ORKeyRecord.new();
    kvc.assign(record, { name: 'Ada', rect: '1 2 3 4' });
    expect(() => kvc.assign(record, { name: 'Grace', rect: '0 0 0 0', handler: 'a:', even: '3' })).toThrow(
      /"even".*3 is odd/,
    );
    expect(read(record, 'name', 'rect', 'handler')).toEqual(['Ada', stringCoding.parse('NSRect', '1 2 3 4'), null]);
  });

  test('ignoreUnknown skips unknown keys, and nothing else', () => {
    const record = ORKeyRecord.new();
    const options = { ignoreUnknown: true };
    expect(kvc.assign(record, { nmae: 'x', age: '1', 'a.b': 2, 'odd..key': 3, release: '1.0' }, options)).toEqual({
      applied: ['age'],
      skipped: ['nmae', 'a.b', 'odd..key', 'release'],
    });
    expect(() => kvc.assign(record, { doubleAge: '2' }, options)).toThrow(/read-only/);
    expect(() => kvc.assign(record, { age: 'x' }, options)).toThrow(TypeError);
  });

  test('fills a mutable dictionary, from an object or a Map', () => {
    const dictionary = NSMutableDictionary.new();
    kvc.assign(dictionary, new Map([['a', '1']]));
    kvc.assign(dictionary, JSON.parse('{"__proto__": 2}'));
    expect(read(dictionary, 'a', '__proto__')).toEqual(['1', 2]);
    expect(() => kvc.assign(toObjC({ a: 1 }).copy(), { a: 2 })).toThrow(/read-only/);
    for (const bad of [null, 'a', ['a'], dictionary]) expect(() => kvc.assign(dictionary, bad)).toThrow(TypeError);
  });
});

describe('extension points', () => {
  test('set<Key>AsString: wins over conversion', () => {
    const view = ORTextView.new();
    kvc.setFromString(view, 'stars', '123');
    expect(kvc.get(view, 'stars')).toBe(3);
    expect(() => kvc.assign(ORKeyRecord.new(), { stars: '1' })).toThrow(/stars/);
    kvc.assign(view, { stars: 123 });
    expect(kvc.get(view, 'stars')).toBe(123);
  });

  test('<Type>Value on NSString adds a type', () => {
    const view = ORTextView.new();
    kvc.setFromString(view, 'insets', '5');
    expect(Object.values(view.insets())).toEqual([5, 5, 5, 5]);

    addMethods('NSString', {
      ORKeyRecordValue: {
        returns: 'id',
        run() {
          if (this.length() === 0) return null;
          const record = ORKeyRecord.new();
          record.setName_(this);
          return record;
        },
      },
    });
    const record = ORKeyRecord.new();
    kvc.setFromString(record, 'partner', 'William');
    expect(kvc.get(record, 'partner.name')).toBe('William');
    expect(() => kvc.setFromString(record, 'partner', '')).toThrow(/"partner".*nil/);
  });

  test('defineType, defineEnum and defineKey hold for subclasses, until they are disposed', () => {
    const view = ORTextPanel.new();
    const handles = [
      stringCoding.defineType('Percent', (text) => stringCoding.parse('double', text.replace(/%$/, '')) / 100),
      stringCoding.defineEnum('ORTag', { ORTagFirst: 1, ORTagSecond: 2 }),
      stringCoding.defineKey(ORTextView, 'alpha', 'Percent'),
      stringCoding.defineKey('ORTextView', 'tag', 'ORTag'),
      stringCoding.defineKey(ORTextView, 'shout', function (text) {
        this.setLabel_(text.toUpperCase());
      }),
    ];
    kvc.assign(view, { alpha: '25%', tag: 'second', shout: 'hey' });
    expect(read(view, 'alpha', 'tag', 'label')).toEqual([0.25, 2, 'HEY']);
    expect(() => kvc.setFromString(view, 'alpha', 'x%')).toThrow(/"alpha".*Percent.*"x%"/);
    handles.forEach((handle) => handle.dispose());
    expect(() => kvc.setFromString(view, 'alpha', '25%')).toThrow(/double/);
    expect(() => stringCoding.parse('ORTag', 'first')).toThrow(/defineType/);
  });

  test('a key that holds objects gets a struct in an NSValue', () => {
    const Motion = defineClass('ORTextMotion', { properties: { to: 'id', area: 'NSValue', title: 'NSString' } });
    const [motion, dictionary] = [Motion.new(), NSMutableDictionary.new()];
    const handles = [
      stringCoding.defineKey(Motion, 'to', 'NSPoint'),
      stringCoding.defineKey(Motion, 'area', 'NSRect'),
      stringCoding.defineKey(Motion, 'title', 'NSRange'),
      stringCoding.defineKey(NSMutableDictionary, 'span', 'NSRange'),
    ];
    kvc.assign(motion, { to: '1 2', area: '1 2 3 4' });
    kvc.assign(dictionary, { span: '5 6' });
    expect(motion.to().pointValue()).toEqual({ x: 1, y: 2 });
    expect(motion.area().rectValue().size).toEqual({ width: 3, height: 4 });
    expect(dictionary.objectForKey_('span').rangeValue()).toEqual({ location: 5, length: 6 });
    kvc.assign(motion, { to: { x: 7, y: 8 }, area: null });
    expect([motion.to().pointValue(), motion.area()]).toEqual([{ x: 7, y: 8 }, null]);
    expect(() => kvc.assign(motion, { title: '1 2' })).toThrow(/instance of NSString/);
    handles.forEach((handle) => handle.dispose());
  });

  test('a defined type wins over a built-in one, and must give a value', () => {
    const handle = stringCoding.defineType('NSDate', (text) => (text === 'epoch' ? new Date(0) : undefined));
    const record = ORKeyRecord.new();
    kvc.setFromString(record, 'born', 'epoch');
    expect(() => kvc.setFromString(record, 'born', 'later')).toThrow(/"later"/);
    handle.dispose();
    expect(kvc.get(record, 'born')).toEqual(new Date(0));
  });

  test('bad definitions are refused', () => {
    expect(() => stringCoding.defineType('X', 'no')).toThrow(TypeError);
    expect(() => stringCoding.defineEnum('X', { a: 1.5 })).toThrow(TypeError);
    expect(() => stringCoding.defineEnum('X', {})).toThrow(TypeError);
    expect(() => stringCoding.defineKey(ORTextView, 'a.b', 'int')).toThrow(TypeError);
    expect(() => stringCoding.defineKey(ORTextView, 'a', 7)).toThrow(TypeError);
  });

  test('enable lets native key-value coding convert strings, until it is disposed', () => {
    const record = ORKeyRecord.new();
    const handle = stringCoding.enable(ORKeyRecord);
    record.setValuesForKeysWithDictionary_({ age: '0x10', born: '2000-01-01', name: 'Ada', anything: '1', score: 2 });
    expect(read(record, 'age', 'born', 'name', 'anything', 'score')).toEqual([
      16,
      new Date('2000-01-01'),
      'Ada',
      '1',
      2,
    ]);
    expect(String(record.nativelySet_forKey_('abc', 'age'))).toMatch(/"age".*int.*"abc"/);
    expect(String(record.nativelySet_forKey_('abc', 'nmae'))).toMatch(/key/);
    kvc.set(record, 'age', '0x11');
    expect(record.age()).toBe(17);
    handle.dispose();
    expect(() => kvc.set(record, 'age', '0x12')).toThrow(TypeError);
    record.nativelySet_forKey_('0x12', 'age');
    expect(record.age()).toBe(0);
  });

  test('under enable, text is converted once', () => {
    const handles = [
      stringCoding.enable(ORTextView),
      stringCoding.enable(ORTextPanel),
      stringCoding.defineType('Quoted', (text) => `"${text}"`),
      stringCoding.defineKey(ORTextView, 'label', 'Quoted'),
    ];
    const [first, second] = [ORTextPanel.new(), ORTextPanel.new()];
    kvc.setFromString(first, 'label', 'a');
    second.setValue_forKey_('b', 'label');
    handles.forEach((handle) => handle.dispose());
    expect([first.label(), second.label()].map(String)).toEqual(['"a"', '"b"']);
  });
});

describe('state keys', () => {
  test.each([
    ['title', 0],
    ['normalTitle', 0],
    ['highlightedTitle', 1],
    ['disabledTitle', 2],
    ['selectedTitle', 4],
    ['selectedHighlightedTitle', 5],
  ])('%s is the title for state %d', (key, state) => {
    const control = ORTextControl.new();
    kvc.setFromString(control, key, 'Go');
    expect([0, 1, 2, 4, 5].filter((each) => control.titleForState_(each) !== null)).toEqual([state]);
    expect(String(control.titleForState_(state))).toBe('Go');
  });

  test('they take values too, and are put back', () => {
    const control = subclass('ORTextFussy', ORTextControl, {
      methods: {
        'setFuss:': {
          args: ['int'],
          run() {
            throw new Error('fuss');
          },
        },
      },
    }).new();
    kvc.assign(control, { selectedTitle: toObjC('A') });
    expect(() => kvc.assign(control, { selectedTitle: 'B', fuss: 1 })).toThrow('fuss');
    expect(String(control.titleForState_(4))).toBe('A');
    expect(() => kvc.setFromString(control, 'selectedSubtitle', 'x')).toThrow(unknownKey);
  });
});

describe('action keys', () => {
  const [TOUCH_UP_INSIDE, VALUE_CHANGED] = [1 << 6, 1 << 12];

  test('the selector goes to the first responder up the chain that answers it, when the event comes', async () => {
    const [outer, inner, plain, control] = [ORTextPanel, ORTextPanel, ORTextView, ORTextControl].map((cls) =>
      cls.new(),
    );
    kvc.assign(control, { tag: '7', action: 'save:', valueChanged: 'cancel' });
    control.sendActionsForControlEvents_(TOUCH_UP_INSIDE);
    outer.addSubview_(inner);
    inner.addSubview_(plain);
    plain.addSubview_(control);
    await collect();
    control.sendActionsForControlEvents_(TOUCH_UP_INSIDE);
    expect([kvc.get(outer, 'label'), kvc.get(inner, 'label')]).toEqual([null, 'saved by 7']);
    control.sendActionsForControlEvents_(VALUE_CHANGED);
    expect(kvc.get(inner, 'label')).toBe('cancelled');
  });

  test('a second selector replaces the first, and empty text removes it', () => {
    const [panel, control] = [ORTextPanel.new(), ORTextControl.new()];
    panel.addSubview_(control);
    kvc.setFromString(control, 'touchUpInside', 'save:');
    kvc.setFromString(control, 'touchUpInside', 'cancel');
    expect(kvc.get(control, 'actions.@count')).toBe(1);
    control.sendActionsForControlEvents_(TOUCH_UP_INSIDE);
    expect(kvc.get(panel, 'label')).toBe('cancelled');
    kvc.setFromString(control, 'touchUpInside', '');
    expect(kvc.get(control, 'actions.@count')).toBe(0);
  });

  test.each(['dealloc', 'release', 'a:b:c:', 'two words'])('%p is refused', (selector) => {
    expect(() => kvc.setFromString(ORTextControl.new(), 'action', selector)).toThrow(`"${selector}"`);
  });

  test('an action does not keep its control alive', async () => {
    await collect();
    await collect();
    const before = ORTextView.deallocCount();
    kvc.setFromString(ORTextControl.new(), 'action', 'save:');
    await collect();
    await collect();
    expect(ORTextView.deallocCount()).toBe(before + 1);
  });
});
