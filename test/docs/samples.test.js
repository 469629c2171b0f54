// Every ts sample in the manual is a whole program. A comment before it can say what it needs:
// <!-- display -->, <!-- jest -->, <!-- generated -->, or <!-- macos --> for one that is only type-checked.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');
const { startDisplay } = require('../helpers/display');
const { SLOW, temporaryProject } = require('../helpers/project');
const { PAGES, root } = require('./pages');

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

// Jest runs CommonJS, and a generated module is imported by its folder, as only CommonJS can.
const isCommonJS = ({ needs }) => needs === 'jest' || needs === 'generated';

function asJavaScript(sample, extension = isCommonJS(sample) ? 'js' : 'mjs') {
  const compilerOptions = { module: isCommonJS(sample) ? 'commonjs' : 'esnext', target: 'es2022' };
  return project.write(`${sample.stem}.${extension}`, ts.transpileModule(sample.code, { compilerOptions }).outputText);
}

function expectToRun(args, env) {
  const { status, stdout, stderr } = project.node(args, { env, timeout: 60_000 });
  expect(status === 0 ? 'ran' : stdout + stderr).toBe('ran');
  return stdout;
}

beforeAll(() => project.generate('Foundation'));

test('every sample is of a known kind', () => {
  expect(needing(undefined, 'generated', 'display', 'jest', 'macos')).toEqual(SAMPLES);
  expect(SAMPLES.filter(({ language }) => language !== 'ts').map(({ title }) => title)).toEqual([]);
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
  const config = JSON.stringify({
    rootDir: project.folder,
    transform: {},
    setupFilesAfterEnv: ['objc-runtime/testing/setup'],
  });
  expectToRun([require.resolve('jest/bin/jest'), '--config', config, asJavaScript(sample, 'test.js')]);
});

describe('with a display', () => {
  let display;
  beforeAll(async () => (display = await startDisplay()));
  afterAll(() => display.stop());

  test.each(needing('display'))('$title runs', (sample) => void expectToRun([asJavaScript(sample)], display.env));
});

describe('type checks', () => {
  const write = (sample) => project.write(`checked-${sample.stem}.${isCommonJS(sample) ? 'ts' : 'mts'}`, sample.code);
  // What `tsc --init` adds to strict.
  const STRICTER = ['--noUncheckedIndexedAccess', '--exactOptionalPropertyTypes'];

  test('samples compile without generated types', () => {
    fs.symlinkSync(path.join(root, 'node_modules/@jest'), project.path('node_modules/@jest'));
    const samples = SAMPLES.filter(({ needs }) => needs !== 'generated');
    expect(project.typeErrors(...STRICTER, ...samples.map(write))).toBe('');
  });

  test('samples that import generated types compile', () => {
    expect(project.typeErrors(...needing('generated').map(write))).toBe('');
  });
});
