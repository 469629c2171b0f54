// Makes the wrapper for an entry of the addon's table that has none.
import { native, type ObjectHandle, Word, WrapAs } from '../../native';
import { type ClassInfo, classInfo } from '../objects/class-info';
import { wrapClass } from '../objects/class-wrapper';
import { words } from '../objects/shared-memory';
import { Wrapper } from '../objects/wrapper';
import { functionFactory } from '../values/function-factory';

/** `kind` is the handle of the object's class, or a WrapAs. */
export function wrap(handle: ObjectHandle, kind: number): object {
  if (kind === WrapAs.Class) return wrapClass(classInfo(handle));
  const wrapper = kind === WrapAs.Block ? functionFactory.wrapBlock(handle) : new Wrapper(handle, classInfo(kind));
  words[Word.Operand] = handle;
  native.adopt(wrapper);
  return wrapper;
}

/** Whether a class's instances may hold far more memory than their wrappers show. */
export function hasPayload(info: ClassInfo): boolean {
  return (info.kind === 'NSData' || info.kind === 'NSString') && info.nearestDefinition === undefined;
}

/** Tells V8 of a large payload, so that it collects such wrappers in good time. */
export function reportLength(wrapper: Wrapper): void {
  words[Word.Operand] = Wrapper.handleOf(wrapper);
  native.reportLengthAsMemory();
}

/** For the result of a send. */
export function wrapResult(handle: ObjectHandle, kind: number): object {
  const wrapper = wrap(handle, kind);
  if (kind > 0 && hasPayload(Wrapper.infoOf(wrapper as Wrapper))) reportLength(wrapper as Wrapper);
  return wrapper;
}
