// URLs, requests and the files that text refers to.
import type * as Os from 'node:os';
import path from 'node:path';
import { getClass, type ObjCObject, send, textOf } from '../bridge';

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
/** What RFC 3986 does not allow. Foundations differ in whether they refuse, keep or encode it. */
const NEEDS_ESCAPE = /[^\w\-.~:/?#[\]@!$&'()*+,;=%]+|%(?![\da-f]{2})/gi;
const HTTP_METHODS = /^(get|head|post|put|patch|delete|options|trace|connect)$/i;

export function hasScheme(text: string): boolean {
  return SCHEME.test(text);
}

/** A relative path is among the main bundle's resources. */
export function resolvePath(text: string): string {
  if (text.startsWith('~/')) return path.join((require('node:os') as typeof Os).homedir(), text.slice(2));
  const bundle = send(getClass('NSBundle'), 'mainBundle') as ObjCObject;
  return path.isAbsolute(text)
    ? text
    : path.join(textOf(send(bundle, 'resourcePath') ?? send(bundle, 'bundlePath')) ?? '', text);
}

export function parseUrl(given: string): ObjCObject | null {
  const text = given.trim();
  if (text === '') return null;
  if (/[\0\n\r]/.test(text)) throw new TypeError('a URL is one line of text');
  if (!hasScheme(text)) return send(getClass('NSURL'), 'fileURLWithPath:', resolvePath(text));
  const escaped = (): string =>
    text.search(NEEDS_ESCAPE) < 0 ? text : new URL(text).href.replace(NEEDS_ESCAPE, encodeURIComponent);
  const url = URL.canParse(text) ? (send(getClass('NSURL'), 'URLWithString:', escaped()) as ObjCObject | null) : null;
  if (url === null) throw new TypeError('expected a URL or a path');
  return url;
}

export function parseRequest(text: string): ObjCObject | null {
  const [, word = '', rest = ''] = /^([a-z]+)\s+(\S.*)$/is.exec(text.trim()) ?? [];
  const hasMethod = HTTP_METHODS.test(word) || hasScheme(rest);
  if (HTTP_METHODS.test(text.trim())) throw new TypeError('expected a URL after the method');
  const url = parseUrl(hasMethod ? rest : text);
  if (url === null) return null;
  const request = send(getClass('NSMutableURLRequest'), 'requestWithURL:', url) as ObjCObject;
  if (hasMethod) send(request, 'setHTTPMethod:', word.toUpperCase());
  return request;
}
