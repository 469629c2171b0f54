// Peak memory in one long synchronous loop. It has a process to itself, since a peak never falls.
const { getClass } = require('objc-runtime');

/** @returns {import('../harness').Row[]} */
module.exports = function measure() {
  const NSObject = getClass('NSObject');
  const megabytes = () => process.resourceUsage().maxRSS / 1024;
  const before = megabytes();
  for (let made = 0; made < 5_000_000; made++) NSObject.new();
  const ours = megabytes();
  return [
    {
      work: 'five million objects in one synchronous loop',
      unit: 'MB',
      medians: { ours, before },
      checks: [{ what: 'peak, MB', value: ours, most: 200 }],
    },
  ];
};
