const { spawnSync } = require('node:child_process');
const { mkdtempSync } = require('node:fs');
const { reflect } = require('objc-runtime');
const { findClang } = require('../../dist/codegen/headers/clang');
const { hostFlags } = require('../../dist/codegen/headers/sdk');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject();

function errorsIn(files) {
  const flags = hostFlags([], mkdtempSync(project.path('scratch')));
  const args = [...flags, '-fintegrated-cc1', '-fsyntax-only', '-w', '-x', 'objective-c', ...files];
  const { status, stderr } = spawnSync(findClang(), args, { cwd: project.folder, encoding: 'utf8' });
  return status === 0 ? '' : `clang ended with ${status}\n${stderr}`;
}

test(
  'the header of every Foundation class compiles by itself',
  () => {
    const names = reflect.classNames().filter((name) => /^(NS|GS|Protocol$|Object$)/.test(name));
    expect(names.length).toBeGreaterThan(200);
    expect(errorsIn(names.map((name) => project.write(`${name}.h`, reflect.header(name))))).toBe('');
  },
  SLOW,
);

test('the check notices a header that does not', () => {
  expect(errorsIn([project.write('wrong.h', reflect.header('NSString').replace('@end', ''))])).toMatch(/error/);
});
