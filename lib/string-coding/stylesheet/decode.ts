import { lineAt } from './limits';

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/;

/** By the byte-order mark, or by the zero byte of a first character that is always ASCII. */
function unicodeForm(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(0000|....0000)/.test(start)) {
    throw new TypeError('it is UTF-32 or not text; save it as UTF-8');
  }
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00)/.test(start)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Buffer): string {
  const declared = DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 200))?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return declared === undefined || /^utf-?16/i.test(declared) ? 'utf-8' : declared;
}

/** A file's text, without a byte-order mark and with LF line ends. Code pages are never guessed. */
export function decodeText(bytes: Buffer): string {
  const encoding = unicodeForm(bytes) ?? declaredEncoding(bytes);
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    return decoder.decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf('\ufffd'));
    throw new TypeError(`${line} is not valid ${encoding.toUpperCase()}; save the file as UTF-8`);
  }
}
