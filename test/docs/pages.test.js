const fs = require('node:fs');
const path = require('node:path');
const { PAGES, root } = require('./pages');

const textOf = (name) => PAGES.find((page) => page.name === name).text;
const reference = textOf('docs/reference.md');

function anchorsIn(file) {
  const headings = fs
    .readFileSync(file, 'utf8')
    .replace(/^```[^]*?^```/gm, '')
    .match(/^#+ .*/gm);
  return headings.map((heading) =>
    heading
      .replace(/^#+ |\]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('every link in $name leads somewhere', ({ file, text }) => {
  const links = Array.from(
    text.replace(/^```[^]*?^```|`[^`\n]*`/gm, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  );
  const broken = links.filter(([, target, anchor]) => {
    const linked = target === '' ? file : path.resolve(path.dirname(file), target);
    return !fs.existsSync(linked) || (anchor !== undefined && !anchorsIn(linked).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the installed package has all that its pages link to', () => {
  const shipped = [...require('../../package.json').files, 'README.md', 'LICENSE'];
  const targets = PAGES.flatMap(({ file, text }) =>
    Array.from(text.matchAll(/\]\((?!https?:|#)([\w./-]+)/g), ([, target]) =>
      path.relative(root, path.resolve(path.dirname(file), target)),
    ),
  );
  expect(targets).toContain('docs/install.md');
  expect(targets.filter((target) => !shipped.some((name) => `${target}/`.startsWith(`${name}/`)))).toEqual([]);
});

// At a Mac's prompt, zsh takes a comment for more arguments: `npm install x # or y` would install three more packages.
test('no shell command has a comment', () => {
  const commands = PAGES.flatMap(({ text }) => text.match(/^```sh\n[^]*?^```/gm) ?? []).flatMap((block) =>
    block.split('\n'),
  );
  expect(commands).toContain('npm start');
  expect(commands.filter((line) => /(^|\s)#/.test(line))).toEqual([]);
});

test('the README lists every page', () => {
  expect(
    PAGES.filter(({ name }) => name !== 'README.md' && !textOf('README.md').includes(`(${name})`)).map(
      ({ name }) => name,
    ),
  ).toEqual([]);
});

test.each([
  'objc-runtime',
  'objc-runtime/testing',
  'objc-runtime/raw',
  'objc-runtime/generated',
  'objc-runtime/inspector',
])('the reference has every export of %s', (entry) => {
  const names = Object.entries(require(entry)).flatMap(([name, value]) =>
    ['kvc', 'reflect', 'runLoop', 'stringCoding'].includes(name)
      ? Object.keys(value).map((member) => `${name}.${member}`)
      : name,
  );
  expect(names.filter((name) => !new RegExp(`\`${name}[(\`]`).test(reference))).toEqual([]);
});

test('the reference has exactly the error codes that the source has', () => {
  const codesIn = (text) => text.match(/ERR_OBJC_[A-Z_]+/g) ?? [];
  const sources = ['lib', 'native'].flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .filter((file) => /\.(ts|cc|h)$/.test(file))
      .map((file) => path.join(root, folder, file)),
  );
  expect(new Set(codesIn(reference))).toEqual(
    new Set(sources.flatMap((file) => codesIn(fs.readFileSync(file, 'utf8')))),
  );
});
