// A stylesheet's rules, and which of them apply to a view.
import type { ClassInfo, ObjCObject } from '../../bridge';
import { infoOf } from '../../kvc/objects';
import { splitPath } from '../../kvc/paths';
import { isPlainObject, wrongArgument } from '../../support/checks';
import { quote } from '../../support/errors';
import { checkDepth } from './limits';
import type { ViewTree } from './match';
import { parseSelectors, specificity, type Step } from './selectors';

export interface Rule {
  /** The class's name or the selector, as it was written. */
  readonly target: string;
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

interface Block {
  readonly selector: Step;
  readonly weight: readonly number[];
  readonly rules: readonly Rule[];
}

function byWeight(first: Block, second: Block): number {
  return first.weight.map((count, index) => count - (second.weight[index] ?? 0)).find((gap) => gap !== 0) ?? 0;
}

export class Rules {
  /** Least specific first, and otherwise as they were written. */
  private readonly blocks: Block[] = [];
  private readonly candidates = new Map<ClassInfo, Block[]>();

  constructor(sheet: unknown) {
    if (!isPlainObject(sheet)) throw wrongArgument('it', 'a dictionary of class names and their rules', sheet);
    checkNesting(sheet, 1, new Map());
    for (const [target, values] of trimmedEntries(sheet)) {
      const selectors = parseSelectors(target);
      if (!isPlainObject(values))
        throw wrongArgument(`the rules of ${target}`, 'a dictionary of key paths and their values', values);
      const rules = Array.from(trimmedEntries(values), ([path, value]) => ({
        target,
        path,
        keys: splitPath(path, `a key path of ${target}`),
        value,
      }));
      for (const selector of selectors) this.blocks.push({ selector, weight: specificity(selector), rules });
    }
    this.blocks.sort(byWeight);
  }

  private candidatesFor(info: ClassInfo): Block[] {
    let blocks = this.candidates.get(info);
    if (blocks === undefined) {
      blocks = this.blocks.filter(({ selector: { cls } }) => cls === undefined || info.descendsFrom(cls));
      this.candidates.set(info, blocks);
    }
    return blocks;
  }

  /** The less specific rules come first, less those whose path a more specific one has too. */
  for(view: ObjCObject, tree: ViewTree): Iterable<Rule> {
    const byPath = new Map<string, Rule>();
    for (const { selector, rules } of this.candidatesFor(infoOf(view))) {
      if (!tree.matches(view, selector)) continue;
      for (const rule of rules) {
        byPath.delete(rule.path);
        byPath.set(rule.path, rule);
      }
    }
    return byPath.values();
  }
}
