/** Prints a C type as the TypeScript type of the values that the bridge makes of it. */

import { isText } from '../conventions';
import { ANY_CF_TYPE, cfTypeOf } from '../core-foundation';
import type { CFType } from '../core-foundation';
import type { Exports } from '../exports';
import { hasNamedMembers, hasTypedPointer, isReadable } from '../memory-types';
import type { CRecord, CType, Enumeration, FunctionType, ObjectType, Parameter } from '../model';
import type { ModulePlan } from '../module-plan';
import { callbackOf } from '../signatures';
import { identifier, propertyName, quote } from './text';

/** What `instancetype` and the class's type parameters stand for, where a type is printed. */
export interface Context {
  self: string;
  typeParameters: string[];
}

export const ANY_OBJECT = '$.ObjCObject';
/** Objective-C lets a collection of unspecified items stand for one of any items, as only `any` can. */
export const ANY_ITEM = '$.Dynamic';
const OPAQUE_POINTER = '$.Pointer<undefined>';
export const OUTSIDE_CLASSES: Context = { self: ANY_OBJECT, typeParameters: [] };

export function protocolInterface(name: string): string {
  return `${identifier(name)}$Protocol`;
}

export class TypePrinter {
  /** The structs that printed types have named, which the module must declare. */
  readonly records = new Map<CRecord, string>();
  /** Likewise the Core Foundation types, by their names in C. */
  readonly cfTypes = new Map<string, CFType & { printed: string }>();

  /** A mask is left a number, which is what `|` gives, and 0 is always one. */
  private readonly enumerations = new Map<Enumeration, string>();
  private readonly typeNames: Set<string>;

  constructor(
    private readonly plan: ModulePlan,
    exported: Exports,
  ) {
    this.typeNames = new Set(
      [...plan.api.classes.keys(), ...exported.enumerations.map(({ name }) => name)].map(identifier),
    );
    for (const { name, enumeration } of exported.enumerations) {
      if (!enumeration.isMask) this.enumerations.set(enumeration, identifier(name));
    }
  }

  /** A name for an exported type. Protocols and tags have namespaces of their own in C, so it may need the suffix. */
  claim(name: string, suffix: string): string {
    let free = identifier(name);
    while (this.typeNames.has(free)) free += suffix;
    this.typeNames.add(free);
    return free;
  }

  /** A value that comes from native code. Where the header does not say, it is taken not to be nil. */
  received(type: CType, context: Context): string {
    const printed = this.plain(type, context);
    if (type.nullability !== 'nullable') return printed;
    return type.kind === 'block' ? `(${printed}) | null` : `${printed} | null`;
  }

  /** A value that goes to native code. Where the header does not say, it may be nil. */
  given(type: CType, context: Context): string {
    const printed = this.received(type, context);
    if (type.kind === 'float') return printed;
    const isPointer = ['object', 'class', 'selector', 'protocol', 'pointer', 'block'].includes(type.kind);
    const others = [
      ...(isText(type) ? ['globalThis.ArrayBufferView'] : []),
      ...(isPointer && !type.nullability ? ['null'] : []),
    ];
    return [`$.In<${printed}>`, ...others].join(' | ');
  }

  /** `takesText` for a function of Core Foundation's collections. */
  parameters(parameters: Parameter[], context: Context, takesText = false): string[] {
    const taken = new Set<string>();
    return parameters.map((parameter, index) => {
      const { name, type } = parameter;
      let unique = identifier(name ?? `arg${index}`);
      while (taken.has(unique)) unique += '_';
      taken.add(unique);
      return `${unique}: ${[this.given(type, context), ...this.alsoTaken(parameter, context, takesText)].join(' | ')}`;
    });
  }

  /** A class that this module or its base declares is named; any other is looked up among all imported modules. */
  instance({ className, typeArguments }: Pick<ObjectType, 'className' | 'typeArguments'>, context: Context): string {
    if (className === undefined) return ANY_OBJECT;
    const cls = (this.plan.classes.get(className) ?? this.plan.base?.classes.get(className))?.cls;
    if (!cls) return `$.Instance<${quote(className)}>`;
    const fits = typeArguments.length > 0 && typeArguments.length === cls.typeParameters.length;
    const printed = typeArguments
      .map((argument) => (argument.kind === 'object' ? this.object(argument, context) : ANY_OBJECT))
      .map((item) => (item === ANY_OBJECT ? ANY_ITEM : item));
    return `$.objc.${identifier(className)}${fits ? `<${printed.join(', ')}>` : ''}`;
  }

  recordName(record: CRecord): string | undefined {
    const name = record.name ?? record.tag;
    if (name === undefined) return undefined;
    if (!this.records.has(record)) this.records.set(record, this.claim(name, 'Struct'));
    return this.records.get(record);
  }

  fields(record: CRecord): string[] {
    return (record.fields ?? []).map(({ name, type }) => {
      const typed = this.objectOrFunction(type, OUTSIDE_CLASSES);
      return `${propertyName(name)}: ${typed ? `${typed} | null` : this.field(type)};`;
    });
  }

  cfTypeName(cfType: CFType): string {
    const known = this.cfTypes.get(cfType.name) ?? { ...cfType, printed: this.claim(cfType.name, 'Type') };
    this.cfTypes.set(cfType.name, known);
    return known.printed;
  }

  private alsoTaken({ type, length = 0 }: Parameter, context: Context, takesText: boolean): string[] {
    if (type.kind !== 'pointer' || cfTypeOf(type) || isText(type)) return [];
    const { to } = type;
    const item = to.kind === 'pointer' && !cfTypeOf(to) ? to.to : undefined;
    if (item?.kind === 'integer' && item.isCharacter) return ['readonly (string | null)[]'];
    if (takesText && to.kind === 'void') return ['string'];
    if (takesText && item?.kind === 'void') return ['readonly (string | $.Root | $.Pointer | null)[]'];
    return length > 1 && isReadable(to) ? [`$.Ref<(${this.received(to, context)})[] | undefined>`] : [];
  }

  /** For the pointers that are more than an address. */
  private objectOrFunction(type: CType, context: Context): string | undefined {
    const cfType = cfTypeOf(type);
    if (cfType) return cfType === ANY_CF_TYPE ? '$.CFTypeRef' : `$local.${this.cfTypeName(cfType)}`;
    const callback = callbackOf(type);
    return callback && `$.FunctionPointer<${this.functionType(callback, context)}>`;
  }

  private field(type: CType): string {
    // Only an encoding describes a field, and there BOOL may be a char.
    if (type.kind === 'boolean' && type.code !== 'B') return 'number';
    if (type.kind === 'pointer' && !isText(type)) return `${this.pointer(type.to, OUTSIDE_CLASSES, true)} | null`;
    if (type.kind === 'pointer' && type.isWritableText && !type.nullability)
      return '$.Taking<string, globalThis.ArrayBufferView | $.Pointer | null>';
    return this.received(type, OUTSIDE_CLASSES);
  }

  private plain(type: CType, context: Context): string {
    switch (type.kind) {
      case 'void':
        return 'void';
      case 'boolean':
        return 'boolean';
      case 'integer': {
        const name = type.enumeration && this.enumerations.get(type.enumeration);
        if (name) return `$local.${name}`;
        return type.isWide ? 'number | bigint' : 'number';
      }
      case 'float':
        return 'number';
      case 'selector':
        return 'string';
      case 'class':
        return '$.ObjCClass';
      case 'protocol':
        return ANY_OBJECT;
      case 'object':
        return this.object(type, context);
      case 'pointer':
        return isText(type) ? 'string' : (this.objectOrFunction(type, context) ?? this.pointer(type.to, context));
      case 'array':
        return type.of.kind === 'integer' && type.of.isCharacter
          ? '$.Taking<number[], string>'
          : `(${this.field(type.of)})[]`;
      case 'vector':
        return 'number[]';
      case 'record':
        return this.record(type.record);
      case 'block':
        return this.functionType(type, context);
      case 'function':
      case 'unsupported':
        return 'unknown';
    }
  }

  private object(type: ObjectType, context: Context): string {
    if (type.instancetype) return context.self;
    if (type.parameter !== undefined) return context.typeParameters[type.parameter] ?? ANY_OBJECT;
    const protocols = type.protocols.flatMap((name) => {
      if (this.plan.protocols.has(name) || this.plan.base?.protocols.has(name))
        return `$.objc.${protocolInterface(name)}`;
      return type.className === undefined && type.protocols.length === 1 ? `$.Adopter<${quote(name)}>` : [];
    });
    const isProtocolsAlone = type.className === undefined && protocols.length > 0;
    return [...(isProtocolsAlone ? [] : [this.instance(type, context)]), ...protocols].join(' & ');
  }

  private pointer(to: CType, context: Context, isField = false): string {
    if (!hasTypedPointer(to) || (isField && cfTypeOf({ kind: 'pointer', to }))) return OPAQUE_POINTER;
    const isReference = to.kind === 'object' || to.kind === 'class' || cfTypeOf(to) !== undefined;
    const value = this.received(isReference ? { ...to, nullability: 'nullable' } : to, context);
    return `$.${isField || !isReadable(to) ? 'LenientPointer' : 'Pointer'}<${value}>`;
  }

  private record(record: CRecord): string {
    if (!hasNamedMembers(record)) return '$.Dynamic[]';
    const name = this.recordName(record);
    return name ? `$local.${name}` : `{ ${this.fields(record).join(' ')} }`;
  }

  functionType({ parameters, returns, variadic }: FunctionType, context: Context): string {
    if (variadic) return '(...args: $.Dynamic[]) => $.Dynamic';
    return `(${this.parameters(parameters, context).join(', ')}) => ${this.received(returns, context)}`;
  }
}
