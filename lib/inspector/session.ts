// All that one inspector remembers.
import { addressOf, type ObjCObject, wrapClass } from '../bridge';
import { infoOf } from '../kvc/objects';
import { reflect } from '../reflect';
import { Edits } from './edits';
import type { Graph } from './tree/graph';
import { Ids } from './ids';
import { KeyList } from './keys/key-list';
import { summarize } from './keys/summary';
import { outlineOf, windowOf } from './picture';
import type { ClassMethods, Id, Selection, Sight, TreeQuery } from './protocol';
import { Traces } from './traces';
import { Tree } from './tree/tree';

export class Session {
  readonly ids = new Ids();
  readonly keys = new KeyList(this.ids);
  readonly traces = new Traces(this.ids);
  readonly tree: Tree;
  readonly edits: Edits;

  constructor(graph: Graph) {
    this.tree = new Tree(graph, this.ids);
    this.edits = new Edits(graph, this.ids, this.keys);
  }

  look(query: TreeQuery): Sight {
    const selected = query.selected === null ? null : this.ids.find(query.selected);
    return {
      tree: this.tree.part(query, selected),
      selection: selected && this.selection(selected),
      ...this.edits.list(),
      ...this.traces.list(),
    };
  }

  /** The page asks as it selects an object, which is also the time to notice keys that were declared since. */
  methods(id: Id): ClassMethods[] {
    this.keys.forget();
    return infoOf(this.ids.require(id)).nonMeta.lineage.map((info) => ({
      className: info.name,
      methods: reflect
        .methods(wrapClass(info))
        .filter(({ kind }) => kind === 'instance')
        .map(({ selector, args, returns }) => ({
          selector,
          types: `(${args.join(', ')}) → ${returns}`,
          isTraceable: info.superclass !== undefined,
        })),
    }));
  }

  private selection(object: ObjCObject): Selection {
    const window = windowOf(object);
    return {
      id: this.ids.of(object),
      ...summarize(object),
      address: `0x${addressOf(object).toString(16)}`,
      keys: this.keys.of(object),
      window: window ? this.ids.of(window) : undefined,
      outline: window ? outlineOf(object, window) : undefined,
    };
  }
}
