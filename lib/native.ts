// The addon's surface, and the only module that talks to it directly. native/ holds mechanism; policy lives above here.
import { loadAddon } from './load-addon';

/** Names an object or a class in the addon's table. Zero is nil. */
export type ObjectHandle = number;
export type Address = bigint;

export const enum Listener {
  /** (handle, kind): makes the wrapper for a handle. */
  Wrap,
  /** With the receiver as `this` and the object arguments: runs the callback in the current frame. */
  Callback,
  /** (exception) or (code, message): makes the error to throw. */
  Error,
  /** (error): something failed where nobody can be told. */
  Warn,
  /** Finalizers are waiting to run. */
  Finalize,
  /** (token, failed, outcome): a sendAsync has ended. */
  Settle,
  /** (error): a callback of a nested run loop threw. */
  LoopError,
  /** A full collection has ended, and its wrappers have given up their references. */
  Collected,
  /** Native code has allocated an object that findLeaks watches for: gives a number for the running line. */
  Allocated,
}

/** Where a call that gives a Promise runs. */
export const enum Venue {
  OwnThread = 1,
  MainLoop,
}

/** Indices of 32-bit words in the shared memory. */
export const enum Word {
  Top = 0,
  Frame = 1,
  Operand = 2,
  Errno = 3,
  FastFrame = 4,
}

/** Indices of 32-bit words in a frame. */
export const enum Header {
  Target = 0,
  Receiver = 1,
  Status = 2,
  Detail = 3,
  Result = 4,
}

export const enum SendStatus {
  Sent,
  ClassChanged,
  WasReleased,
  NotInitialized,
  BadString,
}

export const enum CallbackStatus {
  MayRaise = 1,
  Raise = 2,
  RunAgain = 3,
}

export const enum SiteKind {
  Message,
  Super,
  Original,
  Block,
  Function,
}

export const enum SiteFlag {
  ReturnsOwned = 1 << 0,
  ConsumesReceiver = 1 << 1,
  Allocates = 1 << 2,
  ConsumesLastArgument = 1 << 3,
  Unhooked = 1 << 4,
  TakesUninitialized = 1 << 5,
  NeedsPoolAfterCall = 1 << 6,
}

export const enum EntryFlag {
  Block = 1 << 1,
  Owned = 1 << 2,
  Released = 1 << 4,
  Uninitialized = 1 << 5,
  Borrowed = 1 << 7,
  MakesClasses = 1 << 8,
  CountsReferences = 1 << 10,
  Uncounted = 1 << 14,
  Tagged = 1 << 20,
}

export const enum WrapAs {
  Class = -1,
  Block = -2,
  Pointer = -3,
}

export const enum InterceptorMode {
  PassOn,
  Method,
  HookAll,
  HookObjects,
}

export const enum FieldMemory {
  Assign,
  Strong,
  Copy,
  Weak,
  Block,
}

export const enum Tag {
  Null,
  Boolean,
  Number,
  String,
  BigInt,
  Object,
  Array,
  Set,
  Dictionary,
  Date,
  Data,
}

/** In a fast send's slot: the argument at that position is a string. */
export const STRING_ARGUMENT = -1;

/** Functions that give an object give its wrapper or null, typed `unknown` here. */
interface Native {
  listen(listener: Listener, run: (...args: never[]) => unknown): void;
  /** Whether the addon keeps this copy of the package from being collected. A callback sets it too. */
  setRooted(isRooted: boolean): void;

  // native/call
  makeSite(plan: string, kind: SiteKind, flags: number, selector: string, cls: ObjectHandle, target: Address): number;
  sendFast(a?: unknown, b?: unknown, c?: unknown, d?: unknown): unknown;
  sendFrame(...keptAlive: unknown[]): unknown;
  sendAsync(frame: number, token: number, venue: Venue): void;
  adopt(wrapper: object): void;
  openScope(): void;
  openCallerScope(): void;
  closeScope(): void;
  keepProcessAlive(alive: boolean): void;
  /** Whether another thread is waiting for the running callback. */
  isServingAnotherThread(): boolean;
  stopServingThreads(): void;
  runOnMainThread<Result>(body: () => Result): Result;
  runOnCallerThread<Result>(body: () => Result): Result;
  /** Whether the main thread is making the native calls of JavaScript that runs on another. */
  isAwayOnMainThread(): boolean;
  isMainThread(): boolean;

  // native/callback
  /** Zero if the method is already there with another plan or ownership. */
  makeMethod(cls: ObjectHandle, selector: string, plan: string, ownership: number): Address;
  dropMethod(cls: ObjectHandle, selector: string): void;
  /** Whether any copy of the package gave the class this method. */
  isScriptMethod(cls: ObjectHandle, selector: string): boolean;
  /** False once this copy has dropped the method, or another on this thread has redefined it. */
  runsOwnMethod(interceptor: Address): boolean;
  makeImplementation(cls: ObjectHandle, plan: string, ownership: number): Address;
  interceptorFunction(interceptor: Address): Address;
  placeMethod(interceptor: Address, encoding: string): void;
  openHook(cls: ObjectHandle, selector: string, plan: string, ownership: number, encoding: string): Address;
  onlyInherits(cls: ObjectHandle, selector: string): boolean;
  closeHook(interceptor: Address): void;
  isOutermost(interceptor: Address): boolean;
  routeInterceptor(interceptor: Address, token: number, mode: InterceptorMode): void;
  exchangeOriginals(first: Address, second: Address): void;
  blockType(plan: string, encoding: string): Address;
  /** Its token is the operand. */
  makeBlock(type: Address): ObjectHandle;
  makeFunction(plan: string, ownership: number): Address;
  /** Gives the address to call. With the token 0 it yields zero. */
  routeFunction(trampoline: Address, token: number): Address;
  blockEncoding(block: ObjectHandle): string | null;

  // native/runtime/objects.cc
  classOf(object: ObjectHandle): ObjectHandle;
  setClass(object: ObjectHandle, cls: ObjectHandle): ObjectHandle;
  addressOf(object: ObjectHandle): Address;
  flagsOf(object: ObjectHandle): number;
  objectAt(address: Address): unknown;
  /** The object whose address is in the shared memory, or undefined if that has no class. */
  objectIn(offset: number, takesReference: boolean): unknown;
  /** The wrapper that an address has already, or undefined. It reads nothing there. */
  wrapperAt(address: Address): unknown;
  /** Every wrapper that owns a reference and has not been collected. */
  liveWrappers(): unknown[];
  retainAt(address: Address): void;
  releaseAt(address: Address): void;
  /** Whether CFGetTypeID of the object gives what a type's own function does. */
  hasTypeID(object: ObjectHandle, getTypeID: Address, getWantedID: Address): boolean;
  mayBeObject(address: Address): boolean;
  blockAt(address: Address): unknown;
  retainForScope(object: ObjectHandle): Address;
  keepForCaller(object: ObjectHandle): void;
  release(object: ObjectHandle): void;
  /** Calls a C function that takes one pointer, and gives a pointer or a size. */
  askFunction(getter: Address, object: Address): bigint;
  suggestCollection(): void;
  reportMemory(object: ObjectHandle, bytes: number): void;
  /** For the handle in Word.Operand. */
  reportLengthAsMemory(): void;
  isImmortal(object: ObjectHandle): boolean;
  takeFinalizers(): Uint32Array;

  // native/runtime/allocations.cc
  /** `owners` are the metaclasses whose own +allocWithZone: makes instances of `classes`. */
  watchAllocations(classes: ObjectHandle[], owners: ObjectHandle[], plan: string): void;
  /** Ends the watch. For each object that still lives, a holder such as `makeWeak` gives, and its place or zero. */
  takeAllocations(): [holder: unknown, place: number][];

  // native/runtime/attachments.cc
  attach(object: ObjectHandle, interceptor: Address, token: number): void;
  attached(object: ObjectHandle, interceptor: Address): number;
  detachFromWeak(holder: ObjectHandle, interceptor: Address): void;
  associationKey(name: string): Address;
  setAssociated(object: ObjectHandle, key: Address, value: ObjectHandle, policy: number): void;
  getAssociated(object: ObjectHandle, key: Address): unknown;
  allowsAssociations(cls: ObjectHandle): boolean;
  /** False for a dying object too. */
  allowsWeakReference(object: ObjectHandle): boolean;
  makeWeak(object: ObjectHandle): unknown;
  strengthen(holder: ObjectHandle): unknown;

  // native/runtime/keeping.cc
  /** These two make the fast path turn an instance, or that one object, away. */
  markDelegateClass(cls: ObjectHandle): void;
  /** For the end of a Worker, which cannot run JavaScript. */
  noteControllerTie(key: Address, holder: ObjectHandle, guest: ObjectHandle, setter: string, getter: string): void;
  forgetControllerTie(key: Address): void;
  markCarrier(object: ObjectHandle): void;
  /** These two are for a holder from `makeWeak`. */
  isAlive(holder: ObjectHandle): boolean;
  referencesTo(holder: ObjectHandle): number;
  /** What a getter gives, which may be freed memory. */
  addressFrom(object: ObjectHandle, getter: string): Address;
  isRunningMethodOf(object: ObjectHandle): boolean;

  // native/runtime/conversion.cc
  build(tape: Float64Array, length: number, extras: unknown[]): unknown;
  buildTemporary(tape: Float64Array, length: number, extras: unknown[]): ObjectHandle;
  flatten(object: ObjectHandle, extras: unknown[], mostDepth: number, mostValues: number): ArrayBuffer;
  /** These two are for the handle in Word.Operand, and give undefined if it cannot be used. */
  unboxString(): string | undefined;
  /** For a decimal, its text. */
  unboxNumber(): number | bigint | boolean | string | undefined;
  /** By NSFastEnumeration. */
  enumerate(collection: ObjectHandle, mostValues: number): unknown[];

  // native/runtime/boxes.cc. Offsets are into the shared memory.
  boxValue(offset: number, encoding: string): unknown;
  boxedType(value: ObjectHandle): string | null;
  unboxValue(value: ObjectHandle, offset: number): void;
  unboxStruct(value: ObjectHandle, offset: number, getter: string, plan: string): void;
  dateSeconds(date: ObjectHandle): number;
  dataLength(data: ObjectHandle): number;
  dataBytes(data: ObjectHandle): Address;
  copyData(data: ObjectHandle, destination: Uint8Array): void;

  // native/runtime/nesting.cc
  checkNesting(collection: ObjectHandle, mostDepth: number): void;

  // native/runtime/storage.cc
  addDestructor(cls: ObjectHandle, encoding: string): void;
  /** Without an encoding, the class has its own copyWithZone:, whose super send calls `adoptCopiedFields`. */
  watchCopies(cls: ObjectHandle, encoding: string): void;
  adoptCopiedFields(superclass: ObjectHandle, original: ObjectHandle, copy: ObjectHandle): void;
  manageField(cls: ObjectHandle, offset: number, memory: FieldMemory): void;
  setInstanceFinalizer(cls: ObjectHandle, token: number): void;
  hasInstanceFinalizer(cls: ObjectHandle): boolean;
  setClassRecord(cls: ObjectHandle, record: string): void;
  classRecord(cls: ObjectHandle): string;
  addAccessor(cls: ObjectHandle, selector: string, encoding: string, plan: string, ownership: number): Address;
  setAccessorField(accessor: Address, offset: number, memory: FieldMemory): void;
  /** Whether a compiled ivar is one that aborts for an object that cannot be referred to weakly. */
  isWeakIvar(object: ObjectHandle, ivar: Address): boolean;
  ivarMemory(cls: ObjectHandle, ivar: Address): FieldMemory;
  loadIvar(object: ObjectHandle, ivar: Address): Address;
  storeIvar(object: ObjectHandle, ivar: Address, value: ObjectHandle): void;

  // native/runtime/memory.cc
  load(offset: number, address: Address, size: number): void;
  store(offset: number, address: Address, size: number): void;
  loadLongDouble(address: Address): number;
  storeLongDouble(address: Address, value: number): void;
  copyBytes(destination: Uint8Array, address: Address): void;
  stringLength(address: Address, most: number): number;
  stringAt(address: Address): string | null;
  bytesOf(bytes: Uint8Array): Address;
  /** The reason, if it failed. */
  openLibrary(path: string): string | null;
  findSymbol(name: string): Address;
  libraryAt(address: Address): string | null;

  // native/runtime/metadata.cc
  findClass(name: string): ObjectHandle;
  classNames(): string[];
  /** Builds no class. With a protocol, at least those that conform to it. */
  candidateClassNames(protocol: Address): string[];
  subclasses(cls: ObjectHandle): ObjectHandle[];
  className(cls: ObjectHandle): string;
  superclass(cls: ObjectHandle): ObjectHandle;
  instanceSize(cls: ObjectHandle): number;
  isInitialized(cls: ObjectHandle): boolean;
  initializeClass(cls: ObjectHandle): void;
  /** Runs `body` while no other thread does. It should run none of the user's code. */
  whileDefining<Result>(body: () => Result): Result;
  allocateClass(superclass: ObjectHandle, name: string, extraBytes: number): ObjectHandle;
  registerClass(cls: ObjectHandle): void;
  methodsOf(cls: ObjectHandle): Address[];
  ownMethod(cls: ObjectHandle, selector: string): Address;
  resolveMethod(cls: ObjectHandle, isClassMethod: boolean, selector: string): void;
  methodName(method: Address): string;
  methodEncoding(method: Address): string | null;
  methodImplementation(method: Address): Address;
  setImplementation(cls: ObjectHandle, method: Address, implementation: Address): void;
  addMethod(cls: ObjectHandle, selector: string, implementation: Address, encoding: string): boolean;
  selectorNamed(name: string): Address;
  selectorName(selector: Address): string;
  selectorsSpelled(cls: ObjectHandle, name: string): string[];
  ivarsOf(cls: ObjectHandle): Address[];
  ivarName(ivar: Address): string | null;
  ivarEncoding(ivar: Address): string | null;
  ivarOffset(ivar: Address): number;
  addIvar(cls: ObjectHandle, name: string, size: number, alignmentLog2: number, encoding: string): boolean;
  propertiesOf(cls: ObjectHandle): [name: string, attributes: string][];
  addProperty(cls: ObjectHandle, name: string, attributes: string[]): void;
  findProtocol(name: string): Address;
  protocolName(protocol: Address): string;
  allProtocols(): Address[];
  protocolsOf(cls: ObjectHandle): Address[];
  protocolParents(protocol: Address): Address[];
  protocolMethods(protocol: Address, required: boolean, instance: boolean): [selector: string, encoding: string][];
  adoptProtocol(cls: ObjectHandle, protocol: Address): boolean;
  allocateProtocol(name: string): Address;
  registerProtocol(protocol: Address): void;
  addProtocolParent(protocol: Address, parent: Address): void;
  addProtocolMethod(protocol: Address, selector: string, encoding: string, required: boolean, instance: boolean): void;

  // native/runtime/run_loop.cc
  useRunLoop(users: number, refs: number): void;
  /** Only after `useRunLoop`. */
  pollRunLoop(): void;

  // native/runtime/termination.cc
  listenForTermination(): void;
}

export type RuntimeName = 'apple' | 'gnustep' | 'gcc';

interface Addon {
  runtime: RuntimeName;
  shared?: Record<string, unknown>;
  connect(memory: ArrayBuffer): Native;
}

const addon = loadAddon() as Addon;

/** Allocated here, because Electron forbids external buffers. */
export const sharedMemory = new ArrayBuffer(1 << 20);
export const native: Native = addon.connect(sharedMemory);
export const runtimeName: RuntimeName = addon.runtime;

/** One object for all the copies of the package that this thread has loaded. */
export const sharedByCopies: Record<string, unknown> = (addon.shared ??= Object.create(null) as Record<
  string,
  unknown
>);
