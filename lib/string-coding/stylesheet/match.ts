// Whether a view is one that a selector names.
import { type ClassInfo, type ObjCObject, send, sendUnhooked, textOf } from '../../bridge';
import { answers, infoOf } from '../../kvc/objects';
import { listOf, subviewsOf, walk } from '../find-objects';
import { isInternalView, isPrivateViewClass } from './internal-views';
import type { Step } from './selectors';

export function related(object: ObjCObject, selector: string): ObjCObject | null {
  return answers(object, selector) ? send(object, selector) : null;
}

export function identifierOf(object: ObjCObject): string | undefined {
  return answers(object, 'identifier') ? (textOf(sendUnhooked(object, 'identifier')) ?? undefined) : undefined;
}

/** A content view's parent is its window, as it is on the way down. */
function containerOf(view: ObjCObject): ObjCObject | null {
  const window = related(view, 'window');
  return window !== null && related(window, 'contentView') === view ? window : related(view, 'superview');
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

/** `never` says that no higher ancestor can do better, which keeps a long selector from trying every combination. */
type Verdict = 'yes' | 'no' | 'never';

/** The views under `top` at one moment. It holds them, so it must not be kept. */
export class ViewTree {
  /** `top`, and then its descendants. */
  readonly views: readonly ObjCObject[];
  readonly #parents = new Map<ObjCObject, ObjCObject | null>();
  readonly #identifiers = new Map<ObjCObject, string | undefined>();
  readonly #internal = new Map<ObjCObject, boolean>();
  readonly #positions = new Map<ObjCObject, Map<ClassInfo, Map<ObjCObject, number>>>();
  #hasAncestors = false;

  /** `root` is that of the stylesheet. */
  constructor(
    private readonly root: ObjCObject,
    private readonly top = root,
  ) {
    this.#parents.set(top, null);
    this.views = walk(top, (parent) => {
      const children = listOf(subviewsOf(parent));
      for (const child of children) if (!this.#parents.has(child)) this.#parents.set(child, parent);
      return children;
    });
  }

  /** As in CSS, the ancestors above the root count too. They are asked for only if a selector needs them. */
  parentOf(view: ObjCObject): ObjCObject | null {
    if (view === this.top && !this.#hasAncestors) {
      this.#hasAncestors = true;
      for (let child = view, parent; (parent = containerOf(child)) && !this.#parents.has(parent); child = parent)
        this.#parents.set(child, parent).set(parent, null);
    }
    return this.#parents.get(view) ?? null;
  }

  identifierOf(view: ObjCObject): string | undefined {
    return cached(this.#identifiers, view, () => identifierOf(view));
  }

  /** Among its siblings that are of a class, from 1. */
  positionOf(view: ObjCObject, cls: ClassInfo): number | undefined {
    const parent = this.parentOf(view);
    if (parent === null) return 1;
    const byClass = cached(this.#positions, parent, () => new Map<ClassInfo, Map<ObjCObject, number>>());
    return cached(byClass, cls, () => {
      const siblings = listOf(subviewsOf(parent)).filter((each) => this.#isOfClass(each, cls));
      return new Map(siblings.map((each, index) => [each, index + 1]));
    }).get(view);
  }

  matches(view: ObjCObject, selector: Step): boolean {
    return this.#judge(view, selector) === 'yes';
  }

  /** A control's own private view counts only where a private class is named. */
  #isOfClass(view: ObjCObject, cls: ClassInfo | undefined): boolean {
    if (cls !== undefined && !infoOf(view).descendsFrom(cls)) return false;
    const isInternal = view !== this.root && cached(this.#internal, view, () => isInternalView(view));
    return !isInternal || (cls !== undefined && isPrivateViewClass(cls));
  }

  #judge(view: ObjCObject, step: Step): Verdict {
    const { cls, identifier, position, isRoot, above, isDistant } = step;
    if (isRoot && view !== this.root) return 'no';
    if ((cls !== undefined || identifier === undefined) && !this.#isOfClass(view, cls)) return 'no';
    if (identifier !== undefined && this.identifierOf(view) !== identifier) return 'no';
    const verdict = above ? this.#judgeAbove(view, above, isDistant) : 'yes';
    // Last, since it reads all the siblings.
    return verdict === 'yes' && cls && position && this.positionOf(view, cls) !== position ? 'no' : verdict;
  }

  #judgeAbove(view: ObjCObject, step: Step, isDistant = false): Verdict {
    for (let ancestor = this.parentOf(view); ancestor !== null; ancestor = this.parentOf(ancestor)) {
      const verdict = this.#judge(ancestor, step);
      if (verdict !== 'no' || !isDistant) return verdict;
    }
    return 'never';
  }
}
