/** Plans a module for classes that have no header, from what the runtime records. */

import { adoptedProtocols, requireClass, vocabulary, withAncestors } from '../bridge';
import type { ClassInfo } from '../bridge';
import type { CallType, RecordNode, TypeNode } from '../encoding/node';
import { integerCode, whyUncallable } from '../encoding/plan';
import { colonCount } from '../encoding/selectors';
import { ownMethods } from '../reflect/members';
import { emptyApi, objectType } from './model';
import type { Class, CRecord, CType, FunctionType, IntegerCode, Method } from './model';
import { planModule } from './module-plan';
import type { ModulePlan } from './module-plan';

export function planFromRuntime(classNames: string[], name: string, libraries: string[]): ModulePlan {
  const api = emptyApi();
  const reader = new RuntimeReader();
  for (const className of classNames) api.classes.set(className, reader.classOf(requireClass(className, 'A class')));
  return planModule({ name, libraries, api, owns: () => true });
}

class RuntimeReader {
  private readonly records = new Map<string, CRecord>();

  /** With its ancestors' methods as its own, so that it neither needs nor disturbs their types from headers. */
  classOf(info: ClassInfo): Class {
    const methods = info.lineage.flatMap(ownMethods).flatMap(({ info: { isMeta }, selector, type }): Method[] => {
      if (whyUncallable(type) !== undefined || type.args.length !== colonCount(selector)) return [];
      return [{ ...this.call(type), name: selector, file: '', isClassMethod: isMeta, variadic: type.variadic }];
    });
    return {
      name: info.name,
      file: '',
      typeParameters: [],
      flattened: {
        ancestors: info.lineage.slice(1).map(({ name }) => name),
        protocols: withAncestors(adoptedProtocols(info)).map(({ name }) => name),
      },
      parts: [{ file: '', protocols: [], methods }],
    };
  }

  private call({ returns, args }: CallType): Omit<FunctionType, 'variadic'> {
    const parameterOf = (arg: TypeNode): CType =>
      arg.kind === 'array' ? { kind: 'pointer', to: this.type(arg.element) } : this.type(arg);
    return { returns: this.type(returns), parameters: args.map((arg) => ({ type: parameterOf(arg) })) };
  }

  private type(node: TypeNode, isField = false): CType {
    switch (node.kind) {
      case 'void':
      case 'class':
      case 'selector':
        return { kind: node.kind };
      case 'bool':
        return { kind: 'boolean', name: 'BOOL', code: 'B' };
      case 'integer':
      case 'bitfield':
        if (node.kind === 'integer' && node.maybeBool && !isField) return { kind: 'boolean', name: 'BOOL', code: 'c' };
        return { kind: 'integer', code: integerCode(node.size, node.signed) as IntegerCode };
      case 'float':
        return { kind: 'float', code: node.size === 4 ? 'f' : 'd' };
      case 'string':
        return { kind: 'pointer', to: { kind: 'integer', code: 'c', isCharacter: true, isConst: true } };
      case 'object':
        return node.className === 'Protocol' ? { kind: 'protocol' } : objectType(node.className);
      case 'block':
        if (!node.signature) return { kind: 'block', returns: objectType(), parameters: [], variadic: true };
        return { kind: 'block', ...this.call(node.signature), variadic: false };
      case 'pointer':
        return { kind: 'pointer', to: this.type(node.pointee) };
      case 'array':
        return { kind: 'array', of: this.type(node.element, true), length: node.length };
      case 'struct':
        return { kind: 'record', record: this.record(node) };
      case 'vector':
        return { kind: 'vector', of: this.type(node.element, true), length: node.lanes ?? 0 };
      case 'atomic':
        return this.type(node.element, isField);
      default:
        return { kind: 'unsupported', spelling: node.encoding };
    }
  }

  private record(node: RecordNode): CRecord {
    const fields = node.fields.map(({ name = '', type }) => ({ name, type: this.type(type, true) }));
    const key = JSON.stringify([node.encoding, fields.map(({ name }) => name)]);
    const record = this.records.get(key) ?? { name: vocabulary.structName(node), file: '', isUnion: false, fields };
    this.records.set(key, record);
    return record;
  }
}
