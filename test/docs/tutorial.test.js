// Follows docs/tutorial.md in an empty folder: saves each file, runs each command, and compares what the page shows.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { SLOW, temporaryProject } = require('../helpers/project');
const { PAGES, root } = require('./pages');

jest.setTimeout(SLOW);

const { text } = PAGES.find(({ name }) => name === 'docs/tutorial.md');
/** Each block, with the line before it. */
const STEPS = Array.from(text.matchAll(/(?<=^(.*)\n\n)```(\w+)\n([^]*?)^```$/gm), ([, lead, language, code]) => ({
  lead,
  language,
  code,
}));
const OTHER_SYSTEM = process.platform === 'darwin' ? 'On Linux:' : 'On macOS:';

/** Stands in for `npm install`, which check:package tries, so that no network is needed. */
function install(project, words) {
  const link = (target, name) => {
    fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(target, project.path(`node_modules/${name}`));
  };
  const linkPackage = (name) => link(fs.realpathSync(path.join(root, 'node_modules', name)), name);
  for (const name of words.filter((word) => !word.startsWith('-'))) {
    const isOurs = name.endsWith('/objc-runtime');
    const folder = project.path(`node_modules/${isOurs ? manifest.name : name}`);
    if (isOurs) {
      // A copy, since tsc and Jest treat what is outside node_modules as the project's own.
      for (const part of ['package.json', 'dist', 'build/Release/objc_runtime.node'])
        fs.cpSync(path.join(root, part), path.join(folder, part), { recursive: true });
      Object.keys(manifest.dependencies).forEach(linkPackage);
    } else linkPackage(name);
    const { bin = {} } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    for (const [command, file] of Object.entries(typeof bin === 'string' ? { [name]: bin } : bin))
      link(path.join(folder, file), `.bin/${command}`);
  }
}

function run(project, command) {
  if (command.startsWith('npm install ')) return install(project, command.split(' ').slice(2));
  // The variables of an npm that runs this suite would point the project's npm at this repository.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|FORCE_COLOR$|JEST_)/i.test(name));
  const env = { ...Object.fromEntries(inherited), npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { cwd: project.folder, env, encoding: 'utf8' });
  expect(status === 0 ? 'ran' : `${command}\n${stdout}${stderr}`).toBe('ran');
  return stdout + stderr;
}

test('no block of the page is passed over', () => {
  expect(STEPS).toHaveLength(text.match(/^```\w/gm).length);
});

describe.each([
  ['an ES module', 'Or for CommonJS', /^import /m],
  ['CommonJS', 'For an ES module', /require\("objc-runtime"\)/],
])('as %s', (_, otherKind, compiled) => {
  const project = temporaryProject();

  test('every step works as the page says', () => {
    for (const entry of fs.readdirSync(project.folder)) fs.rmSync(project.path(entry), { recursive: true });
    let output = '';
    for (const { lead, language, code } of STEPS) {
      if (lead.startsWith(otherKind) || lead.endsWith(OTHER_SYSTEM)) continue;
      if (language === 'sh')
        output = code
          .trim()
          .split('\n')
          .map((line) => run(project, line))
          .join('');
      else if (language !== 'text') project.write(/`([^`]+)`:$/.exec(lead)[1], code);
      else if (code.startsWith('Tests:')) expect(output).toContain(code);
      else expect(output).toBe(code);
    }
    expect(project.read('dist/hello.js')).toMatch(compiled);
  });
});
