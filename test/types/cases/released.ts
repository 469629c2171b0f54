// Right programs that users may have written against released types. They must compile with no module, and with AppKit's of any format.
import { defineClass, findObjects, getClass, hook, kvc, observe, sendSuper, toJS, toObjC } from 'objc-runtime';
import type { Change, ClassDefinition, ClassOrName, Methods, ObjCClass, ObjCObject, Type } from 'objc-runtime';
import { createMock, type Spy, spyOn, stub } from 'objc-runtime/testing';

export const Row = defineClass('Row', {
  extends: 'NSView',
  protocols: ['NSCopying', 'NotInAnyHeader'],
  properties: {
    items: 'NSArray',
    count: 'NSNumber',
    tags: 'NSMutableArray',
    next: 'Row',
    done: { type: { block: { args: ['int'] } } },
  },
  methods: {
    init() {
      const self = super.init();
      self.setItems_(getClass('NSMutableArray').array());
      return self;
    },
    copyWithZone_(this: ObjCObject) {
      return this;
    },
    'mouseDown:'(event) {
      event.window().privateMethod();
      this.superview().rowWasClicked_(this).andSoOn();
      for (const view of this.subviews()) view.setTitle_('a button');
      this.items().addObject_(event);
      this.$state.anything = 1;
      sendSuper(this, 'Row', 'mouseDown:', event);
    },
    'addSubview:'(view: ObjCObject) {
      super.addSubview_(view);
    },
    _declaredElsewhere_: (value) => value.anything(),
    'fetch:completionHandler:': { args: ['int', { block: { args: ['id'] } }], run: (key, done) => done(key) },
    'save:error:': { args: ['int', 'NSError**'], returns: 'BOOL', run: () => true },
    raw: { signature: 'i@:', run: () => 1 },
    'take:': { args: ['NSArray'], run: (list) => list.removeAllObjects() },
  },
  resolve: () => ({ run() {} }),
});
export const row = Row.new();
row.addedByCategory().length();
row.setDone_(null);
row.setDone_((value: number) => value);
row.setCount_(1);
void row.fetch_completionHandler_(1).then((value: ObjCObject) => value.anything());
row.save_error_(1);
row.next().next().raw().toFixed();
row.window().setDelegate_(row);
row.window().setContentView_(row.superview());
hook(Row, '_private:', { replace: (original, value) => original(value.anything()) });
hook(row, 'mouseDown:', { before: (event) => event.privateMethod() });
stub(row, 'unknown', 1);

export const known: ObjCClass[] = [Row, defineClass('Bare'), defineClass('Child', { extends: getClass(String(Row)) })];
defineClass<{ calls: number }>('Written', { extends: Row, protocols: ['NSCoding'], state: () => ({ calls: 0 }) });
const shared: Methods = { description: () => 'shared' };
const definition: ClassDefinition = { extends: 'NSObject', properties: { name: 'NSString' }, methods: shared };
defineClass('FromVariable', definition).new().name().anything();
export function make(name: string, parent: ClassOrName, properties: Record<string, Type>): ObjCObject {
  return defineClass(name, { extends: parent, properties, methods: shared }).new().anything();
}
export function makeWith<State extends object>(state: () => State): ObjCClass {
  return defineClass('Generic', { state });
}

export function generic<T extends ObjCObject, Key extends string, Value>(object: T, key: Key, value: Value): string {
  kvc.set(object, 'name', value);
  kvc.set(object, key, 1);
  observe(object, key, ({ newValue }) => newValue.anything());
  sendSuper(object, 'Row', 'anything:', value).anything();
  toObjC(value).anything();
  toJS(object).anything();
  return kvc.get(object, 'name');
}
kvc.set(row, 'count', JSON.parse('1') as unknown);
kvc.set(row, 'tags', ['one']);
kvc.set(row, 'alphaValue', null);
kvc.set(row, 'hidden', toObjC(true));
kvc.set(row, 'frame', '{{0, 0}, {1, 1}}');
export const sum: number = kvc.get(row, 'count') + kvc.get(row, 'items.@count') + kvc.get(row, `_${row.tag()}`);
observe(row, 'items', (change: Change) => change.newValue.anything());

export const person: { name: string } = toJS(toObjC({ name: 'Ada' }));
export const pair: [number, number] = toJS(toObjC([1, 2]));
export const isTrue = toJS(toObjC(true)) === true;
toObjC('text').privateMethod().anything();
toObjC(JSON.parse('1') as string | number | null).description();
for (const [key, value] of toObjC({ one: 1 })) key.isEqual_(value.anything());

for (const found of findObjects(row, 'NSView')) found.setTitle_('a button');
createMock('NSFileManager').privateMethod();
createMock('NSCopying').copyWithZone_(null).anything();
export const spies: Spy[] = [spyOn(row, 'setItems:'), spyOn('NSFileManager', 'fileExistsAtPath:')];
for (const [view] of spyOn('NSView', 'addSubview:').calls) view.setTitle_('a button');

// Whatever is `any` stays loose.
const loose = JSON.parse('1');
toJS(loose).anything();
toObjC(loose).anything();
createMock(loose).anything().andSoOn();
findObjects(loose, loose).forEach((each) => each.anything());
kvc.set(loose, 'key', kvc.get(row, loose).anything());
sendSuper(loose, 'Row', 'anything:', 1).anything();
spyOn(loose, 'anything').calls.forEach(([first]) => first.anything());
spyOn(row, loose).calls.forEach(([first]) => first.anything());
defineClass('Loose', loose).new().anything();
defineClass(loose, { extends: loose, protocols: loose, properties: loose, methods: loose }).new().anything();
const widened = { properties: { size: 'int' }, methods: { 'add:': { args: ['int'], returns: 'int', run: () => 1 } } };
defineClass('Widened', widened).new().add_(1).toFixed();
