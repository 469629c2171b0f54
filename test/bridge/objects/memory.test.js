const { outputOf } = require('../../helpers');

// What counts here is memory, however slow or busy the machine.
const timeout = 300_000;
jest.setTimeout(timeout);

// Zombies are never freed.
(process.env.NSZombieEnabled ? describe.skip : describe)('in one synchronous loop', () => {
  test('five million objects keep the process under 200 MB', () => {
    const megabytes = outputOf(
      () => {
        const { NSObject } = require('objc-runtime').classes;
        for (let i = 0; i < 5e6; i++) NSObject.new();
        console.log(process.resourceUsage().maxRSS / 1024);
      },
      { timeout },
    );
    expect(Number(megabytes)).toBeLessThan(200);
  });

  test.each([
    ['toObjC', 'toObjC(bytes)'],
    ['a factory', 'classes.NSData.dataWithBytes_length_(bytes, bytes.length)'],
    ['an initializer', 'classes.NSMutableData.alloc().initWithBytes_length_(bytes, bytes.length)'],
  ])('5,000 NSData of 1 MB from %s keep it under 1 GB', (_, make) => {
    const megabytes = outputOf(
      `
      const { classes, toObjC } = require('objc-runtime');
      const bytes = Buffer.alloc(2 ** 20, 1);
      for (let i = 0; i < 5000; i++) ${make};
      console.log(process.resourceUsage().maxRSS / 1024);`,
      { timeout },
    );
    expect(Number(megabytes)).toBeLessThan(1024);
  });
});
