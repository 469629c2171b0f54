// Lets native callers of setValue:forKey: give text for any key.
import { type ClassOrName, ObjCException, type ObjCObject, requireClass, unbox } from '../bridge';
import { BridgeError, quote } from '../support/errors';
import { type Handle, track } from '../support/undo';
import { hook } from '../hooks';
import { messageOf } from '../kvc/errors';
import { classesTakingText } from '../kvc/keys';
import { isKeyPath } from '../kvc/paths';
import { isBoxable, isConverted, passingConverted } from '../kvc/values';
import { type Edit, Plan } from './plan';

/** Undefined where there is nothing to convert to, so that Foundation does as it always has. */
function editFor(object: ObjCObject, key: string, text: string): Edit | undefined {
  try {
    return new Plan().edit({ object, key }, text);
  } catch (error) {
    if (error instanceof ObjCException && error.name === 'NSUnknownKeyException') return undefined;
    if (error instanceof BridgeError && error.code === 'ERR_OBJC_UNKNOWN_TYPE') return undefined;
    throw new ObjCException('NSInvalidArgumentException', `Cannot set ${quote(key)}: ${messageOf(error)}`);
  }
}

function replace(
  this: ObjCObject,
  original: (value: unknown, key: unknown) => unknown,
  value: unknown,
  name: unknown,
): void {
  const [text, key] = [isConverted(value) ? null : unbox(value), unbox(name)];
  const isText = typeof text === 'string' && typeof key === 'string' && isKeyPath(key) && !key.includes('.');
  const edit = isText ? editFor(this, key, text) : undefined;
  if (edit === undefined) return void original(value, name);
  const { accessor, pending, make } = edit;
  if (!pending || !accessor?.isPlainKey || (accessor.type && !isBoxable(accessor.type))) return make();
  passingConverted(pending.value, () => original(pending.value, name));
}

/**
 * Makes `setValue:forKey:` convert strings for a class and its subclasses, until the handle is disposed. Bad text raises
 * NSInvalidArgumentException. A key of unknown type is left to Foundation.
 */
export function enable(cls: ClassOrName): Handle {
  const info = requireClass(cls, "stringCoding.enable's class");
  const hooked = hook(cls, 'setValue:forKey:', { replace });
  classesTakingText.push(info);
  return track(() => {
    classesTakingText.splice(classesTakingText.indexOf(info), 1);
    hooked.dispose();
  });
}
