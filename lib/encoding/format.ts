// The arguments that a format string makes a variadic method read.
import { quote, unplacedError } from '../support/errors';

/** As C passes them, after promotion. `text` is a predicate's key path, and `unichars` a UTF-16 C string. */
export type FormatArgument =
  | 'int'
  | 'uint'
  | 'long'
  | 'ulong'
  | 'double'
  | 'longdouble'
  | 'id'
  | 'text'
  | 'string'
  | 'unichars'
  | 'pointer'
  | 'width';

const MOST_FORMAT_ARGUMENTS = 256;
/** Past 968, GNUstep's formatter writes outside the buffer that it makes for a width or a precision. */
export const WIDEST_FIELD = 960;

const SPECIFIER = /%(?:(\d+)\$)?[-+ #0']*(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?(hh|h|ll|l|q|L|z|t|j)?(.?)/sy;

function refuse(format: string, problem: string): never {
  throw unplacedError(new TypeError(`the format ${quote(format)} ${problem}`));
}

function argumentFor(conversion: string, length = ''): FormatArgument | undefined {
  const isLong = /^(l|ll|q|z|t|j)$/.test(length);
  if (conversion === '') return undefined;
  if ('fFeEgGaA'.includes(conversion))
    return length === 'L' ? 'longdouble' : length === '' || length === 'l' ? 'double' : undefined;
  if (length === 'L') return undefined;
  if ('di'.includes(conversion)) return isLong ? 'long' : 'int';
  if ('uoxX'.includes(conversion)) return isLong ? 'ulong' : 'uint';
  if (length !== '') return undefined;
  return ({ '@': 'id', s: 'string', S: 'unichars', p: 'pointer', c: 'int', C: 'int' } as const)[conversion];
}

/** For printf and NSString. */
export function formatArguments(format: string): FormatArgument[] {
  const types: FormatArgument[] = [];
  let numbered: boolean | undefined;
  const use = (type: FormatArgument, position: string | undefined): void => {
    if ((numbered ??= position !== undefined) !== (position !== undefined))
      refuse(format, 'mixes numbered and unnumbered arguments');
    const index = position === undefined ? types.length : Number(position) - 1;
    if (index < 0 || index >= MOST_FORMAT_ARGUMENTS)
      refuse(format, `uses an argument outside 1 to ${MOST_FORMAT_ARGUMENTS}`);
    if ((types[index] ??= type) !== type) refuse(format, `gives argument ${index + 1} two types`);
  };
  for (let start = format.indexOf('%'); start >= 0; start = format.indexOf('%', SPECIFIER.lastIndex)) {
    SPECIFIER.lastIndex = start;
    const [whole = '', position, width = '', precision = '', length, conversion = ''] = SPECIFIER.exec(format) ?? [];
    if (whole === '%%') continue;
    if (conversion === 'n') refuse(format, 'has %n, which writes to memory');
    const type =
      argumentFor(conversion, length) ??
      refuse(format, `has ${quote(whole)}, which is no conversion. Write %% for a percent sign`);
    for (const field of [width, precision]) {
      if (field.startsWith('*')) use('width', field.length > 1 ? field.slice(1, -1) : undefined);
      else if (Number(field) > WIDEST_FIELD) refuse(format, `has a width or precision over ${WIDEST_FIELD}`);
    }
    use(type, position);
  }
  const skipped = types.findIndex((type) => type === undefined);
  if (skipped >= 0) refuse(format, `never uses argument ${skipped + 1}`);
  return types;
}

const MOST_OPERATORS = 1000;

/** Foundation parses and evaluates a predicate by recursion, which each operator or bracket may take a level deeper. */
export function checkPredicateSize(format: string): void {
  const operator = /[-+*/!([{&|]|\.(?!\d)|\b(?:not|and|or)\b|['"]/gi;
  // Foundations disagree about backslashes, so with one of those, what is quoted counts too.
  const skipsLiterals = !format.includes('\\');
  let count = 0;
  for (let match; (match = operator.exec(format));) {
    if (match[0] === '"' || match[0] === "'") {
      const end = skipsLiterals ? format.indexOf(match[0], operator.lastIndex) : -1;
      if (end >= 0) operator.lastIndex = end + 1;
    } else if (++count > MOST_OPERATORS) {
      throw unplacedError(new RangeError(`the format has more than ${MOST_OPERATORS} operators and brackets`));
    }
  }
}

/**
 * For NSPredicate and NSExpression, which read %K too, and nothing between quotes. Foundations differ in the C
 * conversions that they know, so `objectsOnly` is the same format with each of those turned into %@.
 */
export function predicateArguments(format: string): { types: FormatArgument[]; objectsOnly: string } {
  const types: FormatArgument[] = [];
  let objectsOnly = '';
  let copied = 0;
  let openQuote = '';
  for (let index = 0; index < format.length; index++) {
    const character = format.charAt(index);
    if (openQuote !== '') {
      if (character === '\\') index++;
      else if (character === openQuote) openQuote = '';
    } else if (character === '"' || character === "'") {
      openQuote = character;
    } else if (character === '%') {
      const [whole = '', length, conversion = ''] = /^%(ll|l|q)?(.?)/s.exec(format.slice(index, index + 4)) ?? [];
      const start = index;
      index += whole.length - 1;
      if (whole === '%%') continue;
      objectsOnly += format.slice(copied, start) + (whole === '%K' ? whole : '%@');
      copied = index + 1;
      const type = whole === '%K' ? 'text' : 'sSp'.includes(conversion) ? undefined : argumentFor(conversion, length);
      types.push(type ?? refuse(format, `has ${quote(whole)}, which a predicate does not take`));
      if (types.length > MOST_FORMAT_ARGUMENTS) refuse(format, `takes more than ${MOST_FORMAT_ARGUMENTS} arguments`);
    }
  }
  return { types, objectsOnly: objectsOnly + format.slice(copied) };
}
