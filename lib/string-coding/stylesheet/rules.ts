// A stylesheet's rules, and which of them apply to a class.
import { type ClassInfo, requireClass } from '../../bridge';
import { splitPath } from '../../kvc/paths';
import { isPlainObject, wrongArgument } from '../../support/checks';
import { quote } from '../../support/errors';
import { checkDepth } from './limits';

export interface Rule {
  readonly className: string;
  readonly path: string;
  readonly keys: readonly string[];
  readonly value: unknown;
}

/** `deepest` has the depth at which each container was seen, so that a shared one is not walked again and again. */
function checkNesting(value: unknown, depth: number, deepest: Map<unknown, number>): void {
  if ((!Array.isArray(value) && !isPlainObject(value)) || (deepest.get(value) ?? 0) >= depth) return;
  checkDepth(depth);
  deepest.set(value, depth);
  for (const item of Object.values(value)) checkNesting(item, depth + 1, deepest);
}

function trimmedEntries(record: Record<string, unknown>): Map<string, unknown> {
  const entries = new Map<string, unknown>();
  for (const [name, value] of Object.entries(record)) {
    if (entries.has(name.trim())) throw new TypeError(`it repeats the key ${quote(name.trim())}`);
    entries.set(name.trim(), value);
  }
  return entries;
}

export class Rules {
  private readonly own = new Map<ClassInfo, Rule[]>();
  private readonly merged = new Map<ClassInfo, Rule[]>();

  constructor(sheet: unknown) {
    if (!isPlainObject(sheet)) throw wrongArgument('it', 'a dictionary of class names and their rules', sheet);
    checkNesting(sheet, 1, new Map());
    for (const [className, rules] of trimmedEntries(sheet)) {
      const info = requireClass(className, "a rule's class");
      if (!isPlainObject(rules))
        throw wrongArgument(`the rules of ${className}`, 'a dictionary of key paths and their values', rules);
      const toRule = ([path, value]: [string, unknown]): Rule => ({
        className,
        path,
        keys: splitPath(path, `a key path of ${className}`),
        value,
      });
      this.own.set(info, [...trimmedEntries(rules)].map(toRule));
    }
  }

  /** An ancestor's rules come first, less those whose path a subclass has too. */
  for(info: ClassInfo): readonly Rule[] {
    let rules = this.merged.get(info);
    if (rules === undefined) {
      const own = this.own.get(info) ?? [];
      const paths = new Set(own.map(({ path }) => path));
      const inherited = info.superclass ? this.for(info.superclass) : [];
      this.merged.set(info, (rules = [...inherited.filter(({ path }) => !paths.has(path)), ...own]));
    }
    return rules;
  }
}
