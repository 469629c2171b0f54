// A project outside the checkout that installs the package, and the uses that must work there.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('esbuild');
const { capture, npmTool } = require('../commands');
const { root } = require('../native-config');

const ENTRY_POINTS = [
  'objc-runtime',
  'objc-runtime/raw',
  'objc-runtime/testing',
  'objc-runtime/generated',
  'objc-runtime/inspector',
];

// `import` sees only the names that Node finds by scanning the CommonJS text.
const SAME_EXPORTS = `
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
for (const entry of ${JSON.stringify(ENTRY_POINTS)}) {
  const imported = await import(entry);
  for (const [name, value] of Object.entries(createRequire(import.meta.url)(entry))) {
    assert.ok(imported[name] === value, name + ' differs between import and require of ' + entry);
  }
}`;

const TYPED_USE = `
import { defineClass, kvc, platform } from 'objc-runtime';
import { class_copyMethodList } from 'objc-runtime/raw';
import { restoreAll } from 'objc-runtime/testing';
import 'objc-runtime/generated';
const Person = defineClass('Person', { properties: { name: 'NSString' } });
kvc.set(Person.new(), 'name', class_copyMethodList(Person).length.toString());
restoreAll();
// @ts-expect-error The types are there, and are not \`any\`.
export const runtime: number = platform.runtime;`;

/**
 * Makes a project and installs the package into it.
 * @param {string} project
 * @param {string[]} installArguments
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void}
 */
function install(project, installArguments, env = process.env) {
  fs.mkdirSync(project);
  fs.writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  capture(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...installArguments], {
    cwd: project,
    env,
  });
}

/**
 * Runs the tour by `require` and by `import`, runs the command line, and compiles against the types.
 * @param {string} project
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void}
 */
function use(project, env = process.env) {
  const tour = fs.readFileSync(path.join(root, 'examples/tour.ts'), 'utf8');
  const compiled = (/** @type {'cjs' | 'esm'} */ format) => transformSync(tour, { loader: 'ts', format }).code;
  const files = {
    'tour.cjs': compiled('cjs'),
    'tour.mjs': compiled('esm'),
    'exports.mjs': SAME_EXPORTS,
    'typed.cts': TYPED_USE,
    'typed.mts': TYPED_USE,
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(project, name), text);
  const node = (/** @type {string[]} */ ...args) => capture([process.execPath, ...args], { cwd: project, env });

  const lineCount = (/** @type {string} */ text) => text.split('\n').length;
  const inCheckout = lineCount(capture([process.execPath, '--import', 'tsx', 'examples/tour.ts']));
  for (const name of ['tour.cjs', 'tour.mjs']) assert.equal(lineCount(node(name)), inCheckout, `${name} stopped short`);
  node('exports.mjs');
  assert.match(node('node_modules/.bin/objc-runtime', '--help'), /doctor/);

  const types = ['--types', 'node', '--typeRoots', path.join(root, 'node_modules/@types')];
  const options = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', ...types];
  capture([...npmTool('tsc'), ...options, 'typed.cts', 'typed.mts'], { cwd: project });
}

module.exports = { install, use };
