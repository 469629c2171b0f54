// The inspector on graphs that need no display, through the requests that the page makes.
const {
  applyStylesheet,
  block,
  classes,
  defineClass,
  hook,
  kvc,
  release,
  setIvar,
  stringCoding,
  weak,
} = require('objc-runtime');
const { startInspector } = require('objc-runtime/inspector');
const { collect, loadFixtures } = require('../helpers');
const { clientOf } = require('./helpers');

loadFixtures();
const { ORTextView } = classes;

const inspectSymbol = Symbol.for('nodejs.util.inspect.custom');
let runs = 0;
const Item = defineClass('ORInspectedItem', {
  properties: {
    name: 'NSString',
    items: 'NSArray',
    count: 'int',
    ratio: 'float',
    done: 'BOOL',
    area: 'NSRect',
    due: 'NSDate',
    days: 'uint',
    level: 'int',
    handler: 'SEL',
    owner: { type: 'id', memory: 'assign' },
  },
  methods: {
    nextTicket: { returns: 'int', run: () => ++runs },
    lazy: { returns: 'int', run: () => ++runs },
    'setLazy:': { args: ['int'], run() {} },
    description: () => `run ${++runs}`,
    'logWithFormat:': { args: ['id'], run() {} },
  },
});
stringCoding.defineEnum('ORDays', { None: 0, Saturday: 1, Sunday: 2 }, { mask: true });
stringCoding.defineEnum('ORLevel', { Low: 0, High: 1 });
stringCoding.defineKey(Item, 'days', 'ORDays');
stringCoding.defineKey(Item, 'level', 'ORLevel');
const Named = defineClass('ORInspectedView', {
  extends: ORTextView,
  properties: { identifier: 'NSString', model: 'ORInspectedItem' },
});

function item(name, ...items) {
  const made = Item.new();
  kvc.assign(made, { name, items });
  return made;
}

function view(label, identifier, ...subviews) {
  const made = Named.new();
  kvc.assign(made, { label, identifier });
  subviews.forEach((subview) => made.addSubview_(subview));
  return made;
}

// The inspector does not keep its roots.
let inspector, roots;
async function inspect(root, children) {
  roots = [root];
  inspector = await startInspector({ roots, children });
  return clientOf(inspector.url);
}
afterEach(() => inspector.dispose());

const outline = ({ tree }) => tree.rows.map(({ depth, label }) => `${depth} ${label}`);

describe('the tree', () => {
  test('shows what is open, follows changes, and shows an object in a cycle once', async () => {
    const [root, leaf] = [item('root'), item('leaf')];
    root.setItems_([item('branch', leaf)]);
    leaf.setItems_([root]);
    const { ask, find, look } = await inspect(root, 'items');
    expect(outline(await look())).toEqual(['0 root']);
    const open = await ask('unfold', { id: (await find('root'))[0] });
    expect(outline(await look({ open }))).toEqual(['0 root', '1 branch', '2 leaf']);
    expect(await ask('locate', { id: (await find('LEAF inspected'))[0] })).toEqual(open.slice(0, 2));
    leaf.setItems_(['text']);
    expect(outline(await look({ open, first: 2, count: 2 }))).toEqual(['2 leaf', '3 text']);
  });

  test('finds what is open and what is selected among many siblings', async () => {
    const siblings = Array.from({ length: 600 }, (_, index) => item(`[${index}]`, item(`under ${index}`)));
    const { find, look } = await inspect(item('root', ...siblings), 'items');
    const [root, early, late, selected] = await Promise.all(['root', '[0]', '[598]', '[599]'].map(find));
    const query = { open: [...root, ...late, ...early], selected: selected[0], count: 4 };
    expect(outline(await look(query))).toEqual(['0 root', '1 [0]', '2 under 0', '1 [1]']);
    const end = await look({ ...query, first: 5000 });
    expect(outline(end)).toEqual(['1 [597]', '1 [598]', '2 under 598', '1 [599]']);
    expect(end.tree).toMatchObject({ total: 603, first: 599, selectedIndex: 602 });
  });

  test('an object whose children fail says why, and the rest are shown', async () => {
    const { look, find } = await inspect(item('root', item('bad'), item('good')), (each) => {
      if (String(each.name()) === 'bad') throw new Error('not today');
      return each.items();
    });
    const { tree } = await look({ open: await find('root') });
    expect(tree.rows.map(({ problem }) => problem)).toEqual([undefined, 'not today', undefined]);
  });

  test('shows classes, blocks and collections that hold themselves', async () => {
    const loop = classes.NSMutableArray.new();
    loop.addObject_(loop);
    const { find, look } = await inspect(
      item(
        'root',
        Item,
        block({}, () => {}),
        loop,
      ),
      'items',
    );
    const { rows } = (await look({ open: await find('root') })).tree;
    expect(rows.length).toBe(4);
    for (const { id } of [rows[1], rows[3]]) expect((await look({ selected: id })).selection.id).toBe(id);
    loop.removeAllObjects();
  });

  test('a graph without an end stops at the limit', async () => {
    const { look } = await inspect(classes.NSObject.new(), () => classes.NSObject.new());
    expect((await look({ search: 'nsobject' })).tree).toMatchObject({ total: 100_000, cutAt: 100_000 });
  });
});

describe('looking', () => {
  test("runs none of a class's own code, until a key is asked for", async () => {
    const root = item('root');
    const getter = hook(Item, 'name', { before: () => void runs++ });
    const { ask, find, keysOf } = await inspect(root);
    runs = 0;
    const [id] = await find('root');
    await ask('methods', { id });
    const keys = await keysOf(id);
    getter.dispose();
    expect([runs, keys.lazy.value.kind, keys.nextTicket]).toEqual([0, 'unread', undefined]);
    await ask('read', { id, key: 'lazy' });
    await keysOf(id);
    expect([(await keysOf(id)).lazy.value, runs]).toEqual([{ text: '1' }, 1]);
  });

  test('never reads a reference that may dangle', async () => {
    const [root, owner] = [item('root'), classes.NSObject.new()];
    root.setOwner_(owner);
    release(owner);
    const { ask, find, keysOf } = await inspect(root);
    const [id] = await find('root');
    expect((await keysOf(id)).owner.value.kind).toBe('unsafe');
    await expect(ask('read', { id, key: 'owner' })).rejects.toThrow(/never read/);
  });

  test('links to an unretained delegate only while it is known to live', async () => {
    const Holder = defineClass('ORInspectedHolder', {
      properties: { delegate: { type: 'id', memory: 'assign' }, dataSource: { type: 'id', memory: 'weak' } },
    });
    // Of a size that nothing else here has, so that no other object takes its place in memory.
    const Large = defineClass('ORInspectedLarge', {
      ivars: Object.fromEntries(Array.from({ length: 27 }, (_, index) => [`area${index}`, 'NSRect'])),
    });
    const [holder, large] = [Holder.new(), Large.new()];
    const { find, keysOf } = await inspect(holder);
    const [id] = await find('holder');
    const values = async () => {
      const { delegate, dataSource } = await keysOf(id);
      return [delegate, dataSource].map(({ value }) => value.text || value.kind);
    };
    expect(await values()).toEqual(['nil', 'nil']);
    // Not by the setters, which would keep it alive.
    for (const name of ['_delegate', '_dataSource']) setIvar(holder, name, large);
    expect(await values()).toEqual(['ORInspectedLarge', 'ORInspectedLarge']);
    release(large);
    expect(await values()).toEqual(['unsafe', 'nil']);
  });

  test("shows $state as text, without making it or running any of the program's code", async () => {
    const run = () => ++runs;
    const root = defineClass('ORInspectedState', { state: () => ({ made: run() }) }).new();
    const { edit, find, keysOf } = await inspect(root);
    const [id] = await find('state');
    const text = async () => (await keysOf(id)).$state.value.text.replace(/\s+/g, ' ');
    runs = 0;
    expect([await text(), runs]).toEqual(['not used yet', 0]);

    const traps = { get: run, ownKeys: run, getPrototypeOf: run, getOwnPropertyDescriptor: run };
    Object.assign(root.$state, {
      item: item('described'),
      proxy: new Proxy({}, traps),
      heir: Object.create(new Proxy({}, traps)),
      custom: { [inspectSymbol]: run, toString: run },
      lazy: Object.defineProperty({}, 'value', { get: run, enumerable: true }),
      map: new Map([['when', new Date(0)]]),
      self: root.$state,
    });
    expect([await text(), runs]).toEqual([
      '{ made: 1, item: <ORInspectedItem>, proxy: [Proxy], heir: {}, custom: { toString: [Function run] }, ' +
        "lazy: { value: [Getter] }, map: Map(1) { 'when' => 1970-01-01T00:00:00.000Z }, self: [Circular] }",
      1,
    ]);
    await expect(edit(id, '$state', '{}')).rejects.toThrow(/no key/);

    root.$state.rows = Array.from({ length: 100_000 }).fill({ cells: new Array(200).fill('x'.repeat(500)) });
    expect(await text()).toContain('99900 more items');
    expect((await text()).length).toBeLessThan(500_000);
  });

  test('leads through a key to a collection and its elements', async () => {
    const { find, keysOf } = await inspect(item('root', 'text', item('child')));
    const { items } = await keysOf((await find('root'))[0]);
    const elements = await keysOf(items.value.id);
    expect([items.value.text, elements[0].value.text]).toEqual(['NSArray (2)', 'text']);
    expect((await keysOf(elements[1].value.id)).name.value.text).toBe('child');
  });

  test('keeps nothing alive: not a root, nor what was edited, traced or passed', async () => {
    const { ask, edit, find, look } = await inspect(view('root', null, view('child', null)));
    const [id] = await find('child');
    await edit(id, 'tag', '1');
    await ask('trace', { id, selector: 'addSubview:', isOn: true });
    const references = (() => {
      const [root] = roots.splice(0);
      const [child, passed] = [root.subviews().firstObject(), view('passed', null)];
      child.addSubview_(passed);
      return [root, child, passed].map((each) => weak(each));
    })();
    await collect(8);
    expect(references.map((each) => each.deref())).toEqual([null, null, null]);
    const sight = await look({ selected: id });
    expect(sight).toMatchObject({ tree: { total: 0 }, selection: null, traces: [], calls: [{ number: 1 }] });
    expect(sight.sheets[0].text).toContain('"tag": "1"');
  });
});

describe('editing', () => {
  test.each([
    ['name', 'text', ' <b>"é"\n', ' <b>"é"\n'],
    ['count', 'text', '0x10', '16'],
    ['ratio', 'text', '0.1', '0.1'],
    ['done', 'flag', 'on', 'yes'],
    ['area', 'text', '{{1,2},{3,4.5}}', '1 2 3 4.5'],
    ['due', 'text', '2024-03-09', '2024-03-09T00:00:00.000Z'],
    ['days', 'mask', 'all', 'Saturday Sunday'],
    ['level', 'enum', '1', 'High'],
  ])('%s is shown as text that sets the same value, and is undone', async (key, editor, typed, shown) => {
    const root = item('root');
    const { ask, edit, find, keysOf } = await inspect(root);
    const [id] = await find('root');
    const before = kvc.get(root, key);
    const first = await edit(id, key, typed);
    const value = kvc.get(root, key);
    expect((await keysOf(id))[key]).toMatchObject({ editor, value: { text: shown } });
    const second = await edit(id, key, shown, first);
    expect(kvc.get(root, key)).toEqual(value);
    await ask('undo', { number: second });
    expect(kvc.get(root, key)).toEqual(before);
  });

  test.each([
    ['count', '1,5', /int cannot be "1,5"/],
    ['handler', 'description', /cannot be edited/],
    ['items.name', 'x', /no key/],
    ['dealloc', '', /no key/],
    ['nextTicket', '1', /no key/],
  ])('%s cannot be %j', async (key, text, message) => {
    const { edit, find, look } = await inspect(item('root', item('child')));
    await expect(edit((await find('root'))[0], key, text)).rejects.toThrow(message);
    expect((await look()).edits).toEqual([]);
  });

  test('edits are undone in any order', async () => {
    const root = item('root');
    const { ask, edit, find } = await inspect(root);
    const [id] = await find('root');
    const counts = [];
    for (const number of [await edit(id, 'count', '1'), await edit(id, 'count', '2')]) {
      await ask('undo', { number });
      counts.push(root.count());
    }
    expect(counts).toEqual([2, 0]);
  });
});

describe('exporting', () => {
  const IDENTIFIERS = ['save', '1st "a" > b, c\\', ' é😀\u3000', '_NS:9', 'twin', 'twin', null, null];
  const page = () => view('root', null, view('box', 'box', ...IDENTIFIERS.map((each) => view('leaf', each))));
  const leavesOf = (root) => [...root.subviews().firstObject().subviews()];

  test('each rule names the one view that was edited, whatever its identifier holds', async () => {
    const { edit, find, look } = await inspect(page());
    for (const [index, id] of (await find('leaf')).entries()) await edit(id, 'tag', String(index + 1));
    await edit((await find('root'))[0], 'alpha', '0.5');
    const sheet = JSON.parse((await look()).sheets[0].text);
    expect(Object.keys(sheet)).toEqual(expect.arrayContaining(['#save', '#box > ORInspectedView:nth-of-type(6)']));
    const fresh = page();
    applyStylesheet(fresh, sheet);
    expect(leavesOf(fresh).map((leaf) => leaf.tag() * leaf.alpha())).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(fresh.alpha()).toBe(0.5);
  });

  test('an identifier that was edited names nothing, since a later run will not have it', async () => {
    const { edit, find, look } = await inspect(page());
    const [box] = await find('#box');
    await edit(box, 'identifier', 'renamed');
    await edit((await find('leaf')).at(-1), 'tag', '1');
    const fresh = page();
    applyStylesheet(fresh, JSON.parse((await look()).sheets[0].text));
    expect(leavesOf(fresh).at(-1).tag()).toBe(1);
  });

  test("a view's key is exported as a path, and what no stylesheet reaches is marked", async () => {
    const root = view('root', 'page');
    root.setModel_(item('model', item('element')));
    const { edit, find, keysOf, look } = await inspect(root);
    const model = (await keysOf((await find('root'))[0])).model.value.id;
    await edit(model, 'count', '1');
    await edit((await keysOf((await keysOf(model)).items.value.id))[0].value.id, 'count', '2');
    const { edits, sheets } = await look();
    expect(edits.map(({ isExported }) => isExported)).toEqual([true, false]);
    expect(JSON.parse(sheets[0].text)).toEqual({ '#page': { 'model.count': '1' } });
  });
});

describe('tracing', () => {
  test("lists one object's latest calls, and none of the inspector's own", async () => {
    const [root, other] = [view('root', null), view('other', null)];
    const { ask, find, look } = await inspect(root);
    const [id] = await find('root');
    for (const selector of ['subviews', 'setTag:']) await ask('trace', { id, selector, isOn: true });
    expect((await look({ selected: id })).calls).toEqual([]);
    for (let tag = 1; tag <= 600; tag++) [root, other].forEach((each) => each.setTag_(tag));
    await ask('trace', { id, selector: 'setTag:', isOn: false });
    root.setTag_(0);
    const { calls } = await look();
    expect(calls.length).toBe(500);
    expect(calls.at(-1)).toEqual({ number: 600, text: expect.stringContaining('-[ORInspectedView setTag:600]') });
  });

  test.each([
    ['logWithFormat:', /variadic/],
    ['*', /no method/],
    ['release', /release cannot be traced/],
  ])('refuses %s', async (selector, message) => {
    const { ask, find, look } = await inspect(item('root'));
    await expect(ask('trace', { id: (await find('root'))[0], selector, isOn: true })).rejects.toThrow(message);
    expect((await look()).traces).toEqual([]);
  });
});
