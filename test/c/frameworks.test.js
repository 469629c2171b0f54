// What the bridge knows of Apple's C frameworks, tried on stand-ins. On a Mac the real functions would hide those.
const path = require('node:path');
const { compileLibrary } = require('../../scripts/objc-library');
const { outputOf } = require('../helpers');

/** `script` gets the package and `args`, in a process that has the stand-ins. */
function run(script, ...args) {
  const library = compileLibrary({ name: 'stand-ins', sources: [path.join(__dirname, 'stand-ins.m')] });
  const source = `const objc = require('objc-runtime'); objc.load(process.argv[2]);
    Promise.resolve((${script})(objc, ...process.argv.slice(3))).then((result) => console.log(JSON.stringify(result)));`;
  return JSON.parse(outputOf(source, { args: [library, ...args], gc: false }));
}

(process.platform === 'darwin' ? describe.skip : describe)('with stand-ins', () => {
  test.each(['CGImageRef', 'CVBufferRef', 'CMSampleBufferRef', 'CMBlockBufferRef', 'IOSurfaceRef'])(
    'dropped objects of %s do not pile up',
    (type) => {
      const script = async ({ cFunction }, cfType) => {
        const create = cFunction('ORPixelsCreate', { args: ['size_t', 'int'], returns: { cfType } });
        for (let count = 0; count < 200; count++) await new Promise(setImmediate, create(20e6, 0) && undefined);
        return cFunction('ORPixelsMostAlive', { returns: 'long' })();
      };
      expect(run(script, type)).toBeLessThan(100);
    },
  );

  test.each([
    ['dropped', 40],
    ['disposed', 180],
  ])('a capture goes on where its frames are %s', (ending, wanted) => {
    const script = async ({ cFunction }, how, most) => {
      const capture = cFunction('ORCaptureFrame', {
        args: [{ function: { args: ['CMSampleBufferRef'] }, noescape: true }],
      });
      let [frames, tries] = [0, 0];
      for (; frames < Number(most); tries++) {
        capture((frame) => (frames++, how === 'disposed' && frame[Symbol.dispose]()));
        await new Promise((next) => setTimeout(next, 1));
      }
      return { frames, missedAny: tries > frames };
    };
    expect(run(script, ending, String(wanted))).toMatchObject({
      frames: wanted,
      ...(ending === 'disposed' && { missedAny: false }),
    });
  });

  test("Core Foundation's collections take strings", () => {
    const script = ({ cFunction, fromPointer, toJS }) => {
      const get = cFunction('CFDictionaryGetValue', { args: ['CFDictionaryRef', 'void*'], returns: 'void*' });
      const create = cFunction('CFArrayCreate', { args: ['void*', 'void**', 'long', 'void*'], returns: 'CFArrayRef' });
      return [fromPointer(get({ name: 'Ada' }, 'name')), create(null, ['a', 'b'], 2, null)].map(toJS);
    };
    expect(run(script)).toEqual(['Ada', ['a', 'b']]);
  });

  test("the system gets a reference to a tap's new event and to a port's reply, but not to the tap's own event", () => {
    const script = ({ cFunction }) => {
      const answer = (args, returns, isTap, body) =>
        cFunction('ORCallAsTheSystem', { args: [{ function: { args, returns } }, 'int'], returns: 'long' })(
          body,
          isTap,
        );
      const tap = (body) => answer(['void*', 'int', 'CGEventRef', 'void*'], 'CGEventRef', 1, body);
      const other = cFunction('ORPixelsCreate', { args: ['size_t', 'int'], returns: 'CGEventRef' })(0, 0);
      const reply = require('objc-runtime').toObjC(Buffer.from('reply'));
      const before = reply.retainCount();
      const counts = [tap((_, __, event) => event), tap(() => other)];
      answer([{ cfType: 'CFMessagePortRef' }, 'int', 'CFDataRef', 'void*'], 'CFDataRef', 0, () => reply);
      return [counts[0] - counts[1], other.retainCount(), reply.retainCount() - before];
    };
    expect(run(script)).toEqual([0, 1, 0]);
  });
});
