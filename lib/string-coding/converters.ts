// Finds the conversion from text for a type.
import { asType, type Dynamic, getClass, send, toObjC, userType, vocabulary } from '../bridge';
import type { TypeNode } from '../encoding/node';
import { whyUnreadable } from '../encoding/plan';
import { typeName } from '../encoding/print';
import type { Type } from '../encoding/signature';
import { decimalFrom } from '../kvc/decimals';
import { messageOf, within } from '../kvc/errors';
import { signatureOf } from '../kvc/objects';
import { graphicsType } from '../kvc/values';
import { KIT_TRAITS } from '../platform';
import { LONGEST_NAME, wrongArgument } from '../support/checks';
import { isIdentifier } from '../support/identifiers';
import { BridgeError, quote } from '../support/errors';
import { appKitEnums } from './data/appkit-enums';
import { UIKIT_ENUMS } from './data/uikit-enums';
import { graphicsColor, graphicsFont, graphicsImage, parseColor, parseFont, parseImage } from './kit';
import { bareName, definedTypes } from './registry';
import { parseRequest, parseUrl } from './resources';
import { parseDate } from './text/dates';
import { enumParser } from './text/enums';
import {
  booleanWord,
  numberText,
  parseAnyNumber,
  parseBoolean,
  parseChar,
  parseFloating,
  parseInteger,
} from './text/numbers';
import { parseStruct, type Shape } from './text/structs';

/** `folder` is that of the stylesheet that the text came from. */
type Convert = (text: string, folder?: string) => unknown;

export interface Converter {
  readonly name: string;
  readonly convert: Convert;
  /** Whether one result may serve many objects. These are the conversions that are slow. */
  readonly isShareable?: boolean;
  /** The type of its results, where they are structs. A key that holds objects gets them in an NSValue. */
  readonly struct?: TypeNode;
}

const ENUMS = new Map(Object.entries({ ...appKitEnums(KIT_TRAITS), ...UIKIT_ENUMS }));
const enumParsers = new Map<string, Convert>();

const KIT_TYPES = new Map<string, Convert>([
  ...(['NS', 'UI'] as const).flatMap((kit): [string, Convert][] => [
    [`${kit}Color`, (text, folder) => parseColor(kit, text, folder)],
    [`${kit}Font`, (text) => parseFont(kit, text)],
    [`${kit}Image`, (text, folder) => parseImage(kit, text, folder)],
  ]),
  ['CGColor', (text, folder) => graphicsColor(parseColor('NS', text, folder))],
  ['CGFont', (text) => graphicsFont(parseFont('NS', text))],
  ['CGImage', (text, folder) => graphicsImage(parseImage('NS', text, folder))],
]);

function parseDecimal(text: string): unknown {
  const clean = numberText(text);
  const digits = /x/i.test(clean) ? String(parseAnyNumber(clean)) : clean.replace(/^\+/, '');
  // It refuses a number so close to zero that it would be read as zero.
  parseFloating(digits);
  return decimalFrom(digits);
}

const attributed =
  (name: string): Convert =>
  (text) =>
    send(send(getClass(name), 'alloc'), 'initWithString:', text);

const OBJECT_TYPES = new Map<string, Convert>([
  ['NSString', (text) => text],
  ['NSMutableString', (text) => send(toObjC(text), 'mutableCopy')],
  ['NSAttributedString', attributed('NSAttributedString')],
  ['NSMutableAttributedString', attributed('NSMutableAttributedString')],
  ['NSNumber', parseAnyNumber],
  ['NSDecimalNumber', parseDecimal],
  ['NSDate', parseDate],
  ['NSURL', parseUrl],
  ['NSURLRequest', parseRequest],
  ['NSMutableURLRequest', parseRequest],
]);

/** Structs that `parse` knows by name, beyond the bridge's own. */
const KIT_STRUCTS = new Map([
  ['UIOffset', ['horizontal', 'vertical']],
  ['CGVector', ['dx', 'dy']],
  ['NSDirectionalEdgeInsets', ['top', 'leading', 'bottom', 'trailing']],
]);

export function parseSelector(given: string): string | null {
  const text = given.trim();
  if (text === '') return null;
  const isSelector =
    text.length <= LONGEST_NAME &&
    !text.startsWith(':') &&
    isIdentifier(text.replaceAll(':', '_')) &&
    (text.endsWith(':') || !text.includes(':'));
  if (!isSelector) throw new TypeError("expected a selector's name");
  return text;
}

function parseClass(text: string): unknown {
  try {
    return text.trim() === '' ? null : getClass(text.trim());
  } catch (error) {
    throw new TypeError(messageOf(error), { cause: error });
  }
}

function numberParser(node: TypeNode, isField: boolean): Convert | undefined {
  if (node.kind === 'bool') return parseBoolean;
  if (node.kind === 'float') return (text) => parseFloating(text, node.size === 4 ? 32 : 64);
  if (node.kind !== 'integer' || node.size > 8) return undefined;
  const range = { bits: node.size * 8, signed: node.signed };
  if (node.size > 1) return (text) => parseInteger(text, range);
  if (!node.maybeBool || isField) return (text) => parseChar(text, node.signed);
  // It may be a char, so it takes a number. It may be a BOOL, so "n" must not become 110.
  return (text) => booleanWord(text) ?? (/\d/.test(text) ? parseChar(text, node.signed) : parseBoolean(text));
}

function shapeOf(node: TypeNode): Shape | undefined {
  if (node.kind !== 'struct' && node.kind !== 'array') return numberParser(node, true);
  const parts =
    node.kind === 'array'
      ? Array<Shape | undefined>(node.length).fill(shapeOf(node.element))
      : node.fields.map(({ type }) => shapeOf(type));
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts : undefined;
}

function plainConversion(node: TypeNode): Convert | undefined {
  if (node.kind === 'class') return parseClass;
  if (node.kind === 'selector') return parseSelector;
  if (node.kind !== 'struct') return numberParser(node, false);
  const shape = whyUnreadable(node) === undefined ? shapeOf(node) : undefined;
  return shape && ((text) => asType(node, parseStruct(text, shape)));
}

/** `<Type>Value` on NSString. Those in lower case are Foundation's own, which give zero for what they cannot read. */
function categoryConversion(name: string): Convert | undefined {
  const selector = `${name}Value`;
  if (!/^[A-Z]\w*$/.test(name) || (signatureOf(toObjC(''), selector)?.returns.kind ?? 'void') === 'void')
    return undefined;
  return (text) => {
    const value: unknown = send(toObjC(text), selector);
    if (value === null) throw new TypeError(`-[NSString ${selector}] gave nil`);
    return value;
  };
}

function enumConversion(name: string): Convert | undefined {
  const definition = ENUMS.get(name);
  if (definition !== undefined && !enumParsers.has(name)) enumParsers.set(name, enumParser(definition));
  return enumParsers.get(name);
}

function findConverter(name: string, node: TypeNode | undefined): Converter | undefined {
  const defined = definedTypes.find(name);
  const kit = KIT_TYPES.get(name);
  if (defined === undefined && kit !== undefined) return { name, convert: kit, isShareable: true };
  const builtIn = OBJECT_TYPES.get(name) ?? enumConversion(name);
  const convert =
    defined ??
    builtIn ??
    (node?.kind === 'struct' ? categoryConversion(name) : undefined) ??
    (node && plainConversion(node)) ??
    categoryConversion(name);
  return convert && { name, convert, struct: node?.kind === 'struct' ? node : undefined };
}

function nodeNamed(name: string): TypeNode | undefined {
  try {
    return userType(name);
  } catch {
    const fields = KIT_STRUCTS.get(name);
    return fields && vocabulary.parse(`{${name}=${fields.map((field) => `"${field}"d`).join('')}}`);
  }
}

export function converterNamed(type: string): Converter | undefined {
  const name = bareName(type).replace(/^(CG(?:Color|Font|Image))Ref$/, '$1');
  return findConverter(name, nodeNamed(name));
}

export function nameOfType(node: TypeNode): string {
  return graphicsType(node) ?? typeName(node, vocabulary);
}

export function converterFor(node: TypeNode): Converter | undefined {
  return findConverter(nameOfType(node), node);
}

export function noConversionError(name: string): BridgeError {
  return new BridgeError(
    'ERR_OBJC_UNKNOWN_TYPE',
    `there is no conversion from text to ${name}. Add one with stringCoding.defineType('${name}', convert)`,
  );
}

/** Any error names the type and the text. */
export function convertText({ name, convert }: Converter, text: string, folder?: string): unknown {
  return within(
    () => `${name} cannot be ${quote(text)}`,
    () => {
      const value = convert(text, folder);
      if (value === undefined) throw new TypeError('its conversion gave no value');
      return value;
    },
  );
}

/**
 * Converts text to a value of a type. Surrounding spaces and the letter case of words do not matter. A string gets its
 * text exactly as it is, and the names of classes and selectors keep their case.
 *
 * - Integers and floats take decimal, `0x` hexadecimal and exponents, within the type's range. `1,5` is refused as ambiguous.
 * - BOOL takes `yes`, `no`, `true`, `false`, `on`, `off`, `1` or `0`.
 * - A char takes a number (`0xff` is -1), one other character for its code, or a BOOL word. On Intel Macs and GNUstep, where
 *   BOOL is encoded as a char, a key that is not declared as either takes a BOOL word or a number, but not a character.
 * - NSNumber takes a number or a BOOL word. NSDecimalNumber takes up to 38 digits, zeros included.
 * - NSDate takes ISO 8601, to the millisecond. A day alone is midnight UTC, and a time without a zone is local.
 * - NSURL takes a URL, an absolute or `~/` path, or a path among the main bundle's resources.
 * - NSURLRequest takes a URL, which may follow a method and a space. The method is GET by default.
 * - A struct of numbers takes `1 2 3 4`, `1, 2, 3, 4` or `{{1,2},{3,4}}`.
 * - A colour takes a class method's name (`red`, `redColor`, `system blue`), `rgb()`, `rgba()`, or an image's path for a
 *   pattern. It also takes `#rgb`, `#rgba`, `#rrggbb` and `#rrggbbaa`, with or without the `#`. Components are sRGB.
 * - A font takes a font's or a family's name, `system`, `bold` or `italic`, and then an optional size.
 * - An image takes a name, a path or a URL. A remote URL is loaded synchronously. For a UIImage, left and top caps may follow.
 * - An enum takes a constant's full name, a suffix that only one constant has, an alias, or a constant's number.
 * - A mask takes several of those with spaces or `|` between them, `none`, or `all`.
 *
 * Empty text is nil for a Class, a SEL, an NSURL and an image. Colours, fonts and images use AppKit's or UIKit's classes,
 * whichever is loaded. Core Graphics' values come as wrappers, which keep them alive.
 *
 * These enums and masks are built in:
 * - For both kits: NSTextAlignment, NSLineBreakMode.
 * - For AppKit: NSAutoresizingMaskOptions, NSBezelStyle, NSBorderType, NSBoxType, NSButtonType, NSCellImagePosition,
 *   NSControlSize, NSControlStateValue, NSEventModifierFlags, NSFocusRingType, NSImageAlignment, NSImageFrameStyle,
 *   NSImageScaling, NSProgressIndicatorStyle, NSSegmentStyle, NSTableViewGridLineStyle,
 *   NSTableViewSelectionHighlightStyle, NSTableViewStyle, NSTextFieldBezelStyle, NSTitlePosition,
 *   NSUserInterfaceLayoutOrientation, NSWindowStyleMask.
 * - For UIKit: UIBarButtonItemStyle, UIBarButtonSystemItem, UIBarMetrics, UIBarStyle, UIBaselineAdjustment,
 *   UIButtonType, UIControlContentHorizontalAlignment, UIControlContentVerticalAlignment, UIControlEvents,
 *   UIControlState, UIDataDetectorTypes, UIKeyboardType, UIReturnKeyType, UIScrollViewIndicatorStyle,
 *   UITabBarSystemItem, UITableViewCellAccessoryType, UITableViewCellEditingStyle, UITableViewCellSelectionStyle,
 *   UITableViewCellSeparatorStyle, UITableViewCellStateMask, UITableViewCellStyle, UITableViewRowAnimation,
 *   UITableViewScrollPosition, UITableViewStyle, UITextBorderStyle, UITextFieldViewMode, UIViewAutoresizing,
 *   UIViewContentMode.
 */
export function parse(type: Type, text: string): Dynamic {
  if (typeof text !== 'string') throw wrongArgument("stringCoding.parse's text", 'a string', text);
  const converter = typeof type === 'string' ? converterNamed(type) : converterFor(userType(type));
  if (converter === undefined) throw noConversionError(typeof type === 'string' ? type : nameOfType(userType(type)));
  return convertText(converter, text);
}
