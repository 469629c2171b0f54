// Colours, fonts and images, as AppKit's or UIKit's classes, whichever is loaded.
import { statSync } from 'node:fs';
import path from 'node:path';
import {
  allSelectors,
  cFunction,
  type ClassInfo,
  findClassInfo,
  getClass,
  type ObjCClass,
  type ObjCObject,
  ref,
  send,
  textOf,
  toJS,
  wrapClass,
} from '../bridge';
import { answers, infoOf, isKindOf, signatureOf } from '../kvc/objects';
import { sendForObject } from '../kvc/values';
import { LONGEST_NAME } from '../support/checks';
import { quote } from '../support/errors';
import { suggestion } from '../support/suggest';
import { hasScheme, parseUrl, resolvePath } from './resources';
import { parseComponents } from './text/colors';
import { isNumber, parseFloating, parseInteger } from './text/numbers';

/** Which kit's class is meant, where both are loaded. */
export type Kit = 'NS' | 'UI';

const [ITALIC, BOLD] = [1, 2];
const LARGEST_FONT = 10_000;
const FONT_WORDS = new Map([
  ['system', 0],
  ['italic', ITALIC],
  ['bold', BOLD],
]);

function kitClass(kit: Kit, noun: string): { cls: ObjCClass; isUIKit: boolean } {
  const info: ClassInfo | undefined =
    findClassInfo(kit + noun) ?? findClassInfo(`NS${noun}`) ?? findClassInfo(`UI${noun}`);
  if (info === undefined) throw new TypeError("neither AppKit nor UIKit is loaded. Call load('AppKit') first");
  return { cls: wrapClass(info), isUIKit: info.name.startsWith('UI') };
}

function isFile(location: string): boolean {
  return !location.includes('\0') && statSync(location, { throwIfNoEntry: false })?.isFile() === true;
}

/** Not `dataWithContentsOfURL:`, which on GNUstep answers a failed request with the host's previous reply. */
function download(url: ObjCObject): unknown {
  const request: unknown = send(getClass('NSURLRequest'), 'requestWithURL:', url);
  const response = ref<ObjCObject | null>(null);
  const data: unknown = send(
    getClass('NSURLConnection'),
    'sendSynchronousRequest:returningResponse:error:',
    request,
    response,
  );
  const status =
    response.value && answers(response.value, 'statusCode') ? (send(response.value, 'statusCode') as number) : 200;
  if (status >= 400) throw new TypeError(`the server answered with the status ${status}`);
  return data;
}

function findImage(cls: ObjCClass, name: string, folder?: string): ObjCObject | null {
  const create = (selector: string, source: unknown): ObjCObject | null => send(send(cls, 'alloc'), selector, source);
  const url = hasScheme(name) ? parseUrl(name) : null;
  if (url !== null && !send(url, 'isFileURL')) {
    const data: unknown = download(url);
    return data === null ? null : create('initWithData:', data);
  }
  const places = url
    ? [textOf(send(url, 'path')) ?? '']
    : [...(folder ? [path.resolve(folder, name)] : []), resolvePath(name)];
  const file = places.find(isFile);
  if (file !== undefined) return create('initWithContentsOfFile:', file);
  return url || path.isAbsolute(name) ? null : send(cls, 'imageNamed:', name);
}

/** `folder` is where a relative path is tried first. */
export function parseImage(kit: Kit, given: string, folder?: string): ObjCObject | null {
  const { cls, isUIKit } = kitClass(kit, 'Image');
  const text = given.trim();
  if (text === '') return null;
  const whole = findImage(cls, text, folder);
  if (whole !== null) return whole;
  const [, name, left = '', top = '0'] = (isUIKit && /^(.*?\S)\s+(\d+)(?:\s+(\d+))?$/.exec(text)) || [];
  const image = name === undefined ? null : findImage(cls, name, folder);
  if (image === null) throw new TypeError('no image has that name, path or URL');
  const caps = [left, top].map((cap) => parseInteger(cap, { bits: 31, signed: false }));
  return send(image, 'stretchableImageWithLeftCapWidth:topCapHeight:', ...caps);
}

function foldColorName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/colou?r$/, '')
    .replace('grey', 'gray');
}

/** The class methods such as `redColor`, by folded name. */
function colorNames(cls: ObjCClass): Map<string, string> {
  const selectors = allSelectors(infoOf(cls)).filter((selector) => /^[a-z]\w*Color$/.test(selector));
  return new Map(selectors.map((selector) => [foldColorName(selector), selector]));
}

export function parseColor(kit: Kit, given: string, folder?: string): ObjCObject {
  const { cls, isUIKit } = kitClass(kit, 'Color');
  const text = given.trim();
  const components = parseComponents(text);
  if (components)
    return send(cls, isUIKit ? 'colorWithRed:green:blue:alpha:' : 'colorWithSRGBRed:green:blue:alpha:', ...components);
  const names = colorNames(cls);
  const selector = names.get(foldColorName(text));
  if (selector !== undefined && signatureOf(cls, selector)?.returns.kind === 'object') return send(cls, selector);
  const image = /[./]/.test(text) ? findImage(kitClass(kit, 'Image').cls, text, folder) : null;
  if (image !== null) return send(cls, 'colorWithPatternImage:', image);
  const near = suggestion(
    foldColorName(text),
    [...names.values()].map((name) => name.replace(/Color$/, '')),
  );
  throw new TypeError(`expected a colour's name, #rgb, #rrggbb, #rrggbbaa, rgb(), rgba() or an image's path.${near}`);
}

/** The name that the installed fonts spell this way, whatever the case of its letters. */
function installedFont(cls: ObjCClass, isUIKit: boolean, name: string, size: number): ObjCObject | null {
  const listed = (list: unknown): string | undefined =>
    (toJS(list) as string[]).find((each) => each.toLowerCase() === name.toLowerCase());
  if (isUIKit) return send(cls, 'fontWithName:size:', listed(send(cls, 'familyNames')) ?? name, size);
  const manager = send(getClass('NSFontManager'), 'sharedFontManager') as ObjCObject;
  const family = listed(send(manager, 'availableFontFamilies'));
  const regular =
    family && (send(manager, 'fontWithFamily:traits:weight:size:', family, 0, 5, size) as ObjCObject | null);
  return regular || send(cls, 'fontWithName:size:', listed(send(manager, 'availableFonts')) ?? name, size);
}

function withTraits(font: ObjCObject, isUIKit: boolean, traits: number): ObjCObject {
  if (traits === 0) return font;
  if (isUIKit) {
    const descriptor: unknown = send(send(font, 'fontDescriptor'), 'fontDescriptorWithSymbolicTraits:', traits);
    return descriptor === null
      ? font
      : send(getClass('UIFont'), 'fontWithDescriptor:size:', descriptor, send(font, 'pointSize'));
  }
  const manager = send(getClass('NSFontManager'), 'sharedFontManager') as ObjCObject;
  return [BOLD, ITALIC].reduce(
    (result, trait) => (traits & trait ? send(manager, 'convertFont:toHaveTrait:', result, trait) : result),
    font,
  );
}

export function parseFont(kit: Kit, text: string): ObjCObject {
  const { cls, isUIKit } = kitClass(kit, 'Font');
  if (text.length > LONGEST_NAME) throw new RangeError(`a font's text has at most ${LONGEST_NAME} characters`);
  const words = text.trim().split(/\s+/);
  if (words[0] === '') throw new TypeError('expected a name, bold or italic, and then an optional size');
  let size = send(cls, 'systemFontSize') as number;
  const named = (): ObjCObject | null =>
    words.every((word) => isNumber(word) || FONT_WORDS.has(word.toLowerCase()))
      ? null
      : installedFont(cls, isUIKit, words.join(' '), size);

  // A name may itself end in a number or in "Bold", so the longest one is tried first.
  let font = named();
  if (font === null && isNumber(words.at(-1) ?? '')) {
    size = parseFloating(words.pop() ?? '');
    if (size <= 0 || size > LARGEST_FONT) throw new RangeError(`a font's size is above 0 and at most ${LARGEST_FONT}`);
    font = named();
  }
  let traits = 0;
  while (font === null && words.length > 0) {
    const index = words.findLastIndex((word) => FONT_WORDS.has(word.toLowerCase()));
    if (index < 0) throw new TypeError(`no font is named ${quote(words.join(' '))}`);
    traits |= FONT_WORDS.get(words.splice(index, 1).join().toLowerCase()) ?? 0;
    font = named();
  }
  if (font !== null) return withTraits(font, isUIKit, traits);
  if (isUIKit && traits === ITALIC) return send(cls, 'italicSystemFontOfSize:', size);
  const system = send(cls, traits & BOLD ? 'boldSystemFontOfSize:' : 'systemFontOfSize:', size) as ObjCObject;
  return withTraits(system, isUIKit, traits & ITALIC ? traits : 0);
}

// Core Graphics' values are objects, and are given as wrappers so that they stay alive.

function required(value: unknown): unknown {
  if (value === null) throw new TypeError('Core Graphics has no such value here');
  return value;
}

export function graphicsColor(color: ObjCObject): unknown {
  return required(answers(color, 'CGColor') ? sendForObject(color, 'CGColor') : null);
}

export function graphicsImage(image: ObjCObject | null): unknown {
  if (image === null) return null;
  const holder = isKindOf(image, 'NSImage')
    ? (send(getClass('NSBitmapImageRep'), 'imageRepWithData:', send(image, 'TIFFRepresentation')) as ObjCObject | null)
    : image;
  return required(holder && answers(holder, 'CGImage') ? sendForObject(holder, 'CGImage') : null);
}

export function graphicsFont(font: ObjCObject): unknown {
  return required(
    cFunction('CGFontCreateWithFontName', { args: ['id'], returns: 'id', owned: true })(send(font, 'fontName')),
  );
}
