// Finds the methods that a class implements, and caches them in its record.
import type { CallType } from '../../encoding/node';
import { unsupportedError } from '../../support/errors';
import { SiteKind } from '../../native';
import { type ClassInfo, type Method, rememberMethod, superKey } from '../objects/class-info';
import { methodType } from '../signatures/declarations';
import { findForMessage, selectorSpelledBy } from '../signatures/lookup';
import { NativeMethod, type Route } from './native-method';
import { rulebook } from './rules';

/** A method that throws when it is sent. */
export function refusing(selector: string, refusal: () => Error): Method {
  return {
    selector,
    send() {
      throw refusal();
    },
  };
}

/** The method, or one that refuses to be sent. */
export function makeMethod(
  info: ClassInfo,
  selector: string,
  encoding: string,
  route: Route,
  typeOf = methodType,
): Method {
  const substitute = rulebook.substituteFor(info, selector, route.kind);
  if (substitute !== undefined) return substitute;
  let type: CallType;
  try {
    type = typeOf(info, selector, encoding);
  } catch (error) {
    return refusing(selector, () =>
      unsupportedError(info.label(selector), `its types cannot be read. ${(error as Error).message}`),
    );
  }
  return new NativeMethod(info, selector, type, route);
}

/** A method that the class or an ancestor implements. */
export function classMethodFor(info: ClassInfo, selector: string): Method | undefined {
  const known = info.methods.get(selector);
  if (known !== undefined) return known;
  const found = findForMessage(info, selector);
  if (found === undefined) return undefined;
  const method = makeMethod(info, selector, found.encoding, { kind: SiteKind.Message, cls: info });
  rememberMethod(info, selector, method);
  return method;
}

/** The same for the bridge's own sends, which fire no hook. */
export function unhookedMethodFor(info: ClassInfo, selector: string): NativeMethod | undefined {
  const method = classMethodFor(info, selector);
  if (!(method instanceof NativeMethod)) return undefined;
  const route = { kind: SiteKind.Message, cls: info, isUnhooked: true };
  return (method.unhooked ??= new NativeMethod(info, selector, method.type, route));
}

/** The method that a super send from `definer`, a class or a metaclass, reaches. */
export function superMethod(definer: ClassInfo, name: string): Method | undefined {
  const { superclass } = definer;
  const known = definer.methods.get(superKey(name));
  if (known !== undefined || superclass === undefined) return known;
  const selector = selectorSpelledBy(superclass, name);
  const found = selector === undefined ? undefined : findForMessage(superclass, selector);
  if (selector === undefined || found === undefined) return undefined;
  const method = makeMethod(superclass, selector, found.encoding, { kind: SiteKind.Super, cls: superclass });
  rememberMethod(definer, superKey(name), method);
  return method;
}
