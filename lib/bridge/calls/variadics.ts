// Gives the extra arguments of a variadic call their C types.
import { type FormatArgument, formatArguments, predicateArguments, WIDEST_FIELD } from '../../encoding/format';
import type { CallType, TypeNode } from '../../encoding/node';
import { MOST_ARGUMENTS } from '../../encoding/vocabulary';
import { at, outOfRange, placed, quote, wrongCountError, wrongType } from '../../support/errors';
import { ownError } from '../../support/stacks';
import type { Typed } from '../types/wrappers';
import { isWrapper } from '../objects/wrapper';
import { vocabulary } from '../signatures/vocabulary';
import { typedNodeOf } from '../values/boxings';
import { checkNesting } from '../values/nesting';
import { NativePointer } from '../values/pointers/pointer';
import { textOf } from '../values/strings-and-numbers';
import { asType } from '../values/typed';
import { CallSite, type CallTarget } from './call-site';

const FORMAT_ENCODINGS: Readonly<Record<FormatArgument, string>> = {
  int: 'i',
  width: 'i',
  uint: 'I',
  long: 'q',
  ulong: 'Q',
  double: 'd',
  longdouble: 'D',
  id: '@',
  text: '@',
  string: 'r*',
  unichars: '^v',
  pointer: '^v',
};

/** Programs that build formats as they go would otherwise grow the cache without end. */
const MOST_CACHED_SHAPES = 256;
const LONGEST_CACHED_FORMAT = 1000;

type Extra = [node: TypeNode, value: unknown];

function nil(): Extra {
  return [vocabulary.type('id'), null];
}

const formatNodes: Partial<Record<FormatArgument, TypeNode>> = {};

function formatExtra(type: FormatArgument, given: unknown): Extra {
  const node = (formatNodes[type] ??= vocabulary.parse(FORMAT_ENCODINGS[type]));
  const value = typedNodeOf(given) && type !== 'id' ? (given as Typed).value : given;
  if (type === 'width' && Math.abs(Number(asType(node, value))) > WIDEST_FIELD)
    throw outOfRange(`a width of at most ${WIDEST_FIELD}`, value);
  if (type === 'id') checkNesting(value);
  if (type === 'text' && typeof value !== 'string' && textOf(value) === undefined) throw wrongType('a key path', value);
  if (type !== 'string' && type !== 'unichars')
    return [node, typeof value === 'boolean' && node.kind === 'integer' ? Number(value) : value];
  if (typeof value !== 'string') throw wrongType('a string', value);
  return [
    node,
    type === 'string' ? value : Uint16Array.from({ length: value.length + 1 }, (_, index) => value.charCodeAt(index)),
  ];
}

/** C passes a variadic float as a double, and a narrow integer as an int. */
function typedExtra(given: unknown): Extra {
  const node = typedNodeOf(given);
  if (node === undefined) {
    if (given === null || isWrapper(given)) return [vocabulary.type('id'), given];
    if (NativePointer.is(given)) return [vocabulary.type('void*'), given];
    throw wrongType("an object, a Pointer, or a value with its type such as typed('int', 7)", given);
  }
  const { value } = given as Typed;
  if (node.kind === 'float' && node.size === 4) return [vocabulary.type('double'), asType(node, value)];
  const isNarrow = (node.kind === 'integer' || node.kind === 'bool') && node.size < 4;
  return isNarrow ? [vocabulary.type('int'), Number(asType(node, value))] : [node, value];
}

/** Makes each call's own signature, for one variadic method or function. */
export class Variadic {
  private readonly callSites = new Map<string, CallSite>();
  private readonly knownFormats = new Map<unknown, { types: FormatArgument[]; site: CallSite }>();
  /** The last argument named as a format, or else the last fixed argument. */
  private readonly formatIndex: number;

  constructor(
    private readonly target: CallTarget,
    private readonly type: CallType,
  ) {
    const named = (target.selector ?? '').split(':').findLastIndex((part) => /format$/i.test(part));
    this.formatIndex = named >= 0 && named < type.args.length ? named : type.args.length - 1;
  }

  prepare(given: readonly unknown[]): { site: CallSite; args: unknown[] } {
    const { target, type } = this;
    const fixed = type.args.length;
    const isEmptyList = type.variadic === 'nil-terminated' && given.length === fixed - 1;
    if (given.length < fixed && !isEmptyList) throw wrongCountError(target.label, `at least ${fixed}`, given.length);
    if (given.length > fixed + MOST_ARGUMENTS)
      throw ownError(new RangeError(`${target.label} takes at most ${MOST_ARGUMENTS} variadic arguments`));
    const known = this.knownFormats.get(given[this.formatIndex]);
    if (known?.types.length === given.length - fixed)
      return { site: known.site, args: this.formatted(given, known.types) };
    const args = isEmptyList ? [...given, null] : given.slice(0, fixed);
    const values = given.slice(fixed);
    const extras =
      type.variadic === true
        ? this.each(values, typedExtra)
        : type.variadic === 'nil-terminated'
          ? this.listExtras(args, values)
          : this.formatExtras(args, values);
    const site = this.siteFor(extras.map(([node]) => node));
    if (type.variadic === 'format') this.remember(given[this.formatIndex], site);
    return { site, args: [...args, ...extras.map(([, value]) => value)] };
  }

  private remember(format: unknown, site: CallSite): void {
    if (
      typeof format === 'string' &&
      this.knownFormats.size < MOST_CACHED_SHAPES &&
      format.length <= LONGEST_CACHED_FORMAT
    )
      this.knownFormats.set(format, { types: formatArguments(format), site });
  }

  private formatted(given: readonly unknown[], types: readonly FormatArgument[]): unknown[] {
    const args = given.slice();
    let index = this.type.args.length;
    try {
      for (const type of types) {
        args[index] = formatExtra(type, args[index])[1];
        index++;
      }
    } catch (error) {
      throw placed(error, `${this.target.label}, argument ${index + 1}`);
    }
    return args;
  }

  private siteFor(nodes: TypeNode[]): CallSite {
    const { returns, args } = this.type;
    const shape = nodes.map((node) => node.encoding).join();
    // Two blocks, structs or pointers may differ where their encodings do not.
    const isPlain = /^[^{^?]*$/.test(shape);
    const site =
      (isPlain ? this.callSites.get(shape) : undefined) ??
      new CallSite(this.target, { returns, args: [...args, ...nodes] }, args.length);
    if (isPlain && this.callSites.size < MOST_CACHED_SHAPES) this.callSites.set(shape, site);
    return site;
  }

  private each(values: readonly unknown[], convert: (value: unknown, index: number) => Extra): Extra[] {
    return values.map((value, index) => {
      try {
        return convert(value, index);
      } catch (error) {
        throw placed(error, `${this.target.label}, argument ${this.type.args.length + index + 1}`);
      }
    });
  }

  private listExtras(args: readonly unknown[], values: readonly unknown[]): Extra[] {
    if ([args.at(-1), ...values].slice(0, -1).includes(null)) {
      throw ownError(new TypeError(`${this.target.label}: a null would end the list early. Use NSNull to hold one`));
    }
    const item = this.type.args.at(-1) ?? nil()[0];
    // Twice, so that a method that reads pairs finds its end after an odd count too.
    return [...values.map((value): Extra => [item, value]), nil(), nil()];
  }

  private formatExtras(args: unknown[], values: readonly unknown[]): Extra[] {
    const place = `${this.target.label}, argument ${this.formatIndex + 1}`;
    const source = args[this.formatIndex];
    const format = typeof source === 'string' ? source : textOf(source);
    if (format === undefined) throw placed(wrongType('a format string', source), place);
    const predicate = this.type.variadic === 'predicate' ? at(place, () => predicateArguments(format)) : undefined;
    const types = predicate?.types ?? at(place, () => formatArguments(format));
    if (types.length !== values.length) {
      throw ownError(
        new TypeError(
          `${this.target.label}: the format ${quote(format)} takes ${types.length} arguments, got ${values.length}`,
        ),
      );
    }
    // The text that was checked is the text that is passed, though an NSMutableString may change.
    args[this.formatIndex] = predicate?.objectsOnly ?? format;
    const extras = this.each(values, (given, index) => {
      const [node, value] = formatExtra(types[index] as FormatArgument, given);
      return predicate && node.kind !== 'object' ? [nil()[0], asType(node, value)] : [node, value];
    });
    // Foundations disagree about quoting, so any percent sign that one of them takes for a conversion finds nil.
    const spare = predicate ? Math.min(format.split('%').length - 1 - values.length, MOST_ARGUMENTS) : 0;
    return spare > 0 ? [...extras, ...Array.from({ length: spare }, nil)] : extras;
  }
}
