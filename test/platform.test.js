const { declareMethod, hook, platform, send, typed, weak } = require('objc-runtime');
const { loadFixtures, outputOf } = require('./helpers');
const { differences } = require('./helpers/differences');
const { startDisplay } = require('./helpers/display');

const { ORConventions, ORDeclinesWeak } = loadFixtures();

test('platform names the runtime and the architecture', () => {
  expect(platform.arch).toBe(process.arch);
  expect(process.platform === 'darwin' ? ['apple'] : ['gcc', 'gnustep']).toContain(platform.runtime);
});

describe('structs of bytes between narrow arguments on the stack', () => {
  const selector = 'a:b:c:d:e:f:before:small:between:large:after:';
  const args = [1, 0, 0, 0, 0, 0, 2, [[3, 0, 4]], 5, [[...Array(16).fill(0), 6]], 7];

  test('reach a native method', () => {
    expect(send(ORConventions.new(), selector, ...args)).toBe(1234567);
  });

  test('reach JavaScript from a native caller, and go on to the original', () => {
    const before = jest.fn();
    const handle = hook(ORConventions, selector, { before });
    expect(ORConventions.new().callNatively()).toBe(1234567);
    handle.dispose();
    expect(before.mock.calls).toEqual([args]);
  });
});

test("a hook on one object passes another's negative narrow arguments on unchanged", () => {
  const hooked = ORConventions.new();
  const handle = hook(hooked, 'sum:with:with:with:', { replace: () => 0 });
  expect(ORConventions.new().sum_with_with_with_(-1, -20, -3, -400)).toBe(-424);
  expect(hooked.sum_with_with_with_(-1, -20, -3, -400)).toBe(0);
  handle.dispose();
});

test('a variadic method may have a float and a BOOL among its fixed arguments', () => {
  declareMethod(ORConventions, 'scale:negate:', { args: ['float', 'BOOL'], returns: 'double', variadic: true });
  expect(ORConventions.new().scale_negate_(1.5, true, typed('int', 4))).toBe(-6);
});

test('a weak reference to a live object is never silently nil', () => {
  const object = ORDeclinesWeak.new();
  if (differences.classesMayDeclineWeak) expect(() => weak(object)).toThrow('does not allow weak references');
  else expect(weak(object).deref()).toBe(object);
});

test("closing a window does not take its wrapper's reference", async () => {
  const display = await startDisplay();
  try {
    const output = outputOf(
      () => {
        const { classes, load } = require('objc-runtime');
        load('AppKit');
        classes.NSApplication.sharedApplication();
        const frame = { origin: { x: 0, y: 0 }, size: { width: 80, height: 60 } };
        const window = classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(frame, 1, 2, true);
        console.log(window.isReleasedWhenClosed());
        try {
          window.setReleasedWhenClosed_(true);
        } catch (error) {
          console.log(error.code);
        }
        window.setTitle_('still here');
        window.close();
        console.log(String(window.title()));
      },
      { env: display.env },
    );
    expect(output.split('\n')).toEqual(['false', 'ERR_OBJC_REFUSED', 'still here']);
  } finally {
    await display.stop();
  }
});
