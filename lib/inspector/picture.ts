// The picture of an AppKit window's content, and where views are in it.
import { createHash } from 'node:crypto';
import {
  elementsOf,
  NativeMethod,
  type NSPoint,
  type NSRect,
  type ObjCObject,
  type Pointer,
  release,
  send,
  sendUnhooked,
  toJS,
  userSignature,
  type Wrapper,
  wrapperOf,
} from '../bridge';
import { infoOf, isKindOf } from '../kvc/objects';
import { SiteKind } from '../native';
import type { Box, Picture } from './protocol';
import { Refusal } from './refusal';

const PNG = 4;
const MOST_POINTS = 4096 * 4096;

export function windowOf(object: ObjCObject): ObjCObject | null {
  if (isKindOf(object, 'NSWindow')) return object;
  return isKindOf(object, 'NSView') ? (sendUnhooked(object, 'window') as ObjCObject | null) : null;
}

function contentOf(window: ObjCObject): ObjCObject | null {
  return isKindOf(window, 'NSWindow') ? (sendUnhooked(window, 'contentView') as ObjCObject | null) : null;
}

function boundsOf(view: ObjCObject): NSRect {
  return sendUnhooked(view, 'bounds') as NSRect;
}

function fingerprintOf(bitmap: ObjCObject): string {
  // Its own encoding says that the pixels are a C string.
  const type = userSignature({ returns: 'void*' }, 'method');
  const method = new NativeMethod(infoOf(bitmap), 'bitmapData', type, { kind: SiteKind.Message });
  const pixels = method.send(wrapperOf(bitmap) as Wrapper, []) as Pointer | null;
  const [row, rows] = ['bytesPerRow', 'pixelsHigh'].map((size) => Number(sendUnhooked(bitmap, size))) as [
    number,
    number,
  ];
  return createHash('sha1')
    .update(`${row} `)
    .update(pixels?.bytes(row * rows) ?? '')
    .digest('hex');
}

/** Compressing is most of a picture's cost, and most pictures are the same as the one before. */
let latest: { fingerprint: string; png: string | undefined } | undefined;

function pngOf(bitmap: ObjCObject): string | undefined {
  const fingerprint = fingerprintOf(bitmap);
  if (latest?.fingerprint !== fingerprint) {
    const bytes = toJS(sendUnhooked(bitmap, 'representationUsingType:properties:', PNG, {})) as Buffer | null;
    latest = { fingerprint, png: bytes?.toString('base64') };
  }
  return latest.png;
}

export function takePicture(window: ObjCObject): Picture {
  const content = contentOf(window);
  if (content === null) return { problem: 'There is no content view to draw.' };
  if (!sendUnhooked(window, 'isVisible')) return { problem: 'The window is not on screen.' };
  const bounds = boundsOf(content);
  const { width, height } = bounds.size;
  if (!(width >= 1 && height >= 1)) return { problem: 'The window has no area.' };
  if (width * height > MOST_POINTS) return { problem: 'The window is larger than the limit of 4,096 by 4,096 points.' };
  const bitmap = sendUnhooked(content, 'bitmapImageRepForCachingDisplayInRect:', bounds) as ObjCObject | null;
  if (bitmap === null) return { problem: 'AppKit cannot draw this window.' };
  try {
    sendUnhooked(content, 'cacheDisplayInRect:toBitmapImageRep:', bounds, bitmap);
    const png = pngOf(bitmap);
    return png ? { png, width, height } : { problem: 'AppKit cannot draw this window.' };
  } finally {
    // The collector does not know how large it is.
    release(bitmap);
  }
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
export function pickView(window: ObjCObject, left: number, top: number): ObjCObject {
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
  let view = content;
  for (let hit; (hit = elementsOf(sendUnhooked(view, 'subviews') as ObjCObject).findLast(isHit));) view = hit;
  return view;
}

/** Not every setter asks for drawing, and the program may not be running the loop that would do it. */
export function redraw(object: ObjCObject): void {
  const window = windowOf(object);
  const content = window && contentOf(window);
  if (content === null) return;
  send(content, 'setNeedsDisplay:', true);
  if (send(window, 'isVisible')) send(window, 'displayIfNeeded');
}
