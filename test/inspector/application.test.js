// The page in a real browser, on the application of docs/guides/application.md.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { buildSync } = require('esbuild');
const { startDisplay } = require('../helpers/display');
const { eventually, launchBrowser, needsBrowser, openPage, partsOf, startScript } = require('./helpers');

const root = path.join(__dirname, '../..');
// Inside the package, so that the script finds it by name.
const script = path.join(root, `.cache/test-scripts/inspected-application-${process.pid}.cjs`);

needsBrowser(describe)('in Chromium, or an installed Chrome', () => {
  let display, browser, scratch, program, page, faults;
  beforeAll(async () => {
    const footer = { js: `require(${JSON.stringify(path.join(__dirname, 'driver.js'))});` };
    const entryPoints = [path.join(root, 'examples/application/main.ts')];
    buildSync({ entryPoints, outfile: script, footer, bundle: true, platform: 'node', external: ['objc-runtime'] });
    [display, browser] = await Promise.all([startDisplay(), launchBrowser()]);
  });
  afterAll(async () => {
    fs.rmSync(script);
    await Promise.all([browser.close(), display.stop()]);
  });
  beforeEach(async () => {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'inspected-'));
    const folder = path.join(scratch, 'Fruit');
    fs.mkdirSync(folder);
    for (const name of ['apple.txt', '<b>pear.txt']) fs.writeFileSync(path.join(folder, name), '');
    const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --expose-gc`;
    program = await startScript({ ...display.env, NODE_OPTIONS }, [script, folder]);
    await eventually(() => program.run('isReady'), true);
    // The example's controllers then have no wrappers.
    await program.run('collect');
    ({ page, faults } = await openPage(browser, program.url));
    await row('Reset…').waitFor();
    await picture().waitFor();
  });
  afterEach(async () => {
    await page.close();
    await program.stop();
    fs.rmSync(scratch, { recursive: true });
    expect(faults).toEqual([]);
  });

  const { field, picture, row, selected, type } = partsOf(() => page);
  const key = (name) => page.locator('.key').filter({ has: page.getByText(name, { exact: true }) });
  const follow = (name) => key(name).getByRole('button').first().click();
  const status = () => page.locator('.status').textContent();
  async function choose(name) {
    await row(name).first().click();
    await selected(name);
  }
  async function placeOf(selector) {
    const [image, box] = [await picture().boundingBox(), await page.locator(selector).boundingBox()];
    return [box.x - image.x, box.y - image.y, box.width, box.height].map(Math.round);
  }

  test("says when the program does not answer, and shows no other object's keys meanwhile", async () => {
    await choose('Reset…');
    expect(await status()).toBe('Live');
    const signal = path.join(scratch, 'go on');
    await program.run('blockUntil', signal);
    await eventually(status, 'Not answering');

    await row('Hidden files').click();
    await page.getByText('Waiting for the program').waitFor();
    expect(await page.locator('.key, .outline, h2').count()).toBe(0);

    fs.writeFileSync(signal, '');
    await selected('Hidden files');
    expect(await field('title').inputValue()).toBe('Hidden files');
    await eventually(status, 'Live');
  });

  test('shows and edits an alert while it is up', async () => {
    await program.run('click', 'Reset…');
    await field('Search the tree').fill('cancel');
    await choose('Cancel');
    await type('title', 'Keep it');
    await selected('Keep it');
    await page.locator('.outline').waitFor();
    expect(await status()).toBe('Live');
    expect(await program.run('get', 'Keep it', 'title')).toBe('Keep it');
    expect((await program.run('printed')).join()).not.toContain('Answer');
  });

  test("leads to a data source and its state, a target, a window's controller and a bound model", async () => {
    await choose('NSTableView');
    await follow('dataSource');
    await selected('FileSource');
    expect((await field('$state').textContent()).replace(/\s+/g, ' ')).toBe(
      "{ names: [ '<b>pear.txt', 'apple.txt' ] }",
    );
    expect(await key('$state').locator('input, textarea, b').count()).toBe(0);

    await choose('Reset…');
    await follow('target');
    await selected('Delegate');

    await choose('Hidden files');
    await key('value binding').getByRole('button', { name: 'Settings.showsHidden' }).click();
    await selected('Settings');
    await type('filter', 'apple');
    await row('NSTextField apple').waitFor();

    await program.run('openDetails');
    await program.run('collect');
    await choose('NSWindow Details');
    await follow('delegate');
    await selected('DetailsController');
    await follow('window');
    await selected('NSWindow Details');
  });

  test('shows the menus, and edits a shortcut by name', async () => {
    await choose('NSMenuItem Details');
    expect(await field('keyEquivalent').inputValue()).toBe('i');
    await field('Choose keyEquivalentModifierMask').click();
    await field('Shift').click();
    await eventually(() => field('keyEquivalentModifierMask').inputValue(), 'Shift Command');
    await follow('target');
    await selected('Delegate');
  });

  test("folds a control's private views away, until the switch is on", async () => {
    await program.run('addPrivateViews', 'Reset…');
    const clickReset = () => picture().click({ position: { x: 397, y: 30 } });
    await clickReset();
    await selected('NSButton Reset…');
    expect(await row('Reset…').getAttribute('aria-expanded')).toBe(null);
    await field('Search the tree').fill('ORPrivateLabel');
    await page.getByText('Nothing matches').waitFor();

    await page.getByLabel('Private views').check();
    await page.getByText('1 match').waitFor();
    await clickReset();
    await selected('ORPrivateLabel');
    await row('ORHostingView').waitFor();

    await page.getByLabel('Private views').uncheck();
    await row('ORHostingView').waitFor({ state: 'detached' });
    // The filter is being edited, so the window's field editor lies over it.
    await picture().click({ position: { x: 140, y: 29 } });
    await selected('NSTextField');
  });

  test("outlines a hovered row's view, also in another window", async () => {
    await row('Reset…').hover();
    await eventually(() => placeOf('.hovered'), [350, 14, 94, 32]);
    await selected('NSWindow Fruit');

    await program.run('openDetails');
    await row('NSButton Done').hover();
    await eventually(() => placeOf('.hovered'), [196, 56, 88, 32]);

    await page.getByRole('heading', { name: 'Inspector' }).hover();
    await page.locator('.hovered').waitFor({ state: 'detached' });
    await eventually(async () => (await picture().boundingBox()).width, 460);
  });

  test("shows and edits a window's style by name, and its frame", async () => {
    const style = key('styleMask').locator('.fixed, input');
    expect(await style.evaluate((element) => element.value ?? element.textContent)).toBe('Titled Closable');
    await program.run('addStyleSetter');
    await choose('Reset…');
    await choose('NSWindow Fruit');
    await type('styleMask', 'titled');
    await eventually(() => program.run('get', 'Fruit', 'styleMask'), 1);
    await page.getByLabel('Undo styleMask').click();
    await eventually(() => program.run('get', 'Fruit', 'styleMask'), 3);

    const contentWidth = async () => (await program.run('get', 'Fruit', 'contentView.frame')).size.width;
    const [x, y, width, height] = (await field('frame').inputValue()).split(' ').map(Number);
    await type('frame', `${x} ${y} ${width - 60} ${height}`);
    await eventually(contentWidth, 400);
    await eventually(async () => (await picture().boundingBox()).width, 400);
    await page.getByLabel('Undo frame').click();
    await eventually(contentWidth, 460);
  });

  test('a narrow window gets one column', async () => {
    await page.setViewportSize({ width: 400, height: 800 });
    const panes = ['.tree-pane', '.picture', '.details', '.drawer'];
    const boxes = await Promise.all(panes.map((pane) => page.locator(pane).boundingBox()));
    expect(boxes.map(({ x, width }) => [x, width])).toEqual(panes.map(() => [0, boxes[0].width]));
    expect(boxes[0].width).toBeGreaterThan(380);
    boxes.slice(1).forEach(({ y }, above) => expect(y).toBeCloseTo(boxes[above].y + boxes[above].height, 0));
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(400);
    await choose('Reset…');
    await type('title', 'Clear');
    await row('Clear').waitFor();
  });
});
