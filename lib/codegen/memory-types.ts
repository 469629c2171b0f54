/** Which C types the bridge can read from memory, and their encodings. */

import { isText } from './conventions';
import type { CRecord, CType } from './model';

/** Whether the bridge gives the struct or the union as an object, and not as an array. */
export function hasNamedMembers({ fields }: CRecord): boolean {
  return !!fields?.length && fields.every(({ name, bits }) => /^(?!__proto__$)\w+$/.test(name) && bits === undefined);
}

export function hasNamedFields(record: CRecord): boolean {
  return !record.isUnion && hasNamedMembers(record);
}

/** With field names, so that an unnamed struct has them too. `undefined` where no encoding describes the type. */
export function encodingOf(type: CType): string | undefined {
  switch (type.kind) {
    case 'boolean':
    case 'integer':
      return type.code;
    case 'float':
      return type.code === 'D' ? undefined : type.code;
    case 'object':
    case 'protocol':
      // Naming a class keeps the next field's name from being read as one.
      return '@"NSObject"';
    case 'class':
      return '#';
    case 'selector':
      return ':';
    case 'block':
      return '@?';
    case 'pointer':
      return isText(type) ? 'r*' : '^v';
    case 'array': {
      const element = encodingOf(type.of);
      return element && `[${type.length}${element}]`;
    }
    case 'record':
      return recordEncoding(type.record);
    default:
      return undefined;
  }
}

function recordEncoding(record: CRecord): string | undefined {
  if (!record.fields?.length || record.isUnion || record.hasCustomLayout) return undefined;
  const isNamed = hasNamedFields(record);
  const fields = record.fields.map(({ name, type, bits }) => {
    const encoding = bits === undefined ? encodingOf(type) : `b${bits}`;
    return encoding && (isNamed ? `"${name}"${encoding}` : encoding);
  });
  return fields.includes(undefined) ? undefined : `{${/^\w+$/.exec(record.tag ?? '')?.[0] ?? '?'}=${fields.join('')}}`;
}

/** Whether a pointer to it has a `value` in a module of every format. */
export function isReadable(pointee: CType): boolean {
  return encodingOf(pointee) !== undefined && pointee.kind !== 'block' && pointee.kind !== 'array';
}

/** Whether the bridge can read and write it in memory. Beyond what has an encoding, that is vectors and unions. */
export function isStorable(type: CType): boolean {
  if (type.kind === 'array') return isStorable(type.of);
  if (type.kind !== 'record' || !hasNamedMembers(type.record))
    return type.kind === 'vector' || encodingOf(type) !== undefined;
  const { hasCustomLayout, fields = [] } = type.record;
  return !hasCustomLayout && fields.every((field) => isStorable(field.type));
}

/** Whether a pointer to it has a `value` in a module of this format. */
export function hasTypedPointer(pointee: CType): boolean {
  return isStorable(pointee) && pointee.kind !== 'block' && pointee.kind !== 'array';
}

/** Whether the value, or a part of it, is a union or a vector. */
export function contains(type: CType, part: 'union' | 'vector'): boolean {
  if (type.kind === 'array') return contains(type.of, part);
  if (type.kind !== 'record') return type.kind === part;
  const { isUnion, fields = [] } = type.record;
  return (isUnion && part === 'union') || fields.some((field) => contains(field.type, part));
}
