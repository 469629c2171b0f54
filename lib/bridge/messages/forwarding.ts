// Asks an object what it does with a message that it has no method for.
import { SiteKind } from '../../native';
import type { ClassInfo, Method } from '../objects/class-info';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { overridesRoot } from '../signatures/lookup';
import { ObjCException } from '../calls/exception';
import { makeMethod, unhookedMethodFor } from './methods';

/** Each question is one that the object has a method for, so none is forwarded in turn. */
function ask(object: unknown, question: string, ...args: unknown[]): unknown {
  const receiver = wrapperOf(object);
  if (receiver === undefined) return null;
  return unhookedMethodFor(Wrapper.currentInfo(receiver), question)?.send(receiver, args) ?? null;
}

/** NSProxy raises for a selector that it has no signature for. */
function askAbout(receiver: Wrapper, question: string, selector: string): unknown {
  try {
    return ask(receiver, question, selector);
  } catch (error) {
    if (error instanceof ObjCException) return null;
    throw error;
  }
}

/** The encoding that an NSMethodSignature stands for. */
export function encodingOfSignature(signature: unknown): string {
  const count = ask(signature, 'numberOfArguments') as number;
  const args = Array.from({ length: count }, (_, index) => ask(signature, 'getArgumentTypeAtIndex:', index));
  // With offsets between them, so that one type's end cannot be read as part of the next.
  return [ask(signature, 'methodReturnType'), ...args]
    .map((type) => `${(type as string).replace(/[+-]?\d+$/, '')}0`)
    .join('');
}

/** The object that the message is handed to as it is. */
export function forwardingTarget(receiver: Wrapper, info: ClassInfo, selector: string): Wrapper | undefined {
  const question = 'forwardingTargetForSelector:';
  return overridesRoot(info, question) ? wrapperOf(askAbout(receiver, question, selector)) : undefined;
}

/** The message as the object's `forwardInvocation:` takes it. */
export function invocationMethod(receiver: Wrapper, info: ClassInfo, selector: string): Method | undefined {
  if (!overridesRoot(info, 'forwardInvocation:')) return undefined;
  const signature = askAbout(receiver, 'methodSignatureForSelector:', selector);
  if (signature === null) return undefined;
  const method = makeMethod(info, selector, encodingOfSignature(signature), { kind: SiteKind.Message });
  // Not the NativeMethod itself, whose stub would serve every instance of the class.
  return { selector, send: (to, args, isAsync) => method.send(to, args, isAsync) };
}
