// The bridge as the layers above it see it. Loading this module connects its folders to one another and to the addon.
// docs/architecture.md says what each folder is for.
import { Listener, native, sharedByCopies } from '../native';
import { getClass } from './objects/class-wrapper';
import { reviewRooting } from './objects/rooting';
import { holders, runFinalizers } from './objects/tokens';
import { setFunctionFactory } from './values/function-factory';
import { setURLParser } from './values/urls';
import { makeBlock, wrapBlock } from './calls/blocks';
import { enterCallback } from './calls/callbacks';
import { makeFunctionPointer } from './calls/function-pointers';
import { wrap } from './calls/wrap';
import { sendUnhooked } from './messages/dispatch';
import { setRulebook } from './messages/rules';
import { COCOA_RULES } from './cocoa';
import { installKeeping, reviewTies } from './cocoa/keeping';
import { installClassBehaviour } from './facade/classes';
import { errorFromAddon, warnAtOnce } from './facade/errors';
import { installInstanceBehaviour } from './facade/instances';
import { undoEarlierTestFiles, warnOfSharedHooks } from './facade/test-files';

setFunctionFactory({ makeBlock, wrapBlock, makeFunctionPointer });
setURLParser((text) => sendUnhooked(getClass('NSURL'), 'URLWithString:', text));
setRulebook(COCOA_RULES);
installInstanceBehaviour();
installClassBehaviour();
installKeeping();

native.listen(Listener.Wrap, wrap);
native.listen(Listener.Callback, enterCallback);
native.listen(Listener.Error, errorFromAddon);
native.listen(Listener.Warn, (error: Error) => process.emitWarning(error));
native.listen(Listener.LoopError, warnAtOnce);
native.listen(Listener.Collected, () => {
  reviewTies();
  reviewRooting();
});
native.listen(Listener.Finalize, runFinalizers);
native.listen(Listener.Settle, (token: number, failed: boolean, outcome: unknown) =>
  holders[token]?.settle?.(failed, outcome),
);
undoEarlierTestFiles();
warnOfSharedHooks();
// The addon's own function, since a closure would keep this copy alive.
if (sharedByCopies.hearsExit !== true) process.once('exit', native.stopServingThreads);
sharedByCopies.hearsExit = true;

export type * from './types/wrappers';
export {
  checkAllowsWeak,
  checkRetainable,
  requireObject,
  requireOwner,
  requireReceiver,
  requireWrapper,
} from './objects/checks';
export {
  announceClassesChanged,
  behaviourVersion,
  ClassInfo,
  classInfo,
  type Definition,
  findClassInfo,
  forgetMethods,
  isSystemClass,
  isSystemLibrary,
  libraryOf,
  onClassesChanged,
  type Stub,
} from './objects/class-info';
export {
  candidateClassNames,
  classInfoOf,
  getClass,
  requireClass,
  subclassInfos,
  unknownClassError,
  wrapClass,
} from './objects/class-wrapper';
export { markDelegateClass } from './objects/delegates';
export { release, weak, type WeakReference } from './objects/lifetime';
export { reachableFrom } from './objects/reachable';
export { inScope, Lifetime } from './objects/scope';
export { root } from './objects/rooting';
export { addStandingToken, addToken, dropToken, holders, type TokenHolder, watchTokens } from './objects/tokens';
export { isReleased, isWrapper, lastWrapperId, watchWrappers, Wrapper, wrapperOf } from './objects/wrapper';
export { BUILT_IN_METHODS } from './signatures/built-in';
export {
  checkArgumentCount,
  conflictError,
  declaredType,
  declareMethod,
  locate,
  methodType,
  recordType,
  signed,
} from './signatures/declarations';
export {
  allSelectors,
  countHook,
  findForMessage,
  findOwner,
  type FoundMethod,
  hooksOn,
  initialize,
  otherSideSelector,
  overridesRoot,
  ownSelectors,
  resolves,
  selectorSpelledBy,
  unknownSelectorError,
} from './signatures/lookup';
export {
  adoptedProtocols,
  builtInProtocolNames,
  findProtocol,
  isOnlyNamed,
  ownProtocols,
  type ProtocolMethod,
  protocolMethod,
  type ProtocolModel,
  protocolNames,
  registerProtocol,
  rememberProtocol,
  requireProtocol,
  withAncestors,
} from './signatures/protocols';
export { addDeclarations } from './signatures/sources';
export { defineStruct, userSignature, userType, vocabulary } from './signatures/vocabulary';
export { partCodec, readAt, withRoomFor, writeAt } from './values/codecs';
export { type Body } from './values/function-factory';
export { checkNesting } from './values/nesting';
export { textAt } from './values/pointers/c-strings';
export { moduleFunctions } from './values/pointers/functions';
export { NativePointer } from './values/pointers/pointer';
export { checkedHandleFor, referenceAt } from './values/references';
export { NSNotFound } from './values/scalars';
export { textOf } from './values/strings-and-numbers';
export { toJS } from './values/to-js';
export { toObjC } from './values/to-objc';
export { asType, boxValue, typed } from './values/typed';
export { unbox } from './values/unbox';
export { isURL } from './values/urls';
export { block } from './calls/blocks';
export { CallSite, FAMILY_FLAGS } from './calls/call-site';
export { call, CLASS_CHANGED } from './calls/call';
export {
  addCallback,
  asReceived,
  isolateError,
  notePassingError,
  type ScriptCallback,
  setCallback,
} from './calls/callbacks';
export { errno } from './calls/errno';
export { ObjCException } from './calls/exception';
export { fastStub } from './calls/fast-call';
export { FrameLayout } from './calls/frame-layout';
export { callback } from './calls/function-pointers';
export { methodFor, sendUnhooked } from './messages/dispatch';
export { encodingOfSignature } from './messages/forwarding';
export { classMethodFor, superMethod } from './messages/methods';
export { NativeMethod } from './messages/native-method';
export { send, sendAsync, sendSuper, sendToSuper } from './messages/send';
export { isCollectionOperator } from './cocoa/guards/keys';
export { whyRefused } from './cocoa/guards/refusals';
export { elementsOf, hasElements } from './cocoa/keeping/parts';
export { isOnlyUnclaimed } from './cocoa/keeping/review';
export { setsDelegate } from './cocoa/keeping/setters';
export { tiesOfGuest } from './cocoa/keeping/ties';
export { watchMaking } from './cocoa/making';
export { ObjCError } from './cocoa/ns-error';
export { runLoop, type RunLoopHandle } from './cocoa/run-loop';
export { addressOf, fromPointer } from './facade/addresses';
export { associate, associationKey, type AssociationPolicy, getAssociated, setAssociated } from './facade/associations';
export { cFunction, constant, variable } from './facade/c-functions';
export { classes } from './facade/classes';
export { load } from './facade/libraries';
export { allocate, ref, sizeOf } from './facade/memory';
export { undoTestFile } from './facade/test-files';
export { laterRunner, onCallerThread, onMainThread } from './facade/threads';
export { type View, viewIn } from './facade/view';
