// A module tells the bridge of the vectors that encodings omit.
const path = require('node:path');
const { classes, ref } = require('objc-runtime');
const { compileLibrary } = require('../../scripts/objc-library');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject();
const source = (name) => path.join(__dirname, '../bridge/values', name);
let exported;

beforeAll(() => {
  const library = compileLibrary({ name: 'vectors', sources: [source('vectors.m')], clang: true });
  project.generate(source('vectors.h'), '--load', library);
  exported = require(project.path('types/vectors'));
}, SLOW);

test('no method is left out', () => {
  expect(project.read('types/vectors/left-out.txt')).toBe('Nothing was left out.\n');
});

test('methods pass vectors, structs of them and pointers to them', () => {
  const [node, origin] = [classes.ORNode.new(), ref()];
  node.getOrigin_(origin);
  expect([node.halve_(origin.value), node.widthOf_({ low: [1, 1, 1], high: origin.value })]).toEqual([
    [3.5, 4, 4.5],
    6,
  ]);
  expect(exported.ORMakePlaced().cell()).toEqual([-3, 4]);
});

test(
  'they are typed',
  () => {
    const program = `import { classes } from 'objc-runtime';
    import './types/vectors';
    const node = classes.ORNode.new();
    export const first: number[] = node.transpose_({ columns: [new Float32Array(4), node.scale_by_([1, 2, 3], 2)] }).columns[0];
    // @ts-expect-error
    node.halve_(['1', '2', '3']);`;
    expect(project.typeErrors(project.write('use.ts', program))).toBe('');
  },
  SLOW,
);
