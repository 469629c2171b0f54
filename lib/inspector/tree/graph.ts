// The roots, and the way from an object to its children.
import {
  classInfoOf,
  elementsOf,
  type ObjCObject,
  requireObject,
  sendUnhooked,
  weak,
  type WeakReference,
  wrapperOf,
} from '../../bridge';
import { messageOf } from '../../kvc/errors';
import { isCollection } from '../../kvc/objects';
import { childFinder, listOf } from '../../string-coding/find-objects';
import { wrongArgument } from '../../support/checks';
import { applicationRoots, viewsOrMenusUnder } from './application';
import { withoutPrivateParts } from './folding';

export const MOST_OBJECTS = 100_000;

/** An object at its place in the tree. */
export interface Node {
  readonly object: ObjCObject;
  readonly parent: Node | undefined;
  readonly depth: number;
}

function checkRoots(roots: unknown): ObjCObject[] {
  const isIterable = typeof roots === 'object' && roots !== null && !wrapperOf(roots) && Symbol.iterator in roots;
  if (wrapperOf(roots) && isCollection(roots as ObjCObject)) return checkRoots(elementsOf(roots as ObjCObject));
  if (!isIterable) throw wrongArgument("startInspector's roots", 'an array of objects', roots);
  const list: ObjCObject[] = [];
  for (const root of roots as Iterable<ObjCObject>) {
    if (classInfoOf(root)) throw wrongArgument("Each of startInspector's roots", 'an instance', root);
    requireObject(root, "Each of startInspector's roots");
    if (list.push(root) > MOST_OBJECTS) throw new RangeError(`startInspector takes at most ${MOST_OBJECTS} roots`);
  }
  return list;
}

export function pathTo(node: Node): ObjCObject[] {
  const path = [];
  for (let step: Node | undefined = node; step; step = step.parent) path.push(step.object);
  return path.reverse();
}

export class Graph {
  private constructor(
    private readonly given: readonly WeakReference[] | undefined,
    private readonly find: (object: ObjCObject) => unknown,
  ) {}

  /** From the options of `startInspector`, which it checks. */
  static from(roots: unknown, children: unknown): Graph {
    const list = roots === undefined ? undefined : checkRoots(roots);
    const find = children === undefined ? viewsOrMenusUnder : childFinder(undefined, children);
    // As in findObjects, a key that the root lacks is a mistake.
    if (typeof children === 'string' && list?.[0]) childFinder(list[0], children)(list[0]);
    return new Graph(
      list?.map((root) => weak(root)),
      find,
    );
  }

  /** The same, without controls' private views. */
  folded(): Graph {
    const { find } = this;
    return new Graph(this.given, (object) => withoutPrivateParts(object, find(object)));
  }

  roots(): ObjCObject[] {
    return this.given?.map((root) => root.deref()).filter((root) => root !== null) ?? applicationRoots();
  }

  /** Or the reason why they cannot be listed, since one bad object should not hide the rest. */
  withChildren<Result>(object: ObjCObject, use: (children: unknown) => Result): Result | string {
    try {
      return use(this.find.call(undefined, object));
    } catch (error) {
      return messageOf(error);
    }
  }

  childrenOf(object: ObjCObject): ObjCObject[] {
    const children = this.withChildren(object, listOf);
    return typeof children === 'string' ? [] : children;
  }

  countChildren(object: ObjCObject): number | string {
    return this.withChildren(object, (children) =>
      wrapperOf(children) && isCollection(children as ObjCObject)
        ? (sendUnhooked(children, 'count') as number)
        : listOf(children).length,
    );
  }

  /** Depth first, each object once, up to the limit. */
  *walk(): Generator<Node> {
    const seen = new Set<ObjCObject>();
    const waiting = this.roots()
      .reverse()
      .map((object): Node => ({ object, parent: undefined, depth: 0 }));
    for (let node; seen.size < MOST_OBJECTS && (node = waiting.pop());) {
      if (seen.has(node.object)) continue;
      seen.add(node.object);
      yield node;
      for (const object of this.childrenOf(node.object).reverse())
        waiting.push({ object, parent: node, depth: node.depth + 1 });
    }
  }

  locate(object: ObjCObject): Node | undefined {
    for (const node of this.walk()) if (node.object === object) return node;
    return undefined;
  }
}
