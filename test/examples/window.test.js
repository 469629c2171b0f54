const fs = require('node:fs');
const path = require('node:path');
const { transpileModule } = require('typescript');
const { startScript, until } = require('../helpers');
const { startDisplay } = require('../helpers/display');

// Compiled here, so that each test can add lines that see its variables.
const source = fs.readFileSync(path.join(__dirname, '../../examples/window.ts'), 'utf8');
const example = transpileModule(source, { compilerOptions: { module: 'esnext', target: 'es2022' } }).outputText;

// With no window manager there is no close button, so the test asks for its action. Node's timers and streams working
// at that point also shows that its loop still turns.
const CLOSE_ON_INPUT = `
  process.stdin.once('data', () => setTimeout(() => {
    process.stdin.destroy();
    window.performClose_(null);
  }, 10));`;

// Mouse events from AppKit's own queue need no X server, so this is the test that a Mac runs.
const CLICK_BY_EVENTS = `
  const [MOUSE_DOWN, MOUSE_UP] = [1, 2];
  const clicking = setInterval(() => {
    if (clicks > 0) {
      clearInterval(clicking);
      commands.performActionForItemAtIndex_(0);
      return commands.performActionForItemAtIndex_(1);
    }
    for (const type of [MOUSE_DOWN, MOUSE_UP]) {
      const event = getClass('NSEvent')
        .mouseEventWithType_location_modifierFlags_timestamp_windowNumber_context_eventNumber_clickCount_pressure_(
          type, { x: 160, y: 70 }, 0, 0, window.windowNumber(), null, 0, 1, 1);
      application.postEvent_atStart_(event, false);
    }
  }, 200);`;

test("the run loop hands AppKit's events to the button, and the menu resets and quits", async () => {
  const { env, stop } = await startDisplay();
  try {
    expect(await startScript(example + CLICK_BY_EVENTS, { env, esm: true, gc: false }).ended).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^The window is open\.\nClicks: 1\n(Clicks: \d+\n)*Clicks: 0\nGoodbye\.\n$/),
    });
  } finally {
    await stop();
  }
});

// xdotool needs X.
(process.platform === 'darwin' ? test.skip : test)(
  'real clicks on the button run JavaScript, and closing the window ends the process',
  async () => {
    const { env, xdotool, stop } = await startDisplay();
    // With no option before the script, as a user runs it: AppKit reads the command line too.
    const { child, output, ended } = startScript(example + CLOSE_ON_INPUT, { env, esm: true, gc: false });
    try {
      await until(() => output.stdout.includes('open') || child.exitCode !== null, { timeout: 40_000 });
      const window = xdotool('search', '--sync', '--onlyvisible', '--name', 'Hello from TypeScript');
      // With no window manager, GNUstep spends the first click on making the window key.
      xdotool('mousemove', '--window', window, '10', '130', 'click', '1');
      for (const count of [1, 2]) {
        // GNUstep's buttons miss a release that comes in the same instant as the press.
        xdotool('mousemove', '--window', window, '160', '75', 'mousedown', '1', 'sleep', '0.5', 'mouseup', '1');
        await until(() => output.stdout.includes(`Clicks: ${count}`));
      }
      child.stdin.write('close\n');
      expect(await ended).toMatchObject({ status: 0, stdout: 'The window is open.\nClicks: 1\nClicks: 2\nGoodbye.\n' });
    } finally {
      child.kill('SIGKILL');
      await stop();
    }
  },
);
