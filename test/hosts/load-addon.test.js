// The loader, as it is left by installers, bundlers and Electron's packagers. Installing itself is slow, and is
// covered by `npm run check:package`.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '../..');
const binary = path.join(root, 'build/Release/objc_runtime.node');
const USE = "console.log(require('objc-runtime').classes.NSString.stringWithString_('four').length());";
const onLinux = process.platform === 'linux' ? test : test.skip;

let app;
beforeEach(() => {
  app = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'objc-runtime-app-')));
  fs.writeFileSync(path.join(app, 'main.js'), USE);
});
afterEach(() => fs.rmSync(app, { recursive: true }));

function put(file, contents) {
  fs.mkdirSync(path.dirname(path.join(app, file)), { recursive: true });
  fs.writeFileSync(path.join(app, file), contents);
}

/** Lays the package out as `npm install --ignore-scripts` does. */
function install() {
  for (const part of ['package.json', 'dist']) {
    fs.cpSync(path.join(root, part), path.join(app, 'node_modules/objc-runtime', part), { recursive: true });
  }
  for (const name of Object.keys(require('../../package.json').dependencies)) {
    fs.mkdirSync(path.dirname(path.join(app, 'node_modules', name)), { recursive: true });
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(app, 'node_modules', name));
  }
}

function bundle(output) {
  install();
  const options = ['--bundle', '--minify', '--platform=node', '--log-level=error', `--outfile=${output}`];
  execFileSync(path.join(root, 'node_modules/.bin/esbuild'), ['main.js', ...options], { cwd: app });
}

function node(args, env = {}) {
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: app,
    env: { ...process.env, OBJC_RUNTIME_PREBUILD: '', ...env },
    encoding: 'utf8',
  });
  return stdout.trim() || stderr;
}

const BUILT = 'node_modules/objc-runtime/build/Release/objc_runtime.node';
const PREBUILT = `node_modules/objc-runtime/prebuilds/${process.platform}-${process.arch}/objc-runtime.node`;

const FOR_ELECTRON = PREBUILT.replace(
  'objc-runtime.node',
  process.arch === 'arm64' ? 'node.napi.armv8.node' : 'node.napi.node',
);

describe('finding the binary', () => {
  test.each([BUILT, PREBUILT, FOR_ELECTRON])('at %s', (file) => {
    install();
    put(file, fs.readFileSync(binary));
    expect(node(['main.js'])).toBe('4');
  });

  test('in the folder that OBJC_RUNTIME_PREBUILD names, and then nowhere else', () => {
    install();
    put('elsewhere/objc_runtime.node', fs.readFileSync(binary));
    expect(node(['main.js'], { OBJC_RUNTIME_PREBUILD: 'elsewhere' })).toBe('4');
    put(BUILT, fs.readFileSync(binary));
    expect(node(['main.js'], { OBJC_RUNTIME_PREBUILD: 'typo' })).toContain('OBJC_RUNTIME_PREBUILD names typo');
  });

  test('not in another installed version of the package', () => {
    install();
    fs.mkdirSync(path.join(app, 'plugin'));
    for (const name of ['main.js', 'node_modules']) fs.renameSync(path.join(app, name), path.join(app, 'plugin', name));
    put(BUILT, fs.readFileSync(binary));
    expect(node(['plugin/main.js'])).toContain('objc-runtime has no binary');
  });

  test("from a bundle, in node_modules, passing over the application's own addon", () => {
    bundle('out/main.js');
    put('build/Release/another.node', 'not ours');
    put(BUILT, fs.readFileSync(binary));
    expect(node(['out/main.js'])).toBe('4');
  });

  test('beside a bundle that ships without node_modules', () => {
    bundle('out/main.js');
    fs.rmSync(path.join(app, 'node_modules'), { recursive: true });
    expect(node(['out/main.js'])).toContain(`copy objc_runtime.node into ${path.join(app, 'out')}`);
    put('out/objc_runtime.node', fs.readFileSync(binary));
    expect(node(['out/main.js'])).toBe('4');
  });

  test('unpacked from an asar archive', () => {
    bundle('staging/main.js');
    fs.rmSync(path.join(app, 'node_modules'), { recursive: true });
    put(`staging/${BUILT}`, fs.readFileSync(binary));
    const asar = [path.join(root, 'node_modules/.bin/asar'), 'pack', 'staging', 'app.asar', '--unpack', '*.node'];
    execFileSync(process.execPath, asar, { cwd: app });
    fs.rmSync(path.join(app, 'staging'), { recursive: true });
    // Node cannot read the archive, so the script is taken out and run under the name that Electron gives it.
    const launch = `
      const source = require(${JSON.stringify(require.resolve('@electron/asar'))}).extractFile('app.asar', 'main.js');
      const file = require('node:path').resolve('app.asar/main.js');
      new (require('node:module'))(file)._compile(String(source), file);`;
    expect(node(['--eval', launch])).toBe('4');
  });
});

describe('the error says what to run', () => {
  const REBUILD =
    /un:\n {2}(xcode-select --install|sudo apt-get install [^#\n]*)\n {2}npm rebuild objc-runtime [^#\n]*\n.*\n {2}npm install-scripts approve objc-runtime\n/;

  test('with no binary', () => {
    install();
    const output = node(['main.js']);
    expect(output).toContain(`objc-runtime has no binary for ${process.platform}-${process.arch}`);
    expect(output).toContain('ERR_OBJC_NO_ADDON');
    expect(output).toMatch(REBUILD);
  });

  test('with a binary that cannot be loaded', () => {
    install();
    put(BUILT, 'made for another machine');
    const output = node(['main.js']);
    expect(output).toContain(`objc-runtime cannot load ${path.join(app, BUILT)}`);
    expect(output).toMatch(REBUILD);
  });

  onLinux('with no Foundation', () => {
    install();
    // A binary that needs a version of Foundation that no machine has.
    const needingAnother = fs
      .readFileSync(binary, 'latin1')
      .replace(/(?<=libgnustep-base\.so\.)[\d.]+/g, (version) => version.replace(/\d/g, '0'));
    put(PREBUILT, Buffer.from(needingAnother, 'latin1'));
    const output = node(['main.js']);
    expect(output).toContain("GNUstep's Foundation is not installed");
    expect(output).toMatch(REBUILD);
  });
});

test('the binary asks its host for Node-API alone, and for no external buffer', () => {
  const options = process.platform === 'darwin' ? ['-u'] : ['-u', '--dynamic'];
  const imports = execFileSync('nm', [...options, binary], { encoding: 'utf8' }).split('\n');
  expect(imports.filter((line) => /napi_create_function$/.test(line))).toHaveLength(1);
  expect(imports.filter((line) => /_ZNK?(2v8|4node)|\b_?uv_|napi_create_external_(array)?buffer/.test(line))).toEqual(
    [],
  );
});
