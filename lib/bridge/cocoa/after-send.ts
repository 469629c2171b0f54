// What the bridge does after certain sends.
import type { CallType } from '../../encoding/node';
import { familyOf } from '../../encoding/selectors';
import { native, SiteKind } from '../../native';
import { type ClassInfo, findClassInfo } from '../objects/class-info';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { hasPayload, reportLength } from '../values/pointers/payloads';
import type { AfterSend } from '../messages/rules';

/** For a super send: the superclass may have copied the fields of a defined class bit by bit. */
function adoptingCopiedFields({ handle }: ClassInfo): AfterSend {
  return (original, _, result) => {
    const copy = wrapperOf(result);
    if (copy) native.adoptCopiedFields(handle, Wrapper.handleOf(original), Wrapper.handleOf(copy));
  };
}

export function afterSendFor(info: ClassInfo, selector: string, type: CallType, kind: SiteKind): AfterSend | undefined {
  if (kind === SiteKind.Super && selector === 'copyWithZone:' && !info.isMeta) return adoptingCopiedFields(info);
  const family = familyOf(selector, info.isMeta, type);
  if (!hasPayload(info)) return undefined;
  if (family === 'init') return (receiver, _, result) => result === receiver && reportLength(receiver);
  const mutable = findClassInfo(info.kind === 'NSData' ? 'NSMutableData' : 'NSMutableString');
  const mayGrow = type.returns.kind === 'void' && mutable !== undefined && info.descendsFrom(mutable);
  return mayGrow ? reportLength : undefined;
}
