// All that one inspector remembers.
import { addressOf, type ObjCObject, wrapClass } from '../bridge';
import { infoOf } from '../kvc/objects';
import { reflect } from '../reflect';
import { Edits } from './edits';
import type { Graph } from './tree/graph';
import { Ids } from './ids';
import { KeyList } from './keys/key-list';
import { summarize } from './keys/summary';
import { outlineOf, windowOf } from './geometry';
import { Camera } from './picture';
import type { ClassMethods, Folding, Id, Location, Selection, Sight, TreeQuery } from './protocol';
import { Traces } from './traces';
import { Tree } from './tree/tree';

export class Session {
  readonly ids = new Ids();
  readonly keys = new KeyList(this.ids);
  readonly traces = new Traces(this.ids);
  readonly camera = new Camera();
  readonly edits: Edits;

  constructor(private readonly graph: Graph) {
    this.edits = new Edits(graph, this.ids, this.keys);
  }

  tree({ showsPrivate }: Folding): Tree {
    return new Tree(showsPrivate ? this.graph : this.graph.folded(), this.ids);
  }

  look(query: TreeQuery): Sight {
    const selected = query.selected === null ? null : this.ids.find(query.selected);
    return {
      tree: this.tree(query).part(query, selected),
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

  locationOf(object: ObjCObject): Location {
    const window = windowOf(object);
    const className = infoOf(object).name;
    return window ? { className, window: this.ids.of(window), outline: outlineOf(object, window) } : { className };
  }

  private selection(object: ObjCObject): Selection {
    return {
      id: this.ids.of(object),
      ...summarize(object),
      ...this.locationOf(object),
      address: `0x${addressOf(object).toString(16)}`,
      keys: this.keys.of(object),
    };
  }
}
