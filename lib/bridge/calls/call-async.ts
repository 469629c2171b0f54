// Calls into native code that give a Promise.
import { BridgeError } from '../../support/errors';
import { Header, native, SendStatus, SiteKind, Venue, Word } from '../../native';
import { Lifetime, Scope } from '../objects/scope';
import { pop, push, words } from '../objects/shared-memory';
import { addToken, dropToken } from '../objects/tokens';
import type { Wrapper } from '../objects/wrapper';
import type { CallSite } from './call-site';
import { CLASS_CHANGED, readResult, refusalIn, writeFrame } from './call';
import { resolveWithErrno } from './errno';
import { beginHandover, type Settle } from './handover';

/** Each call has a thread, and the system limits how many threads a process may have. */
const MOST_PENDING_CALLS = 2000;
let pendingCalls = 0;

/** Throws at once for arguments that it cannot take. */
export function callAsync(
  site: CallSite,
  receiver: Wrapper | null,
  args: readonly unknown[],
  venue = Venue.OwnThread,
): Promise<unknown> | typeof CLASS_CHANGED {
  if (pendingCalls >= MOST_PENDING_CALLS)
    throw new BridgeError(
      'ERR_OBJC_LIMIT',
      `sendAsync already has ${MOST_PENDING_CALLS} calls pending, each with a thread. Await some first`,
    );
  const scope = new Scope(Lifetime.Held);
  scope.keep([receiver, ...args]);
  let token = 0;
  let settleHandover: Settle | undefined;
  const promise = new Promise((resolve, reject) => {
    token = addToken({
      settle(failed, outcome) {
        pendingCalls--;
        dropToken(token);
        try {
          const result = failed
            ? undefined
            : readResult(site, words[Word.Frame] as number, outcome, receiver, args, scope);
          settleHandover?.(result);
          if (failed) throw outcome;
          scope.finishCall();
          site.target.afterCall?.(receiver as Wrapper);
          if (site.target.kind === SiteKind.Function) resolveWithErrno(resolve, result);
          else resolve(result);
        } catch (error) {
          reject(error as Error);
        } finally {
          scope.end(true);
        }
      },
    });
  });
  const frame = push(site.layout.frameSize);
  let status: number | undefined;
  try {
    writeFrame(site, frame, receiver, args, scope);
    settleHandover = beginHandover(site.target, receiver, args, scope);
    native.sendAsync(frame, token, venue);
    status = words[(frame >> 2) + Header.Status];
    if (status !== SendStatus.Sent && status !== SendStatus.ClassChanged) throw refusalIn(site, frame);
    return status === SendStatus.Sent ? promise : CLASS_CHANGED;
  } finally {
    if (status === SendStatus.Sent) pendingCalls++;
    else {
      dropToken(token);
      scope.end(false);
    }
    pop(frame);
    scope.close();
  }
}
