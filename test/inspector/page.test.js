// The page in a real browser, on a real window in another process.
const fs = require('node:fs');
const http = require('node:http');
const { once } = require('node:events');
const { startDisplay } = require('../helpers/display');
const { clientOf, eventually, launchBrowser, needsBrowser, openPage, partsOf, startProgram } = require('./helpers');

let display;
beforeAll(async () => (display = await startDisplay()));
afterAll(() => display.stop());

describe('on AppKit', () => {
  let program, client;
  beforeAll(async () => {
    program = await startProgram(display.env);
    await program.run('get', 'window', 'title');
    client = clientOf(program.url);
  });
  afterAll(() => program.stop());

  test('every value that can be edited is shown as text that sets it again', async () => {
    for (const search of ['nswindow', 'your account', 'nsbox', 'nsslider', '#save']) {
      const [id] = await client.find(search);
      const keys = Object.values(await client.keysOf(id));
      expect(keys.filter(({ value }) => value.kind === 'error')).toEqual([]);
      const editable = keys.filter(({ editor, value }) => editor && !value.kind);
      expect(editable.length).toBeGreaterThan(8);
      for (const { name, value } of editable) {
        const number = await client.edit(id, name, value.text);
        expect([name, (await client.keysOf(id))[name].value]).toEqual([name, value]);
        await client.ask('undo', { number });
      }
    }
  });

  test.each([
    ['#save', 'action', 'terminate:', /cannot be edited/],
    ['#save', 'image', () => program.url, /no image from a URL/],
    ['nswindow', 'frame', '0 0 1e9 100', /from 1 to 10000 points/],
    ['nswindow', 'frame', '1e9 0 100 100', /origin/],
    ['nsslider', 'numberOfTickMarks', '1e9', /at most 10000/],
  ])('%s refuses this %s', async (search, key, text, message) => {
    const [id] = await client.find(search);
    await expect(client.edit(id, key, typeof text === 'string' ? text : text())).rejects.toThrow(message);
  });

  test('Ctrl-C ends the command, though AppKit has started', () => eventually(program.interrupt, 'SIGINT'));
});

needsBrowser(describe)('in Chromium, or an installed Chrome', () => {
  let browser, program, page, faults;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());
  beforeEach(async () => {
    program = await startProgram(display.env);
    ({ page, faults } = await openPage(browser, program.url));
    await row('Cancel').waitFor();
  });
  afterEach(async () => {
    await page.close();
    await program.stop();
    expect(faults).toEqual([]);
  });

  const { field, picture, row, selected, type } = partsOf(() => page);
  const value = (view, key) => () => program.run('get', view, key);
  const rowCount = async () => parseInt(await page.locator('footer').textContent(), 10);

  test('select by picture, edit, undo, export, and load the stylesheet in a new process', async () => {
    await picture().click({ position: { x: 260, y: 267 } });
    await selected('Cancel');
    const [image, outline] = [await picture().boundingBox(), await page.locator('.outline').boundingBox()];
    const place = [outline.x - image.x, outline.y - image.y, outline.width, outline.height];
    expect(place.map(Math.round)).toEqual([210, 252, 100, 30]);
    await page.getByText('NSButton › NSControl › NSView › NSResponder › NSObject').waitFor();

    const before = await picture().getAttribute('src');
    await type('title', 'Not now');
    await row('Not now').waitFor();
    await eventually(async () => (await picture().getAttribute('src')) !== before, true);

    await type('frame', '1 2 x');
    expect(await page.getByRole('alert').textContent()).toMatch(/Rect cannot be "1 2 x"/);
    await field('frame').press('Escape');
    await eventually(() => field('frame').inputValue(), '210 18 100 30');

    await field('enabled').click();
    await page.getByLabel('Undo edit of enabled').waitFor();
    expect(await value('cancel', 'enabled')()).toBe(false);
    await page.getByRole('button', { name: 'Undo', exact: true }).click();
    await eventually(value('cancel', 'enabled'), true);

    await picture().click({ position: { x: 250, y: 145 } });
    await selected('ada@example.com');
    await field('Pick textColor').fill('#ff0000');
    await page.getByLabel('Undo edit of textColor').waitFor();
    await field('alignment').selectOption('Justified');
    await row('Save').click();
    await selected('#save');
    await field('Choose autoresizingMask').click();
    await field('MinXMargin').click();
    await page.getByLabel('Undo edit of autoresizingMask').waitFor();

    const untouched = await value('name', 'alignment')();
    // The edits outlast the program.
    await program.stop();
    await page.getByText('Not connected', { exact: true }).waitFor();
    const downloading = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Export stylesheet' }).click();
    const download = await downloading;
    expect(download.suggestedFilename()).toBe('account.json');
    expect(Object.keys(JSON.parse(fs.readFileSync(await download.path(), 'utf8')))).toEqual([
      'NSWindow > NSView > NSButton:nth-of-type(1)',
      // Apple's box has a view for its title too.
      expect.stringMatching(/^NSWindow > NSView > NSBox:nth-of-type\(1\) > NSView:.* > NSTextField:nth-of-type\(4\)$/),
      '#save',
    ]);

    const later = await startProgram(display.env, await download.path());
    const expected = [
      ['cancel', 'title', 'Not now'],
      ['cancel', 'enabled', true],
      ['save', 'title', 'Save'],
      ['save', 'autoresizingMask', 1],
      ['email', 'textColor.redComponent', 1],
      ['email', 'alignment', 3],
      ['name', 'alignment', untouched],
    ];
    const found = [];
    try {
      for (const [view, key] of expected) found.push([view, key, await later.run('get', view, key)]);
    } finally {
      await later.stop();
    }
    expect(found).toEqual(expected);
  });

  test("follows the program and traces it, and the program's text stays text", async () => {
    const markup = '<img src=x onerror=alert(1)>';
    await program.run('add', 'late', { stringValue: 'Late' });
    await row('Late').click();
    await selected('Late');
    await page.getByRole('tab', { name: 'Methods' }).click();
    await field('Filter methods').fill('setString');
    await field('Trace setStringValue:').click();
    await page.getByText('Waiting for calls').waitFor();
    await program.run('set', 'late', 'stringValue', markup);
    await page.getByText(`-[NSTextField setStringValue:"${markup}"]`).waitFor();
    await row(markup).waitFor();
    expect(await page.locator('img[src=x]').count()).toBe(0);

    await program.run('remove', 'late');
    await row(markup).waitFor({ state: 'detached' });
  });

  test('a change that only the picture shows comes by itself', async () => {
    const before = await picture().getAttribute('src');
    await program.run('set', 'heading', 'textColor', 'red');
    await eventually(async () => (await picture().getAttribute('src')) !== before, true);
  });

  test('works by keyboard, also among more rows than it has fetched', async () => {
    const press = (key) => page.keyboard.press(key);
    const before = await rowCount();
    await program.run('fill', 400);
    await press('/');
    await page.keyboard.type('row 39');
    await page.getByText('14 matches').waitFor();
    await press('Enter');
    await selected('Row 39');
    await press('Enter');
    await eventually(rowCount, before + 401);
    await press('End');
    await selected('Application');
    await press('ArrowUp');
    await selected('Row 399');
    await press('ArrowUp');
    await selected('Row 398');
    await press('ArrowLeft');
    await page.getByRole('treeitem', { name: 'NSView', selected: true }).waitFor();
    await press('ArrowLeft');
    await eventually(rowCount, before + 1);
    await press('ArrowUp');
    await selected('#save');

    await field('tag').focus();
    await press('Shift+ArrowUp');
    await press('ArrowUp');
    await eventually(value('save', 'tag'), 11);
    await eventually(() => page.locator('.draft').count(), 0);
    await press('ControlOrMeta+z');
    await eventually(value('save', 'tag'), 0);
  });

  test('a page of another origin can neither read nor edit, even with the address', async () => {
    const [id] = await clientOf(program.url).find('#save');
    const site = http.createServer((_, response) => response.end('another site')).listen(0, '127.0.0.1');
    await once(site, 'listening');
    const other = await browser.newPage();
    try {
      await other.goto(`http://127.0.0.1:${site.address().port}/`);
      const body = JSON.stringify({ id, key: 'title', text: 'Changed', replaces: null });
      const attempt = async ([url, request]) =>
        fetch(url, request).then(
          ({ status }) => status,
          () => 0,
        );
      const headers = { 'Content-Type': 'application/json' };
      for (const request of [{ headers }, { mode: 'no-cors' }])
        expect(await other.evaluate(attempt, [`${program.url}api/edit`, { method: 'POST', body, ...request }])).toBe(0);
    } finally {
      await other.close();
      site.close().closeAllConnections();
    }
    expect(await value('save', 'title')()).toBe('Save');
  });
});
