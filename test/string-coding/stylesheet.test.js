const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { applyStylesheet, classes, defineClass, findObjects, kvc, toJS, toObjC } = require('objc-runtime');
const { collect, loadFixtures } = require('../helpers');

loadFixtures();
const { NSPropertyListSerialization, ORKeyRecord, ORTextControl, ORTextPanel, ORTextView } = classes;

const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'stylesheets-'));
afterAll(() => fs.rmSync(directory, { recursive: true }));

function file(content, name = 'theme') {
  const location = path.join(directory, name);
  fs.writeFileSync(location, content);
  return location;
}

function view(cls, ...subviews) {
  const parent = cls.new();
  subviews.forEach((subview) => parent.addSubview_(subview));
  return parent;
}

const tree = () => view(ORTextPanel, view(ORTextView, view(ORTextControl)), view(ORTextControl));
const all = (root, key) => findObjects(root, ORTextView).map((each) => kvc.get(each, key));

describe('findObjects', () => {
  test('finds by class, name or function: the root first, then depth first', () => {
    const root = tree();
    const [plain, last] = root.subviews();
    const [nested] = plain.subviews();
    expect(findObjects(root, ORTextView)).toEqual([root, plain, nested, last]);
    expect(findObjects(root, 'ORTextControl')).toEqual([nested, last]);
    expect(findObjects(root, (each) => each.subviews().count() === 1)).toEqual([plain]);
  });

  test('follows another key or a function, past leaves and through cycles', () => {
    const [ada, william] = [ORKeyRecord.new(), ORKeyRecord.new()];
    kvc.assign(ada, { partner: william, items: [william, 'leaf'] });
    kvc.assign(william, { partner: ada });
    expect(findObjects(ada, ORKeyRecord, { children: 'partner' })).toEqual([ada, william]);
    expect(findObjects(ada, 'NSString', { children: 'items' }).map(String)).toEqual(['leaf']);
    expect(findObjects(ada, ORKeyRecord, { children: (each) => [each.partner()] })).toEqual([ada, william]);
    william.setPartner_(null);
  });

  test('a long chain needs no stack', () => {
    const chain = Array.from({ length: 20_000 }, () => ORKeyRecord.new());
    chain.forEach((link, index) => link.setPartner_(chain[index + 1] ?? null));
    expect(findObjects(chain[0], ORKeyRecord, { children: 'partner' }).length).toBe(chain.length);
    chain.forEach((link) => link.setPartner_(null));
  });

  test('refuses bad arguments, a misspelt key among them', () => {
    expect(() => findObjects(null, ORTextView)).toThrow(TypeError);
    expect(() => findObjects(tree(), 'ORTextVeiw')).toThrow(/ORTextView/);
    expect(() => findObjects(tree(), ORTextView, { children: 'subvews' })).toThrow(/subviews/);
  });
});

describe('applyStylesheet', () => {
  test("a subclass's rule wins, in whatever order they stand", () => {
    const root = tree();
    const sheet = { ORTextControl: { tag: '2', title: 'Go' }, ORTextView: { tag: '1', alpha: 0.5 } };
    const handle = applyStylesheet(root, sheet);
    expect(all(root, 'tag')).toEqual([1, 1, 2, 2]);
    expect(all(root, 'alpha')).toEqual([0.5, 0.5, 0.5, 0.5]);
    handle.dispose();
    root.setTag_(9);
    handle.dispose();
    expect(all(root, 'tag')).toEqual([9, 0, 0, 0]);
    expect(root.subviews().lastObject().titleForState_(0)).toBeNull();
  });

  test.each(['012', '021', '102', '120', '201', '210'])('three sheets come off in the order %s', (order) => {
    const root = tree();
    const on = new Map([1, 2, 3].map((tag) => [tag, applyStylesheet(root, { ORTextView: { tag } })]));
    for (const index of order) {
      on.get(Number(index) + 1).dispose();
      on.delete(Number(index) + 1);
      expect(all(root, 'tag')).toEqual(Array(4).fill(Math.max(0, ...on.keys())));
    }
  });

  test('a bad rule changes nothing, and the error names file, class, path, type and text', () => {
    const root = tree();
    const sheet = file('{ "ORTextView": { "tag": "1" }, "ORTextControl": { "superview.alpha": "0,5" } }');
    expect(() => applyStylesheet(root, sheet)).toThrow(/theme.*ORTextControl.*"superview\.alpha".*double.*"0,5"/);
    expect(all(root, 'tag')).toEqual([0, 0, 0, 0]);
  });

  test('a setter that fails puts every object back', () => {
    const fail = {
      args: ['int'],
      run() {
        throw new Error('no');
      },
    };
    const root = view(
      ORTextView,
      view(defineClass('ORTextFailing', { extends: ORTextView, methods: { 'setFail:': fail } })),
    );
    expect(() => applyStylesheet(root, { ORTextView: { tag: '1' }, ORTextFailing: { fail: '1' } })).toThrow('no');
    expect(all(root, 'tag')).toEqual([0, 0]);
  });

  test.each([
    [{ ORTextVeiw: {} }, /ORTextVeiw.*ORTextView/],
    [{ ORTextView: 'red' }, /ORTextView/],
    [{ ORTextView: { 'a..b': '1' } }, /a\.\.b/],
    [{ ORTextView: { dealloc: '' } }, /dealloc/],
    [[], /class names/],
    [null, /class names/],
  ])('refuses %j', (sheet, message) => {
    expect(() => applyStylesheet(tree(), sheet)).toThrow(message);
  });
});

describe('live styling', () => {
  const sheet = { ORTextView: { tag: '1' }, ORTextControl: { tag: '2' } };

  test('styles views added anywhere under the root, until it is disposed', () => {
    const [root, outside] = [tree(), view(ORTextView)];
    const handle = applyStylesheet(root, sheet, { live: true });
    root
      .subviews()
      .lastObject()
      .addSubview_(view(ORTextView, view(ORTextControl)));
    outside.addSubview_(view(ORTextView));
    expect(all(root, 'tag')).toEqual([1, 1, 2, 2, 1, 2]);
    expect(all(outside, 'tag')).toEqual([0, 0]);
    handle.dispose();
    root.addSubview_(view(ORTextView));
    expect(all(root, 'tag')).toEqual(Array(7).fill(0));
  });

  test('the newer of two live sheets wins on a new view', () => {
    const root = view(ORTextView);
    const handles = [1, 2].map((tag) => applyStylesheet(root, { ORTextView: { tag } }, { live: true }));
    root.addSubview_(view(ORTextView));
    expect(all(root, 'tag')).toEqual([2, 2]);
    handles[1].dispose();
    expect(all(root, 'tag')).toEqual([1, 1]);
    handles[0].dispose();
  });

  test('a view that moves is not styled again', () => {
    const root = tree();
    const handle = applyStylesheet(root, sheet, { live: true });
    const [plain, control] = root.subviews();
    control.setTag_(9);
    plain.addSubview_(control);
    expect(control.tag()).toBe(9);
    handle.dispose();
  });

  test('does not keep removed views alive', async () => {
    await collect();
    await collect();
    const root = view(ORTextView);
    const handle = applyStylesheet(root, sheet, { live: true });
    const before = ORTextView.deallocCount();
    (() => {
      for (let count = 0; count < 500; count++) {
        const row = view(ORTextView);
        root.addSubview_(row);
        row.removeFromSuperview();
      }
    })();
    await collect();
    await collect();
    expect(ORTextView.deallocCount() - before).toBe(500);
    handle.dispose();
  });

  test('a rule that fails on a later view leaves it as it was, with a warning', () => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const root = view(ORTextView);
    const handle = applyStylesheet(root, { ORTextControl: { tag: '2', alpha: 'half' } }, { live: true });
    root.addSubview_(view(ORTextControl));
    handle.dispose();
    expect(all(root, 'tag')).toEqual([0, 0]);
    expect(warn.mock.calls[0][0]).toMatch(/"alpha".*"half"/);
    warn.mockRestore();
  });

  test('needs a view', () => {
    expect(() => applyStylesheet(ORKeyRecord.new(), {}, { live: true })).toThrow(/didAddSubview:/);
  });
});

describe('files', () => {
  const label = 'Größe ✓ 😀 {(<dict>\nend';
  const plist = (body) => `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n${body}\n</plist>\n`;
  const rule = (body) => plist(`<dict><key>ORTextView</key><dict>${body}</dict></dict>`);
  const formats = {
    JSON: `// A theme\n{\n "ORTextView ": { " label": ${JSON.stringify(label)}, "tag": 7, "alpha": " 0.5 ", },\n}\n`,
    XML: rule(`<!-- <dict> --><key>label</key><string>${label.replace('<', '&lt;')}</string>
      <key>tag</key><integer>7</integer><key>alpha</key><real>0.5</real>`),
    OpenStep: `/* A theme */\n{\n ORTextView = { label = "${label}"; tag = 7; alpha = "0.5"; };\n}\n`,
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const savings = {
    clean: (text) => text,
    'a byte-order mark': (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'leading blank lines': (text) => `\n\n  ${text}`,
    'UTF-16LE': (text) => utf16(`\ufeff${text}`),
    'UTF-16BE': (text) => utf16(`\ufeff${text.replace('UTF-8', 'UTF-16')}`).swap16(),
    'UTF-16 without a mark': utf16,
  };

  function styled(content) {
    const root = view(ORTextView);
    applyStylesheet(root, file(content));
    return ['label', 'tag', 'alpha'].map((key) => kvc.get(root, key));
  }

  const binary = (value) => {
    const data = NSPropertyListSerialization.dataWithPropertyList_format_options_error_(toObjC(value), 200, 0);
    return toJS(data);
  };

  /** A binary property list of arrays, each given as the indexes of its elements. */
  function binaryArrays(arrays) {
    const objects = arrays.map((items) => Buffer.from([0xa0 + items.length, ...items]));
    const table = Buffer.alloc(objects.length * 2);
    const end = objects.reduce((offset, object, index) => {
      table.writeUInt16BE(offset, index * 2);
      return offset + object.length;
    }, 8);
    const trailer = Buffer.alloc(32);
    trailer.set([2, 1], 6);
    trailer.writeUInt16BE(objects.length, 14);
    trailer.writeUInt16BE(end, 30);
    return Buffer.concat([Buffer.from('bplist00'), ...objects, table, trailer]);
  }
  const chain = (length, width) => binaryArrays([...Array.from({ length }, (_, i) => Array(width).fill(i + 1)), []]);

  describe.each(Object.entries(formats))('%s', (_, text) => {
    test.each(Object.entries(savings))('saved with %s', (_, save) => {
      expect(styled(save(text))).toEqual([label, 7, 0.5]);
    });

    test('is refused wherever it is cut short', () => {
      for (let length = 0; length < text.trimEnd().length; length++) {
        expect(() => styled(text.slice(0, length))).toThrow(/theme/);
      }
    });
  });

  test('a binary property list', () => {
    const bytes = binary({ ORTextView: { label: 'Größe', tag: 7, alpha: '0.5' } });
    expect(styled(bytes)).toEqual(['Größe', 7, 0.5]);
    for (let length = 8; length < bytes.length; length++)
      expect(() => styled(bytes.subarray(0, length))).toThrow(/theme/);
  });

  test('XML in a declared code page, or without a declaration', () => {
    const text = rule('<key>label</key><string>Größe</string>');
    expect(styled(Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1'))[0]).toBe('Größe');
    expect(styled(text.replace(/.*\n/, ''))[0]).toBe('Größe');
  });

  test('a CDATA section is text, unless it is in a comment', () => {
    const text = rule('<!-- <![CDATA[ --><key>label</key><string>a <![CDATA[<b> &amp; <!--]]> c</string>');
    expect(styled(text)[0]).toBe('a <b> &amp; <!-- c');
  });

  test.each([
    ['a code page', Buffer.from('{\n"ORTextView": {"label": "Größe"}}', 'latin1'), /line 2.*UTF-8/],
    ['bad JSON', '{\n"ORTextView": {\n"tag": "1" "alpha": "1"}}', /line 3.*comma/],
    ['a repeated class', '{"ORTextView": {},\n"ORTextView": {}}', /line 2 repeats/],
    ['a repeated XML key', rule('<key>tag</key><string>1</string><key>tag</key><string>2</string>'), /repeats/],
    ['a key without a value', rule('<key>tag</key><key>alpha</key><string>1</string>'), /no value/],
    ['a bad XML number', rule('<key>alpha</key><real>0,5</real>'), /line 3.*real/],
    ['text between values', rule('<key>label</key>, <string>a</string>'), /line 3 has the stray text ","/],
    ['text after a comment', rule('<key>label</key><!-- a -->\nb<string>c</string>'), /line 4 has the stray text "b"/],
    ['a bad number in CDATA', rule('<key>tag</key><integer>1<![CDATA[x]]></integer>'), /integer/],
    ['an entity', plist('<dict/>').replace('<plist', '<!DOCTYPE plist [<!ENTITY a "b">]><plist'), /entity/],
    ['an empty file', '', /empty/],
    ['a file over 16 MB', `{}${' '.repeat(16 * 1024 * 1024)}`, /16 MB/],
    ['deep JSON', '{"a":'.repeat(1e6), /100 levels/],
    ['deep XML', plist('<array>'.repeat(1e6)), /100 levels/],
    ['deep OpenStep text', `{a = ${'('.repeat(1e6)}`, /100 levels/],
    ['a deep binary list', chain(200, 1), /100 levels/],
    ['a binary list that holds itself', binaryArrays([[0]]), /100 levels/],
    ['a binary list that expands enormously', chain(60, 2), /16 MB/],
  ])('refuses %s, naming the file', (_, content, reason) => {
    expect(() => styled(content)).toThrow(reason);
    expect(() => styled(content)).toThrow(directory);
  });

  test('100 levels are the most, in a file and in an object', () => {
    const sheet = (depth) => `{"ORKeyRecord": {"anything": ${'['.repeat(depth - 2)}${']'.repeat(depth - 2)}}}`;
    for (const load of [file, JSON.parse]) {
      const record = ORKeyRecord.new();
      applyStylesheet(record, load(sheet(100)));
      expect(kvc.get(record, 'anything.@count')).toBe(1);
      expect(() => applyStylesheet(record, load(sheet(101)))).toThrow(/100 levels/);
    }
  });

  test('what is not a file is refused', () => {
    expect(() => applyStylesheet(tree(), directory)).toThrow(/not a file/);
    expect(() => applyStylesheet(tree(), path.join(directory, 'absent'))).toThrow(/absent/);
  });
});
