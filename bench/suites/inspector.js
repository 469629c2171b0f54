// What the inspector costs a program with 10,000 AppKit views: opening its page in a browser, and leaving it open.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { setTimeout: sleep } = require('node:timers/promises');
const { median } = require('../harness');

const VIEWS = 10_000;
const IDLE_SECONDS = 30;

/**
 * The program, in a process of its own. It answers each message with the processor time that it has used, and takes
 * any but 'usage' as a colour for its first field.
 * @param {number} groups how many views share the others among them
 * @returns {Promise<void>}
 */
async function runProgram(groups) {
  const { getClass, kvc, load, runLoop, stringCoding } = require('objc-runtime');
  const { startInspector } = require('objc-runtime/inspector');
  load('AppKit');
  getClass('NSApplication').sharedApplication();
  const rect = (/** @type {string} */ text) => stringCoding.parse('NSRect', text);
  const window = getClass('NSWindow').alloc();
  const shown = window.initWithContentRect_styleMask_backing_defer_(rect('0 0 800 600'), 3, 2, false);
  for (let group = 0; group < groups; group++) {
    const parent = getClass('NSView')
      .alloc()
      .initWithFrame_(rect(`0 ${group * 24} 800 600`));
    for (let index = 0; index < VIEWS / groups; index++) {
      const field = getClass('NSTextField')
        .alloc()
        .initWithFrame_(rect(`${index * 100} 0 96 22`));
      field.setStringValue_(`Field ${group}-${index}.`);
      parent.addSubview_(field);
    }
    shown.contentView().addSubview_(parent);
  }
  shown.orderFront_(null);
  Object.assign(globalThis, { shown });
  runLoop.start();
  const { url } = await startInspector();
  const [field] = shown.contentView().subviews().firstObject().subviews();
  process.on('message', (message) => {
    if (message !== 'usage') kvc.setFromString(field, 'backgroundColor', String(message));
    process.send?.(process.cpuUsage());
  });
  process.on('disconnect', () => process.exit());
  process.send?.(url);
}

/**
 * @param {import('node:child_process').ChildProcess} program
 * @param {number} seconds
 * @returns {Promise<number>} its share of one core over that time, in percent
 */
async function loadOf(program, seconds) {
  const used = async () => {
    program.send('usage');
    const [{ user, system }] = await once(program, 'message');
    return user + system;
  };
  const before = await used();
  await sleep(seconds * 1000);
  return ((await used()) - before) / (seconds * 1e4);
}

/**
 * @param {() => Promise<unknown>} work
 * @returns {Promise<number>} milliseconds by the clock, since that is what a person waits
 */
async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Checks each few milliseconds. A locator checks less and less often, which would be counted as the page's time.
 * @param {import('playwright-core').Page} page
 * @param {string} condition
 * @returns {Promise<unknown>}
 */
function shows(page, condition) {
  return page.evaluate(
    `new Promise((done) => { const timer = setInterval(() => ${condition} && done(clearInterval(timer)), 5) })`,
  );
}

/**
 * @param {import('playwright-core').Browser} browser
 * @param {NodeJS.ProcessEnv} env
 * @param {number} groups
 * @returns {Promise<import('../harness').Row[]>}
 */
async function measureShape(browser, env, groups) {
  const program = fork(__filename, [String(groups)], {
    env,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  try {
    const [url] = await once(program, 'message', { signal: AbortSignal.timeout(300_000) });
    // Until the window has been drawn, and the collector has had its turn after all that making.
    await sleep(10_000);
    const closed = await loadOf(program, 5);
    const opens = [];
    for (let round = 0; round < 5; round++) {
      await page.goto('about:blank');
      opens.push(
        await timed(() =>
          page.goto(url).then(() => shows(page, `document.querySelectorAll('[role=treeitem]').length > 2`)),
        ),
      );
    }
    const last = `Field ${groups - 1}-${VIEWS / groups - 1}.`;
    const search = await timed(async () => {
      await page.getByLabel('Search the tree').fill(last);
      await shows(page, `document.querySelector('footer').textContent === '1 match'`);
    });
    await page.getByRole('treeitem', { name: last }).dblclick();
    await page.getByText(`${(3 + groups + VIEWS / groups).toLocaleString('en')} rows`).waitFor();
    await sleep(10_000);
    const open = await loadOf(program, IDLE_SECONDS);
    const changes = [];
    for (const [round, color] of ['red', 'green', 'blue', 'yellow', 'orange'].entries()) {
      // Long enough for the page to go back to its idle pace, and at another point of that each time.
      await sleep(4000 + round * 350);
      await page.evaluate(`window.before = document.querySelector('img').src`);
      changes.push(
        await timed(() => (program.send(color), shows(page, `document.querySelector('img').src !== window.before`))),
      );
    }
    const slowest = Math.max(...changes);
    const shape = `10,000 views in ${groups === 1 ? 'one view' : `${groups} groups`}`;
    const first = Number(opens[0]);
    return [
      {
        work: `the inspector's tree, with ${shape}`,
        unit: 'ms',
        medians: { 'first opening': first, 'later openings': median(opens.slice(1)), 'searching all': search },
        checks: [{ what: 'seconds to open at first', value: first / 1000, most: 1 }],
      },
      {
        work: `a change that only the picture shows, with ${shape}`,
        unit: 'ms',
        medians: { median: median(changes), slowest },
        checks: [{ what: 'seconds until it shows, at the slowest', value: slowest / 1000, most: 2 }],
      },
      {
        work: `an idle program, with ${shape} and the last of them selected`,
        unit: '% of a core',
        medians: { 'page open': open, 'no page': closed },
        checks: [{ what: 'percent of a core with the page open', value: open, most: 1 }],
      },
    ];
  } finally {
    await page.close();
    program.kill('SIGKILL');
  }
}

/** @returns {Promise<import('../harness').Row[]>} */
module.exports = async function measure() {
  // By a path that tsc does not follow, since the tests' helpers have no types.
  const helper = (/** @type {string} */ name) => require(`../../test/${name}`);
  const { browserPath, launchBrowser } = helper('inspector/helpers');
  if (browserPath === undefined) {
    console.error('The inspector is not measured: it needs Chromium or Chrome.');
    return [];
  }
  const display = await helper('helpers/display').startDisplay();
  const env = { ...process.env, ...display.env };
  let browser;
  try {
    browser = await launchBrowser();
    return [...(await measureShape(browser, env, 100)), ...(await measureShape(browser, env, 1))];
  } finally {
    await browser?.close();
    await display.stop();
  }
};

if (require.main === module) void runProgram(Number(process.argv[2]));
