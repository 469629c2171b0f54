// The properties and ivars of a class being defined.
import {
  type ClassInfo,
  conflictError,
  FAMILY_FLAGS,
  findOwner,
  FrameLayout,
  methodType,
  recordType,
  userType,
  vocabulary,
} from '../bridge';
import { compatibleCalls } from '../encoding/compare';
import { type CallType, pointerSized, type TypeNode } from '../encoding/node';
import { whyUnreadable } from '../encoding/plan';
import { encodeCall, encodeVariable } from '../encoding/print';
import { countsReferences, familyOf } from '../encoding/selectors';
import { holdsVectors } from '../encoding/vectors';
import { checkFlag, checkIdentifier, checkOptions, checkRecord, isPlainObject, wrongArgument } from '../support/checks';
import { type Address, FieldMemory, native } from '../native';
import { allIvars, ownIvars, setterName } from '../reflect/metadata';

interface Variable {
  readonly name: string;
  readonly node: TypeNode;
  readonly memory: FieldMemory;
}

interface Property {
  readonly name: string;
  readonly variable: Variable;
  readonly attributes: string[];
  readonly accessors: readonly (readonly [selector: string, type: CallType])[];
}

const MEMORY_KINDS = new Map<unknown, [FieldMemory, attribute?: string]>([
  ['strong', [FieldMemory.Strong, '&']],
  ['copy', [FieldMemory.Copy, 'C']],
  ['weak', [FieldMemory.Weak, 'W']],
  ['assign', [FieldMemory.Assign]],
]);

function storedType(type: unknown, className: string, what: string): TypeNode {
  const node = userType(type, className);
  // As an object, so that it is retained.
  if (node.kind === 'pointer' && node.cf) return { kind: 'object', className: node.cf.bridged, ...pointerSized('@') };
  const reason =
    node.kind === 'bitfield'
      ? 'a bitfield'
      : holdsVectors(node)
        ? 'a SIMD type. Keep it in $state'
        : whyUnreadable(node);
  if (reason !== undefined) throw new TypeError(`${what} cannot be ${reason}`);
  return node;
}

function memoryFor(node: TypeNode, given: unknown, what: string): [FieldMemory, attribute?: string] {
  const kind = MEMORY_KINDS.get(
    given ?? (node.kind === 'object' ? 'strong' : node.kind === 'block' ? 'copy' : 'assign'),
  );
  if (kind === undefined) throw wrongArgument(`${what}: memory`, "'strong', 'copy', 'weak' or 'assign'", given);
  if (node.kind === 'object') return kind;
  if (node.kind === 'block' && (kind[0] === FieldMemory.Copy || kind[0] === FieldMemory.Strong))
    return [FieldMemory.Block, 'C'];
  if (node.kind !== 'block' && kind[0] === FieldMemory.Assign) return kind;
  throw new TypeError(`${what} is not an object, so its memory cannot be '${given as string}'`);
}

function propertyFor(name: string, definition: unknown, className: string): Property {
  const what = `The property ${checkIdentifier(name, "A property's name")} of ${className}`;
  const options =
    isPlainObject(definition) && 'type' in definition
      ? checkOptions(definition, ['type', 'memory', 'readonly'], what)
      : { type: definition };
  const node = storedType(options.type, className, what);
  if (node.kind === 'string' || node.kind === 'array')
    throw new TypeError(
      `${what} cannot be a C ${node.kind}. Use ${node.kind === 'string' ? "'NSString'" : 'a struct'}`,
    );
  const getter: CallType = { returns: node, args: [] };
  if (countsReferences(name) || familyOf(name, false, getter) === 'init')
    throw new TypeError(`${what} has a name that Objective-C keeps for managing memory`);
  const [memory, attribute] = memoryFor(node, options.memory, what);
  const isReadonly = checkFlag(options.readonly, `${what}: readonly`);
  const variable = { name: `_${name}`, node, memory };
  const setter: CallType = { returns: vocabulary.type('void'), args: [node] };
  // Without a private setter, key-value coding would write to the ivar, and release an object that it does not own.
  const isUnretained = node.kind === 'object' && (memory === FieldMemory.Weak || memory === FieldMemory.Assign);
  const setters = !isReadonly ? [setterName(name)] : isUnretained ? [`_${setterName(name)}`] : [];
  return {
    name,
    variable,
    attributes: [
      `T${encodeVariable(node)}`,
      ...(isReadonly ? ['R'] : []),
      ...(attribute ? [attribute] : []),
      `V${variable.name}`,
    ],
    accessors: [[name, getter], ...setters.map((selector) => [selector, setter] as const)],
  };
}

/** A native ancestor may copy an instance bit by bit, with the references in its fields. */
function watchCopies(cls: ClassInfo, overridden: ReadonlySet<string>): void {
  const nativeAncestor = cls.lineage.slice(1).find((ancestor) => native.classRecord(ancestor.handle) === '');
  const inherited = findOwner(nativeAncestor, 'copyWithZone:');
  if (inherited) native.watchCopies(cls.handle, overridden.has('copyWithZone:') ? '' : inherited.encoding);
}

export class Storage {
  /** By selector. A method of the same name takes an accessor's place. */
  readonly accessors: ReadonlyMap<string, CallType>;
  private readonly properties: Property[];
  private readonly variables: Variable[];

  constructor(className: string, superclass: ClassInfo, properties: unknown = {}, ivars: unknown = {}) {
    this.properties = Object.entries(checkRecord(properties, `The properties of ${className}`)).map(
      ([name, definition]) => propertyFor(name, definition, className),
    );
    const plain = Object.entries(checkRecord(ivars, `The ivars of ${className}`)).map(([name, type]): Variable => {
      const what = `The ivar ${checkIdentifier(name, "An ivar's name")} of ${className}`;
      const node = storedType(type, className, what);
      return { name, node, memory: memoryFor(node, undefined, what)[0] };
    });
    this.variables = [...this.properties.map(({ variable }) => variable), ...plain];
    const taken = new Map(allIvars(superclass).map(({ name, owner }) => [name, owner.name]));
    for (const { name } of this.variables) {
      if (taken.has(name))
        throw new TypeError(`${className} cannot have an ivar named ${name}, since ${taken.get(name)} has one`);
      taken.set(name, className);
    }
    const accessors = this.properties.flatMap((property) => property.accessors);
    this.accessors = new Map(accessors);
    if (this.accessors.size < accessors.length)
      throw new TypeError(`Two properties of ${className} would have the same setter`);
    for (const [selector, type] of accessors) {
      const found = findOwner(superclass, selector);
      const inherited = found && methodType(superclass, selector, found.encoding);
      if (inherited && !compatibleCalls(inherited, type))
        throw conflictError(`-[${className} ${selector}]`, type, found.owner.label(selector), inherited);
    }
  }

  /** The same for two definitions only if one can take the other's place. */
  fingerprint(overridden: ReadonlySet<string>): string {
    const variables = this.variables.map(({ name, node, memory }) => `${name} ${encodeVariable(node)} ${memory}`);
    return [...variables, ...[...this.accessors.keys()].filter((selector) => !overridden.has(selector))]
      .sort()
      .join(', ');
  }

  /** Before the class is registered. Returns what is left to do after that. */
  addTo(cls: ClassInfo, overridden: ReadonlySet<string>): () => void {
    for (const { name, node } of this.variables)
      native.addIvar(cls.handle, name, node.size, Math.log2(node.alignment), encodeVariable(node));
    const accessors: [Address, Variable][] = [];
    for (const property of this.properties) {
      for (const [selector, type] of property.accessors.filter(([each]) => !overridden.has(each))) {
        const { plan } = new FrameLayout(type, 'method', cls.label(selector));
        accessors.push([
          native.addAccessor(
            cls.handle,
            selector,
            encodeCall(type, 'method'),
            plan,
            FAMILY_FLAGS[familyOf(selector, false, type)],
          ),
          property.variable,
        ]);
      }
    }
    return () => {
      const offsets = new Map(ownIvars(cls).map(({ name, offset }) => [name, offset]));
      for (const [accessor, { name, memory }] of accessors)
        native.setAccessorField(accessor, offsets.get(name) as number, memory);
      for (const { name, memory } of this.variables)
        if (memory !== FieldMemory.Assign) native.manageField(cls.handle, offsets.get(name) as number, memory);
      for (const { name, attributes } of this.properties) native.addProperty(cls.handle, name, attributes);
      if (this.variables.some(({ memory }) => memory !== FieldMemory.Assign)) watchCopies(cls, overridden);
    };
  }

  /** Encodings cannot tell BOOL from char, or give a block's type. */
  declareAccessors(cls: ClassInfo): void {
    for (const [selector, type] of this.accessors) recordType(cls, selector, type);
  }
}
