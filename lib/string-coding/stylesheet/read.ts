// Reads a stylesheet's file, whatever its format and encoding.
import { readFileSync, statSync } from 'node:fs';
import { getClass, send, toJS } from '../../bridge';
import { messageOf } from '../../kvc/errors';
import { isPlainObject } from '../../support/checks';
import { decodeText } from './decode';
import { parseJson } from './json';
import { checkSize } from './limits';
import { checkBinaryPlist, checkOpenStepPlist, checkXmlPlist } from './plist-checks';

const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** A property list's dictionaries have no order. By name, a key comes before the paths that go through it. */
function sorted(value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, value[key]]),
  );
}

function parsePlist(bytes: Buffer): unknown {
  let list: unknown;
  try {
    list = send(getClass('NSPropertyListSerialization'), 'propertyListWithData:options:format:error:', bytes, 0, null);
  } catch (error) {
    throw new TypeError(`it is not a valid property list: ${messageOf(error).replace(/^.*? failed: /, '')}`, {
      cause: error,
    });
  }
  const sheet = sorted(toJS(list));
  return isPlainObject(sheet)
    ? Object.fromEntries(Object.entries(sheet).map(([name, rules]) => [name, sorted(rules)]))
    : sheet;
}

/** Both begin with a brace. The first `=` or `:` outside strings and comments tells them apart. */
function isOpenStep(text: string): boolean {
  const start = text.slice(0, 100_000).replace(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '');
  return /[=:]/.exec(start)?.[0] === '=';
}

/** GNUstep drops a CDATA section, so each becomes the escaped text that it stands for. */
function withoutCData(xml: string): string {
  return xml.replace(/<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, (comment, data?: string) =>
    data === undefined ? comment : data.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
  );
}

function parseText(text: string): unknown {
  const start = text.trimStart();
  if (start === '') throw new TypeError('it is empty');
  if (start.startsWith('<')) {
    const xml = withoutCData(text);
    checkXmlPlist(xml);
    return parsePlist(Buffer.from(XML_DECLARATION + xml.replace(/^\s*(<\?xml[^>]*>)?/, '')));
  }
  if (!isOpenStep(text)) return parseJson(text);
  checkOpenStepPlist(text);
  // The format is ASCII, with an escape for every other character.
  return parsePlist(
    Buffer.from(text.replace(/[\x80-\uffff]/g, (unit) => `\\U${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)),
  );
}

export function readStylesheet(file: string): unknown {
  const stats = statSync(file);
  if (!stats.isFile()) throw new TypeError('it is not a file');
  checkSize(stats.size);
  const bytes = readFileSync(file);
  if (bytes.toString('latin1', 0, 6) !== 'bplist') return parseText(decodeText(bytes));
  checkBinaryPlist(bytes);
  return parsePlist(bytes);
}
