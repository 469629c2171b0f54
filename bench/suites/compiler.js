// What the types cost in a project with AppKit's module: tsc against the first release's types, and an editor's completion.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const ts = require('typescript');
const { median } = require('../harness');

const ROOT = path.resolve(__dirname, '../..');
const TSC = require.resolve('typescript/bin/tsc');
const FIRST_RELEASE = 'db2802e';
const RUNS = 5;

const OPTIONS = { strict: true, skipLibCheck: true, noEmit: true, module: 'nodenext', target: 'esnext', types: [] };

/** It compiles under both releases. Completion is asked for at each mark, and must offer the name in it. */
const PROGRAM = `
import { classes, createDelegate, defineClass, findObjects, hook, kvc, observe, toJS, toObjC } from 'objc-runtime';
import { createMock, spyOn, stub } from 'objc-runtime/testing';
import './types/AppKit/index.js';

const Model = defineClass('Model', {
  properties: { title: 'NSString', count: 'int' },
  methods: { 'add:': { args: ['int'], run(amount) { this.setCount_(this.count() + amount); } } },
});
const Badge = defineClass('Badge', {
  extends: classes.NSView,
  properties: { label: 'NSString' },
  methods: {
    isFlipped: () => true, /*an override|mouseDown_*/
    'drawRect:'(dirty) {
      classes.NSColor.redColor().set();
      classes.NSBezierPath.fillRect_(dirty);
      this.label().drawInRect_withAttributes_(this./*this in a defined view|setLabel_*/bounds(), null);
    },
  },
});

const frame = { origin: { x: 0, y: 0 }, size: { width: 200, height: 100 } };
const window = classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(frame, 1, 2, false);
const [model, badge] = [Model.new(), Badge.alloc().initWithFrame_(frame)];
window./*a window|setTitle_*/setContentView_(badge);
window.setDelegate_(createDelegate({ protocols: ['NSWindowDelegate'], methods: { 'windowShouldClose:': () => true } }));
observe(model, 'title', ({ newValue }) => badge.setLabel_(newValue));
kvc.set(model, 'title', toJS(toObjC(['one', 'two']).componentsJoinedByString_(kvc.get(window, 'title'))));
for (const button of findObjects(window, classes.NSButton)) button.setEnabled_(false);
hook(classes.NSView, '/*a selector to hook|drawRect:*/setFrame:', { before: (rect) => model.add_(rect.size.width) });
stub(createMock(classes.NSFileManager), 'fileExistsAtPath:', true);
export const calls = spyOn(window, 'setTitle:').calls.length;
`;
const MARK = /\/\*(.*?)\|(.*?)\*\//g;
const SOURCE = PROGRAM.replace(MARK, '');

/**
 * Of all threads. On an idle machine the wait is shorter, and a busy one changes this figure less.
 * @returns {number} milliseconds
 */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * @param {string} project
 * @returns {void}
 */
function writeProgram(project) {
  fs.mkdirSync(path.join(project, 'node_modules'), { recursive: true });
  fs.writeFileSync(path.join(project, 'main.ts'), SOURCE);
  fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: OPTIONS }));
}

/**
 * Makes that release's declarations from the repository's history.
 * @param {string} folder
 * @returns {void}
 */
function installFirstRelease(folder) {
  fs.mkdirSync(folder);
  const input = execFileSync('git', ['archive', FIRST_RELEASE, 'lib', 'package.json', 'tsconfig.json'], {
    cwd: ROOT,
    maxBuffer: 2 ** 26,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
  execFileSync(process.execPath, [TSC, '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist'], { cwd: folder });
}

/**
 * @param {string} project
 * @returns {number} seconds. It throws if the program does not compile.
 */
function compile(project) {
  const script = `process.on('exit', () => console.log((${processorTime})())); require(${JSON.stringify(TSC)});`;
  return Number(execFileSync(process.execPath, ['--eval', script], { cwd: project, encoding: 'utf8' })) / 1000;
}

/**
 * @param {string} project
 * @param {string} earlier the same project, with the first release
 * @returns {import('../harness').Row}
 */
function compiling(project, earlier) {
  const runs = Array.from({ length: RUNS }, () => ({ ours: compile(project), first: compile(earlier) }));
  return {
    work: "tsc on a program with AppKit's module",
    unit: 's',
    medians: { ours: median(runs.map((run) => run.ours)), 'first release': median(runs.map((run) => run.first)) },
    checks: [{ what: 'ours / first release', value: median(runs.map((run) => run.ours / run.first)), most: 1.25 }],
  };
}

/**
 * Each request follows an edit, after which TypeScript works every type out anew.
 * @param {string} project
 * @returns {import('../harness').Row[]}
 */
function completing(project) {
  const file = path.join(project, 'main.ts');
  let edits = 0;
  /** @type {Record<string, string>} An editor keeps the files in memory. */
  const texts = {};
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file ? edits : 0),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString((texts[name] ??= fs.readFileSync(name, 'utf8'))),
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(OPTIONS, project).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return Array.from(PROGRAM.matchAll(MARK), ({ 1: place, 2: expected, index }) => {
    const position = PROGRAM.slice(0, index).replace(MARK, '').length;
    const request = () => {
      edits++;
      const start = processorTime();
      const entries = service.getCompletionsAtPosition(file, position, {})?.entries ?? [];
      if (!entries.some(({ name }) => name === expected)) throw new Error(`${expected} is not offered for ${place}`);
      return processorTime() - start;
    };
    request();
    const ours = median(Array.from({ length: RUNS }, request));
    return {
      work: `complete ${place}`,
      unit: 'ms',
      medians: { ours },
      checks: [{ what: 'ms', value: ours, most: 1000 }],
    };
  });
}

/** @returns {import('../harness').Row[]} */
module.exports = function measure() {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-bench-')));
  const [project, earlier] = [path.join(scratch, 'now'), path.join(scratch, 'earlier')];
  try {
    for (const folder of [project, earlier]) writeProgram(folder);
    fs.symlinkSync(ROOT, path.join(project, 'node_modules/objc-runtime'));
    installFirstRelease(path.join(earlier, 'node_modules/objc-runtime'));
    const generate = [path.join(ROOT, 'dist/cli/main.js'), 'generate', 'AppKit', '--out', 'types'];
    execFileSync(process.execPath, generate, { cwd: project, stdio: 'pipe' });
    fs.cpSync(path.join(project, 'types'), path.join(earlier, 'types'), { recursive: true });
    return [compiling(project, earlier), ...completing(project)];
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
};
