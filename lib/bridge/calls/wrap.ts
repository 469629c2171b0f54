// Makes the wrapper for an entry of the addon's table that has none.
import { native, type ObjectHandle, Word, WrapAs } from '../../native';
import { classInfo } from '../objects/class-info';
import { wrapClass } from '../objects/class-wrapper';
import { words } from '../objects/shared-memory';
import { Wrapper } from '../objects/wrapper';
import { pointeeNamed } from '../values/codecs';
import { functionFactory } from '../values/function-factory';
import { hasPayload, reportLength } from '../values/pointers/payloads';
import { NativePointer } from '../values/pointers/pointer';

function wrapOther(handle: ObjectHandle, kind: number): object {
  if (kind === WrapAs.Block) return functionFactory.wrapBlock(handle);
  return new NativePointer(native.addressOf(handle), pointeeNamed('void'));
}

/** `kind` is the handle of the object's class, or a WrapAs. */
export function wrap(handle: ObjectHandle, kind: number): object {
  if (kind === WrapAs.Class) return wrapClass(classInfo(handle));
  const wrapper = kind > 0 ? new Wrapper(handle, classInfo(kind)) : wrapOther(handle, kind);
  words[Word.Operand] = handle;
  native.adopt(wrapper);
  return wrapper;
}

/** For the result of a send. */
export function wrapResult(handle: ObjectHandle, kind: number): object {
  const wrapper = wrap(handle, kind);
  if (kind > 0 && hasPayload(Wrapper.infoOf(wrapper as Wrapper))) reportLength(wrapper as Wrapper);
  return wrapper;
}
