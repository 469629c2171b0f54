// Who may ask, and what becomes of a bad request.
const { once } = require('node:events');
const net = require('node:net');
const { defineClass } = require('objc-runtime');
const { startInspector } = require('objc-runtime/inspector');
const { runScript } = require('../helpers');
const { clientOf, post, request } = require('./helpers');

const Note = defineClass('ORInspectedNote', { properties: { title: 'NSString' } });
const note = Note.new();
note.setTitle_('secret');

let inspector, url, address, edit;
beforeAll(async () => {
  inspector = await startInspector({ roots: [note] });
  ({ url } = inspector);
  address = new URL(url);
  const [id] = await clientOf(url).find('secret');
  edit = { id, key: 'title', text: 'changed', replaces: null };
});
afterAll(() => inspector.dispose());
afterEach(async () => expect((await clientOf(url).look()).tree.rows[0].label).toBe('secret'));

test('the address is on loopback, and each inspector has its own token', async () => {
  const other = await startInspector({ roots: [] });
  other.dispose();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  expect(new URL(other.url).pathname).not.toBe(address.pathname);
  await expect(request(other.url)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test('the page may load nothing from elsewhere, and may not be framed', async () => {
  const { status, headers, text } = await request(url);
  expect([status, text]).toEqual([200, expect.stringContaining('main.js')]);
  expect(headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect((await request(url.slice(0, -1))).headers.location).toBe(address.pathname);
});

test.each(['/', '/main.js', '/wrong/', `/${'0'.repeat(48)}/`])('%s is refused for want of the token', async (path) => {
  const base = address.origin + path;
  for (const { status, text } of [await request(base), await post(base.replace(/\/?$/, '/'), 'edit', edit)])
    expect([status, text]).toEqual([403, expect.stringContaining('token')]);
});

test.each([
  [() => ({ Origin: 'https://other.test' }), /origin/],
  [() => ({ Origin: 'null' }), /origin/],
  [() => ({ Origin: `http://127.0.0.1:${Number(address.port) + 1}` }), /origin/],
  [() => ({ Host: `other.test:${address.port}`, Origin: `http://other.test:${address.port}` }), /Host/],
  [() => ({ Host: '127.0.0.1' }), /Host/],
])('foreign headers %# are refused, even with the token', async (headers, message) => {
  for (const answer of [await request(url, { headers: headers() }), await post(url, 'edit', edit, headers())]) {
    expect([answer.status, answer.text]).toEqual([403, expect.stringMatching(message)]);
    expect(answer.headers).not.toHaveProperty('access-control-allow-origin');
  }
});

const LOOK = { open: [], search: '', first: 0, count: 1, selected: null };
const LARGE = JSON.stringify({ text: 'x'.repeat(1024 * 1024) });

test.each([
  [400, /not JSON/, () => post(url, 'edit', '{')],
  [400, /JSON object/, () => post(url, 'edit', '['.repeat(50_000) + ']'.repeat(50_000))],
  [400, /edit's text must be a string/, () => post(url, 'edit', { ...edit, text: 1 })],
  [400, /count must be a whole number up to 500/, () => post(url, 'look', { ...LOOK, count: 501 })],
  [400, /open must be an array/, () => post(url, 'look', { ...LOOK, open: [-1] })],
  [400, /showsPrivate must be true or false/, () => post(url, 'look', { ...LOOK, showsPrivate: 1 })],
  [404, /no request named "constructor"/, () => post(url, 'constructor', {})],
  [404, /no such file/, () => request(`${url}page.json`)],
  [405, /POST/, () => request(`${url}api/look`)],
  [410, /no longer exists/, () => post(url, 'edit', { ...edit, id: 999 })],
  [410, /no edit 7/, () => post(url, 'undo', { number: 7 })],
  [413, /1 MB/, () => post(url, 'edit', LARGE, { Connection: 'keep-alive' })],
  [413, /1 MB/, () => post(url, 'edit', LARGE, { Connection: 'keep-alive', 'Transfer-Encoding': 'chunked' })],
  [415, /application\/json/, () => post(url, 'edit', edit, { 'Content-Type': 'text/plain' })],
  [422, /not a window/, () => post(url, 'pick', { id: edit.id, x: 0, y: 0 })],
])('a bad request gets %i, %s', async (status, message, ask) => {
  expect(await ask()).toMatchObject({ status, text: expect.stringMatching(message) });
});

test('bytes that are not HTTP, and a request that is cut short, do no harm', async () => {
  const headers = `Host: ${address.host}\r\nContent-Type: application/json\r\nContent-Length: 99`;
  for (const bytes of ['\0\r\n\r\n', `POST ${address.pathname}api/edit HTTP/1.1\r\n${headers}\r\n\r\n{`]) {
    const socket = net.connect(Number(address.port), address.hostname).end(bytes);
    expect(String((await once(socket, 'data'))[0])).toMatch(/^HTTP\/1\.1 400/);
    socket.destroy();
  }
});

test('an answer that the page has already is not sent again', async () => {
  const first = JSON.parse((await post(url, 'look', LOOK)).text);
  const second = JSON.parse((await post(url, 'look', { ...LOOK, known: first.hash })).text);
  expect([first, second].map((answer) => 'result' in answer)).toEqual([true, false]);
});

test.each([
  [{ root: [] }, /no option "root"/],
  [{ roots: note }, /roots must be an array/],
  [{ roots: ['text'] }, /Each of startInspector's roots/],
  [{ roots: [note], children: 'titel' }, /titel.*title/],
  [{ children: 1 }, /key path or a function/],
  [{ port: 65536 }, /from 0 to 65535/],
])('bad options %# are refused', async (options, message) => {
  await expect(startInspector(options)).rejects.toThrow(message);
});

test('a port that is taken is an error', async () => {
  await expect(startInspector({ port: Number(address.port) })).rejects.toMatchObject({ code: 'EADDRINUSE' });
});

test('from a Worker, a main thread that stops answering is told apart from a bad request', () => {
  const { stdout } = runScript(`
    const { isMainThread, parentPort, Worker } = require('node:worker_threads');
    const { onMainThread, runLoop } = require('objc-runtime');
    const { post } = require(${JSON.stringify(require.resolve('./helpers'))});
    if (isMainThread) {
      const loop = runLoop.start();
      const worker = new Worker(__filename).on('message', async (url) => {
        console.log((await post(url, 'ping', {})).status);
        loop.dispose();
        console.log((await post(url, 'ping', {})).status);
        await worker.terminate();
      });
    } else {
      const { startInspector } = require('objc-runtime/inspector');
      onMainThread(() => void startInspector({ roots: [] }).then(({ url }) => parentPort.postMessage(url)));
    }`);
  expect(stdout).toBe('200\n503\n');
});

test('disposing lets the process end, and looking does not load AppKit', () => {
  const { status, stdout } = runScript(`(async () => {
    const inspector = await require('objc-runtime/inspector').startInspector();
    const { tree } = await require(${JSON.stringify(require.resolve('./helpers'))}).clientOf(inspector.url).look();
    console.log(tree.total, require('objc-runtime').reflect.classNames().includes('NSWindow'));
    inspector.dispose();
  })()`);
  expect([status, stdout]).toEqual([0, '0 false\n']);
});
