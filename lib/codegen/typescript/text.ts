/** Writes names and comments from headers so that they stay text. */

import type { Declaration } from '../model';

export const NOTICE = '// Written by `objc-runtime generate`. Generate it again instead of editing it.';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** What TypeScript refuses as the name of a parameter, a variable or a type, and what generated files use. */
const RESERVED = new Set(
  `any arguments as asserts await bigint boolean break case catch class const continue debugger default delete do else
   enum eval export extends false finally for function globalThis if implements import in infer instanceof interface
   intrinsic keyof let never new null number object package private protected public readonly return static string
   super switch symbol this throw true try typeof undefined unique unknown var void while with yield`.split(/\s+/),
);

export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** A name that is safe to declare. Each unsafe character becomes `$`, a hex number and `$`, so names stay distinct. */
export function identifier(name: string): string {
  const safe = name.replace(/^\d|\W/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
  return RESERVED.has(safe) ? `${safe}$` : safe;
}

/** `new()` in an interface would declare a constructor. */
export function propertyName(name: string): string {
  return IDENTIFIER.test(name) && name !== 'new' ? name : quote(name);
}

export function docComment({ comment, unavailable, introduced, ...rest }: Partial<Declaration>): string[] {
  const deprecated = unavailable ? 'Not available.' : rest.deprecated;
  // A header's own @ words would become tags, such as @deprecated or @internal.
  const inert = (text: string): string[] =>
    text
      .replaceAll('*/', '*\\/')
      .replace(/@(?=\w)/g, '\\@')
      .split(/\r\n|[\r\n\u2028\u2029]/);
  const lines = comment === undefined ? [] : inert(comment);
  if (introduced !== undefined && !unavailable) lines.push(`@since ${introduced}`);
  if (deprecated !== undefined) lines.push(`@deprecated ${inert(deprecated).join(' ')}`.trim());
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

export function block(opening: string, lines: string[]): string[] {
  return lines.length === 0 ? [`${opening} {}`] : [`${opening} {`, ...lines.map((line) => `  ${line}`), '}'];
}
