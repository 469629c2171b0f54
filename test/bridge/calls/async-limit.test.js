const { sendAsync, toObjC } = require('objc-runtime');

test('sendAsync refuses calls past 2,000 pending ones, and takes more once they settle', async () => {
  const text = toObjC('abc');
  const outcomes = await Promise.allSettled(Array.from({ length: 2001 }, () => sendAsync(text, 'length')));
  expect(outcomes.pop().reason).toMatchObject({ code: 'ERR_OBJC_LIMIT', message: expect.stringContaining('2000') });
  expect(outcomes.filter(({ value }) => value === 3)).toHaveLength(2000);
  expect(await sendAsync(text, 'length')).toBe(3);
});
