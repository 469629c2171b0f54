// The rows that show when some objects are open. A long array stays native: wrapping 10,000 siblings at every look would
// cost more than all the rest.
import { type ObjCObject, sendUnhooked, wrapperOf } from '../../bridge';
import { infoOf } from '../../kvc/objects';
import { listOf } from '../../string-coding/find-objects';
import { type Graph, MOST_OBJECTS } from './graph';

const LONG_ARRAY = 500;
/** Past this many, searching a long array for each open object is the slower way. */
const MOST_SEARCHES = 200;

/** One object, or a run of closed ones in an array. */
type Part =
  | { readonly depth: number; readonly length: 1; readonly object: ObjCObject }
  | { readonly depth: number; readonly length: number; readonly array: ObjCObject; readonly start: number };

function single(objects: ObjCObject[], depth: number): Part[] {
  return objects.map((object) => ({ depth, length: 1, object }));
}

/** The `marked` objects get parts of their own. */
function partsOf(children: unknown, depth: number, marked: readonly ObjCObject[]): Part[] {
  const array = children as ObjCObject;
  const count = wrapperOf(array) && infoOf(array).kind === 'NSArray' ? (sendUnhooked(array, 'count') as number) : 0;
  if (count < LONG_ARRAY || marked.length > MOST_SEARCHES) return single(listOf(children), depth);
  const found = marked
    .map((object) => ({ object, index: Number(sendUnhooked(array, 'indexOfObjectIdenticalTo:', object)) }))
    .filter(({ index }) => index < count)
    .sort((first, second) => first.index - second.index);
  const parts: Part[] = [];
  let start = 0;
  for (const { object, index } of found) {
    parts.push({ depth, length: index - start, array, start }, { depth, length: 1, object });
    start = index + 1;
  }
  return [...parts, { depth, length: count - start, array, start }];
}

export class OpenRows {
  readonly total: number = 0;
  readonly selectedIndex: number = -1;
  private readonly parts: Part[] = [];

  constructor(graph: Graph, open: ReadonlySet<ObjCObject>, selected: ObjCObject | null) {
    const marked = [...new Set(selected ? [...open, selected] : open)];
    const seen = new Set<ObjCObject>();
    const waiting = single(graph.roots(), 0).reverse();
    for (let part; this.total < MOST_OBJECTS && (part = waiting.pop());) {
      if ('object' in part) {
        const { object, depth } = part;
        if (seen.has(object)) continue;
        seen.add(object);
        if (object === selected) this.selectedIndex = this.total;
        const under = open.has(object) ? graph.withChildren(object, (all) => partsOf(all, depth + 1, marked)) : [];
        if (typeof under !== 'string') for (const child of under.reverse()) waiting.push(child);
      }
      this.parts.push(part);
      this.total = Math.min(this.total + part.length, MOST_OBJECTS);
    }
  }

  slice(first: number, end: number): { object: ObjCObject; depth: number }[] {
    const rows = [];
    let offset = 0;
    for (const part of this.parts) {
      for (let index = Math.max(0, first - offset); index < Math.min(part.length, end - offset); index++) {
        const object = 'object' in part ? part.object : sendUnhooked(part.array, 'objectAtIndex:', part.start + index);
        rows.push({ object: object as ObjCObject, depth: part.depth });
      }
      offset += part.length;
    }
    return rows;
  }
}
