// A proxy that remembers results, in front of a dictionary, and is used through key-value coding and a format.
const { classes, defineClass, kvc, ref, toJS, toObjC } = require('objc-runtime');

module.exports = async (step) => {
  let misses = 0;
  const Cache = defineClass('Cache', {
    extends: 'NSProxy',
    properties: { inner: 'id' },
    state: () => ({ results: new Map() }),
    methods: {
      methodSignatureForSelector_(selector) {
        return this.inner().methodSignatureForSelector_(selector);
      },
      forwardInvocation_(invocation) {
        if (invocation.selector() !== 'objectForKey:') return invocation.invokeWithTarget_(this.inner());
        const [key, result] = [ref(), ref()];
        invocation.getArgument_atIndex_(key, 2);
        const { results } = this.$state;
        if (results.has(String(key.value))) return invocation.setReturnValue_(ref(results.get(String(key.value))));
        misses++;
        invocation.invokeWithTarget_(this.inner());
        invocation.getReturnValue_(result);
        results.set(String(key.value), String(result.value));
      },
    },
  });
  const holder = classes.NSMutableArray.new();
  holder.addObject_(Cache.alloc());
  holder.lastObject().setInner_(toObjC({ ada: 'Lovelace' }));
  const names = [];
  for (let time = 0; time < 3; time++) {
    await step();
    names.push(toJS(holder.lastObject().objectForKey_('ada')));
  }
  const keys = [];
  holder.lastObject().enumerateKeysAndObjectsUsingBlock_((key) => keys.push(String(key)));
  return { names, misses, keys, mapped: toJS(kvc.get(holder, 'ada')) };
};
