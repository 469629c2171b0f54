// The picture of an AppKit window's content.
import {
  type ClassInfo,
  NativeMethod,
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
import { infoOf } from '../kvc/objects';
import { native, SiteKind } from '../native';
import { BITMAP_FOR_CACHING_HAS_PIXELS } from '../platform';
import { boundsOf, contentOf, windowOf } from './geometry';
import type { Picture } from './protocol';

const PNG = 4;
const MOST_POINTS = 4096 * 4096;

const pixelGetters = new WeakMap<ClassInfo, NativeMethod>();

function pixelsOf(bitmap: ObjCObject): Pointer | null {
  const info = infoOf(bitmap);
  let method = pixelGetters.get(info);
  if (method === undefined) {
    // Its own encoding says that the pixels are a C string.
    const type = userSignature({ returns: 'void*' }, 'method');
    pixelGetters.set(info, (method = new NativeMethod(info, 'bitmapData', type, { kind: SiteKind.Message })));
  }
  return method.send(wrapperOf(bitmap) as Wrapper, []) as Pointer | null;
}

/** Compressing is most of a picture's cost, and most pictures are the same as the one before. */
export class Camera {
  private latest = { pixels: Buffer.alloc(0), row: 0, png: undefined as string | undefined };
  /** It is used again, since a new one for each picture would keep the collector busy. */
  private spare = Buffer.alloc(0);

  take(window: ObjCObject): Picture {
    const content = contentOf(window);
    if (content === null) return { problem: 'There is no content view to draw.' };
    if (!sendUnhooked(window, 'isVisible')) return { problem: 'The window is not on screen.' };
    const bounds = boundsOf(content);
    const { width, height } = bounds.size;
    if (!(width >= 1 && height >= 1)) return { problem: 'The window has no area.' };
    if (width * height > MOST_POINTS)
      return { problem: 'The window is larger than the limit of 4,096 by 4,096 points.' };
    const bitmap = sendUnhooked(content, 'bitmapImageRepForCachingDisplayInRect:', bounds) as ObjCObject | null;
    if (bitmap === null) return { problem: 'AppKit cannot draw this window.' };
    try {
      if (!BITMAP_FOR_CACHING_HAS_PIXELS) sendUnhooked(content, 'cacheDisplayInRect:toBitmapImageRep:', bounds, bitmap);
      const png = this.pngOf(bitmap);
      return png ? { png, width, height } : { problem: 'AppKit cannot draw this window.' };
    } finally {
      // The collector does not know how large it is.
      release(bitmap);
    }
  }

  private pngOf(bitmap: ObjCObject): string | undefined {
    const start = pixelsOf(bitmap);
    if (start === null) return undefined;
    const row = Number(sendUnhooked(bitmap, 'bytesPerRow'));
    const size = row * Number(sendUnhooked(bitmap, 'pixelsHigh'));
    const pixels = this.spare.length === size ? this.spare : (this.spare = Buffer.alloc(size));
    native.copyBytes(pixels, start.address);
    if (row !== this.latest.row || !pixels.equals(this.latest.pixels)) {
      const bytes = toJS(sendUnhooked(bitmap, 'representationUsingType:properties:', PNG, {})) as Buffer | null;
      this.spare = this.latest.pixels;
      this.latest = { pixels, row, png: bytes?.toString('base64') };
    }
    return this.latest.png;
  }
}

/** Not every setter asks for drawing, and the program may not be running the loop that would do it. */
export function redraw(object: ObjCObject): void {
  const window = windowOf(object);
  const content = window && contentOf(window);
  if (content === null) return;
  send(content, 'setNeedsDisplay:', true);
  if (send(window, 'isVisible')) send(window, 'displayIfNeeded');
}
