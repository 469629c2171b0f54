// Lays out arrays, structs and unions by C's rules. Packing is invisible in an encoding, so none is assumed.
import type { ArrayNode, Field, RecordNode, TypeNode } from './node';

export interface Member {
  readonly name?: string | undefined;
  readonly type: TypeNode;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function arrayOf(length: number, element: TypeNode): ArrayNode {
  const { size, alignment, encoding } = element;
  return { kind: 'array', length, element, size: size * length, alignment, encoding: `[${length}${encoding}]` };
}

/** Where a member starts, in bits, when the members before it end at `end`. */
function startOf(type: TypeNode, end: number): number {
  const unit = type.alignment * 8;
  if (type.kind !== 'bitfield') return roundUp(end, unit);
  if (type.position !== undefined) return type.position;
  return type.width === 0 || (end % unit) + type.width > unit ? roundUp(end, unit) : end;
}

export function recordOf(kind: 'struct' | 'union', name: string | undefined, members: readonly Member[]): RecordNode {
  let end = 0;
  let alignment = 1;
  const fields = members.map(({ name: fieldName, type }): Field => {
    const start = kind === 'union' ? 0 : startOf(type, end);
    const bits = type.kind === 'bitfield' ? type.width : type.size * 8;
    end = Math.max(end, start + bits);
    if (type.kind !== 'bitfield' || bits > 0) alignment = Math.max(alignment, type.alignment);
    return {
      ...(fieldName ? { name: fieldName } : {}),
      type,
      offset: Math.floor(start / 8),
      ...(type.kind === 'bitfield' ? { bit: start % 8 } : {}),
    };
  });
  const body = `${name ?? '?'}=${members.map(({ type }) => type.encoding).join('')}`;
  return {
    kind,
    ...(name === undefined ? {} : { name }),
    fields,
    size: roundUp(Math.ceil(end / 8), alignment),
    alignment,
    encoding: kind === 'struct' ? `{${body}}` : `(${body})`,
  };
}
