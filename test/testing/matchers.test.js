// Every matcher gives for a wrapper what it gives for the same JavaScript value, in the real Jest and Vitest.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');
const { SLOW, temporaryProject } = require('../helpers/project');
const { runJest, runVitest } = require('./runners');

jest.setTimeout(SLOW);

const TABLE = fs.readFileSync(path.join(__dirname, 'matcher-table.js'), 'utf8');

function expectAgreement(project, file, { tests, output }, leastTests) {
  expect(tests.length >= leastTests ? 'ran' : output).toBe('ran');
  expect(
    tests.filter(({ status }) => status !== 'passed').map(({ title, failureMessages }) => [title, failureMessages]),
  ).toEqual([]);
  const snapshots = {};
  vm.runInNewContext(project.read(`__snapshots__/${file}.snap`), { exports: snapshots });
  const of = (side) => Object.entries(snapshots).flatMap(([name, text]) => (name.includes(side) ? text : []));
  expect(of('twin').length).toBeGreaterThan(20);
  expect(of('wrapper')).toEqual(of('twin'));
}

describe('in Jest', () => {
  const project = temporaryProject();

  test('wrappers and their twins agree', () => {
    project.write('table.js', TABLE);
    project.write(
      'table.test.js',
      `const globals = require('@jest/globals');
      require('./table').defineTests(globals, globals.jest, require('objc-runtime'), require('objc-runtime/testing'));`,
    );
    expectAgreement(project, 'table.test.js', runJest(project), 40);
  });
});

describe('in Vitest', () => {
  const project = temporaryProject();

  test('wrappers and their twins agree', () => {
    project.write('table.cjs', TABLE);
    project.write(
      'table.test.mjs',
      `import * as vitest from 'vitest';
      import * as objc from 'objc-runtime';
      import * as testing from 'objc-runtime/testing';
      import { defineTests } from './table.cjs';
      defineTests(vitest, vitest.vi, objc, testing);`,
    );
    expectAgreement(project, 'table.test.mjs', runVitest(project, '--testTimeout=120000'), 130);
    expect([project.read('twin.txt'), project.read('wrapper.txt')]).toEqual(['pear', 'pear']);
  });
});
