// With no generated module, any class and selector compiles; a signature still types its callback.
import { addMethods, block, classes, createDelegate, defineClass, getClass, hook, NSNotFound } from 'objc-runtime';
import type { NSRange, NSRect, ObjCClass, ObjCObject, Pointer } from 'objc-runtime';
import { spyOn, stub } from 'objc-runtime/testing';
import { exact } from './exact';

const text: ObjCObject = classes.NSString.stringWithString_('any');
text.whatever_(1, 'two').andSoOn();
for (const item of text) item.anything();
hook(getClass('NSString'), 'anything:', { replace: (original, first, second) => original(first, second) });
hook('NSString', '+anything', {
  before() {
    exact<ObjCObject>()(this);
  },
});
hook(text, String(text), { after: (result) => result.anything() });
createDelegate({ protocols: ['Anything'], methods: { 'any:thing:': (first, second) => first.with_(second) } });
createDelegate({ methods: { 'any:': (first) => first.anything() } });
spyOn('NSString', 'anything');
stub(text, 'anything');
stub(text, 'anything', JSON.parse('1') as unknown);
stub(text, 'anything:', function (first) {
  return this.other_(first);
});
// @ts-expect-error no such handler
hook(text, 'length', { instead() {} });

declare const range: NSRange;
exact<boolean>()(range.location === NSNotFound);

block(
  { args: ['int', 'BOOL', 'SEL', 'NSRect', 'BOOL*', 'Class'], returns: 'double' },
  (count, flag, name, rect, stop, cls) => {
    exact<number>()(count);
    exact<boolean>()(flag);
    exact<string>()(name);
    exact<NSRect>()(rect);
    exact<Pointer<boolean>>()(stop);
    exact<ObjCClass>()(cls);
    return 1;
  },
);
block({ args: [{ block: { args: ['NSRange'], returns: 'BOOL' } }] }, (inner) => {
  exact<(range: NSRange) => boolean>()(inner);
});
exact<(text: string) => number>()(block({ args: ['string'], returns: 'int' }, (value) => value.length));
block('v@?@', (anything) => anything.at().all());
// @ts-expect-error a wrong result
block({ returns: 'int' }, () => 'one');
// @ts-expect-error a wrong parameter
block({ args: ['int'] }, (value: string) => value);
// @ts-expect-error one parameter too many
block({ args: ['int'] }, (first: number, second: number) => first + second);

defineClass('Counter', {
  state: () => ({ calls: 0 }),
  methods: {
    description() {
      return `Counter ${this.$state.calls}`;
    },
    'add:to:': {
      args: ['int', 'double'],
      returns: 'int',
      run(first, second) {
        exact<number>()(first);
        exact<number>()(this.$state.calls);
        return first + second;
      },
    },
    'raw:': { signature: 'v@:@', run: (value) => value.anything() },
    title: { returns: 'NSString', run: () => 'converted' },
    none: { returns: 'SEL', run: () => null },
    reset: { run() {} },
  },
  classMethods: { 'isEven:': { args: ['long'], returns: 'BOOL', run: (value) => value % 2 === 0 } },
});
// @ts-expect-error a wrong result
defineClass('Wrong', { methods: { total: { returns: 'int', run: () => 'one' } } });
// @ts-expect-error a wrong result, beside inferred parameters
addMethods('NSString', { 'twice:': { args: ['int'], returns: 'int', run: (value) => value.toFixed() } });
// @ts-expect-error a wrong parameter
defineClass('Wrong', { methods: { 'take:': { args: ['int'], run: (value: string) => value } } });
