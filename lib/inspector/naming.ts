// Finds the selector by which a stylesheet can name one object in a later run.
import type { ObjCObject } from '../bridge';
import { infoOf, isKindOf } from '../kvc/objects';
import { ViewTree } from '../string-coding/stylesheet/match';
import { LONGEST_NAME } from '../support/checks';

/** Spaces too are escaped by number, since a stylesheet's keys are trimmed. */
function escaped(name: string): string {
  return name.replace(/[^\w\u00c0-\u{10ffff}-]|\s|^[\d-]/gu, (mark) =>
    /[!-/:-@[-^`{-~]/.test(mark) ? `\\${mark}` : `\\${mark.charCodeAt(0).toString(16).padStart(6, '0')}`,
  );
}

/**
 * The way down from the root, or from the nearest view whose identifier is its own. Undefined for an object that is not
 * among the root's views. `isRenamed` tells of an identifier that a later run will not have.
 */
export function selectorFor(
  object: ObjCObject,
  root: ObjCObject,
  isRenamed: (view: ObjCObject) => boolean,
): string | undefined {
  const tree = new ViewTree(root);
  if (!tree.views.includes(object)) return undefined;
  const steps: string[] = [];
  for (let view: ObjCObject | null = object; view !== null; view = view === root ? null : tree.parentOf(view)) {
    const identifier = isRenamed(view) ? undefined : tree.identifierOf(view);
    if (identifier && tree.views.every((other) => other === view || tree.identifierOf(other) !== identifier)) {
      steps.push(`#${escaped(identifier)}`);
      break;
    }
    const info = infoOf(view);
    const place = view === root ? ':root' : `:nth-of-type(${tree.positionOf(view, info)})`;
    // A stylesheet meets one window, and that has one content view.
    const isAlone = isKindOf(root, 'NSWindow') && (view === root || tree.parentOf(view) === root);
    steps.push(escaped(info.name) + (isAlone ? '' : place));
  }
  const selector = steps.reverse().join(' > ');
  return selector.length <= LONGEST_NAME ? selector : undefined;
}
