const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const readline = require('node:readline');
const { setTimeout: sleep } = require('node:timers/promises');
const { findProgram } = require('../../scripts/commands');

const CLI = path.resolve(__dirname, '../../dist/cli/main.js');
const PROGRAM = path.join(__dirname, 'program.js');
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** Undefined where there is neither Chromium nor Chrome. */
const browserPath = fs.existsSync(MAC_CHROME) ? MAC_CHROME : (findProgram('chromium') ?? findProgram('google-chrome'));

// Where the set-up installs Chromium, its absence is a failure.
const isInstalledBySetUp =
  fs.existsSync('/etc/os-release') && /^ID="?debian/m.test(fs.readFileSync('/etc/os-release', 'utf8'));
const needsBrowser = (describe) => (browserPath || isInstalledBySetUp ? describe : describe.skip);

function launchBrowser() {
  // A sanitizer's runtime is for the addon alone.
  const { LD_PRELOAD, DYLD_INSERT_LIBRARIES, ...env } = process.env;
  return require('playwright-core').chromium.launch({ executablePath: browserPath, env });
}

/** Gives `{ status, headers, text }`. Unlike fetch, it sends whatever headers it is given. */
async function request(url, { body, ...options } = {}) {
  const outgoing = http.request(url, { agent: false, ...options }).end(body);
  const [response] = await once(outgoing, 'response');
  // The server may close before it has read all of a body that it refuses.
  outgoing.on('error', () => {});
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

function post(url, name, parameters, headers) {
  const body = typeof parameters === 'string' ? parameters : JSON.stringify(parameters);
  return request(`${url}api/${name}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body,
  });
}

/** Makes the requests that the page does. One that is refused rejects with the server's message. */
function clientOf(url) {
  async function ask(name, parameters) {
    const { status, text } = await post(url, name, parameters);
    if (status !== 200) throw new Error(text);
    return JSON.parse(text).result;
  }
  const look = (query) => ask('look', { open: [], search: '', first: 0, count: 100, selected: null, ...query });
  return {
    ask,
    look,
    find: async (search) => (await look({ search })).tree.rows.map(({ id }) => id),
    keysOf: async (id) =>
      Object.fromEntries((await look({ selected: id })).selection.keys.map((key) => [key.name, key])),
    edit: (id, key, text, replaces = null) => ask('edit', { id, key, text, replaces }),
  };
}

async function eventually(read, expected) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(25))
    if (JSON.stringify(await read()) === JSON.stringify(expected)) break;
  expect(await read()).toEqual(expected);
}

/** Runs a script that answers each line of its input: under `objc-runtime inspect`, or else by itself. */
async function startScript(env, script, { isInspected = true } = {}) {
  const args = isInspected ? [CLI, 'inspect', ...script] : script;
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  async function nextLine() {
    const { done, value } = await lines.next();
    if (done) throw new Error(`The program ended with ${await closed}\n${stderr}`);
    return value;
  }
  return {
    url: isInspected ? await nextLine() : undefined,
    async run(...command) {
      child.stdin.write(`${JSON.stringify(command)}\n`);
      return JSON.parse(await nextLine());
    },
    /** Gives the signal that it has ended by, if it has. */
    interrupt() {
      child.kill('SIGINT');
      return child.signalCode;
    },
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}

/** Runs program.js: inspected, or by itself with a stylesheet. */
function startProgram(env, stylesheet) {
  return stylesheet ? startScript(env, [PROGRAM, stylesheet], { isInspected: false }) : startScript(env, [PROGRAM]);
}

/** Opens the page. `faults` gathers its errors, and any request that leaves the inspector. */
async function openPage(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));
  page.on(
    'request',
    (each) => /^(data|blob):/.test(each.url()) || each.url().startsWith(url) || faults.push(each.url()),
  );
  await page.goto(url);
  return { page, faults };
}

/** The parts of whichever page `current` gives. */
function partsOf(current) {
  const field = (name) => current().getByLabel(name, { exact: true });
  return {
    field,
    row: (name) => current().getByRole('treeitem', { name }),
    picture: () => current().getByAltText('The window'),
    selected: (name) => current().getByRole('heading', { level: 2, name }).waitFor(),
    async type(name, text) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
  };
}

module.exports = {
  browserPath,
  CLI,
  clientOf,
  eventually,
  needsBrowser,
  openPage,
  partsOf,
  startScript,
  launchBrowser,
  post,
  request,
  startProgram,
};
