// Tells V8 of the objects that hold far more memory than their wrappers show, so that it collects those in good time.
import { clearTimeout, setTimeout } from 'node:timers';
import { type Address, EntryFlag, native, type ObjectHandle, Word } from '../../../native';
import type { ClassInfo } from '../../objects/class-info';
import { words } from '../../objects/shared-memory';
import { Wrapper } from '../../objects/wrapper';

const symbols = new Map<string, Address>();

/** Zero while the library that has it is not loaded. */
export function symbolNamed(name: string | undefined): Address {
  const address = name === undefined ? 0n : (symbols.get(name) ?? native.findSymbol(name));
  if (address !== 0n) symbols.set(name as string, address);
  return address;
}

function ask(getter: string, object: Address): bigint {
  const address = symbolNamed(getter);
  return address === 0n || object === 0n ? 0n : native.askFunction(address, object);
}

function pixelBytes(buffer: Address): bigint {
  const isOtherKind = ask('CFGetTypeID', buffer) !== ask('CVPixelBufferGetTypeID', buffer);
  return isOtherKind && symbolNamed('CVPixelBufferGetTypeID') !== 0n ? 0n : ask('CVPixelBufferGetDataSize', buffer);
}

/** `isFrame` for what a capture takes from a small pool, and cannot use again until it is released. */
type Measure = (object: Address) => { bytes: bigint; isFrame?: boolean };

const measurePixels: Measure = (buffer) => ({ bytes: pixelBytes(buffer), isFrame: true });

const MEASURES: Readonly<Record<string, Measure | undefined>> = {
  CGImageRef: (image) => ({ bytes: ask('CGImageGetBytesPerRow', image) * ask('CGImageGetHeight', image) }),
  CMBlockBufferRef: (buffer) => ({ bytes: ask('CMBlockBufferGetDataLength', buffer) }),
  CMSampleBufferRef(sample) {
    const image = ask('CMSampleBufferGetImageBuffer', sample);
    return image === 0n ? { bytes: ask('CMSampleBufferGetTotalSampleSize', sample) } : measurePixels(image);
  },
  CVBufferRef: measurePixels,
  CVImageBufferRef: measurePixels,
  CVPixelBufferRef: measurePixels,
  IOSurfaceRef: (surface) => ({ bytes: ask('IOSurfaceGetAllocSize', surface), isFrame: true }),
};

const SHORTEST_WAIT = 50;
const LONGEST_WAIT = 30_000;

/** By handle, since a WeakRef that is read keeps its target through the next collection. */
const frames = new Map<ObjectHandle, { address: Address; isOld: boolean }>();
let wait = SHORTEST_WAIT;
let timer: NodeJS.Timeout | undefined;

/** A capture whose pool is empty delivers nothing, so nothing would ever make V8 collect the frames that were dropped. */
function reviewFrames(): void {
  let hasOld = false;
  for (const [handle, frame] of frames) {
    if (native.flagsOf(handle) & EntryFlag.Released || native.addressOf(handle) !== frame.address)
      frames.delete(handle);
    else hasOld ||= frame.isOld;
    frame.isOld = true;
  }
  if (hasOld) native.suggestCollection();
  timer = frames.size > 0 ? setTimeout(reviewFrames, wait).unref() : undefined;
  wait = Math.min(2 * wait, LONGEST_WAIT);
}

function watchFrame(handle: ObjectHandle, address: Address): void {
  frames.set(handle, { address, isOld: false });
  const isSlow = wait > 2 * SHORTEST_WAIT;
  wait = SHORTEST_WAIT;
  if (timer !== undefined && !isSlow) return;
  clearTimeout(timer);
  timer = setTimeout(reviewFrames, wait).unref();
}

/** Whether the length of a class's instances tells their size. */
export function hasPayload(info: ClassInfo): boolean {
  return (info.kind === 'NSData' || info.kind === 'NSString') && info.nearestDefinition === undefined;
}

export function reportLength(wrapper: Wrapper): void {
  words[Word.Operand] = Wrapper.handleOf(wrapper);
  native.reportLengthAsMemory();
}

/** For an object that has crossed as that type for the first time. */
export function reportPayload(wrapper: Wrapper, typeName: string): void {
  if (hasPayload(Wrapper.infoOf(wrapper))) return reportLength(wrapper);
  const handle = Wrapper.handleOf(wrapper);
  const measure = Object.hasOwn(MEASURES, typeName) ? MEASURES[typeName] : undefined;
  if (measure === undefined || !(native.flagsOf(handle) & EntryFlag.Owned)) return;
  const address = native.addressOf(handle);
  const { bytes, isFrame } = measure(address);
  native.reportMemory(handle, Number(bytes));
  if (isFrame) watchFrame(handle, address);
}
