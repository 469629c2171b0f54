// C strings as text. Text loses the bytes that are not UTF-8, so while a callback runs, those are remembered: a string
// that it passes on unchanged goes on as the bytes that came.
import { Buffer } from 'node:buffer';
import { type Address, native } from '../../../native';
import type { Bytes } from '../../types/wrappers';
import { loanAt } from './loans';

const LOST_BYTE = '\uFFFD';

let received: Map<string, Buffer> | undefined;
let callbacksRunning = 0;

export function startKeepingBytes(): void {
  callbacksRunning++;
}

export function stopKeepingBytes(): void {
  if (--callbacksRunning === 0) received = undefined;
}

/** Without the closing NUL. */
function bytesUpToNul(address: Address, most = Number.MAX_SAFE_INTEGER): Buffer {
  const bytes = Buffer.allocUnsafeSlow(native.stringLength(address, most));
  if (bytes.length > 0) native.copyBytes(bytes, address);
  return bytes;
}

export function textUpToNul(address: Address, most: number): string {
  return bytesUpToNul(address, most).toString();
}

export function textAt(address: Address): string | null {
  const loan = loanAt(address);
  if (loan !== undefined) return textUpToNul(address, loan.size - Number(address - loan.start));
  let text = native.stringAt(address);
  if (callbacksRunning === 0 || !text?.includes(LOST_BYTE)) return text;
  const bytes = bytesUpToNul(address);
  received ??= new Map();
  // Two strings must not become one text.
  while (received.get(text)?.equals(bytes) === false) text += LOST_BYTE;
  received.set(text, bytes);
  return text;
}

/** With the closing NUL. It is a copy, since native code may write to it. */
export function bytesOfText(text: string): Bytes {
  const known = received?.get(text);
  return known ? Buffer.concat([known], known.length + 1) : Buffer.from(`${text}\0`);
}
