const { EDOM, EPERM, ERANGE } = require('node:os').constants.errno;
const { cFunction, errno, hook } = require('objc-runtime');
const { loadFixtures } = require('../helpers');

const { ORFailer } = loadFixtures();
const failWith = cFunction('ORFailWith', { args: ['int'], returns: 'int' });

test('it is what the latest C function left, whatever ran since', () => {
  failWith(EPERM);
  ORFailer.new().fail();
  require('node:fs').existsSync('/no/such/file');
  expect(errno()).toBe(EPERM);
  cFunction('abs', { args: ['int'], returns: 'int' })(1);
  expect(errno()).toBe(0);
});

test('each async call has its own', async () => {
  const codes = Array.from({ length: 20 }, (_, index) => index + 1);
  expect(await Promise.all(codes.map(async (code) => (await failWith.async(code), errno())))).toEqual(codes);
});

test("a callback leaves its caller's alone, on any thread", async () => {
  const around = cFunction('ORErrnoAround', { args: [{ function: {}, noescape: true }], returns: 'int' });
  const disturb = () => failWith(EPERM);
  expect([around(disturb), await around.async(disturb)]).toEqual([EDOM, EDOM]);
});

test.each([
  ['passes on what the original set', { after: () => failWith(EPERM) }, ERANGE],
  ["that replaces it leaves its caller's alone", { replace: () => void failWith(EPERM) }, EDOM],
])('a hook %s', (_, handlers, wanted) => {
  const handle = hook(ORFailer, 'fail', handlers);
  const seen = ORFailer.new().errnoOfFailing();
  handle.dispose();
  expect(seen).toBe(wanted);
});
