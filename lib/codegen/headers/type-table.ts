/** The typedefs, records and enumerations of a translation unit, in the order of their declaration. */

import { integerCode } from '../../encoding/plan';
import { objectType } from '../model';
import type { Api, ConstantValue, CRecord, CType, Declaration, Enumeration, Field, IntegerCode } from '../model';
import { childrenOf, expressionOf, hasChild } from './ast';
import type { AstNode } from './ast';
import { bridgeOf } from './attributes';
import { asResult, decayed, parseCType, withCallbackName } from './c-type';
import type { TypeScope } from './c-type';
import { evaluate } from './constant-value';
import type { ValueScope } from './constant-value';
import { extentOf, layoutOf } from './record-layout';
import type { Source } from './source';

const OPAQUE_POINTER: CType = { kind: 'pointer', to: { kind: 'void' } };

/** Names whose meaning is lost in what they are defined as. */
const FIXED_NAMES = new Map<string, CType>([
  ['id', objectType()],
  ['instancetype', { ...objectType(), instancetype: true }],
  ['Class', { kind: 'class' }],
  ['SEL', { kind: 'selector' }],
  ['__builtin_va_list', OPAQUE_POINTER],
  // From version 22, clang spells the types of `sizeof`, of a pointer difference and of built-in functions so.
  ['__size_t', { kind: 'integer', code: 'Q' }],
  ['__signed_size_t', { kind: 'integer', code: 'q' }],
  ['__ptrdiff_t', { kind: 'integer', code: 'q' }],
  ['__int128_t', { kind: 'unsupported', spelling: '__int128_t' }],
  ['__uint128_t', { kind: 'unsupported', spelling: '__uint128_t' }],
]);

/** Where a platform's own enum macros say nothing, the name or a shift tells a set of flags. */
const MASK_NAME = /(Options|Mask|Flags)$/;

export class TypeTable implements TypeScope, ValueScope {
  readonly values = new Map<string, ConstantValue>();
  private readonly typedefs = new Map<string, CType>();
  private readonly records = new Map<string, CRecord>();
  private readonly enumerations = new Map<string, Enumeration>();
  private lastUnnamed: CType = OPAQUE_POINTER;
  private lastUnnamedId = '';

  constructor(
    private readonly api: Api,
    private readonly source: Source,
    private readonly describe: (node: AstNode) => Declaration,
  ) {}

  named(name: string): CType | undefined {
    return FIXED_NAMES.get(name) ?? this.typedefs.get(name);
  }

  tagged(keyword: string, tag: string | undefined): CType {
    if (tag === undefined) return this.lastUnnamed;
    if (keyword !== 'enum') return { kind: 'record', record: this.recordNamed(tag, keyword) };
    const enumeration = this.enumerations.get(tag);
    return { kind: 'integer', code: enumeration?.code ?? 'I', enumeration };
  }

  typeOf(node: AstNode): CType {
    return parseCType(node.type?.qualType ?? '', this);
  }

  valueOf(name: string): ConstantValue | undefined {
    return this.values.get(name);
  }

  /** One that is written inside an `@interface` may name that class's type parameters, which are `id` to others. */
  addTypedef(node: AstNode, typeParameters: string[]): void {
    const name = node.name ?? '';
    // clang prints a type without a tag under the name of its typedef.
    if (declarationNamedBy(node) === this.lastUnnamedId) this.tagLastUnnamed(name);
    const written = parseCType(node.type?.qualType ?? '', {
      named: (each) => (typeParameters.includes(each) ? objectType() : this.named(each)),
      tagged: (keyword, tag) => this.tagged(keyword, tag),
    });
    const type = withCallbackName(written, name);
    if (type.kind === 'pointer') this.addPointerTypedef(node, type);
    if (type.kind === 'block' || type.kind === 'function')
      this.api.pointerAliases.push({ name, file: this.source.fileOf(node), type: decayed(type) });
    // <simd/simd.h> aligns its vectors of 32 bytes to 16, as the bridge does. Without that, it depends on the target.
    const isLargeVector = type.kind === 'vector' && extentOf(type)?.size === 32;
    if (isLargeVector && /vector_(type|size)/.test(node.type?.qualType ?? ''))
      type.isRealigned = !hasChild(node, 'AlignedAttr');
    else if (hasChild(node, 'AlignedAttr')) type.isRealigned = true;
    const named = type.kind === 'record' ? type.record : type.kind === 'integer' ? type.enumeration : undefined;
    if (named && /^(struct|union|enum) /.test(node.type?.qualType ?? '')) named.name ??= name;
    if (type.kind === 'record')
      this.api.recordAliases.push({ name, file: this.describe(node).file, record: type.record });

    if (type.kind !== 'integer' && type.kind !== 'boolean') this.typedefs.set(name, type);
    else if (isBooleanName(name, type.code))
      this.typedefs.set(name, { kind: 'boolean', name: 'BOOL', code: type.code });
    else if (type.kind === 'boolean') this.typedefs.set(name, type);
    else this.typedefs.set(name, { ...type, isWide: isWideName(name) || type.isWide });
  }

  addRecord(node: AstNode): void {
    const keyword = node.tagUsed ?? 'struct';
    const record: CRecord = node.name
      ? this.recordNamed(node.name, keyword)
      : { file: '', isUnion: keyword === 'union' };
    // A later declaration of the struct inherits the attributes of the earlier ones.
    record.bridge = bridgeOf(node, this.source) ?? record.bridge;
    if (node.completeDefinition) {
      const fields = this.fieldsOf(node);
      this.api.records.push(Object.assign(record, { file: this.describe(node).file, fields }, layoutOf(node, fields)));
    }
    if (!node.name) this.setLastUnnamed(node, { kind: 'record', record });
  }

  addEnumeration(node: AstNode): void {
    const whole = this.describe(node);
    const { name, file } = whole;
    const enumeration = this.enumerations.get(name) ?? {
      tag: name || undefined,
      file,
      code: 'I',
      isMask: false,
      members: [],
    };
    const enumerators = childrenOf(node, 'EnumConstantDecl');
    let next: bigint | undefined = 0n;
    for (const enumerator of enumerators) {
      const expression = expressionOf(enumerator);
      const value: ConstantValue | undefined = expression ? evaluate(expression, this) : next;
      if (typeof value !== 'bigint') {
        this.api.unread.push({ ...this.describe(enumerator), reason: 'value' });
        next = undefined;
        continue;
      }
      // A member is deprecated or unavailable where its enumeration is.
      enumeration.members.push({ ...whole, ...this.describe(enumerator), value });
      this.values.set(enumerator.name ?? '', value);
      next = value + 1n;
    }
    const fixed = node.fixedUnderlyingType && parseCType(node.fixedUnderlyingType.qualType, this);
    enumeration.code = fixed?.kind === 'integer' ? fixed.code : smallestCode(enumeration, hasChild(node, 'PackedAttr'));
    enumeration.isMask ||=
      hasChild(node, 'FlagEnumAttr') ||
      (!hasChild(node, 'EnumExtensibilityAttr') && (MASK_NAME.test(name) || enumerators.some(hasShift)));
    if (enumerators.length > 0) this.api.enumerations.push(Object.assign(enumeration, { file }));

    if (name) this.enumerations.set(name, enumeration);
    else this.setLastUnnamed(node, { kind: 'integer', code: enumeration.code, enumeration });
  }

  private addPointerTypedef(node: AstNode, type: CType & { kind: 'pointer' }): void {
    const name = node.name ?? '';
    // By its name too, because not every Core Foundation's headers have the attribute.
    if (type.to.kind === 'void' && (name === 'CFTypeRef' || bridgeOf(node, this.source))) type.isAnyCFType = true;
    if (type.to.kind === 'record' && !type.reference) {
      const references = (type.to.record.references ??= []);
      type.reference = references.find((each) => each.name === name) ?? { name, isConst: !!type.to.isConst };
      if (!references.includes(type.reference)) references.push(type.reference);
    }
    this.api.pointerAliases.push({ name, file: this.source.fileOf(node), type });
  }

  private recordNamed(tag: string, keyword: string): CRecord {
    const record = this.records.get(tag) ?? { tag, file: '', isUnion: keyword === 'union' };
    this.records.set(tag, record);
    return record;
  }

  private fieldsOf(node: AstNode): Field[] {
    const fields: Field[] = [];
    for (const child of node.inner ?? []) {
      if (child.kind === 'RecordDecl') this.addRecord(child);
      if (child.kind === 'EnumDecl') this.addEnumeration(child);
      if (child.kind !== 'FieldDecl') continue;
      const width = child.isBitfield ? expressionOf(child) : undefined;
      fields.push({
        name: child.name ?? '',
        type: withCallbackName(asResult(this.typeOf(child)), child.name),
        bits: width && Number(evaluate(width, this)),
      });
    }
    return fields;
  }

  private setLastUnnamed(node: AstNode, type: CType): void {
    this.lastUnnamed = type;
    this.lastUnnamedId = node.id;
  }

  private tagLastUnnamed(name: string): void {
    const type = this.lastUnnamed;
    if (type.kind === 'record') this.records.set(name, type.record);
    if (type.kind !== 'integer' || !type.enumeration) return;
    this.enumerations.set(name, type.enumeration);
    type.enumeration.isMask ||= MASK_NAME.test(name);
  }
}

/** The record, enumeration or typedef that a typedef is written in terms of. */
function declarationNamedBy(node: AstNode): string | undefined {
  return node.decl?.id ?? (node.inner?.[0] && declarationNamedBy(node.inner[0]));
}

function hasShift(node: AstNode): boolean {
  return node.opcode === '<<' || (node.inner?.some(hasShift) ?? false);
}

/** Core Foundation's `Boolean` is an unsigned char that means what `BOOL` does. */
function isBooleanName(name: string, code: string): boolean {
  return name === 'BOOL' || (name === 'Boolean' && code === 'C');
}

/** `int64_t` is `long` on Linux and `long long` on a Mac, yet should be one TypeScript type. */
function isWideName(name: string): boolean {
  return /^u?int64_t$/.test(name);
}

/** The type that C gives an enumeration that names none. */
function smallestCode({ members }: Enumeration, isPacked: boolean): IntegerCode {
  const isSigned = members.some(({ value }) => value < 0n);
  const fits = (bits: number): boolean =>
    members.every(({ value }) => value === (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)));
  const bits = (isPacked ? [8, 16, 32] : [32]).find(fits) ?? 64;
  return integerCode(bits / 8, isSigned) as IntegerCode;
}
