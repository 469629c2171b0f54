// With no generated module, a defined class has the types of its own members, and any other selector compiles.
import { classes, defineClass, findObjects, hook, kvc, observe, sendSuper, toJS, toObjC } from 'objc-runtime';
import type { NSRect, ObjCClass, ObjCObject } from 'objc-runtime';
import { createMock, spyOn, stub } from 'objc-runtime/testing';
import { exact } from './exact';

export const Counter = defineClass('Counter', {
  properties: { title: 'NSString', total: 'int', frame: 'NSRect', done: { type: 'BOOL', readonly: true } },
  ivars: { _step: 'double' },
  state: () => ({ calls: 0 }),
  abstract: { 'scaledBy:': { args: ['double'], returns: 'double' } },
  methods: {
    description() {
      exact<number>()(this.total());
      exact<boolean>()(this.add_to_(1, 2));
      return `${this.title()}`;
    },
    'initWithTotal:': {
      args: ['int'],
      returns: 'id',
      run(total) {
        exact<number>()(total);
        this.setTotal_(total + this.$state.calls);
        return this;
      },
    },
    'add:to:': { args: ['int', 'int'], returns: 'BOOL', run: (first, second) => first > second },
  },
  classMethods: { limit: { returns: 'int', run: () => 9 } },
});
export const counter = Counter.alloc().initWithTotal_(1);
export const title = counter.title();
exact<number>()(counter.total());
exact<number>()(Counter.new().$state.calls);
exact<NSRect>()(Counter.alloc().init().frame());
exact<boolean>()(counter['add:to:'](1, 2n));
exact<number>()(Counter.limit());
counter.setTitle_('converted');
counter.setTitle_(null);
counter.unknown_(1).andSoOn();
Counter.unknown();
export const asClass: ObjCClass = Counter;
export const asObject: ObjCObject = counter;
if (asObject instanceof Counter) exact<number>()(asObject.total());
// @ts-expect-error a wrong argument
counter.setTotal_('one');
// @ts-expect-error a number is no string
counter.setTitle_(1);
// @ts-expect-error too few
counter.add_to_(1);

export const Doubler = defineClass('Doubler', {
  extends: Counter,
  methods: {
    scaledBy_(factor) {
      exact<number>()(factor);
      exact<boolean>()(sendSuper(this, 'Doubler', 'add:to:', 1, 2));
      // @ts-expect-error a wrong argument
      sendSuper(this, 'Doubler', 'add:to:', 1, 'two');
      return this.total() * factor;
    },
  },
  properties: { extra: 'double' },
});
exact<number>()(Doubler.alloc().initWithTotal_(1).extra());
exact<number>()(Doubler.limit());
// @ts-expect-error an override's wrong result
defineClass('Wrong', { extends: Counter, methods: { total: () => 'many' } });

hook(Counter, 'add:to:', { before: (first) => exact<number>()(first) });
hook(Counter, '+limit', { after: (limit) => exact<number>()(limit) });
hook(counter, 'unknown:', { before: (anything) => anything.at().all() });
// @ts-expect-error a wrong result
hook(Counter, 'total', { replace: () => 'many' });
// @ts-expect-error a wrong value
stub(counter, 'total', 'many');
exact<[string][]>()(spyOn(Counter, 'setTitle:').calls.map(([text]): [typeof text] => [text]));
exact<number[]>()(stub(counter, 'total', 1).results);
spyOn(counter, 'add:to:')
  .mockReturnValueOnce(true)
  .mockImplementation((first, second) => first + 1 > second)
  .mockClear();
spyOn(counter, 'unknown:')
  .mockReturnValue('any')
  .mockImplementationOnce((anything) => anything.at().all());
// @ts-expect-error a wrong value
spyOn(counter, 'total').mockReturnValueOnce('many');
// @ts-expect-error a wrong result
spyOn(counter, 'total').mockImplementation(() => 'many');
exact<number>()(createMock(Counter).total());
exact<number[]>()(findObjects(counter, Counter).map((each) => each.total()));
exact<ObjCObject[]>()(findObjects(counter, (each) => each.isHidden()));

exact<string>()(kvc.get(counter, 'title'));
exact<number>()(kvc.get(counter, 'step'));
kvc.get(counter, 'unknown.path').anything();
kvc.set(counter, 'title', 'text');
// @ts-expect-error a wrong value
kvc.set(counter, 'total', [1]);
observe(counter, 'total', ({ newValue }) => exact<number>()(newValue));

exact<string>()(toJS(counter.title()));
exact<string[]>()(toJS(toObjC(['one'])));
exact<Date>()(toJS(toObjC(new Date())));
export const boxed = toObjC({ name: 'Ada' });
export const { NSString } = classes;
NSString.stringWithString_('never undefined').anything();
// This file is also compiled under noUncheckedIndexedAccess.
classes.NSWindow.alloc().init();
