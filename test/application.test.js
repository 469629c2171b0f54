const { outputOf, runScript, startScript, until } = require('./helpers');
const { startDisplay } = require('./helpers/display');

let display;
beforeAll(async () => (display = await startDisplay()));
afterAll(() => display.stop());

const run = (source, options) => runScript(source, { env: display.env, gc: false, ...options });

test('the delegate hears of the launch and the end, and opens no argument. terminate: exits through Node', () => {
  const script = () => {
    const { classes, createDelegate, onNotification, runLoop } = require('objc-runtime');
    const quit = () => classes.NSApplication.sharedApplication().terminate_(null);
    let answer = 0;
    const methods = {
      application_openFile_: (_, file) => !console.log(`open ${file}`),
      applicationDidFinishLaunching_() {
        console.log('launched');
        setTimeout(quit, 1);
        setTimeout(quit, 30);
      },
      applicationShouldTerminate_() {
        console.log(`answer ${answer}`);
        return answer++;
      },
      applicationWillTerminate_: () => console.log('heard'),
    };
    const delegate = createDelegate({ protocols: ['NSApplicationDelegate'], methods });
    runLoop.startApplication().dispose();
    runLoop.startApplication({ delegate, activationPolicy: 'accessory' });
    require('objc-runtime/testing').restoreAll();
    const object = classes.NSApplication.sharedApplication();
    onNotification('NSApplicationWillTerminateNotification', () => console.log('heard'), { object });
    process.exitCode = 3;
    process.on('exit', (code) => console.log(`exit ${code}`));
    console.log('started');
  };
  expect(run(script, { args: ['notes.txt'] })).toMatchObject({
    status: 3,
    // Foundation promises no order among observers.
    stdout: 'started\nlaunched\nanswer 0\nanswer 1\nheard\nheard\nexit 3\n',
  });
});

test('disposing of the handle lets the process end', () => {
  const script = () => {
    const loop = require('objc-runtime').runLoop.startApplication();
    setTimeout(() => loop.dispose(), 20);
  };
  expect(run(script)).toMatchObject({ status: 0, signal: null });
});

const BY_HAND = `const { classes, load, runLoop } = require('objc-runtime');
  load('AppKit');
  const application = classes.NSApplication.sharedApplication();
  runLoop.start();`;
const LAUNCHED = "require('objc-runtime').runLoop.startApplication();";

test('terminate: ends an application that was started by hand', () => {
  expect(run(`${BY_HAND} setTimeout(() => application.terminate_(null), 20);`)).toMatchObject({ status: 0 });
});

test.each([
  ['SIGINT', BY_HAND, { signal: 'SIGINT' }],
  ['SIGTERM', LAUNCHED, { signal: 'SIGTERM' }],
  ['SIGINT', `process.on('SIGINT', () => process.exit(7)); ${LAUNCHED}`, { status: 7 }],
])("%s is still Node's (%#)", async (signal, source, end) => {
  const { child, output, ended } = startScript(`${source} setTimeout(() => console.log('ready'), 20);`, {
    env: display.env,
    gc: false,
  });
  await until(() => output.stdout !== '' || child.exitCode !== null);
  child.kill(signal);
  expect(await ended).toMatchObject(end);
});

test('bad options load nothing, and keep nothing running', () => {
  const script = () => {
    const { classes, runLoop } = require('objc-runtime');
    const before = 'NSApplication' in classes;
    for (const options of [{ delegate: {} }, { delegate: classes.NSObject }, { activationPolicy: 3 }, { policy: 1 }]) {
      try {
        runLoop.startApplication(options);
      } catch (error) {
        console.log(error.message);
      }
    }
    console.log(before === 'NSApplication' in classes);
  };
  expect(outputOf(script).split('\n')).toEqual([
    expect.stringContaining('such as createDelegate makes, got an object'),
    expect.stringContaining('got the class NSObject'),
    expect.stringContaining("must be 'regular', 'accessory' or 'prohibited', got 3"),
    expect.stringContaining('has no option "policy"'),
    'true',
  ]);
});

const ATTEMPT = `try { ${LAUNCHED} } catch (error) { console.log(error.code ?? error.name, error.message); }`;

test("it is refused in a Worker, and in Electron's main process", () => {
  expect(outputOf(`new (require('node:worker_threads').Worker)(${JSON.stringify(ATTEMPT)}, { eval: true })`)).toMatch(
    /^ERR_OBJC_REFUSED .*main thread/,
  );
  expect(outputOf(`process.versions.electron = '33.0.0'; process.type = 'browser'; ${ATTEMPT}`)).toMatch(
    /^ERR_OBJC_REFUSED .*Electron launches/,
  );
});

// A Mac's AppKit needs no such variable.
(process.platform === 'darwin' ? test.skip : test)('without a display it throws, and the process can end', () => {
  expect(outputOf(ATTEMPT, { env: { DISPLAY: undefined } })).toMatch(/X Server|display/i);
});
