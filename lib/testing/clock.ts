// Foundation reads the clock with a C function, which no hook can reach. So each method of NSDate that calls it is
// replaced by its twin that takes an absolute time.
import { types } from 'node:util';
import {
  type ClassInfo,
  type Dynamic,
  findClassInfo,
  findForMessage,
  locate,
  type ObjCObject,
  requireClass,
  sendUnhooked,
  unbox,
  wrapClass,
  Wrapper,
  wrapperOf,
} from '../bridge';
import type { Handlers } from '../hooks';
import { installHook } from '../hooks/hook';
import { requireHookable } from '../hooks/hookable';
import { coverageFor } from '../hooks/subclasses';
import { parseDate } from '../string-coding/text/dates';
import { wrongArgument } from '../support/checks';
import { brief } from '../support/errors';
import { type Handle, track } from '../support/undo';

export interface FrozenClock extends Handle {
  /** Moves the clock by so many milliseconds, which may be negative. It fires no timer. */
  advance(milliseconds: number): void;
}

type Replace = NonNullable<Handlers<unknown>['replace']>;

/** NSDate counts seconds from the start of 2001. */
const REFERENCE_DATE = Date.UTC(2001, 0, 1);

/** Date's own parser makes a date of nearly any text that has a number in it. */
function timeIn(text: string): number {
  try {
    return parseDate(text).getTime();
  } catch {
    return NaN;
  }
}

function requireTime(value: unknown): number {
  const date = wrapperOf(value) && Wrapper.infoOf(wrapperOf(value) as Wrapper).kind === 'NSDate' ? unbox(value) : value;
  if (!types.isDate(date) && typeof date !== 'number' && typeof date !== 'string')
    throw wrongArgument("freezeTime's argument", 'a Date, an NSDate, ISO 8601 text or milliseconds since 1970', value);
  const time = typeof date === 'string' ? timeIn(date) : new Date(date).getTime();
  if (Number.isNaN(time)) throw new RangeError(`freezeTime's argument must be a valid date, got ${brief(value)}`);
  return time;
}

let initializers: ClassInfo[] | undefined;

/**
 * The classes whose `init` means "now": whatever alloc gives, which on Apple's Foundation is a shared placeholder.
 * NSDate's own `init` is left alone, since a subclass's designated initializer may call it.
 */
function dateInitializers(): ClassInfo[] {
  return (initializers ??= ['NSDate', 'NSCalendarDate']
    .flatMap((name) => findClassInfo(name) ?? [])
    .map((info) => {
      const allocated = sendUnhooked(wrapClass(info), 'alloc');
      const concrete = Wrapper.currentInfo(wrapperOf(allocated) as Wrapper);
      // A placeholder must not be released before its init.
      sendUnhooked(allocated, 'initWithTimeIntervalSinceReferenceDate:', 0);
      return concrete;
    }));
}

/** Dates whose `init` a clock is in, in case their designated initializer calls that again. */
const initializing = new Set<unknown>();

function replacements(now: () => number): [ClassInfo, string, Replace][] {
  const make: Replace = function (_, offset: number = 0) {
    return sendUnhooked(this, 'dateWithTimeIntervalSinceReferenceDate:', now() + offset);
  };
  const initialize: Replace = function (original, ...args: Dynamic[]) {
    if (initializing.has(this)) return original(...args);
    initializing.add(this);
    try {
      return sendUnhooked(this, 'initWithTimeIntervalSinceReferenceDate:', now() + ((args[0] as number) ?? 0));
    } finally {
      initializing.delete(this);
    }
  };
  const sinceNow: Replace = function () {
    return (sendUnhooked(this, 'timeIntervalSinceReferenceDate') as number) - now();
  };
  const date = requireClass('NSDate', 'The date class');
  return [
    [date, '+timeIntervalSinceReferenceDate', now],
    [date, '+date', make],
    [date, '+now', make],
    [date, '+dateWithTimeIntervalSinceNow:', make],
    [date, 'initWithTimeIntervalSinceNow:', initialize],
    // A class's hook serves its tagged pointers too, though one such pointer cannot have a hook of its own.
    [date, 'timeIntervalSinceNow', sinceNow],
    ...dateInitializers().map((info): [ClassInfo, string, Replace] => [info, 'init', initialize]),
  ];
}

function exists(cls: ClassInfo, name: string): boolean {
  const { info, selector } = locate(cls, name, 'A selector');
  return findForMessage(info, selector) !== undefined;
}

/**
 * Stops NSDate's clock, for native callers too, at a Date, an NSDate, ISO 8601 text or milliseconds since 1970. Of several
 * clocks, the newest that is not yet disposed is the one seen.
 *
 * - It covers `+date`, `+now`, `+new`, `-init`, `+timeIntervalSinceReferenceDate`, `+dateWithTimeIntervalSinceNow:`,
 *   `-initWithTimeIntervalSinceNow:` and `-timeIntervalSinceNow`, on the concrete classes that it finds at run time.
 * - It does not cover C functions (`CFAbsoluteTimeGetCurrent`, `time`, `gettimeofday`), Swift's `Date()` or JavaScript's
 *   `Date`.
 * - Timers, `runUntilDate:` and `lockBeforeDate:` mix frozen dates with the real clock, so they may end at once or never.
 * - Other threads see the frozen time too, and wait for the JavaScript thread each time that they ask for it.
 */
export function freezeTime(date: Date | ObjCObject | string | number): FrozenClock {
  let time = requireTime(date);
  const everyDate = coverageFor(requireClass('NSDate', 'The date class'), true);
  const hooks = replacements(() => (time - REFERENCE_DATE) / 1000)
    .filter(([cls, name]) => exists(cls, name))
    .map(([cls, name, replace]) =>
      installHook(
        requireHookable(cls, name, 'A selector'),
        undefined,
        { replace },
        false,
        name === 'init' ? undefined : everyDate,
      ),
    );
  return {
    ...track(() => hooks.forEach((each) => each.dispose())),
    advance(milliseconds) {
      if (typeof milliseconds !== 'number') throw wrongArgument("advance's argument", 'a number', milliseconds);
      if (Number.isNaN(new Date(time + milliseconds).getTime()))
        throw new RangeError(`advance(${milliseconds}) would take the clock outside the range of dates`);
      time += milliseconds;
    },
  };
}
