// A C library's module: as this release generates it, and in stored/format-3, which is never to be generated again.
const fs = require('node:fs');
const path = require('node:path');
const { fixturesLibrary, loadFixtures } = require('../helpers');
const { SLOW, temporaryProject } = require('../helpers/project');
const { ledgerProgram, testLedger } = require('./ledger');

const project = temporaryProject();

beforeAll(() => {
  loadFixtures();
  project.generate(path.join(__dirname, '../fixtures/codegen.c.h'), '--name', 'Ledger');
  fs.cpSync(path.join(__dirname, 'stored/format-3'), project.path('stored/Ledger'), { recursive: true });
}, SLOW);

test(
  'a program written for format 2, where these were void pointers, compiles and runs',
  () => {
    const program = `import { allocate, type Pointer, ref } from 'objc-runtime';
      import * as L from './types/Ledger/index.js';
      const entries: Pointer<undefined> = L.ORLedgerEntries();
      const next: Pointer<undefined> = entries.as('void*').value;
      const writer: L.ORLedgerWriter = { next: 'xyz', left: 1 };
      const held = ref(writer);
      L.ORLedgerPut(held, 97);
      const [sides, first] = [allocate('int', 2), ref(1)];
      for (const each of [sides, first]) L.ORLedgerBalance(each);
      console.log(next.as('string').at(1).value, held.value.next.toUpperCase(), sides.read(2), first.value);`;
    expect(project.typeErrors(project.write('earlier.mts', program))).toBe('');
    const { outputText } = require('typescript').transpileModule(program, { compilerOptions: { module: 'esnext' } });
    const load = `require('objc-runtime').load(${JSON.stringify(fixturesLibrary())})`;
    const args = ['--require', `./${project.write('load.cjs', load)}`, project.write('earlier.mjs', outputText)];
    expect(project.node(args).stdout).toBe('ink YZ [ 3, 4 ] 4\n');
  },
  SLOW,
);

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
