// JavaScript's URLs as NSURLs. Making one takes a message, so lib/bridge/index.ts hands that down.
import { quote, unplacedError } from '../../support/errors';

/** What JavaScript leaves as it is after the host, and RFC 3986 forbids there. Foundation gives nil for it. */
const FORBIDDEN = /[^\w\-.~:/?@!$&'()*+,;=%]|%(?![\da-f]{2})/gi;

let parse: (text: string) => unknown;

export function setURLParser(parser: typeof parse): void {
  parse = parser;
}

/** By its tag, since Electron's renderers have two such classes. */
export function isURL(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === '[object URL]' && typeof (value as URL).href === 'string';
}

export function nativeURL({ href }: URL): unknown {
  const origin = /^[^:]*:(\/\/[^/?#]*)?/.exec(href)?.[0] ?? '';
  const rest = href.slice(origin.length);
  const fragmentAt = rest.indexOf('#');
  const url = parse(
    origin + rest.replace(FORBIDDEN, (text, at) => (at === fragmentAt ? text : encodeURIComponent(text))),
  );
  if (url === null) throw unplacedError(new RangeError(`NSURL does not accept the URL ${quote(href)}`));
  return url;
}
