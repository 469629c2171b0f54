// A mock is an NSObject with the methods of what it stands for. It is no subclass of a mocked class, whose dealloc
// would then run on an object that has never had its init.
import {
  adoptedProtocols,
  announceClassesChanged,
  candidateClassNames,
  asReceived,
  type Body,
  builtInProtocolNames,
  type ClassInfo,
  classInfoOf,
  type ClassOrName,
  findClassInfo,
  findForMessage,
  findOwner,
  findProtocol,
  FrameLayout,
  initialize,
  markDelegateClass,
  methodType,
  type ObjCClass,
  type ObjCObject,
  protocolNames,
  recordType,
  requireClass,
  resolves,
  send,
  sendUnhooked,
  unknownClassError,
  withAncestors,
} from '../bridge';
import type { MockOf } from './types';
import type { CallType, TypeNode } from '../encoding/node';
import { whyUncallable } from '../encoding/plan';
import { colonCount, countsReferences, familyOf, isProbedName, runsUnderRuntimeLock } from '../encoding/selectors';
import { checkFlag, checkName, checkOptions, wrongArgument } from '../support/checks';
import { BridgeError } from '../support/errors';
import { native } from '../native';
import { defineClass, installMethod, prepareMethod, withUnusedName } from '../define';
import { realSelectors } from '../hooks/hookable';

export interface MockOptions {
  /** A method that has no stub throws `ERR_OBJC_UNEXPECTED_CALL` from the running send. No native `@catch` can swallow it. */
  readonly strict?: boolean;
}

/** What a mock stands for. */
interface Model {
  readonly name: string;
  readonly cls?: ClassInfo;
  readonly protocols: readonly string[];
  readonly methods: ReadonlyMap<string, CallType>;
}

/** What makes any object work in collections, logs, key-value coding and observing. A mock keeps NSObject's. */
const PLUMBING =
  /^(_|init$|class|superclass$|self$|zone$|hash$|retainCount$|allowsWeakReference$|(debugD|d)escription$|is(Equal:|Proxy|(Kind|Member)OfClass:)$|respondsTo|conformsTo|method(Signature)?ForSelector:$|forward|doesNotRecognize|perform|(setO|o)bservationInfo|(add|remove)Observer:forKeyPath:|(will|did)Change)/;

const RESOLVER = 'resolveInstanceMethod:';

function classModel(cls: ClassInfo): Model {
  initialize(cls);
  const selectors = cls.lineage.filter((owner) => owner.superclass !== undefined).flatMap(realSelectors);
  return {
    name: cls.name,
    cls,
    protocols: adoptedProtocols(cls),
    methods: new Map(selectors.map((selector) => [selector, typeIn(cls, selector)])),
  };
}

function protocolModel(name: string): Model {
  const methods = withAncestors([name])
    .reverse()
    .flatMap((protocol) => [...protocol.methods.values()])
    .filter((method) => !method.name.startsWith('+'));
  return { name, protocols: [name], methods: new Map(methods.map((method) => [method.name, method.type])) };
}

/** A class, or a protocol's name. */
function requireSubject(value: unknown): ClassInfo | string {
  const what = "createMock's first argument";
  if (classInfoOf(value)) return requireClass(value, what);
  if (typeof value !== 'string') throw wrongArgument(what, 'a class, or the name of a class or a protocol', value);
  const subject = findClassInfo(checkName(value, what)) ?? findProtocol(value)?.name;
  if (subject !== undefined) return subject;
  throw unknownClassError('class or protocol', value, [
    ...candidateClassNames(),
    ...protocolNames(),
    ...builtInProtocolNames(),
  ]);
}

function zeroOf(node: TypeNode): unknown {
  switch (node.kind) {
    case 'bool':
    case 'integer':
    case 'bitfield':
    case 'float':
      return 0;
    case 'struct':
      return node.fields.map((field) => zeroOf(field.type));
    case 'array':
      return Array.from({ length: node.length }, () => zeroOf(node.element));
    case 'atomic':
      return zeroOf(node.element);
    default:
      return null;
  }
}

/** What Foundation asks of a value that it prints or compares. It takes the answer on trust, so nil would crash it. */
function plumbingBody(selector: string, { returns }: CallType): Body | undefined {
  if (selector === 'objCType' && returns.kind === 'string') return () => 'i';
  if (!/^descriptionWithLocale:(indent:)?$/.test(selector) || returns.kind !== 'object') return undefined;
  return function (this: unknown) {
    return send(this as ObjCObject, 'description') as unknown;
  };
}

function defaultBody(model: Model, selector: string, type: CallType, isStrict: boolean): Body {
  const plumbing = plumbingBody(selector, type);
  if (plumbing) return plumbing;
  if (isStrict) {
    return () => {
      throw new BridgeError(
        'ERR_OBJC_UNEXPECTED_CALL',
        `A strict mock got -[${model.name} ${selector}], which has no stub`,
      );
    };
  }
  const zero = zeroOf(type.returns);
  // A dictionary raises for a key whose copy is nil.
  const givesItself = familyOf(selector, false, type) === 'init' || selector === 'copyWithZone:';
  return function (this: unknown) {
    return givesItself ? this : zero;
  };
}

function isMockable(root: ClassInfo, selector: string, type: CallType): boolean {
  if (countsReferences(selector) || runsUnderRuntimeLock(selector) || isProbedName(selector)) return false;
  if (PLUMBING.test(selector) && findOwner(root, selector) !== undefined) return false;
  return whyUncallable(type) === undefined && type.args.length === colonCount(selector);
}

/** `side` is the mock's class, or its metaclass. */
function addMethod(side: ClassInfo, selector: string, type: CallType, run: Body): void {
  const label = side.label(selector);
  // A variadic method may ignore its other arguments, but its callers must still know of them.
  const fixed = { ...type, variadic: undefined };
  const layout = new FrameLayout(asReceived(fixed, selector), 'method', label);
  installMethod(prepareMethod(side.nonMeta, { selector, isClassMethod: side.isMeta, type: fixed, layout, label, run }));
  recordType(side, selector, type);
}

function typeIn(side: ClassInfo, selector: string): CallType {
  return methodType(side, selector, findOwner(side, selector)?.encoding ?? '');
}

function makeMockClass(model: Model, isStrict: boolean): ObjCClass {
  const root = requireClass('NSObject', 'The root class');
  const stem = `${isStrict ? 'StrictMock' : 'Mock'}_${model.name.replace(/\W/g, '_')}`;
  // Native code that reads the mocked class's ivars directly then finds zeros, and not another object's memory.
  const words = model.cls ? Math.ceil(native.instanceSize(model.cls.handle) / 8) : 0;
  const ivars = Array.from({ length: words }, (_, index) => [`mockPadding${index}`, 'ulong'] as const);
  const cls = withUnusedName(stem, (name) =>
    defineClass(name, { protocols: model.protocols, ivars: Object.fromEntries(ivars) }),
  );
  const mock = classInfoOf(cls) as ClassInfo;
  // Mocks are often delegates, which Cocoa does not retain.
  markDelegateClass(mock);
  const imitate = (selector: string, type: CallType): boolean => {
    if (!isMockable(root, selector, type)) return false;
    addMethod(mock, selector, type, defaultBody(model, selector, type, isStrict));
    return true;
  };
  for (const [selector, type] of model.methods) imitate(selector, type);
  const { cls: mocked } = model;
  if (mocked !== undefined) {
    addMethod(mock, 'isKindOfClass:', typeIn(root, 'isKindOfClass:'), (asked) => {
      const info = classInfoOf(asked);
      return info !== undefined && (mocked.descendsFrom(info) || mock.descendsFrom(info));
    });
  }
  // No list has the methods that a class adds at their first use, so the mock adds each at its own.
  if (mocked !== undefined && resolves(mocked)) {
    addMethod(mock.meta, RESOLVER, typeIn(root.meta, RESOLVER), (given) => {
      const selector = given as string;
      const isLazy = !PLUMBING.test(selector) && !selector.startsWith('.') && findForMessage(mocked, selector);
      return isLazy ? imitate(selector, typeIn(mocked, selector)) : false;
    });
  }
  announceClassesChanged([mock]);
  return cls;
}

/** No class can be freed, so mocks with the same methods share one. Their stubs are hooks on one object. */
const mockClasses = new Map<string, ObjCClass>();

/**
 * An object that has the instance methods of a class and its ancestors, or the required and optional methods of a
 * protocol and its parents. Where a class and a protocol share a name, the class is meant.
 *
 * - Each method gives zero, NO or nil until `stub` says otherwise. Initializers and `copyWithZone:` give the mock.
 * - The mock answers `isKindOfClass:` and `conformsToProtocol:` as the real thing would. But it descends from NSObject, so
 *   `class` and `instanceof` tell the difference, and none of the mocked class's instance methods ever runs.
 * - It keeps NSObject's own methods, such as `isEqual:`, `hash` and `description`, even when it is strict. So that
 *   Foundation can print and compare it, `descriptionWithLocale:` gives its description, and `objCType` gives `int`'s
 *   encoding. All of these can be stubbed.
 * - It has the accessors that the mocked class adds at their first use, as Core Data's classes do. To learn of one, it
 *   asks the mocked class's `+resolveInstanceMethod:`.
 * - It has no class methods of the mocked class. Stub those on the class itself.
 * - It stays alive as an object from `createDelegate` does.
 */
export function createMock<const Subject extends ClassOrName>(
  classOrProtocol: Subject,
  options?: MockOptions,
): MockOf<Subject>;
export function createMock(classOrProtocol: ClassOrName, options?: MockOptions): ObjCObject {
  const subject = requireSubject(classOrProtocol);
  const isStrict = checkFlag(checkOptions(options, ['strict'], "createMock's options").strict, 'strict') ?? false;
  const model = typeof subject === 'string' ? protocolModel(subject) : classModel(subject);
  const key = [typeof subject, model.name, isStrict, model.cls && resolves(model.cls), ...model.methods.keys()].join(
    ' ',
  );
  const cls = mockClasses.get(key) ?? makeMockClass(model, isStrict);
  mockClasses.set(key, cls);
  return sendUnhooked(cls, 'new') as ObjCObject;
}
