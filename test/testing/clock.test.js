const { classes, sendAsync, toJS, toObjC } = require('objc-runtime');
const { freezeTime, restoreAll } = require('objc-runtime/testing');
const { loadFixtures, outputOf } = require('../helpers');

const { ORClockReader, ORStoredDate } = loadFixtures();

afterEach(restoreAll);

const LANDING = new Date('1969-07-20T20:17:40Z');
const LATER = new Date('2040-01-01T00:00:00.250Z');

const distinct = (readings) => [...new Set(toJS(readings))].map((seconds) => new Date(seconds * 1000));
const now = () => distinct(ORClockReader.readings());

function expectRealTime() {
  for (const date of now()) expect(Math.abs(date - Date.now())).toBeLessThan(60_000);
}

test('every way that native code asks NSDate for the time agrees, until the clock is disposed', () => {
  const clock = freezeTime(LANDING);
  expect(now()).toEqual([LANDING]);
  expect(ORStoredDate.date()).toBeInstanceOf(ORStoredDate);
  clock.dispose();
  expectRealTime();
});

test('so do JavaScript callers, and other threads', async () => {
  freezeTime(LATER);
  expect([classes.NSDate.date(), classes.NSDate.alloc().init()].map((date) => toJS(date))).toEqual([LATER, LATER]);
  expect(distinct(await sendAsync(ORClockReader, 'readings'))).toEqual([LATER]);
});

test('advance moves it either way, and dates that exist keep their time', () => {
  const clock = freezeTime(LANDING);
  const start = classes.NSDate.date();
  clock.advance(90_500);
  expect([start.timeIntervalSinceNow(), toJS(start)]).toEqual([-90.5, LANDING]);
  clock.advance(-90_500);
  expect(now()).toEqual([LANDING]);
});

test.each([
  ['inner', 1, LANDING],
  ['outer', 0, LATER],
])('nested clocks unwind, the %s one first', (_, first, rest) => {
  const clocks = [freezeTime(LANDING), freezeTime(LATER)];
  expect(now()).toEqual([LATER]);
  clocks[first].dispose();
  expect(now()).toEqual([rest]);
  clocks[1 - first].dispose();
  expectRealTime();
});

test('the time may be an NSDate, ISO 8601 text or milliseconds', () => {
  for (const time of [toObjC(LATER), LATER.toISOString(), LATER.getTime()]) {
    const clock = freezeTime(time);
    expect(now()).toEqual([LATER]);
    clock.dispose();
  }
});

test.each([[undefined], [null], [{}], [NaN], [new Date(NaN)], ['room 101'], ['2020-13-45'], ['2020-02-30']])(
  '%p is refused, and the clock runs on',
  (time) => {
    expect(() => freezeTime(time)).toThrow(/freezeTime's argument must be/);
    expectRealTime();
  },
);

test.each([['1s'], [undefined], [NaN], [Infinity], [1e18]])('advance(%p) is refused', (amount) => {
  const clock = freezeTime(LANDING);
  expect(() => clock.advance(amount)).toThrow(/advance/);
  expect(now()).toEqual([LANDING]);
});

test.each(['1969-07-20', '2040-01-01'])("at %s, Node's timers and the run loop go on", (date) => {
  const script = () => {
    const { classes, runLoop } = require('objc-runtime');
    const target = classes.NSObject.new();
    classes.NSTimer.scheduledTimerWithTimeInterval_target_selector_userInfo_repeats_(0.005, target, 'self', null, true);
    require('objc-runtime/testing').freezeTime(process.argv[2]);
    const loop = runLoop.start();
    setTimeout(() => {
      classes.NSThread.sleepForTimeInterval_(0.01);
      console.log('fired');
      loop.dispose();
    }, 20);
  };
  expect(outputOf(script, { args: [date], timeout: 20_000 })).toBe('fired');
});
