// Users keep modules that give Core Foundation's objects as Pointers, and programs that count those. stored/format-1-ink
// is such a module, for test/fixtures/codegen.cf.h. Never generate it again.
const fs = require('node:fs');
const path = require('node:path');
const { fixturesLibrary } = require('../helpers');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject();

/** It is written as for Pointers. */
async function program() {
  const { classes, fromPointer, load, ref } = require('objc-runtime');
  load(process.argv[3]);
  const { ORInkCopyRefill, ORInkCreate, ORInkGetSame, ORInkRelease, ORInkRetain } = require(process.argv[2]);
  const tally = classes.ORProbe.startTally();
  const settle = async () => {
    for (let round = 0; round < 4; round++) await new Promise((resolve) => setTimeout(resolve, 1, globalThis.gc()));
    console.log(tally.deallocs());
  };
  const held = [ORInkCreate(), ref()];
  ORInkCopyRefill(held[1]);
  ORInkRelease(held.pop().value);
  ORInkRetain(held[0]);
  ORInkRelease(held[0]);
  console.log(
    ORInkGetSame(held[0]).address === held[0].address,
    fromPointer(held[0].address) instanceof classes.ORProbe,
  );
  await settle();
  ORInkRelease(held.pop());
  await settle();
}

beforeAll(() => {
  // Also writes Foundation's module, which both import.
  project.generate(path.join(__dirname, '../fixtures/codegen.cf.h'), '--name', 'Ink');
  fs.cpSync(path.join(__dirname, 'stored/format-1-ink'), project.path('types/Stored'), { recursive: true });
}, SLOW);

test.each(['Stored', 'Ink'])('a program that counts by hand runs with the module %s', (name) => {
  const script = project.write('count.js', `(${program})();`);
  const { stdout, stderr } = project.node(['--expose-gc', script, project.path(`types/${name}`), fixturesLibrary()]);
  expect(stdout + stderr).toBe('true true\n1\n2\n');
});
