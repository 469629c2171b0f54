// A C library's module: as this release generates it, and in stored/format-3, which is never to be generated again.
const fs = require('node:fs');
const path = require('node:path');
const { loadFixtures } = require('../helpers');
const { SLOW, temporaryProject } = require('../helpers/project');
const { ledgerProgram, testLedger } = require('./ledger');

const project = temporaryProject();

beforeAll(() => {
  loadFixtures();
  project.generate(path.join(__dirname, '../fixtures/codegen.c.h'), '--name', 'Ledger');
  fs.cpSync(path.join(__dirname, 'stored/format-3'), project.path('stored/Ledger'), { recursive: true });
}, SLOW);

describe.each(['types', 'stored'])('in %s', (folder) => {
  testLedger(() => require(project.path(`${folder}/Ledger`)));

  test(
    'a program compiles',
    () => {
      expect(project.typeErrors(project.write(`${folder}.ts`, ledgerProgram(`./${folder}/Ledger`)))).toBe('');
    },
    SLOW,
  );
});
