// What is remembered of a defined class. The addon keeps it, so that another copy of the package can redefine the class.
import { type ClassInfo, conflictError, locate, vocabulary } from '../bridge';
import { compatibleCalls } from '../encoding/compare';
import { BridgeError } from '../support/errors';
import { native } from '../native';
import { type MethodSpec, nameOf } from './method-specs';

interface ClassRecord {
  readonly storage: string;
  /** Every method that it has ever had from a definition. */
  readonly methods: string[];
}

function recordOf(cls: ClassInfo): ClassRecord | undefined {
  const text = native.classRecord(cls.handle);
  return text === '' ? undefined : (JSON.parse(text) as ClassRecord);
}

export function isDefinedClass(cls: ClassInfo): boolean {
  return recordOf(cls) !== undefined;
}

export function recordMethods(cls: ClassInfo, specs: readonly MethodSpec[], storage?: string): void {
  const earlier = recordOf(cls);
  const methods = new Set([...(earlier?.methods ?? []), ...specs.map(nameOf)]);
  native.setClassRecord(cls.handle, JSON.stringify({ storage: storage ?? earlier?.storage, methods: [...methods] }));
}

export function redefineError(cls: ClassInfo, reason: string): BridgeError {
  return new BridgeError('ERR_OBJC_REDEFINE', `${cls.name} cannot be redefined: ${reason}`);
}

export function checkRedefinable(cls: ClassInfo, superclass: ClassInfo): void {
  if (!isDefinedClass(cls)) throw redefineError(cls, 'it was not made by defineClass');
  if (cls.superclass !== superclass)
    throw redefineError(
      cls,
      `its superclass is ${cls.superclass?.name}, and cannot become ${superclass.name}. Restart the process`,
    );
}

export function checkSameShape(cls: ClassInfo, storage: string, specs: readonly MethodSpec[]): void {
  const record = recordOf(cls) as ClassRecord;
  if (record.storage !== storage)
    throw redefineError(
      cls,
      'its properties, its ivars or the accessors that it overrides have changed. Restart the process',
    );
  for (const spec of specs) {
    const { info, selector } = locate(cls, nameOf(spec), 'A selector');
    const method = native.ownMethod(info.handle, selector);
    const encoding = method === 0n ? null : native.methodEncoding(method);
    const earlier = encoding ? vocabulary.parseCall(encoding, 'method') : spec.type;
    if (!compatibleCalls(earlier, spec.type))
      throw redefineError(cls, conflictError(spec.label, spec.type, 'its earlier definition', earlier).message);
  }
}

/** The methods of earlier definitions that are not among these. */
export function droppedNames(cls: ClassInfo, specs: readonly MethodSpec[]): string[] {
  const kept = new Set(specs.map(nameOf));
  return (recordOf(cls)?.methods ?? []).filter((name) => !kept.has(name));
}

export function dropOthers(cls: ClassInfo, specs: readonly MethodSpec[]): void {
  for (const name of droppedNames(cls, specs)) {
    const { info, selector } = locate(cls, name, 'A selector');
    native.dropMethod(info.handle, selector);
  }
}
