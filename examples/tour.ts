// A short tour of objc-runtime. Run it with `npm start`.
import {
  defineClass,
  getAssociated,
  getClass,
  kvc,
  platform,
  reflect,
  setAssociated,
  swizzle,
  toObjC,
} from 'objc-runtime';

console.log(`objc-runtime on the ${platform.runtime} runtime, ${platform.arch}`);

console.log("\n1. List NSString's methods");
const methods = reflect.methods('NSString');
console.log(`   It has ${methods.length}. Those that compare:`);
for (const { selector, args, returns } of methods.filter((method) => method.selector.startsWith('compare:'))) {
  console.log(`   ${selector} (${args.join(', ')}) -> ${returns}`);
}

console.log('\n2. Define a class');
const Person = defineClass('Person', {
  properties: { name: 'NSString', age: 'int' },
  methods: {
    description() {
      return `${this.name()}, ${this.age()}`;
    },
  },
});
console.log(
  `   Person has the properties ${reflect
    .properties(Person)
    .map(({ name, type }) => `${name} (${type})`)
    .join(' and ')}`,
);

console.log('\n3. Fill it by key-value coding');
const people = Object.entries({ Grace: 85, Ada: 36, Alan: 41 }).map(([name, age]) => {
  const person = Person.new();
  kvc.set(person, 'name', name);
  kvc.set(person, 'age', age);
  console.log(`   ${person}`);
  return person;
});

console.log('\n4. Have Foundation sort them by age');
const byAge = getClass('NSSortDescriptor').sortDescriptorWithKey_ascending_('age', true);
const sorted = toObjC(people).sortedArrayUsingDescriptors_([byAge]);
console.log(`   ${sorted.componentsJoinedByString_('; ')}`);

console.log('\n5. Attach an associated object');
setAssociated(sorted.firstObject(), 'note', 'the youngest');
console.log(`   ${sorted.firstObject()} is ${getAssociated(sorted.firstObject(), 'note')}`);

console.log("\n6. Swizzle two of NSURL's methods");
const url = getClass('NSURL').URLWithString_('https://example.com/tour');
console.log(`   Before:   the scheme is ${url.scheme()}`);
const exchange = swizzle(reflect.classOf(url), 'scheme', 'host');
// Foundation's own key-value coding sends `scheme` here, so this is what a native caller sees.
console.log(`   Swizzled: the scheme is ${kvc.get(url, 'scheme')}`);
exchange.dispose();
console.log(`   Restored: the scheme is ${kvc.get(url, 'scheme')}`);
