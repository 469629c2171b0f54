// Small integers by which native code names things in JavaScript: callbacks, states and pending sends.
import { native } from '../native';
import type { Callback } from './callbacks';

export interface TokenHolder {
  readonly callback?: Callback;
  /** The native object that carried the token has died. The token stays unless this drops it. */
  died?(token: number): void;
  settle?(failed: boolean, outcome: unknown): void;
}

/** Deaths are also looked for after so many new tokens, since a synchronous loop never reaches the event loop. */
const TOKENS_BETWEEN_LOOKS = 256;

export const holders: (TokenHolder | undefined)[] = [undefined];
const free: number[] = [];
let added = 0;

export function addToken(holder: TokenHolder): number {
  if (++added % TOKENS_BETWEEN_LOOKS === 0) buryDead();
  const token = free.pop() ?? holders.length;
  holders[token] = holder;
  return token;
}

export function dropToken(token: number): void {
  holders[token] = undefined;
  free.push(token);
}

/** An error from a `dealloc` function has no send to go to, so it is an uncaught exception. */
export function buryDead(): void {
  for (const token of native.takeDeaths()) {
    try {
      holders[token]?.died?.(token);
    } catch (error) {
      process.nextTick(() => {
        throw error;
      });
    }
  }
}
