import { readFileSync } from 'node:fs';
import type { AstNode } from './ast';

interface LineMarker {
  /** Where the line after the marker starts. */
  offset: number;
  file: string;
  line: number;
}

const LINE_MARKER = /^# (\d+) "((?:[^"\\\n]|\\.)*)"([ \d]*)\n/gm;
const SYSTEM_HEADER_FLAG = '3';
const ESCAPES: Partial<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const ESCAPE = /\\(?:([0-7]{1,3})|x([\dA-Fa-f]+)|u([\dA-Fa-f]{4})|U([\dA-Fa-f]{8})|(.))/g;

/** Undoes a C string's escapes. Both the text and its numeric escapes stand for UTF-8 bytes, one a character. */
export function decodeCString(bytes: string): string {
  const unescaped = bytes.replace(ESCAPE, (_, ...[octal, hex, short, long, letter = '']: (string | undefined)[]) => {
    const byte = octal ?? hex;
    if (byte) return String.fromCharCode(parseInt(byte, octal ? 8 : 16));
    const codePoint = short ?? long;
    if (codePoint) return Buffer.from(String.fromCodePoint(parseInt(codePoint, 16))).toString('latin1');
    return ESCAPES[letter] ?? letter;
  });
  return Buffer.from(unescaped, 'latin1').toString();
}

/**
 * The preprocessor's output, into which every offset of the AST points. It has what the JSON leaves out: the
 * arguments of attributes, `@optional`, and a superclass's type arguments.
 */
export class Source {
  readonly files = new Set<string>();
  readonly systemFiles = new Set<string>();
  private readonly markers: LineMarker[] = [];
  private readonly markerOffsets: number[];
  private readonly lineStarts: number[];
  private readonly originalLines = new Map<string, string[]>();
  /** One character a byte, since clang's offsets count bytes. */
  private readonly text: string;

  constructor(preprocessed: Buffer) {
    this.text = preprocessed.toString('latin1');
    for (const match of this.text.matchAll(LINE_MARKER)) {
      const [whole, line = '', quotedFile = '', flags = ''] = match;
      const file = decodeCString(quotedFile);
      this.markers.push({ offset: match.index + whole.length, file, line: Number(line) });
      // Later markers carry the flag also where a system header's macro was expanded.
      if (!this.files.has(file) && flags.includes(SYSTEM_HEADER_FLAG)) this.systemFiles.add(file);
      this.files.add(file);
    }
    this.markerOffsets = this.markers.map(({ offset }) => offset);
    this.lineStarts = Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1);
  }

  /** Whether anything of these files is left after preprocessing. */
  hasText(files: ReadonlySet<string>): boolean {
    return this.markers.some(
      ({ offset, file }, index) =>
        files.has(file) && /^\s*[^#\s]/m.test(this.text.slice(offset, this.markers[index + 1]?.offset)),
    );
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  textOf(node: AstNode): string {
    const { offset = 0, tokLen = 0 } = node.range?.end ?? {};
    return this.slice(startOf(node), offset + tokLen);
  }

  fileOf(node: Pick<AstNode, 'loc'>): string {
    return this.markerBefore(node.loc?.offset ?? 0)?.file ?? '';
  }

  /** The documentation comment that stands directly above a declaration in its header. */
  commentOf(node: Pick<AstNode, 'loc'>): string | undefined {
    const offset = node.loc?.offset ?? 0;
    const marker = this.markerBefore(offset);
    if (!marker) return undefined;
    const line = marker.line + lastAtMost(this.lineStarts, offset) - lastAtMost(this.lineStarts, marker.offset);
    return commentAbove(this.linesOf(marker.file), line - 1);
  }

  private markerBefore(offset: number): LineMarker | undefined {
    return this.markers[lastAtMost(this.markerOffsets, offset)];
  }

  private linesOf(file: string): string[] {
    let lines = this.originalLines.get(file);
    if (!lines) {
      try {
        lines = readFileSync(file, 'utf8').split(/\r\n?|\n/);
      } catch {
        // `<built-in>`, or a name given by #line.
        lines = [];
      }
      this.originalLines.set(file, lines);
    }
    return lines;
  }
}

/** The index of the last of the ascending numbers that is at most `limit`, or -1. */
function lastAtMost(numbers: number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((numbers[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function startOf(node: AstNode): number {
  return node.range?.begin.offset ?? 0;
}

/** A line of macros alone, such as `API_AVAILABLE(macos(13))`, may part a comment from its declaration. */
const MACRO_LINE = /^\s*[A-Z][A-Z_\d]+\b[^;{},/]*(\(.*\))?\s*$/;

function commentAbove(lines: string[], index: number): string | undefined {
  let last = index - 1;
  while (MACRO_LINE.test(lines[last] ?? '')) last--;
  const lineAt = (at: number): string => lines[at]?.trim() ?? '';

  let first = last;
  if (lineAt(last).endsWith('*/')) {
    while (first > 0 && !lineAt(first).includes('/*')) first--;
    if (!/^\/\*[*!](?![<*/])/.test(lineAt(first))) return undefined;
  } else {
    const isDocLine = (at: number): boolean => /^\/\/[/!](?![</])/.test(lineAt(at));
    if (!isDocLine(last)) return undefined;
    while (isDocLine(first - 1)) first--;
  }
  const text = lines
    .slice(first, last + 1)
    .map((line) =>
      line
        .replace(/\*+\/\s*$/, '')
        .replace(/^\s*(\/\*[*!]|\/\/[/!]|\*+)?/, '')
        .trim(),
    )
    .join('\n')
    .trim();
  return text || undefined;
}
