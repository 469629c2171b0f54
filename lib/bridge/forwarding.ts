// Messages that an object answers without having a method for them.
import { SiteKind } from '../native';
import type { ClassInfo } from './class-info';
import { ObjCException } from './exceptions';
import { findOwner, overridesRoot } from './lookup';
import { makeMethod, type Method, methodFor } from './methods';
import { sendMessage, sendQuietly } from './send';
import { type Wrapper, wrapperOf } from './wrapper';

/** Objects whose targets are being asked, so that two that forward to each other do not loop. */
const asking = new Set<Wrapper>();

/** NSProxy raises for a selector that it has no signature for. */
function ask(receiver: Wrapper, question: string, selector: string): unknown {
  try {
    return sendQuietly(receiver, question, selector);
  } catch (error) {
    if (error instanceof ObjCException) return null;
    throw error;
  }
}

/** The encoding that an NSMethodSignature stands for. */
export function encodingOfSignature(signature: unknown): string {
  const count = sendQuietly(signature, 'numberOfArguments') as number;
  const args = Array.from({ length: count }, (_, index) => sendQuietly(signature, 'getArgumentTypeAtIndex:', index));
  // With offsets between them, so that one type's end cannot be read as part of the next.
  return [sendQuietly(signature, 'methodReturnType'), ...args]
    .map((type) => `${(type as string).replace(/[+-]?\d+$/, '')}0`)
    .join('');
}

function methodOfTarget(receiver: Wrapper, selector: string): Method | undefined {
  const target = wrapperOf(ask(receiver, 'forwardingTargetForSelector:', selector));
  if (target === undefined || asking.has(receiver)) return undefined;
  asking.add(receiver);
  try {
    // Sent straight to the target, as Apple's runtime does and GCC's does not.
    return (
      methodFor(target, selector) && {
        selector,
        send: (_, args, isAsync) => sendMessage(target, selector, args, isAsync),
      }
    );
  } finally {
    asking.delete(receiver);
  }
}

/** Never cached, since the answer belongs to one object at one time. */
export function forwardedMethod(receiver: Wrapper, info: ClassInfo, selector: string): Method | undefined {
  if (!info.nonMeta.countsReferences) return undefined;
  const viaTarget = overridesRoot(info, 'forwardingTargetForSelector:')
    ? methodOfTarget(receiver, selector)
    : undefined;
  if (
    viaTarget !== undefined ||
    !overridesRoot(info, 'forwardInvocation:') ||
    !findOwner(info, 'methodSignatureForSelector:')
  )
    return viaTarget;
  const signature = ask(receiver, 'methodSignatureForSelector:', selector);
  if (signature === null) return undefined;
  const method = makeMethod(info, selector, encodingOfSignature(signature), { kind: SiteKind.Message });
  // Hidden behind a plain method, so that no stub takes it for one of the class's own.
  return { selector, send: (to, args, isAsync) => method.send(to, args, isAsync) };
}
