/** Whether an encoding can describe a struct. It says nothing of packing, of alignment, or of a bit field's type. */

import { FLOAT_SIZES, INTEGER_BITS } from '../model';
import type { CRecord, CType, Field } from '../model';
import { childrenOf, hasChild } from './ast';
import type { AstNode } from './ast';

interface Extent {
  size: number;
  alignment: number;
}

export function layoutOf(node: AstNode, fields: Field[]): Pick<CRecord, 'isPacked' | 'hasCustomLayout'> {
  const has = (kind: string): boolean => [node, ...childrenOf(node, 'FieldDecl')].some((part) => hasChild(part, kind));
  const types = fields.map(({ type }) => type).flatMap(withElements);
  // `#pragma pack` shows as the second of these, without its number.
  const isPacked =
    has('PackedAttr') ||
    has('MaxFieldAlignmentAttr') ||
    types.some((type) => type.kind === 'record' && type.record.isPacked);
  const isRealigned = has('AlignedAttr') || types.some((type) => type.isRealigned);
  const hasOddBitField = fields.some(({ type, bits }) => bits !== undefined && extentOf(type)?.size !== 4);
  // Packing only takes padding away, so it changes nothing in a struct that has none, such as CMTime.
  return { isPacked, hasCustomLayout: isRealigned || hasOddBitField || (isPacked && !unpaddedExtent(fields)) };
}

function withElements(type: CType): CType[] {
  return type.kind === 'array' ? [type, ...withElements(type.of)] : [type];
}

/** `undefined` where C's own rules might leave a gap. */
function unpaddedExtent(fields: Field[]): Extent | undefined {
  const whole = { size: 0, alignment: 1 };
  for (const { type, bits } of fields) {
    const part = bits === undefined ? extentOf(type) : undefined;
    if (!part || whole.size % part.alignment !== 0) return undefined;
    whole.size += part.size;
    whole.alignment = Math.max(whole.alignment, part.alignment);
  }
  return whole.size % whole.alignment === 0 ? whole : undefined;
}

export function extentOf(type: CType): Extent | undefined {
  const scalar = (size: number): Extent => ({ size, alignment: size });
  switch (type.kind) {
    case 'boolean':
      return scalar(1);
    case 'integer':
      return scalar(INTEGER_BITS[type.code] / 8);
    case 'float':
      return scalar(FLOAT_SIZES[type.code]);
    case 'record':
      return unpaddedExtent(type.record.fields ?? []);
    case 'vector': {
      const size = (extentOf(type.of)?.size ?? 0) * (type.length === 3 ? 4 : type.length);
      return { size, alignment: Math.min(size, 16) };
    }
    case 'array': {
      const element = extentOf(type.of);
      return element && { ...element, size: element.size * type.length };
    }
    default:
      // A pointer of some kind. A struct with a field of any other type has no encoding.
      return scalar(8);
  }
}
