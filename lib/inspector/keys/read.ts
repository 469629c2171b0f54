// Reads a key with as little effect on the object as can be had.
import { type ObjCObject, sendUnhooked } from '../../bridge';
import { isKindOf } from '../../kvc/objects';
import { getIvar } from '../../reflect';
import type { KeyRecord } from './find-keys';

export function readKey(object: ObjCObject, { name, ivar, getter = name }: KeyRecord): unknown {
  if (ivar !== undefined) return getIvar(object, ivar);
  // Asking a field for its value would accept whatever is half typed in it.
  const editor = name === 'stringValue' && isKindOf(object, 'NSControl') ? sendUnhooked(object, 'currentEditor') : null;
  return editor === null ? sendUnhooked(object, getter) : sendUnhooked(editor, 'string');
}
