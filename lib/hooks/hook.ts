import {
  type ClassInfo,
  type ClassOrName,
  initialize,
  type ObjCObject,
  onClassesChanged,
  subclassInfos,
} from '../bridge';
import { compatibleCalls } from '../encoding/compare';
import { checkFlag, checkFunction, checkOptions } from '../support/checks';
import { type Handle, track } from '../support/undo';
import { native } from '../native';
import { CLUSTERS_GAIN_METHODS_WHEN_INITIALIZED } from '../platform';
import type { SelectorOf } from '../bridge/types/methods';
import type { Handlers, Hook } from './chain';
import {
  describeHookable,
  type Hookable,
  type HookTarget,
  refusalToHook,
  requireMethodOf,
  requireTarget,
} from './hookable';
import { Interceptor } from './interceptors';
import type { HandlersFor } from './typed-handlers';

export interface HookOptions {
  /** Also cover subclasses that override the method, once per call. The default for Foundation's class clusters. */
  readonly subclasses?: boolean;
  /** Remove the hook as its first call begins. */
  readonly once?: boolean;
}

/** Public classes whose instances belong to private subclasses, in Apple's Foundation or in GNUstep's. */
const CLUSTERS = new Set([
  'NSArray',
  'NSAttributedString',
  'NSCalendar',
  'NSCharacterSet',
  'NSData',
  'NSDate',
  'NSDictionary',
  'NSDirectoryEnumerator',
  'NSEnumerator',
  'NSFileHandle',
  'NSHashTable',
  'NSInputStream',
  'NSLocale',
  'NSMapTable',
  'NSNotification',
  'NSNumber',
  'NSOrderedSet',
  'NSOutputStream',
  'NSPipe',
  'NSPointerArray',
  'NSProcessInfo',
  'NSScanner',
  'NSSet',
  'NSStream',
  'NSString',
  'NSTask',
  'NSTimer',
  'NSTimeZone',
  'NSURLComponents',
  'NSURLSession',
  'NSURLSessionTask',
  'NSUUID',
  'NSValue',
]);

export function isCluster({ name }: ClassInfo): boolean {
  return CLUSTERS.has(name.replace('Mutable', ''));
}

/** The subclasses of a class or a metaclass, with the methods that they will have once they are used. */
export function subclassesToCover(info: ClassInfo): ClassInfo[] {
  const cls = info.nonMeta;
  const subclasses = subclassInfos(cls).filter((subclass) => subclass.unobserved === subclass);
  if (CLUSTERS_GAIN_METHODS_WHEN_INITIALIZED && isCluster(cls)) subclasses.forEach(initialize);
  return info.isMeta ? subclasses.map((subclass) => subclass.meta) : subclasses;
}

function overridesOf(method: Hookable, subclasses: readonly ClassInfo[]): Hookable[] {
  return subclasses.flatMap((info) => {
    const own = native.ownMethod(info.handle, method.selector);
    if (own === 0n || native.onlyInherits(info.handle, method.selector)) return [];
    const override = describeHookable(info, method.selector, native.methodEncoding(own) ?? '');
    // One with another signature is another method that happens to share the name.
    return compatibleCalls(override.type, method.type) && !refusalToHook(override) ? override : [];
  });
}

let lastOrder = 0;

/** Puts checked handlers on a checked method. `subclasses` lists those to cover, where some are to be. */
export function installHook(
  method: Hookable,
  object: HookTarget['object'],
  handlers: Handlers<unknown>,
  once: boolean,
  subclasses?: readonly ClassInfo[],
): Handle {
  const { handle, hook, undos } = newHook(handlers, once, subclasses !== undefined);
  try {
    if (subclasses) {
      undos.push(coverHierarchy(method, hook, undos, subclasses));
    } else {
      const interceptor = Interceptor.enter(method);
      undos.push(leaving(interceptor));
      undos.push(object ? interceptor.addFor(object, hook) : interceptor.add(hook));
    }
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}

// These three are apart from installHook so that no closure that outlives it can capture the hooked object.

function newHook(
  handlers: Handlers<unknown>,
  once: boolean,
  isShared: boolean,
): { handle: Handle; hook: Hook; undos: (() => void)[] } {
  const undos: (() => void)[] = [];
  const handle = track(() => {
    hook.isOn = false;
    for (const undo of undos.reverse()) undo();
  });
  const { before, replace, after } = handlers;
  const hook: Hook = {
    before,
    replace,
    after,
    order: ++lastOrder,
    isOn: true,
    once,
    end: handle.dispose,
    visits: isShared ? [] : undefined,
  };
  return { handle, hook, undos };
}

function leaving(interceptor: Interceptor): () => void {
  return () => interceptor.leave();
}

/** Also follows classes that are defined or loaded later, until the returned function is called. */
function coverHierarchy(
  method: Hookable,
  hook: Hook,
  undos: (() => void)[],
  subclasses: readonly ClassInfo[],
): () => void {
  const covered = new Set<ClassInfo>();
  const cover = (methods: readonly Hookable[]): void => {
    for (const each of methods.filter(({ info }) => !covered.has(info))) {
      covered.add(each.info);
      const interceptor = Interceptor.enter(each);
      undos.push(leaving(interceptor), interceptor.add(hook));
    }
  };
  cover([method, ...overridesOf(method, subclasses)]);
  return onClassesChanged(() => cover(overridesOf(method, subclassesToCover(method.info))));
}

/** `hook`, for arguments that have been checked. */
export function hookMethod(
  { cls, object }: HookTarget,
  method: Hookable,
  handlers: Handlers<unknown>,
  { subclasses = isCluster(cls), once = false }: HookOptions = {},
): Handle {
  const toCover = subclasses && !object ? subclassesToCover(method.info) : undefined;
  return installHook(method, object, handlers, once, toCover);
}

const HANDLER_NAMES = ['before', 'replace', 'after'] as const;

/** Runs JavaScript before, after or in place of a method, for a class or for one object, until the handle is disposed. */
export function hook<Target extends ClassOrName | ObjCObject, Name extends SelectorOf<Target>>(
  target: Target,
  selector: Name,
  handlers: HandlersFor<Target, Name>,
  options?: HookOptions,
): Handle {
  const found = requireTarget(target, "hook's target");
  const given = checkOptions(handlers ?? null, HANDLER_NAMES, "hook's handlers");
  const names = HANDLER_NAMES.filter((name) => given[name] !== undefined);
  if (names.length === 0) throw new TypeError("hook's handlers must have at least one of before, replace and after");
  for (const name of names) checkFunction(given[name], `The ${name} handler`);
  const { subclasses, once } = checkOptions(options, ['subclasses', 'once'], "hook's options");
  const flags = { subclasses: checkFlag(subclasses, 'subclasses'), once: checkFlag(once, 'once') };
  return hookMethod(found, requireMethodOf(found, selector, "hook's selector"), given as Handlers<unknown>, flags);
}
