/**
 * Finds the values of macros, of which the AST knows nothing. Each macro is expanded, and becomes the initializer of a
 * probe: a declaration after the header's own, which clang either types or refuses.
 */

import type { Declaration, Variable } from '../model';
import { childrenOf, expressionOf } from './ast';
import type { AstNode } from './ast';
import { PROBE_MARKER } from './clang';
import type { Clang } from './clang';
import { addressIn, evaluate } from './constant-value';
import type { ValueScope } from './constant-value';

export interface Definition {
  name: string;
  offset: number;
  takesArguments: boolean;
}

export interface Macro extends Declaration {
  takesArguments: boolean;
  /** Absent where it is no constant. */
  constant?: Pick<Variable, 'type' | 'value' | 'address'>;
}

const DIRECTIVE = /^#(define|undef) ([^\s(]+)(.*)$/gm;
const PROBE_NAME = '__objc_runtime_probe_';
const LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
/** They would make a module differ from one run to the next, so they are redefined as what no probe takes. */
const CHANGING = ['__DATE__', '__TIME__', '__TIMESTAMP__', '__FILE__', '__FILE_NAME__', '__LINE__', '__COUNTER__'];

/** Blanks the directives in the preprocessor's output, which keeps its offsets. Gives the macros that have a body. */
export function takeDefinitions(preprocessed: Buffer): Definition[] {
  const definitions = new Map<string, Definition>();
  for (const match of preprocessed.toString('latin1').matchAll(DIRECTIVE)) {
    const [whole, directive, name = '', rest = ''] = match;
    preprocessed.fill(' ', match.index, match.index + whole.length);
    if (directive === 'undef' || rest.trim() === '') definitions.delete(name);
    else definitions.set(name, { name, offset: match.index, takesArguments: rest.startsWith('(') });
  }
  return [...definitions.values()];
}

/** Whether an error in it would end with its own probe, and not spoil the next. */
function staysInItsProbe(text: string): boolean {
  let brackets = text.replace(LITERAL, '').replace(/[^()[\]{};"'#]/g, '');
  for (let before = ''; brackets !== before; brackets = brackets.replace(/\(\)|\[\]/g, '')) before = brackets;
  return brackets === '';
}

/** Each name's full expansion, where it has one that could be an expression. */
async function expand(clang: Clang, header: string, names: string[]): Promise<Map<string, string>> {
  if (names.length === 0) return new Map();
  const table = (await clang.preprocess(header, '-dM')).toString('latin1');
  const bodies = new Map(Array.from(table.matchAll(DIRECTIVE), ([, , name, body = '']) => [name, body]));
  const uses = names.filter((name) => staysInItsProbe(bodies.get(name) ?? '')).map((name) => `"${name}" ${name} ;`);
  const input = [PROBE_MARKER, table, ...CHANGING.map((name) => `#define ${name} ;`), ...uses, ''].join('\n');
  const output = (await clang.expand(header, Buffer.from(input, 'latin1'))).toString('latin1');
  const pairs = Array.from(output.matchAll(/^"(\w+)" (.*) ;$/gm), ([, name = '', text = '']) => [name, text] as const);
  return new Map(pairs.filter(([, text]) => staysInItsProbe(text) && !text.includes('__attribute__')));
}

export class MacroProbes {
  private constructor(
    readonly macros: Macro[],
    /** C, with a line for each macro. */
    readonly text: Buffer,
  ) {}

  static async for(clang: Clang, header: string, macros: Macro[]): Promise<MacroProbes> {
    const names = macros.filter(({ takesArguments }) => !takesArguments).map(({ name }) => name);
    const expansions = await expand(clang, header, names);
    const lines = macros.map(({ name }, index) => {
      const [probe, text] = [PROBE_NAME + index, expansions.get(name)];
      if (text === undefined) return '';
      // Only clang knows sizes, and it works out an enumerator's value itself.
      return /\b(sizeof|_Alignof|__alignof__|__builtin_offsetof)\b/.test(text.replace(LITERAL, ''))
        ? `enum ${probe} { ${probe} = (${text}) };`
        : `static __auto_type ${probe} = (${text});`;
    });
    return new MacroProbes(macros, Buffer.from(['', PROBE_MARKER, ...lines, ''].join('\n'), 'latin1'));
  }

  /** Whether the declaration was a probe. */
  read(node: AstNode, scope: ValueScope): boolean {
    const macro = node.name?.startsWith(PROBE_NAME) && this.macros[Number(node.name.slice(PROBE_NAME.length))];
    if (!macro) return false;
    const initializer = expressionOf(childrenOf(node, 'EnumConstantDecl')[0] ?? node);
    const value = initializer && evaluate(initializer, scope);
    const address = initializer && value === undefined ? addressIn(initializer, scope) : undefined;
    if (!initializer || (value ?? address) === undefined) return true;
    const type = scope.typeOf(initializer);
    // Its value is known, so a `1ULL` need not be typed as a possible bigint.
    macro.constant = { value, address, type: type.kind === 'integer' ? { ...type, isWide: false } : type };
    return true;
  }

  /** Forgets whatever clang made of the probes that it found fault with. */
  refuse(lines: number[]): void {
    for (const line of lines) delete this.macros[line - 1]?.constant;
  }
}
