// Where views are in the picture of an AppKit window.
import { type NSPoint, type NSRect, type ObjCObject, sendUnhooked } from '../bridge';
import { isKindOf } from '../kvc/objects';
import { listOf } from '../string-coding/find-objects';
import type { Box } from './protocol';
import { Refusal } from './refusal';
import { withoutPrivateParts } from './tree/folding';

export function windowOf(object: ObjCObject): ObjCObject | null {
  if (isKindOf(object, 'NSWindow')) return object;
  return isKindOf(object, 'NSView') ? (sendUnhooked(object, 'window') as ObjCObject | null) : null;
}

export function contentOf(window: ObjCObject): ObjCObject | null {
  return isKindOf(window, 'NSWindow') ? (sendUnhooked(window, 'contentView') as ObjCObject | null) : null;
}

export function boundsOf(view: ObjCObject): NSRect {
  return sendUnhooked(view, 'bounds') as NSRect;
}

export function outlineOf(view: ObjCObject, window: ObjCObject): Box | undefined {
  const content = contentOf(window);
  if (content === null || view === window) return undefined;
  const { origin, size } = sendUnhooked(view, 'convertRect:toView:', boundsOf(view), content) as NSRect;
  const whole = boundsOf(content);
  const y = origin.y - whole.origin.y;
  const isFlipped = sendUnhooked(content, 'isFlipped');
  return { x: origin.x - whole.origin.x, y: isFlipped ? y : whole.size.height - y - size.height, ...size };
}

/** The frontmost view at a point. Not `hitTest:`, which passes over whatever takes no clicks. */
export function pickView(window: ObjCObject, left: number, top: number, showsPrivate: boolean): ObjCObject {
  const content = contentOf(window);
  if (content === null) throw new Refusal(422, 'That object is not a window with a content view');
  const whole = boundsOf(content);
  const isFlipped = sendUnhooked(content, 'isFlipped');
  const point = { x: whole.origin.x + left, y: whole.origin.y + (isFlipped ? top : whole.size.height - top) };
  const isHit = (view: ObjCObject): boolean => {
    const { x, y } = sendUnhooked(view, 'convertPoint:fromView:', point, content) as NSPoint;
    const { origin, size } = boundsOf(view);
    const isInside = x >= origin.x && x < origin.x + size.width && y >= origin.y && y < origin.y + size.height;
    return isInside && !sendUnhooked(view, 'isHidden');
  };
  const under = (view: ObjCObject): ObjCObject[] => {
    const subviews = sendUnhooked(view, 'subviews');
    return listOf(showsPrivate ? subviews : withoutPrivateParts(view, subviews));
  };
  let view = content;
  for (let hit; (hit = under(view).findLast(isHit));) view = hit;
  return view;
}
