// Right programs that a release compiled with AppKit's module, near the types that have changed since.
import { classes, defineClass, findObjects, hook, kvc, sendSuper, swizzle, toJS, toObjC } from 'objc-runtime';
import type { ClassOrName, DefinedObject, ObjCClass, ObjCObject } from 'objc-runtime';
import { type Spy, spyOn, stub } from 'objc-runtime/testing';
import './types/AppKit';
import type { NSButton, NSView } from './types/AppKit';

const Cell = defineClass('Cell', { extends: 'NSView', properties: { size: 'int' } });
const cell = Cell.new();

// The first release gave `any` for these, so each could be assigned to a subclass.
export const fromMethod: NSButton = cell.superview();
export const orNull: NSButton | null = cell.viewWithTag_(1);
export const fromKey: NSButton = kvc.get(cell, 'superview');
export const fromSuper: NSButton = sendSuper(cell, 'Cell', 'superview');
export const ofUnknownParent: NSView = defineClass('Private', { extends: '_NSPrivateView' }).new();

// A result stays open wherever no subclass is asked for.
export const same: NSView = cell.superview();
export const loose: ObjCObject = cell.superview();
[cell].map((each) => each.superview())[0]?.privateMethod();
Promise.resolve(cell.superview()).then((view) => view.privateMethod());
findObjects(cell.superview(), 'NSButton');
toObjC(cell.superview()).privateMethod();
toJS(cell.className()).toUpperCase();
cell.addSubview_(cell.superview());
export const either = <T>(other: T, isFirst: boolean): T | number => (isFirst ? other : cell.size());
export const asked = <T>(object: ObjCObject): T => kvc.get(object, 'anything');

export const [byKey, bySuper] = [kvc.get(cell, 'superview'), sendSuper(cell, 'Cell', 'superview')];
export const viewOf = <T extends ObjCObject>(object: T): NSView => kvc.get(object, 'view');
export const anyOf = <T extends ObjCObject>(object: T) => kvc.get(object, 'view').privateMethod();
export let later = cell.superview();
later = later.superview();

// Classes that differ only in their names have one type.
export let twin = defineClass('Twin', { extends: 'NSView', properties: { size: 'int' } });
twin = Cell;
export let instance = twin.new();
instance = cell;
defineClass('Child', { extends: Cell, properties: { extra: 'int' } })
  .alloc()
  .init()
  .extra()
  .toFixed();
export function withState<State extends object>(state: () => State): State {
  const made = defineClass('Stateful', { extends: 'NSView', state }).new();
  made.superview().setHidden_(true);
  return made.$state;
}

// As the second release's declaration files spell a class.
type NoFields = Record<never, never>;
export declare const emitted: DefinedObject<{
  parent: 'NSView';
  protocols: never;
  properties: { readonly size: 'int' };
  ivars: NoFields;
  abstract: NoFields;
  state: NoFields;
  names: never;
  methods: unknown;
  classNames: never;
  classMethods: unknown;
}>;

export function exchange<Class extends ObjCClass, Name extends string>(cls: Class, any: ClassOrName, name: Name): void {
  swizzle(cls, name, 'other');
  swizzle(any, 'first', name);
  swizzle(classes.NSView, 'isOpaque', 'addedByCategory');
  hook(any, name, { before() {} });
}

export const spies: Spy[] = [spyOn(cell, 'size'), stub('NSView', 'isOpaque', true)];
export const typed: Spy<[], boolean> = spyOn('NSView', 'isOpaque');
export let reused = spyOn('NSView', 'isOpaque');
reused = spyOn('NSFileHandle', 'isProxy');
reused = typed;
