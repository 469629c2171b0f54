// The bridge as the layers above it see it. Loading this module connects it to the addon.
import { Listener, native } from '../native';
import { enterCallback } from './callbacks';
import { errorFromAddon } from './exceptions';
import { installSurface } from './surface';
import { undoEarlierTestFiles } from './test-files';
import { buryDead, holders } from './tokens';
import { wrap } from './wrap';

installSurface();
native.listen(Listener.Wrap, wrap);
native.listen(Listener.Callback, enterCallback);
native.listen(Listener.Error, errorFromAddon);
native.listen(Listener.Warn, (error: Error) => process.emitWarning(error));
native.listen(Listener.Deaths, buryDead);
native.listen(Listener.Settle, (token: number, failed: boolean, outcome: unknown) =>
  holders[token]?.settle?.(failed, outcome),
);
undoEarlierTestFiles();
process.once('exit', () => native.stopServingThreads());

export { keepIfDelegate } from './aftermath';
export { associate, type AssociationPolicy, associationKey, getAssociated, setAssociated } from './associations';
export { block } from './blocks';
export { asType, boxValue, type Typed, typed, unbox } from './boxing';
export { FAMILY_FLAGS, wrongCountError } from './call';
export { asReceived, type Body, type Callback, containError, notePassingError } from './callbacks';
export {
  announceClassesChanged,
  type ClassInfo,
  classInfo,
  type Definition,
  findClassInfo,
  forgetMethods,
  onClassesChanged,
} from './class-info';
export { classes, classInfoOf, getClass, requireClass, subclassInfos, wrapClass } from './class-wrapper';
export { readAt, withRoomFor, writeAt } from './codecs';
export { toJS, toObjC } from './conversion';
export {
  addDeclarations,
  checkArgumentCount,
  conflictError,
  declaredType,
  declareMethod,
  locate,
  methodType,
  recordType,
  signed,
  userSignature,
  userType,
} from './declarations';
export { textOf } from './description';
export { ObjCError, ObjCException } from './exceptions';
export { encodingOfSignature } from './forwarding';
export { checkNesting } from './guards/nesting';
export { COUNTING_REASON, refusedError, whyRefused } from './guards/refusals';
export { cFunction, constant, load } from './libraries';
export {
  addressOf,
  fromPointer,
  release,
  requireObject,
  requireOwner,
  requireWrapper,
  weak,
  type WeakReference,
} from './lifetime';
export {
  allSelectors,
  findForMessage,
  findOwner,
  type FoundMethod,
  initialize,
  overridesRoot,
  ownSelectors,
  selectorSpelledBy,
  unknownSelectorError,
} from './lookup';
export { vocabulary } from './memory';
export { methodFor, NativeMethod, type Stub } from './methods';
export { NativePointer, ref } from './pointers';
export {
  adoptedProtocols,
  builtInProtocolNames,
  findProtocol,
  ownProtocols,
  type ProtocolMethod,
  protocolMethod,
  type ProtocolModel,
  protocolNames,
  registerProtocol,
  rememberProtocol,
  requireProtocol,
  withAncestors,
} from './protocols';
export { Prototype } from './prototype';
export { quickStub } from './quick';
export { checkedHandleFor, referenceAt } from './references';
export { type RunLoopHandle, useRunLoop } from './run-loop-use';
export { NSNotFound } from './scalars';
export { inScope, Span } from './scope';
export { requireReceiver, send, sendAbove, sendAsync, sendQuietly, sendSuper, superMethod } from './send';
export { defineStruct, partCodec } from './structs';
export { addToken, dropToken, holders, type TokenHolder } from './tokens';
export type * from './types';
export { isWrapper, Wrapper, wrapperOf } from './wrapper';
