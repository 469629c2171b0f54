// Every js or ts sample in the manual is a whole program. A comment before it can say what it needs:
// <!-- display -->, <!-- jest -->, <!-- generated -->, or <!-- macos --> for one that is only type-checked.
const ts = require('typescript');
const { startDisplay } = require('../helpers/display');
const { SLOW, temporaryProject } = require('../helpers/project');
const { PAGES } = require('./pages');

jest.setTimeout(SLOW);

const SAMPLES = PAGES.flatMap(({ name, text }) =>
  Array.from(
    text.matchAll(/(?:<!-- (\w+) -->\s+)?^```(js|ts)\n([^]*?)^```/gm),
    ({ 1: needs, 2: language, 3: code, index }) => {
      const line = text.slice(0, index).split('\n').length;
      return { title: `${name}:${line}`, stem: `${name.replace(/\W/g, '-')}-${line}`, needs, language, code };
    },
  ),
);
const needing = (...kinds) => SAMPLES.filter(({ needs }) => kinds.includes(needs));
const project = temporaryProject();

function asJavaScript({ stem, language, code }, extension = 'js') {
  const compilerOptions = { module: 'commonjs', target: 'es2022' };
  return project.write(
    `${stem}.${extension}`,
    language === 'js' ? code : ts.transpileModule(code, { compilerOptions }).outputText,
  );
}

function expectToRun(args, env) {
  const { status, stdout, stderr } = project.node(args, { env, timeout: 60_000 });
  expect(status === 0 ? 'ran' : stdout + stderr).toBe('ran');
  return stdout;
}

beforeAll(() => project.generate('Foundation'));

test('every sample is of a known kind', () => {
  expect(needing(undefined, 'generated', 'display', 'jest', 'macos')).toEqual(SAMPLES);
  expect(needing(undefined).length).toBeGreaterThan(20);
});

test.each(needing(undefined, 'generated'))('$title runs', (sample) => {
  const output = expectToRun([asJavaScript(sample)]);
  // The README shows what its lines print.
  if (!sample.title.startsWith('README')) return;
  const promised = Array.from(sample.code.matchAll(/; \/\/ (.*)/g), (match) => match[1]);
  expect(output.trim().split('\n')).toEqual(promised);
});

test.each(needing('jest'))('$title passes in Jest', (sample) => {
  const config = JSON.stringify({ rootDir: project.folder, transform: {} });
  expectToRun([require.resolve('jest/bin/jest'), '--config', config, asJavaScript(sample, 'test.js')]);
});

describe('with a display', () => {
  let display;
  beforeAll(async () => (display = await startDisplay()));
  afterAll(() => display.stop());

  test.each(needing('display'))('$title runs', (sample) => void expectToRun([asJavaScript(sample)], display.env));
});

describe('type checks', () => {
  const write = ({ stem, language, code }) => project.write(`checked-${stem}.${language}`, code);

  test('TypeScript samples compile without generated types', () => {
    const samples = SAMPLES.filter(({ language, needs }) => language === 'ts' && needs !== 'generated');
    expect(project.typeErrors(...samples.map(write))).toBe('');
  });

  test('JavaScript samples for a Mac compile, though they have no annotations', () => {
    const samples = needing('macos').filter(({ language }) => language === 'js');
    expect(project.typeErrors('--allowJs', '--checkJs', '--noImplicitAny', 'false', ...samples.map(write))).toBe('');
  });

  test('samples that import generated types compile', () => {
    expect(project.typeErrors(...needing('generated').map(write))).toBe('');
  });
});
