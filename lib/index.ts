// objc-runtime: the public API.
export { type ApplicationOptions, runLoop } from './application';
export {
  addressOf,
  allocate,
  block,
  callback,
  cFunction,
  classes,
  constant,
  declareMethod,
  defineStruct,
  errno,
  fromPointer,
  getAssociated,
  getClass,
  load,
  NSNotFound,
  ObjCError,
  ObjCException,
  onCallerThread,
  onMainThread,
  ref,
  release,
  send,
  sendAsync,
  sendSuper,
  setAssociated,
  sizeOf,
  toJS,
  toObjC,
  typed,
  variable,
  weak,
} from './bridge';
export type {
  AssociationPolicy,
  Callback,
  CFunction,
  Classes,
  ClassOrName,
  NSPoint,
  NSRange,
  NSRect,
  NSSize,
  ObjCClass,
  ObjCObject,
  Pointer,
  Ref,
  RunLoopHandle,
  Typed,
  WeakReference,
} from './bridge';
// A program that exports a value needs these for its declaration files.
export type { AllClasses, CommonClass } from './bridge/types/common-classes';
export type { Open } from './bridge/types/strictness';
export type { Wrapped } from './bridge/types/wrappers';
export {
  addMethods,
  codedValues,
  createDelegate,
  createForwarder,
  defineClass,
  defineProtocol,
  setClass,
} from './define';
export type {
  ClassDefinition,
  DefinedClass,
  DefinedObject,
  DelegateDefinition,
  ForwarderDefinition,
  MethodDefinition,
  MethodDescriptor,
  Methods,
  PropertyDefinition,
} from './define';
export type { TypeNode } from './encoding/node';
export type { NamedSignature, NamedType, ProtocolDefinition, Signature, Type } from './encoding/signature';
export { hook, swizzle, trace } from './hooks';
export type { Handlers, HookOptions, SkippedMethod, Trace, TracedCall, TraceOptions } from './hooks';
export { observe, onNotification } from './kvc';
export type { Change, KeyDescription, KeyLookup, Notification, NotificationOptions, ObserveOptions } from './kvc';
export { platform } from './platform';
export { getIvar, reflect, setIvar } from './reflect';
export type { Conformance, IvarInfo, MethodInfo, PropertyInfo, ProtocolInfo } from './reflect';
export { applyStylesheet, findObjects, kvc, stringCoding } from './string-coding';
export type { Assignment, AssignOptions, FindOptions, Stylesheet, StylesheetOptions } from './string-coding';
export { BridgeError } from './support/errors';
export type { Handle } from './support/undo';
