const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { MAIN, temporaryProject } = require('../helpers/project');
const { fixturesLibrary, until } = require('../helpers');

const project = temporaryProject();

// The REPL previews a completion, in grey or as a comment, before it has read the Tab.
const PREVIEW = /(\[90m| \/\/ )[\w [\]:]+/g;

test('evaluates piped input, with the API in scope', () => {
  const input = 'const text = toObjC("four")\ntext.length()\nclasses.ORCatalog.new().count_\n';
  const { status, stdout } = project.cli(['repl', '--load', fixturesLibrary()], { input });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^undefined\n4\n\[Function/);
});

test('Tab completes classes, selectors and plain JavaScript', async () => {
  project.write('terminal.js', 'process.stdin.isTTY = process.stdout.isTTY = true;');
  const child = spawn(process.execPath, ['-r', project.path('terminal.js'), MAIN, 'repl'], {
    env: { ...process.env, TERM: 'xterm', NO_COLOR: '1', FORCE_COLOR: undefined },
    timeout: 50_000,
  });
  let shown = '';
  child.stdout.on('data', (text) => (shown += text));
  // Readline takes keys that come together for pasted text, and completes nothing in that.
  const type = async (keys, expected, ignored = /$^/) => {
    shown = '';
    child.stdin.write(keys);
    await until(() => shown.replace(ignored, '').includes(expected));
  };
  const completes = async (start, rest) => {
    await type(start, start.at(-1));
    await type('\t', rest, PREVIEW);
  };
  await until(() => shown.includes('objc> '));
  await completes('const text = classes.NSMutableStr', 'ing');
  await completes('.stringWithCapa', 'city_');
  await type('(1)\r', 'undefined');
  await completes('text.appendStri', 'ng_');
  await type('("abc"), text.length() * 111\r', '333');
  await completes('Math.flo', 'or');
  await type('(444.5 + 111)\r', '555');
  child.stdin.write('\x04');
  expect(await once(child, 'close')).toEqual([0, null]);
});

describe('completion', () => {
  const completions = (line) =>
    project.evaluate(`() => {
      Object.assign(globalThis, require('objc-runtime'));
      globalThis.sends = 0;
      globalThis.counter = defineClass('Counter', { methods: { next: { returns: 'id', run() { sends++; return this; } } } }).new();
      const found = require(${JSON.stringify(require.resolve('../../dist/cli/completion'))}).complete(${JSON.stringify(line)});
      return { found: found?.[0], sends };
    }`);

  test('offers class methods for a class, and instance methods for an object', () => {
    expect(completions('[...classes.Counter.ne').found).toContain('classes.Counter.new');
    expect(completions('counter.ne').found).toContain('counter.next');
    expect(completions('counter.ne').found).not.toContain('counter.new');
    expect(completions('counter.re').found).not.toContain('counter.release');
  });

  test('never sends a message to find the receiver', () => {
    expect(completions('counter.next().ne')).toEqual({ sends: 0 });
  });
});
