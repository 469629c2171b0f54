// A user's project in a temporary folder, with this package installed in it.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.resolve(__dirname, '../..');
const MAIN = path.join(root, 'dist/cli/main.js');
const LIBRARY_HEADER = path.join(root, 'test/codegen/headers/Library.h');
const APPLE_TARGET = ['--', '-target', 'arm64-apple-macos13'];

/** A minute is not always enough for tsc on a busy machine. */
const SLOW = 300_000;

class Project {
  constructor(manifest = {}) {
    this.folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'objc runtime ')));
    this.write('package.json', JSON.stringify(manifest));
    fs.mkdirSync(this.path('node_modules'));
    fs.symlinkSync(root, this.path('node_modules/objc-runtime'));
  }

  path(file) {
    return path.join(this.folder, file);
  }

  write(file, text) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text);
    return file;
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  /** A generated module's data, with what it holds as JSON text parsed. */
  dataOf(name) {
    const data = JSON.parse(this.read(`types/${name}/declarations.json`));
    for (const table of [data.signatures, data.classes, data.protocols, data.structs]) {
      for (const key of Object.keys(table)) table[key] = JSON.parse(table[key]);
    }
    return data;
  }

  node(args, { env, ...options } = {}) {
    const settings = { cwd: this.folder, encoding: 'utf8', timeout: SLOW, maxBuffer: 2 ** 28, ...options };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      ...settings,
      env: { ...process.env, FORCE_COLOR: undefined, ...env },
    });
    return { status, stdout, stderr };
  }

  cli(args, options) {
    return this.node([MAIN, ...args], options);
  }

  /** Generates into `types`, and fails if that does. */
  generate(...args) {
    const result = this.cli(['generate', '--out', 'types', ...args]);
    if (result.status !== 0) throw new Error(result.stderr);
    return result;
  }

  /** What a function, which uses nothing around it, returns in a process of its own. */
  evaluate(action, extension = 'cjs') {
    const file = this.write(
      `script.${extension}`,
      `Promise.resolve((${action})()).then((r) => console.log(JSON.stringify(r)));`,
    );
    const { status, stdout, stderr } = this.node([file]);
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  }

  /** What strict tsc, checking declaration files too, has against the files. */
  typeErrors(...files) {
    const strict = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', '--lib', 'es2022'];
    const node = ['--types', 'node', '--typeRoots', path.join(root, 'node_modules/@types')];
    const { status, stdout, stderr } = this.node([require.resolve('typescript/bin/tsc'), ...strict, ...node, ...files]);
    return status === 0 ? '' : `tsc ended with ${status}\n${stdout}${stderr}`;
  }

  remove() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** A project that lasts for the tests of the enclosing block. */
function temporaryProject(manifest) {
  const project = new Project(manifest);
  afterAll(() => project.remove());
  return project;
}

module.exports = { APPLE_TARGET, LIBRARY_HEADER, MAIN, SLOW, temporaryProject };
