// What belongs to a window, a view, a menu or a collection.
import { EntryFlag, native } from '../../../native';
import type { ObjCObject } from '../../types/wrappers';
import type { ClassInfo } from '../../objects/class-info';
import { checkUsable, Wrapper, wrapperOf } from '../../objects/wrapper';
import { findOwner } from '../../signatures/lookup';
import { MOST_VALUES } from '../../values/to-objc';
import { sendUnhooked } from '../../messages/dispatch';
import { canBeTied } from './ties';

/** By class, the getters of its parts. One that a platform lacks is passed over. */
const PARTS: Readonly<Record<string, readonly string[]>> = {
  NSWindow: ['contentView', 'toolbar'],
  NSView: ['subviews', 'menu', 'gestureRecognizers'],
  NSControl: ['cell'],
  NSMatrix: ['cells'],
  NSTabView: ['tabViewItems'],
  NSTabViewItem: ['view'],
  NSTableView: ['tableColumns'],
  NSTableColumn: ['dataCell'],
  NSCell: [],
  NSGestureRecognizer: [],
  NSMenu: ['itemArray'],
  NSMenuItem: ['submenu', 'view'],
  NSToolbar: ['items'],
  NSToolbarItem: ['view'],
  NSStatusItem: ['menu'],
  UIView: ['subviews'],
};

/** Whether such an object can be on screen. */
export function isInterfaceObject(object: Wrapper): boolean {
  return Wrapper.infoOf(object).lineage.some(({ name }) => Object.hasOwn(PARTS, name));
}

/** What a getter gives, where the class has that getter. */
export function objectFrom(object: Wrapper, getter: string): Wrapper | undefined {
  const info = Wrapper.infoOf(object);
  return info.methods.has(getter) || findOwner(info, getter) ? wrapperOf(sendUnhooked(object, getter)) : undefined;
}

/** Whether it is an array, a set or an ordered set. */
export function hasElements({ kind }: ClassInfo): boolean {
  return kind === 'NSArray' || kind === 'NSSet' || kind === 'NSOrderedSet';
}

/** A set is read through its enumerator, since a subclass need not have fast enumeration. */
export function elementsOf(collection: Wrapper | ObjCObject): ObjCObject[] {
  const isArray = Wrapper.infoOf(wrapperOf(collection) as Wrapper).kind === 'NSArray';
  const array = wrapperOf(
    isArray ? collection : sendUnhooked(sendUnhooked(collection, 'objectEnumerator'), 'allObjects'),
  );
  return array ? (native.enumerate(checkUsable(array, 'The collection'), MOST_VALUES) as ObjCObject[]) : [];
}

/** `elementsOf` as the bridge's own wrappers. Undefined for an object that has no elements. */
export function membersOf(object: Wrapper): Wrapper[] | undefined {
  return hasElements(Wrapper.infoOf(object)) ? elementsOf(object).flatMap((each) => wrapperOf(each) ?? []) : undefined;
}

export function isCollection(object: Wrapper): boolean {
  return /^NS(Array|Set|OrderedSet|Dictionary)$/.test(Wrapper.infoOf(object).kind ?? '');
}

function contentsOf(object: Wrapper): Wrapper[] {
  const list = Wrapper.infoOf(object).kind === 'NSDictionary' ? objectFrom(object, 'allValues') : object;
  return (list && membersOf(list)) ?? [];
}

function partsOf(object: Wrapper): Wrapper[] {
  if (isCollection(object)) return contentsOf(object);
  const getters = Wrapper.infoOf(object).lineage.flatMap(({ name }) => (Object.hasOwn(PARTS, name) ? PARTS[name] : []));
  return getters.flatMap((getter) => objectFrom(object, getter as string) ?? []);
}

function closure(roots: Iterable<Wrapper>, expand: (object: Wrapper) => Wrapper[]): Set<Wrapper> {
  const found = new Set(roots);
  for (const object of found) {
    const isUsable = canBeTied(object) && !(native.flagsOf(Wrapper.handleOf(object)) & EntryFlag.Uninitialized);
    if (isUsable) for (const part of expand(object)) found.add(part);
  }
  return found;
}

/** These objects, and their parts at any depth. */
export function withParts(roots: Iterable<Wrapper>): Set<Wrapper> {
  return closure(roots, partsOf);
}

/** These objects, and what the collections among them hold at any depth. */
export function withContents(roots: Iterable<Wrapper>): Set<Wrapper> {
  return closure(roots, contentsOf);
}
