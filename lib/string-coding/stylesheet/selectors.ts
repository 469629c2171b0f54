// What a rule's key names: a class, or objects by a CSS selector.
import type * as Css from 'css-what';
import { type ClassInfo, findClassInfo, requireClass } from '../../bridge';
import { messageOf, within } from '../../kvc/errors';
import { checkName } from '../../support/checks';
import { quote } from '../../support/errors';

/** What one object must be, such as `NSButton:nth-of-type(2)`. */
export interface Step {
  cls?: ClassInfo;
  identifier?: string;
  /** Among its siblings of the class, from 1. */
  position?: number;
  isRoot?: boolean;
  /** What its parent must be, or with `isDistant` any ancestor. */
  above?: Step;
  isDistant?: boolean;
}

/** A key with none of these can only have been meant as a class's name. */
const SELECTOR_MARKS = /[\s#>:,*[+~\\]/;
const SUPPORTED = 'a class, *, #identifier, :nth-of-type(n), :root, a space, > and commas';

function positionIn({ data }: Css.PseudoSelector): number {
  if (typeof data === 'string' && /^\s*[1-9]\d{0,8}\s*$/.test(data)) return Number(data);
  throw new TypeError(':nth-of-type takes a whole number from 1');
}

function stepOf(tokens: readonly Css.Selector[], css: typeof Css): Step {
  if (tokens.length === 0) throw new TypeError('> needs something on each side');
  const step: Step = {};
  const nameParts: string[] = [];
  for (const [index, token] of tokens.entries()) {
    // The library marks the short forms `#a` and `.a` so, unlike `[id=a]`.
    const short = token.type === 'attribute' && token.ignoreCase === 'quirks' ? token : undefined;
    const pseudo = token.type === 'pseudo' ? token : undefined;
    if (index === 0 && token.type === 'universal' && token.namespace === null) continue;
    if (index === 0 && token.type === 'tag' && token.namespace === null) nameParts.push(token.name);
    // A Swift class is named Module.Class.
    else if (short?.name === 'class' && index > 0 && nameParts.length === index) nameParts.push(short.value);
    else if (short?.name === 'id' && step.identifier === undefined) step.identifier = short.value;
    else if (pseudo?.name === 'nth-of-type' && step.position === undefined) step.position = positionIn(pseudo);
    else if (pseudo?.name === 'root' && pseudo.data === null) step.isRoot = true;
    else throw new TypeError(`${quote(css.stringify([[token]]).trim())} cannot stand there. Use ${SUPPORTED}`);
  }
  if (nameParts.length > 0) step.cls = requireClass(nameParts.join('.'), "a rule's class");
  else if (step.position !== undefined) throw new TypeError(':nth-of-type needs a class before it');
  return step;
}

/** Gives the last step, which is the object that gets the rule. */
function chainOf(tokens: readonly Css.Selector[], css: typeof Css): Step {
  let link: Pick<Step, 'above' | 'isDistant'> = {};
  let start = 0;
  for (const [index, { type }] of tokens.entries()) {
    if (type !== 'child' && type !== 'descendant') continue;
    link = { above: { ...stepOf(tokens.slice(start, index), css), ...link }, isDistant: type === 'descendant' };
    start = index + 1;
  }
  return { ...stepOf(tokens.slice(start), css), ...link };
}

function parseCss(key: string): Step[] {
  const css = require('css-what') as typeof Css;
  let list: Css.Selector[][];
  try {
    list = css.parse(key);
  } catch (error) {
    throw new TypeError(`it is not valid CSS: ${messageOf(error)}`, { cause: error });
  }
  if (list.length === 0) throw new TypeError('it is empty');
  return list.map((tokens) => chainOf(tokens, css));
}

/** One selector for each part between commas. A class's name is never read as CSS, whatever it holds. */
export function parseSelectors(key: string): Step[] {
  checkName(key, "a rule's class");
  if (findClassInfo(key) || !SELECTOR_MARKS.test(key)) return [{ cls: requireClass(key, "a rule's class") }];
  return within(
    () => `the selector ${quote(key)}`,
    () => parseCss(key),
  );
}

/** CSS's three counts, and then the depth of the class, so that a subclass wins over its ancestor. */
export function specificity(selector: Step): number[] {
  let [identifiers, conditions, classes] = [0, 0, 0];
  for (let step: Step | undefined = selector; step; step = step.above) {
    identifiers += Number(step.identifier !== undefined);
    conditions += Number(step.position !== undefined) + Number(step.isRoot === true);
    classes += Number(step.cls !== undefined);
  }
  return [identifiers, conditions, classes, selector.cls?.lineage.length ?? 0];
}
