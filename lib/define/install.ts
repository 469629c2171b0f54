// Makes JavaScript functions into methods that native code can call.
import { addToken, type Callback, type ClassInfo, FAMILY_FLAGS, holders, recordType } from '../bridge';
import { encodeCall } from '../encoding/print';
import { familyOf } from '../encoding/selectors';
import { type Address, GateMode, native } from '../native';
import { redefineError } from './class-record';
import type { MethodSpec } from './method-specs';

/** A gate keeps its token for good, so that a call already on its way never finds another method's. */
const tokens = new Map<Address, number>();

export interface PreparedMethod {
  readonly spec: MethodSpec;
  readonly info: ClassInfo;
  readonly gate: Address;
}

/** All that can fail about a method, with nothing yet visible. */
export function prepareMethod(cls: ClassInfo, spec: MethodSpec): PreparedMethod {
  const { selector, isClassMethod, prototype, type } = spec;
  const info = isClassMethod ? cls.meta : cls;
  const gate = native.makeMethod(
    info.handle,
    selector,
    prototype.plan,
    FAMILY_FLAGS[familyOf(selector, isClassMethod, type)],
  );
  if (gate === 0n)
    throw redefineError(cls, `a type of ${spec.label}, or who owns its result, has changed. Restart the process`);
  return { spec, info, gate };
}

function routeTo(gate: Address, callback: Callback): void {
  const token = tokens.get(gate) ?? addToken({});
  tokens.set(gate, token);
  holders[token] = { callback };
  native.routeGate(gate, token, GateMode.Method);
}

export function installMethod({ spec, info, gate }: PreparedMethod): void {
  routeTo(gate, { prototype: spec.prototype, label: spec.label, run: spec.run });
  native.placeMethod(gate, encodeCall(spec.type, 'method'));
  recordType(info, spec.selector, spec.type);
}
