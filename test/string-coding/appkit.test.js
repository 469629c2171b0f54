/* global classes, kvc, parse, applyStylesheet, defineClass, findObjects, rgba, failure, pngFile, frame */
const { execFileSync } = require('node:child_process');
const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { outputOf, startScript, until } = require('../helpers');
const { differences } = require('../helpers/differences');
const { startDisplay } = require('../helpers/display');

/** An image of 3 by 2 pixels. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAMAAAACCAIAAAASFvFNAAAAEElEQVQI12P8zwAFTDAGAwATKQEDO7FpHgAAAABJRU5ErkJggg==';

let display;
beforeAll(async () => {
  display = await startDisplay();
});
afterAll(() => display.stop());

function preamble(png) {
  const fs = require('node:fs');
  const runtime = require('objc-runtime');
  runtime.load('AppKit');
  runtime.classes.NSApplication.sharedApplication();
  const directory = fs.mkdtempSync(`${require('node:os').tmpdir()}/images-`);
  process.on('exit', () => fs.rmSync(directory, { recursive: true }));
  Object.assign(globalThis, runtime, {
    parse: runtime.stringCoding.parse,
    frame: [
      [0, 0],
      [100, 100],
    ],
    rgba(color) {
      const rgb = color.colorSpaceName().hasSuffix_('RGBColorSpace')
        ? color
        : color.colorUsingColorSpace_(classes.NSColorSpace.sRGBColorSpace());
      return ['red', 'green', 'blue', 'alpha'].map((name) => Math.round(rgb[`${name}Component`]() * 255));
    },
    failure(action) {
      try {
        return ['no failure', String(action())];
      } catch (error) {
        return error.message;
      }
    },
    pngFile(name) {
      fs.writeFileSync(`${directory}/${name}`, png, 'base64');
      return `${directory}/${name}`;
    },
  });
}

/** The result of a function that runs in a process with AppKit. */
function withAppKit(body) {
  const source = `(${preamble})('${PNG}'); console.log(JSON.stringify((${body})()));`;
  return JSON.parse(outputOf(source, { env: display.env, fixtures: true }));
}

test('colours', () => {
  const { colors, named, pattern, failures } = withAppKit(() => ({
    colors: ['#f80', 'F80', '#102030', '10203040', ' RGB(1, 2, 3) ', 'rgba(1,2,3,0.2)', 'rgb(100% 0% 0% / 20%)'].map(
      (text) => rgba(parse('NSColor', text)),
    ),
    named: ['darkGray', 'darkGrayColor', ' DARK GREY '].map((text) =>
      parse('UIColor', text).isEqual_(classes.NSColor.darkGrayColor()),
    ),
    pattern: parse('NSColor', pngFile('tile.png')).patternImage().size(),
    failures: ['#12345', 'rgb(256,0,0)', 'rgba(0,0,0,2)', 'rgb(1,2)', 'reed', 'alloc', '/no/such.png'].map((text) =>
      failure(() => parse('NSColor', text)),
    ),
  }));
  expect(colors).toEqual([
    [255, 136, 0, 255],
    [255, 136, 0, 255],
    [16, 32, 48, 255],
    [16, 32, 48, 64],
    [1, 2, 3, 255],
    [1, 2, 3, 51],
    [255, 0, 0, 51],
  ]);
  expect(named).toEqual([true, true, true]);
  expect(pattern).toEqual({ width: 3, height: 2 });
  expect(failures).toEqual(Array(7).fill(expect.stringMatching(/NSColor/)));
  expect(failures[4]).toMatch(/\bred\b/);
});

test('fonts', () => {
  const { fonts, system, named, failures } = withAppKit(() => {
    const manager = classes.NSFontManager.sharedFontManager();
    const facts = (font) => [font.pointSize(), manager.traitsOfFont_(font) & 3];
    const fixed = classes.NSFont.userFixedPitchFontOfSize_(9);
    const [name, family] = [fixed.fontName(), fixed.familyName()].map(String);
    return {
      fonts: ['bold', ' BOLD  17.5 ', 'italic 9', 'bold italic 9', '20', 'system 8'].map((text) =>
        facts(parse('NSFont', text)),
      ),
      system: classes.NSFont.systemFontSize(),
      named: [`${name} 9`, `${name.toUpperCase()} 9`, `${family} 9`, `${family} bold 9`]
        .map((text) => parse('NSFont', text))
        .map((font) => [String(font.familyName()) === family, ...facts(font)]),
      failures: ['No Such Font 12', 'bold 0', 'bold -3', 'bold 1,5', 'bold 1e30', 'bold '.repeat(1000)].map((text) =>
        failure(() => parse('NSFont', text)),
      ),
    };
  });
  expect(fonts).toEqual([
    [system, 2],
    [17.5, 2],
    [9, 1],
    [9, 3],
    [20, 0],
    [8, 0],
  ]);
  expect(named).toEqual([
    [true, 9, 0],
    [true, 9, 0],
    [true, 9, 0],
    [true, 9, 2],
  ]);
  expect(failures).toEqual(Array(6).fill(expect.stringMatching(/^NSFont cannot/)));
});

test("images, by name, path or URL, and beside a stylesheet's file", () => {
  const { sizes, empty, failures } = withAppKit(() => {
    const fs = require('node:fs');
    const file = pngFile('my logo.png');
    const named = parse('NSImage', file);
    named.setName_('ORLogo');
    const view = classes.NSImageView.new();
    fs.writeFileSync(`${file}.json`, '{ "NSImageView": { "image": "my logo.png" } }');
    applyStylesheet(view, `${file}.json`);
    const texts = ['ORLogo', file, require('node:url').pathToFileURL(file).href];
    return {
      sizes: [...texts.map((text) => parse('NSImage', text)), view.image()].map((image) => image.size()),
      empty: parse('NSImage', ''),
      failures: ['ORNoSuchImage', `${file}.json`, '/'].map((text) => failure(() => parse('NSImage', text))),
    };
  });
  expect(sizes).toEqual(Array(4).fill({ width: 3, height: 2 }));
  expect(empty).toBeNull();
  expect(failures).toEqual(Array(3).fill(expect.stringMatching(/NSImage/)));
});

test('an image from a server, and no image where the server has none', async () => {
  const server = http.createServer((request, response) => {
    response.statusCode = request.url === '/logo.png' ? 200 : 404;
    response.end(PNG, 'base64');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const base = `http://127.0.0.1:${server.address().port}`;
  const source = `(${preamble})('${PNG}');
    console.log(parse('NSImage', '${base}/logo.png').size().width, failure(() => parse('NSImage', '${base}/absent.png')));`;
  const { stdout } = await startScript(source, { env: display.env }).ended;
  server.close();
  expect(stdout).toMatch(/^3 NSImage cannot be .*absent.*404/);
});

test("a cell's enum key takes a name, as its control's does", () => {
  const result = withAppKit(() =>
    [classes.NSSegmentedControl.new(), classes.NSSegmentedCell.new()].map((each) => {
      kvc.assign(each, { segmentStyle: 'capsule' });
      return each.segmentStyle();
    }),
  );
  expect(result).toEqual([5, 5]);
});

test("the keys of AppKit's views and of a control in UIKit's shape", () => {
  const result = withAppKit(() => {
    const field = classes.NSTextField.new();
    kvc.assign(field, {
      textColor: '#102030',
      font: 'bold 20',
      alignment: 'center',
      autoresizingMask: 'width height',
      stringValue: '12',
      'cell.lineBreakMode': 'tail',
      hidden: 'yes',
    });
    const control = classes.ORTextControl.new();
    kvc.assign(control, { titleColor: '#f00', selectedTitleColor: '#00f' });
    const before = control.titleColorForState_(0);
    kvc.assign(control, { normalTitleColor: '#0f0' });
    return {
      field: ['font.pointSize', 'alignment', 'autoresizingMask', 'stringValue', 'cell.lineBreakMode', 'hidden'].map(
        (key) => kvc.get(field, key),
      ),
      colors: [field.textColor(), before, control.titleColorForState_(0), control.titleColorForState_(4)].map(rgba),
    };
  });
  expect(result.field).toEqual([20, differences.centerAlignment, 18, '12', 4, true]);
  expect(result.colors).toEqual([
    [16, 32, 48, 255],
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test("a button's action goes up the responder chain, unless it has a target; undoing removes it", () => {
  const log = withAppKit(() => {
    const log = [];
    const methods = (name) => ({
      'save:': { args: ['id'], run: (sender) => void log.push(`${name} ${sender.tag()}`) },
    });
    const page = defineClass('ORPage', { extends: 'NSView', methods: methods('page') })
      .alloc()
      .initWithFrame_(frame);
    const target = defineClass('ORTarget', { methods: methods('target') }).new();
    const [box, button] = [classes.NSView.new(), classes.NSButton.new()];
    page.addSubview_(box);
    box.addSubview_(button);
    const sheet = applyStylesheet(page, { NSButton: { tag: '1', action: 'save:' } });
    gc();
    button.performClick_(null);
    log.push(button.action());
    sheet.dispose();
    log.push(button.action(), button.target());
    kvc.assign(button, { tag: '2', target, action: 'save:' });
    button.performClick_(null);
    return log;
  });
  expect(log).toEqual(['page 1', 'save:', null, null, 'target 2']);
});

test('a live sheet on a window follows a new content view, and is undone', () => {
  const result = withAppKit(() => {
    const window = classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(frame, 1, 2, true);
    const text = classes.NSTextView.alloc().initWithFrame_(frame);
    text.setString_('before');
    const sheet = applyStylesheet(
      window,
      { NSTextView: { string: 'styled' }, NSControl: { tag: '3' } },
      { live: true },
    );
    const content = classes.NSView.new();
    content.addSubview_(text);
    window.setContentView_(content);
    content.addSubview_(classes.NSButton.new());
    const state = () => [String(text.string()), findObjects(window, 'NSButton').map((button) => button.tag())];
    const styled = state();
    sheet.dispose();
    return [styled, state()];
  });
  expect(result).toEqual([
    ['styled', [3]],
    ['before', [0]],
  ]);
});

test('without AppKit or UIKit, a colour says what to load', () => {
  const output = outputOf(() => {
    const { classes, stringCoding } = require('objc-runtime');
    try {
      console.log(classes.NSColor ? 'loaded' : stringCoding.parse('NSColor', 'red'));
    } catch (error) {
      console.log(error.message);
    }
  });
  expect(output).toMatch(/load\('AppKit'\)/);
});

// The click comes from xdotool and the pixels from the X server.
(process.platform === 'darwin' ? test.skip : test)('the example switches themes while its window is open', async () => {
  const example = path.resolve(__dirname, '../../examples/themes/main.ts');
  const { child, output, ended } = startScript(`require('tsx/cjs'); require(${JSON.stringify(example)})`, {
    env: display.env,
  });
  try {
    // While it launches, GNUstep makes and destroys windows, which a search would trip over.
    await until(() => output.stdout.includes('Light theme'), { timeout: 40_000 });
    const window = display.xdotool('search', '--sync', '--onlyvisible', '--name', 'Light theme');
    const corner = () =>
      execFileSync('import', ['-window', window, '-depth', '8', '-format', '%[hex:p{8,150}]', 'info:'], {
        env: { ...process.env, ...display.env },
        encoding: 'utf8',
      });
    await until(() => corner() === 'F6F1E7');
    const height = Number(/x(\d+)/.exec(display.xdotool('getwindowgeometry', window))[1]);
    // GNUstep's buttons miss a release that comes in the same instant as the press.
    display.xdotool(
      'mousemove',
      '--window',
      window,
      '210',
      String(height - 36),
      'mousedown',
      '1',
      'sleep',
      '0.5',
      'mouseup',
      '1',
    );
    await until(() => corner() === '1B2030' && output.stdout.includes('Dark'));
    expect(output.stdout).toBe('Light theme\nDark theme\n');
  } finally {
    child.kill('SIGKILL');
    await ended;
  }
});

test("a sheet leaves a control's private subviews alone, unless it names their class", () => {
  const tags = withAppKit(() => {
    const raw = require('objc-runtime/raw');
    const { addPrivateViews } = require('../../test/helpers/private-views');
    // Its name is like one of Apple's, but its code is not.
    const Lookalike = raw.objc_allocateClassPair('NSTextField', 'NSORLookalikeField');
    raw.objc_registerClassPair(Lookalike);
    const Own = defineClass('OROwnField', { extends: 'NSTextField' });
    const button = classes.NSButton.new();
    const label = addPrivateViews(button);
    const fields = [classes.NSTextField, classes.NSSearchField, Own, Lookalike].map((cls) => cls.new());
    for (const field of fields) button.addSubview_(field);
    const nested = classes.NSTextField.new();
    label.addSubview_(nested);
    const tagsAfter = (sheet) => {
      applyStylesheet(button, sheet);
      return [label, ...fields, nested].map((field) => field.tag());
    };
    applyStylesheet(button, { NSView: { toolTip: 'styled' } });
    return [
      tagsAfter({ NSTextField: { tag: '1' } }),
      tagsAfter({ ORPrivateLabel: { tag: '2' } }),
      tagsAfter({ ':root > NSControl:nth-of-type(1)': { tag: '3' } }),
      [button, label.superview()].map((view) => view.toolTip()),
    ];
  });
  expect(tags).toEqual([
    [0, 1, 1, 1, 1, 1],
    [2, 1, 1, 1, 1, 1],
    [2, 3, 1, 1, 1, 1],
    ['styled', null],
  ]);
});

test("text for a window's frame resizes its content too, and is undone", () => {
  const widths = withAppKit(() => {
    const window = classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(frame, 0, 2, false);
    const widths = () => [window, window.contentView()].map((each) => each.frame().size.width);
    const sheet = applyStylesheet(window, { NSWindow: { frame: '40 50 300 200' } });
    const styled = widths();
    sheet.dispose();
    const restored = widths();
    kvc.assign(window, { frame: parse('NSRect', '0 0 150 150') });
    return [styled, restored, widths()].flat();
  });
  expect(widths).toEqual([300, 300, 100, 100, 150, 150]);
});
