// Invoices with exact amounts go into an archive and come back, past a delegate that counts them.
const { classes, createDelegate, defineClass, kvc, toJS } = require('objc-runtime');

const KEYS = ['total', 'lines', 'parent'];

module.exports = async (step) => {
  const Invoice = defineClass('Invoice', {
    protocols: ['NSCoding'],
    properties: { total: 'NSDecimalNumber', lines: 'NSMutableArray', parent: 'id' },
    methods: {
      encodeWithCoder_(coder) {
        coder.encodeObject_forKey_(String(this.total()), 'total');
        for (const key of KEYS.slice(1)) coder.encodeObject_forKey_(kvc.get(this, key), key);
      },
      initWithCoder_(coder) {
        const self = super.init();
        kvc.assign(self, Object.fromEntries(KEYS.map((key) => [key, coder.decodeObjectForKey_(key)])));
        return self;
      },
    },
  });
  const [first, second] = [Invoice.new(), Invoice.new()];
  kvc.assign(first, { total: '12345678901234567890.12', lines: ['tea'] });
  kvc.assign(second, { total: 0.1, lines: [], parent: first });
  await step();
  const data = classes.NSKeyedArchiver.archivedDataWithRootObject_([first, second]);
  const unarchiver = classes.NSKeyedUnarchiver.alloc().initForReadingWithData_(data);
  let decoded = 0;
  const count = (_, object) => {
    if (object instanceof Invoice) decoded++;
    return object;
  };
  unarchiver.setValuesForKeysWithDictionary_({
    delegate: createDelegate({ methods: { 'unarchiver:didDecodeObject:': count } }),
  });
  await step();
  const copies = unarchiver.decodeObjectForKey_('root');
  await step();
  copies.firstObject().lines().addObject_('cake');
  return {
    decoded,
    totals: toJS(kvc.get(copies, 'total')).map((total) =>
      typeof total === 'number' ? total : total.isEqual_(first.total()),
    ),
    lines: toJS(kvc.get(copies, '@unionOfArrays.lines')),
    isShared: copies.lastObject().parent() === copies.firstObject(),
  };
};
