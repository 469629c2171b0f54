// Callbacks from a thread that holds something which the JavaScript thread needs. Each runs in a process of its own,
// since a class is initialized once and a fault here is a hang.
const { runScript } = require('../helpers');

function run(script, args) {
  const { status, stdout, stderr } = runScript(script, { fixtures: true, args });
  return { status, output: stdout.trim(), stderr };
}

const quietly = (output) => ({ status: 0, output, stderr: '' });

describe("while another thread is inside a class's +initialize", () => {
  test.each(['init', '+alloc'])("a hook on NSObject's %s does not hold it up", (selector) => {
    const script = async () => {
      const { hook, sendAsync } = require('objc-runtime');
      const handle = hook('NSObject', process.argv[2], {
        after() {
          this.class();
        },
      });
      await sendAsync('ORFirstUse', 'useClassNamed:', 'ORMakesInstance');
      handle.dispose();
      console.log('done');
    };
    expect(run(script, [selector])).toEqual(quietly('done'));
  });

  test.each([
    ['+make:', 'ORAsksByClass'],
    ['+makeNamed:', 'ORAsksByName'],
  ])('a hook on %s, which gives an instance of that class, does not hold it up', (selector, name) => {
    const script = async () => {
      const { hook, sendAsync } = require('objc-runtime');
      hook('ORFactory', process.argv[2], { after: (made) => void made.hash() });
      await sendAsync('ORFirstUse', 'useClassNamed:', process.argv[3]);
      console.log('done');
    };
    expect(run(script, [selector, name])).toEqual(quietly('done'));
  });

  test('a defined +initialize that uses its class is delivered late', () => {
    const script = async () => {
      const { defineClass, sendAsync } = require('objc-runtime');
      const classMethods = {
        initialize() {
          console.log(this.new().isKindOfClass_(this));
        },
      };
      defineClass('ORLateInitialized', { classMethods });
      await sendAsync('ORFirstUse', 'useClassNamed:', 'ORLateInitialized');
    };
    expect(run(script)).toEqual(quietly('true'));
  });

  test('a notification that it posts with an instance arrives, with no warning', () => {
    const script = async () => {
      const { onNotification, sendAsync } = require('objc-runtime');
      const seen = new Promise((resolve) =>
        onNotification('ORInitializing', ({ object }) => resolve(String(object.class()))),
      );
      await sendAsync('ORFirstUse', 'useClassNamed:', 'ORPostsInstance');
      console.log(await seen);
    };
    expect(run(script)).toEqual(quietly('ORPostsInstance'));
  });
});

test('a hook gives way to its original where wrapping the receiver needs a lock that the caller holds', () => {
  const script = async () => {
    const { hook, sendAsync } = require('objc-runtime');
    hook('ORLockedRetain', 'step', { before() {} });
    console.log(await sendAsync('ORLockedRetain', 'stepUnderLock'));
  };
  expect(run(script)).toMatchObject({ status: 0, output: '7', stderr: expect.stringContaining('ERR_OBJC_DEADLOCK') });
});

describe.each(['observe', 'onNotification'])('%s, where the changing thread holds a lock', (kind) => {
  function listen(counter, callback) {
    const { observe, onNotification } = require('objc-runtime');
    if (process.argv[2] === 'observe') observe(counter, 'total', ({ newValue }) => callback(newValue));
    else onNotification('ORAdded', ({ userInfo }) => callback(userInfo.total), { object: counter });
  }
  const start = `const { classes, sendAsync } = require('objc-runtime');
    const [counter, seen] = [classes.ORLockedCounter.new(), []];
    process.on('exit', () => console.log(seen.join()));
    ${listen}`;

  test('that a send needs, gets each change late and in order', () => {
    const script = `${start}; listen(counter, (total) => seen.push(total)); counter.addInBackground_(4);`;
    expect(run(script, [kind])).toEqual(quietly('1,2,3,4,5'));
  });

  test('that the callback itself needs, gets each change in order', () => {
    const script = `${start}; listen(counter, (total) => seen.push(total) && counter.total()); sendAsync(counter, 'add:', 4);`;
    expect(run(script, [kind])).toEqual(quietly('1,2,3,4'));
  });

  test('that nobody needs, makes that thread wait for busy JavaScript', () => {
    const script = `${start}; const { getIvar } = require('objc-runtime');
      listen(counter, () => {
        for (const end = Date.now() + 250; Date.now() < end; );
        seen.push(getIvar(counter, '_total'));
      });
      sendAsync(counter, 'add:', 2);`;
    expect(run(script, [kind])).toEqual(quietly('1,2'));
  });
});
