import type * as Jsonc from 'jsonc-parser';
import { checkDepth, lineAt } from './limits';

type Container = unknown[] | Record<string, unknown>;

/**
 * JSON, with comments and trailing commas allowed. Unlike JSON.parse, it names the line of a
 * mistake, and refuses a repeated key rather than dropping the first.
 */
export function parseJson(text: string): unknown {
  const { visit, printParseErrorCode } = require('jsonc-parser') as typeof Jsonc;
  const document: unknown[] = [];
  const open: Container[] = [];
  let key = '';

  const add = (value: unknown): void => {
    const parent = open.at(-1) ?? document;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: Container): void => {
    add(container);
    checkDepth(open.push(container));
  };
  const end = (): void => void open.pop();

  visit(
    text,
    {
      onObjectBegin: () => {
        begin(Object.create(null) as Container);
      },
      onArrayBegin: () => {
        begin([]);
      },
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, offset) {
        if (name in (open.at(-1) ?? {})) {
          throw new TypeError(`${lineAt(text, offset)} repeats the key ${JSON.stringify(name)}`);
        }
        key = name;
      },
      onLiteralValue(value: unknown, offset, length) {
        const digits = text.slice(offset, offset + length);
        const isRounded = /^-?\d{16,20}$/.test(digits) && !Number.isSafeInteger(value);
        add(isRounded ? BigInt(digits) : value);
      },
      onError(code, offset) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        throw new TypeError(`${lineAt(text, offset)} is not valid JSON: ${words.toLowerCase()}`);
      },
    },
    { allowTrailingComma: true },
  );
  return document[0];
}
