import { type ClassInfo, type ClassOrName, type ObjCObject, onClassesChanged } from '../bridge';
import { compatibleCalls } from '../encoding/compare';
import { checkFlag, checkFunction, checkOptions } from '../support/checks';
import { type Handle, track } from '../support/undo';
import { native } from '../native';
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
import { type Coverage, coverageFor } from './subclasses';
import type { HandlersFor } from './typed-handlers';

export interface HookOptions {
  /**
   * Also cover subclasses that override the method, once per call. That includes those which `defineClass`, `addMethods`
   * and `load` bring later, but not those which native code makes or loads by itself.
   *
   * By default a hook covers every subclass of a class cluster, and the framework's own subclasses of NSPredicate and
   * NSExpression. For any other compiled class it covers the private subclasses in the same library. Those of a view, a
   * cell, an operation and the like count only if they are named after the class.
   */
  readonly subclasses?: boolean;
  /** Remove the hook as its first call begins. */
  readonly once?: boolean;
}

const warned = new Set<string>();

function warnOfMiss({ info, selector }: Hookable, reason: string): void {
  const message = `The hook on ${info.label(selector)} will miss calls: ${reason}`;
  if (!warned.has(message)) process.emitWarning(message, { code: 'ERR_OBJC_HOOK_MISSES' });
  warned.add(message);
}

export function warnIfTooLate(method: Hookable): void {
  const { info, selector } = method;
  if (!info.isMeta) return;
  if (selector === 'load') warnOfMiss(method, 'a class is loaded before it can be hooked');
  if (selector === 'initialize' && native.isInitialized(info.nonMeta.handle))
    warnOfMiss(method, 'the class has had it already. Hook it before any other use of the class');
}

function overridesOf(method: Hookable, coverage: Coverage, changed?: readonly ClassInfo[]): Hookable[] {
  return coverage(method.info, changed).flatMap((info) => {
    const own = native.ownMethod(info.handle, method.selector);
    if (own === 0n || native.onlyInherits(info.handle, method.selector)) return [];
    const override = describeHookable(info, method.selector, native.methodEncoding(own) ?? '');
    // One with another signature is another method that happens to share the name.
    const reason = compatibleCalls(override.type, method.type)
      ? refusalToHook(override)?.message
      : 'its signature differs';
    if (reason === undefined) return override;
    warnOfMiss(method, `${info.label(method.selector)} overrides it and cannot be hooked: ${reason}`);
    return [];
  });
}

let lastOrder = 0;

/** Puts checked handlers on a checked method. */
export function installHook(
  method: Hookable,
  object: HookTarget['object'],
  handlers: Handlers<unknown>,
  once: boolean,
  coverage?: Coverage,
): Handle {
  const { handle, hook, undos } = newHook(handlers, once, coverage !== undefined);
  try {
    if (coverage) {
      undos.push(coverHierarchy(method, hook, undos, coverage));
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
  }, 'hook');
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
function coverHierarchy(method: Hookable, hook: Hook, undos: (() => void)[], coverage: Coverage): () => void {
  const covered = new Set<ClassInfo>();
  const cover = (methods: readonly Hookable[]): void => {
    for (const each of methods.filter(({ info }) => !covered.has(info))) {
      covered.add(each.info);
      const interceptor = Interceptor.enter(each);
      undos.push(leaving(interceptor), interceptor.add(hook));
    }
  };
  cover([method, ...overridesOf(method, coverage)]);
  return onClassesChanged((changed) => cover(overridesOf(method, coverage, changed)));
}

/** `hook`, for arguments that have been checked. */
export function hookMethod(
  { cls, object }: HookTarget,
  method: Hookable,
  handlers: Handlers<unknown>,
  { subclasses, once = false }: HookOptions = {},
): Handle {
  warnIfTooLate(method);
  return installHook(method, object, handlers, once, object ? undefined : coverageFor(cls, subclasses));
}

const HANDLER_NAMES = ['before', 'replace', 'after'] as const;

/**
 * Runs JavaScript before, after or in place of a method, for a class or for one object, until the handle is disposed.
 *
 * Handlers get objects as wrappers, and may return whatever a send takes as an argument. An object that a handler has
 * seen lives until its wrapper is collected. A Pointer, an object that is being deallocated and the result of a hooked
 * `alloc` can be used only until the handler returns. The ownership rules of `init`, `copy` and `new` are kept.
 *
 * A hook on an inherited method changes that class and its subclasses, and not its parent. A subclass's hooks run
 * outside its parent's. A value is converted between two hooks, so a string that one returns is an NSString to the next.
 *
 * After a handler throws, the method's hooks are passed over until the running send returns. The package's own
 * messages, such as those behind `toJS` and `console.log`, run no hook.
 *
 * A hook serves every thread, and one that a Worker made ends with that Worker. If the JavaScript thread stays in one
 * native call for 5 s, a waiting call goes to the original, with a warning. Native code may swizzle the method before or
 * after, and disposing of the hook leaves that swizzle in place.
 *
 * Hooking any method runs `+initialize`, so hook that one first. The warning `ERR_OBJC_HOOK_MISSES` tells of a hook on
 * `+load`, on a `+initialize` that has run, or past an override that cannot be hooked.
 *
 * @throws `ERR_OBJC_UNKNOWN_SELECTOR`, `ERR_OBJC_VARIADIC` or `ERR_OBJC_UNSUPPORTED_TYPE` for such a method.
 * @throws `ERR_OBJC_TAGGED_POINTER` for one tagged pointer, such as a small NSNumber. Hook its class instead.
 * @throws `ERR_OBJC_REFUSED` for the methods of counting and of pools, for those that are sent under the runtime's locks
 * such as `allowsWeakReference`, for `performSelector:`, and for the accessors of NSMapTable and NSHashTable unless the
 * target is one table.
 */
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
