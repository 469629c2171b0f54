// Leaves out the views that a control makes for itself, so that a button is one row and one click.
import { type ObjCObject, sendUnhooked } from '../../bridge';
import { infoOf, isKindOf } from '../../kvc/objects';
import { listOf } from '../../string-coding/find-objects';
import { isControl, isPrivateViewClass } from '../../string-coding/stylesheet/internal-views';

/** The window lends a control its field editor, inside a clip view. Their classes are public. */
function editorOf(control: ObjCObject): unknown[] {
  const editor = isKindOf(control, 'NSControl') ? sendUnhooked(control, 'currentEditor') : null;
  return editor === null ? [] : [editor, sendUnhooked(editor, 'superview')];
}

/** A private view outside a control stays, since it may hold the program's own views. */
export function withoutPrivateParts(parent: ObjCObject, children: unknown): unknown {
  if (!isControl(parent)) return children;
  const kept = listOf(children).filter((child) => !isPrivateViewClass(infoOf(child)));
  const editor = kept.length > 0 ? editorOf(parent) : [];
  return kept.filter((child) => !editor.includes(child));
}
