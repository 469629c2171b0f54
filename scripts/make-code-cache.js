// Has V8 compile what most programs begin with, and saves that in build/. It ships in the package.
const path = require('node:path');

const dist = path.join(__dirname, '../dist');

require(path.join(dist, 'code-cache')).makeCodeCache(() => {
  const objc = require(dist);
  objc.classes.NSObject.new().hash();
  objc.toJS(objc.classes.NSString.stringWithString_('text').uppercaseString());
  const Sample = objc.defineClass('ObjCRuntimeSample', { properties: { level: 'int' }, methods: { hash: () => 1 } });
  objc.hook('NSProcessInfo', 'processorCount', { before() {} }).dispose();
  objc.kvc.get(Sample.new(), 'level');
});
