// Makes edits, undoes them in any order, and writes them as stylesheets.
import type { ObjCObject } from '../bridge';
import { inContext, within } from '../kvc/errors';
import { infoOf } from '../kvc/objects';
import { Plan } from '../string-coding/plan';
import { Layers } from '../string-coding/stylesheet/layers';
import { quote } from '../support/errors';
import { type Graph, pathTo } from './tree/graph';
import type { Ids } from './ids';
import type { KeyList } from './keys/key-list';
import { summarize } from './keys/summary';
import { selectorFor } from './naming';
import { redraw } from './picture';
import type { Edit, Id, Sheet, Sight } from './protocol';
import { Refusal } from './refusal';

const MOST_EDITS = 1000;
/** In all, since the page is sent every edit's text. */
const MOST_CHARACTERS = 1_000_000;
const LONGEST_KEY_PATH = 8;

/** How a stylesheet reaches an object. It is worked out at the edit, so that the edit can outlive its view. */
interface Address {
  readonly root: Id;
  readonly rootName: string;
  readonly selector: string;
  /** From the view that the selector names, such as `cell`. */
  readonly keys: readonly string[];
  readonly view: Id;
}

interface Made {
  readonly edit: Edit;
  readonly address: Address | undefined;
  readonly layers: Layers;
}

function sheetsOf(made: Iterable<Made>): Sheet[] {
  const sheets = new Map<Id, { name: string; rules: Map<string, Map<string, string>> }>();
  for (const { edit, address } of made) {
    if (address === undefined) continue;
    const sheet = sheets.get(address.root) ?? { name: address.rootName, rules: new Map() };
    const values = sheet.rules.get(address.selector) ?? new Map<string, string>();
    const path = [...address.keys, edit.key].join('.');
    // Keys may depend on one another, so they are set in the order in which they last were.
    values.delete(path);
    sheet.rules.set(address.selector, values.set(path, edit.text));
    sheets.set(address.root, sheet);
  }
  return Array.from(sheets, ([root, { name, rules }]) => {
    const sheet = Object.fromEntries(Array.from(rules, ([selector, values]) => [selector, Object.fromEntries(values)]));
    return { root, name, text: `${JSON.stringify(sheet, null, 2)}\n` };
  });
}

export class Edits {
  /** By number, oldest first. */
  private readonly made = new Map<number, Made>();
  private last = 0;

  constructor(
    private readonly graph: Graph,
    private readonly ids: Ids,
    private readonly keys: KeyList,
  ) {}

  make(object: ObjCObject, key: string, text: string, replaces: number | null): number {
    const id = this.ids.of(object);
    const earlier = [...this.made.values()];
    const size = earlier.reduce((sum, { edit }) => sum + edit.text.length, text.length);
    if (earlier.length >= MOST_EDITS || size > MOST_CHARACTERS)
      throw new Refusal(422, `The limit is ${MOST_EDITS} edits, of ${MOST_CHARACTERS} characters in all. Undo some`);
    this.keys.checkEditable(object, key, text);
    const address = earlier.find(({ edit }) => edit.id === id)?.address ?? this.addressOf(object);

    const plan = new Plan();
    plan.add(object, [key], text, () => `Cannot set ${quote(key)}`);
    const layers = new Layers();
    layers.add(plan.commit());
    try {
      this.show(id, key, address);
    } catch (error) {
      layers.undo();
      this.keys.refresh(object, key);
      throw inContext('The edit was taken back, since drawing the window failed', error);
    }
    const target = address ? [address.selector, ...address.keys].join(' → ') : infoOf(object).name;
    const edit = { number: ++this.last, id, target, key, text, isExported: address !== undefined };
    this.made.set(edit.number, { edit, address, layers });

    const replaced = earlier.find((each) => each.edit.number === replaces)?.edit;
    // It is under the new one, which inherits the value to put back.
    if (replaced?.id === id && replaced.key === key) this.remove(replaced.number);
    return edit.number;
  }

  undo(number: number): void {
    const { edit, address } = this.remove(number);
    within(
      () => 'The edit was undone, but drawing the window failed',
      () => this.show(edit.id, edit.key, address),
    );
  }

  list(): Pick<Sight, 'edits' | 'sheets'> {
    return { edits: Array.from(this.made.values(), ({ edit }) => edit), sheets: sheetsOf(this.made.values()) };
  }

  private remove(number: number): Made {
    const made = this.made.get(number);
    if (made === undefined) throw new Refusal(410, `There is no edit ${number} to undo`);
    this.made.delete(number);
    made.layers.undo();
    return made;
  }

  private show(id: Id, key: string, address: Address | undefined): void {
    const object = this.ids.find(id);
    if (object === null) return;
    this.keys.refresh(object, key);
    redraw((address && this.ids.find(address.view)) ?? object);
  }

  private addressOf(object: ObjCObject, keys: readonly string[] = []): Address | undefined {
    const renamed = new Set<ObjCObject | null>();
    for (const { edit } of this.made.values()) if (edit.key === 'identifier') renamed.add(this.ids.find(edit.id));
    const node = this.graph.locate(object);
    const [root] = node ? pathTo(node) : [];
    const selector = root && selectorFor(object, root, (view) => renamed.has(view));
    if (root && selector) {
      const { label, className } = summarize(root);
      return { root: this.ids.of(root), rootName: label || className, selector, keys, view: this.ids.of(object) };
    }
    const { seenAt } = this.ids.entryOf(object);
    const owner = seenAt && keys.length < LONGEST_KEY_PATH ? this.ids.find(seenAt.owner) : null;
    return seenAt && owner ? this.addressOf(owner, [seenAt.key, ...keys]) : undefined;
  }
}
