// The rows of the tree. Only those on screen are described, so that looking costs little however many views there are.
import { addressOf, type ObjCObject } from '../../bridge';
import { infoOf } from '../../kvc/objects';
import { type Graph, MOST_OBJECTS, pathTo } from './graph';
import type { Ids } from '../ids';
import { summarize } from '../keys/summary';
import { OpenRows } from './open-rows';
import type { Id, Row, TreePart, TreeQuery } from '../protocol';

const SCREENFUL = 60;

/** Each word must be in its class, `#identifier`, label or address. */
function matcher(search: string): (object: ObjCObject) => boolean {
  const words = search.toLowerCase().split(/\s+/);
  const wantsAddress = words.some((word) => word.startsWith('0x'));
  return (object) => {
    const name = infoOf(object).name.toLowerCase();
    if (words.every((word) => name.includes(word))) return true;
    const { identifier, label = '' } = summarize(object);
    const address = wantsAddress ? `0x${addressOf(object).toString(16)}` : '';
    const text = `${name} ${identifier ? `#${identifier}` : ''} ${label} ${address}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}

/** The tree may have shrunk since the page last saw it. */
function rangeOf({ first, count }: TreeQuery, total: number): [first: number, end: number] {
  const start = Math.max(0, Math.min(first, total - count));
  return [start, Math.min(start + count, total)];
}

function cutAt(walked: number): number | undefined {
  return walked < MOST_OBJECTS ? undefined : MOST_OBJECTS;
}

export class Tree {
  constructor(
    private readonly graph: Graph,
    private readonly ids: Ids,
  ) {}

  part(query: TreeQuery, selected: ObjCObject | null): TreePart {
    return query.search.trim() === '' ? this.openPart(query, selected) : this.matches(query, selected);
  }

  private openPart(query: TreeQuery, selected: ObjCObject | null): TreePart {
    const open = new Set(query.open.map((id) => this.ids.find(id)).filter((object) => object !== null));
    const all = new OpenRows(this.graph, open, selected);
    const { total, selectedIndex } = all;
    const [first, end] = rangeOf(query, total);
    const rows = all.slice(first, end).map(({ object, depth }): Row => {
      const count = this.graph.countChildren(object);
      const row = { ...this.rowOf(object), depth, isOpen: open.has(object) };
      return typeof count === 'string' ? { ...row, problem: count } : { ...row, hasChildren: count > 0 };
    });
    return { total, first, rows, selectedIndex, cutAt: cutAt(total) };
  }

  private matches(query: TreeQuery, selected: ObjCObject | null): TreePart {
    const all = Array.from(this.graph.walk(), ({ object }) => object);
    const found = all.filter(matcher(query.search.trim()));
    const [first, end] = rangeOf(query, found.length);
    const rows = found.slice(first, end).map((object) => this.rowOf(object));
    const selectedIndex = selected ? found.indexOf(selected) : -1;
    return { total: found.length, first, rows, selectedIndex, cutAt: cutAt(all.length) };
  }

  private rowOf(object: ObjCObject): Row {
    return { id: this.ids.of(object), ...summarize(object), depth: 0, hasChildren: false, isOpen: false };
  }

  /** Level by level. The top and an only child, such as a window's content view, open whatever they hold. */
  unfold(top: ObjCObject): Id[] {
    const opened: Id[] = [];
    const shown = new Map([[top, 0]]);
    for (const [object, depth] of shown) {
      if (opened.length >= SCREENFUL || (depth > 1 && shown.size >= SCREENFUL)) break;
      const count = this.graph.countChildren(object);
      if (typeof count === 'string' || count === 0) continue;
      if (depth > 0 && shown.size > 2 && shown.size + count > SCREENFUL) continue;
      opened.push(this.ids.of(object));
      for (const child of this.graph.childrenOf(object).slice(0, SCREENFUL))
        if (!shown.has(child)) shown.set(child, depth + 1);
    }
    return opened;
  }

  ancestorsOf(object: ObjCObject): Id[] {
    const parent = this.graph.locate(object)?.parent;
    return parent ? pathTo(parent).map((ancestor) => this.ids.of(ancestor)) : [];
  }
}
