// What the bridge knows about each class and metaclass.
import { EntryFlag, native, type ObjectHandle, type Venue } from '../../native';
import { KVO_CLASS_NAME } from '../../platform';
import type { Wrapper } from './wrapper';

const FOUNDATION_KINDS = [
  'NSString',
  'NSNumber',
  'NSValue',
  'NSDate',
  'NSData',
  'NSNull',
  'NSArray',
  'NSSet',
  'NSOrderedSet',
  'NSDictionary',
  'NSEnumerator',
  'NSException',
  'NSError',
  'NSAutoreleasePool',
  'NSProxy',
] as const;

/** The nearest ancestor that the bridge treats specially. */
export type FoundationKind = (typeof FOUNDATION_KINDS)[number];

/** The function that a wrapper's property gives, which sends one method. */
export type Stub = (this: unknown, ...args: unknown[]) => unknown;

/** One method of one class, ready to be sent. The class's record caches it, and `messages` makes it. */
export interface Method {
  readonly selector: string;
  /** Gives CLASS_CHANGED if the receiver's class is no longer the one that the method was found on. */
  send(receiver: Wrapper, args: readonly unknown[], venue?: Venue): unknown;
  stub?: Stub | undefined;
}

/** What a class made with defineClass adds. */
export interface Definition {
  stateOf(wrapper: Wrapper): object;
}

export class ClassInfo {
  readonly name: string;
  readonly isMeta: boolean;
  /** False for a root class without -retain, whose instances are never sent a message unasked. */
  readonly countsReferences: boolean;
  readonly superclass: ClassInfo | undefined;
  readonly kind: FoundationKind | undefined;
  readonly methods = new Map<string, Method>();
  /** By the index of the name that was looked up. */
  stubs: (Stub | undefined)[] = [];
  definition: Definition | undefined;
  /** Its instances are delegates, forwarders or mocks. */
  isDelegate: boolean;
  /** Its instances are the package's own observers, which see to their own lifetimes. */
  isInternal = false;
  /** False between objc_allocateClassPair and objc_registerClassPair. */
  isRegistered = true;
  #meta: ClassInfo | undefined;
  #nonMeta: ClassInfo | undefined;

  constructor(readonly handle: ObjectHandle) {
    const flags = native.flagsOf(handle);
    this.name = native.className(handle);
    this.isMeta = (flags & EntryFlag.MakesClasses) !== 0;
    this.countsReferences = (flags & EntryFlag.CountsReferences) !== 0;
    const superclass = native.superclass(handle);
    this.superclass = superclass === 0 ? undefined : classInfo(superclass);
    this.isDelegate = this.superclass?.isDelegate ?? false;
    this.kind = this.isMeta
      ? undefined
      : (FOUNDATION_KINDS.find((kind) => kind === this.name) ?? this.superclass?.kind);
  }

  /** Holds this class's class methods. */
  get meta(): ClassInfo {
    if (this.#meta === undefined) {
      this.#meta = classInfo(native.classOf(this.handle));
      if (!this.isMeta) this.#meta.#nonMeta = this;
    }
    return this.#meta;
  }

  /** The class itself, where this is its metaclass. */
  get nonMeta(): ClassInfo {
    // Lookup by name is the last resort: two libraries may use one name, and a generic Swift class may not be found.
    return this.isMeta ? (this.#nonMeta ?? findClassInfo(this.name) ?? this) : this;
  }

  /** The class that an object had before key-value observing gave it a subclass. */
  get unobserved(): ClassInfo {
    return this.superclass && KVO_CLASS_NAME.test(this.name) ? this.superclass.unobserved : this;
  }

  /** This class, then its ancestors. */
  get lineage(): ClassInfo[] {
    const lineage: ClassInfo[] = [this];
    for (let ancestor = this.superclass; ancestor; ancestor = ancestor.superclass) lineage.push(ancestor);
    return lineage;
  }

  get nearestDefinition(): Definition | undefined {
    return this.definition ?? this.superclass?.nearestDefinition;
  }

  descendsFrom(ancestor: ClassInfo): boolean {
    return this === ancestor || (this.superclass?.descendsFrom(ancestor) ?? false);
  }

  /** By name, so that the class need not be loaded. */
  isOrExtends(name: string): boolean {
    return this.name === name || (this.superclass?.isOrExtends(name) ?? false);
  }

  /** Such as `-[NSString length]`. */
  label(selector: string): string {
    return `${this.isMeta ? '+' : '-'}[${this.unobserved.name} ${selector}]`;
  }
}

/** `changed` has the classes that are new or have new methods. It is missing where any may, as after a library loads. */
type ChangeListener = (changed?: readonly ClassInfo[]) => void;

const known = new Map<ObjectHandle, ClassInfo>();
const withMethods = new Set<ClassInfo>();
const changeListeners = new Set<ChangeListener>();

export function classInfo(handle: ObjectHandle): ClassInfo {
  let info = known.get(handle);
  if (info === undefined) known.set(handle, (info = new ClassInfo(handle)));
  return info;
}

export function findClassInfo(name: string): ClassInfo | undefined {
  const handle = name.includes('\0') ? 0 : native.findClass(name);
  return handle === 0 ? undefined : classInfo(handle);
}

const libraries = new Map<ClassInfo, string | undefined>();

/** The file that the class was compiled into. One that was made at run time has none. */
export function libraryOf({ nonMeta: cls }: ClassInfo): string | undefined {
  if (!libraries.has(cls)) libraries.set(cls, native.libraryAt(native.addressOf(cls.handle)) ?? undefined);
  return libraries.get(cls);
}

/** A simulator has the system's files under its RuntimeRoot. */
export function isSystemLibrary(file: string | null | undefined): boolean {
  return /(^|\/RuntimeRoot)\/(System\/|usr\/lib\/(libobjc|swift\/))|\/lib(gnustep-|objc\.)[^/]*$/.test(file ?? '');
}

export function isSystemClass(info: ClassInfo): boolean {
  return isSystemLibrary(libraryOf(info));
}

/** Super sends are kept among a class's methods, under a key that no selector can be. */
export function superKey(name: string): string {
  return `\0${name}`;
}

export function rememberMethod(info: ClassInfo, key: string, method: Method): void {
  info.methods.set(key, method);
  withMethods.add(info);
}

let typeChanges = 0;

/** Changes whenever any signature may have, so that what was derived from types can tell that it is stale. */
export function typesVersion(): number {
  return typeChanges;
}

let behaviourChanges = 0;

/** Changes whenever any class may answer any message otherwise. */
export function behaviourVersion(): number {
  return behaviourChanges;
}

export function noteBehaviourChange(): void {
  behaviourChanges++;
}

/** Signatures may have changed, for one selector or for any. */
export function forgetMethods(selector?: string): void {
  noteBehaviourChange();
  if (selector === undefined) typeChanges++;
  const keys =
    selector === undefined ? undefined : [selector, superKey(selector), superKey(selector.replaceAll(':', '_'))];
  for (const info of withMethods) {
    if (keys === undefined) info.methods.clear();
    else if (keys.filter((key) => info.methods.delete(key)).length === 0) continue;
    info.stubs = [];
  }
}

/** Calls `listener` after classes or methods may have been added, until the returned function is called. */
export function onClassesChanged(listener: ChangeListener): () => void {
  changeListeners.add(listener);
  return () => changeListeners.delete(listener);
}

export function announceClassesChanged(changed?: readonly ClassInfo[]): void {
  noteBehaviourChange();
  for (const listener of changeListeners) listener(changed);
}
