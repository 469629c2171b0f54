// Makes the wrapper for an entry of the addon's table that has none.
import { native, type ObjectHandle, Word, WrapAs } from '../native';
import { wrapBlock } from './blocks';
import { type ClassInfo, classInfo } from './class-info';
import { wrapClass } from './class-wrapper';
import { words } from './memory';
import { Wrapper } from './wrapper';

/** `kind` is the handle of the object's class, or a WrapAs. */
export function wrap(handle: ObjectHandle, kind: number): object {
  if (kind === WrapAs.Class) return wrapClass(classInfo(handle));
  const wrapper = kind === WrapAs.Block ? wrapBlock(handle) : new Wrapper(handle, classInfo(kind));
  words[Word.Subject] = handle;
  native.adopt(wrapper);
  return wrapper;
}

/** Whether a class's instances may hold far more memory than their wrappers show. */
export function isHeavy(info: ClassInfo): boolean {
  return (info.kind === 'NSData' || info.kind === 'NSString') && info.nearestDefinition === undefined;
}

/** Tells V8 of a large payload, so that it collects such wrappers in good time. */
export function weigh(wrapper: Wrapper): void {
  words[Word.Subject] = Wrapper.handleOf(wrapper);
  native.weighByLength();
}

/** For the result of a send. */
export function wrapResult(handle: ObjectHandle, kind: number): object {
  const wrapper = wrap(handle, kind);
  if (kind > 0 && isHeavy(Wrapper.infoOf(wrapper as Wrapper))) weigh(wrapper as Wrapper);
  return wrapper;
}
