// The fast way to send: up to four scalars, wrappers or strings, and a scalar or object result. Anything else, and every
// error, goes the general way, so nothing here has to explain itself.
/* eslint-disable prefer-rest-params -- a rest array would be allocated on every send */
import { Header, native, SendStatus, Word } from '../native';
import type { Callee } from './call';
import { words as sharedWords } from './memory';
import type { Stub } from './methods';
import { type Put, putFor, type Take, takeFor } from './quick-values';
import { Wrapper as SharedWrapper } from './wrapper';

const words = sharedWords;
const Wrapper = SharedWrapper;
const { handleOf } = Wrapper;
const { sendQuick } = native;

const enum At {
  Status = Word.QuickFrame + Header.Status,
  First = Word.QuickFrame + Header.Result + 2,
  Second = First + 2,
  Third = Second + 2,
  Fourth = Third + 2,
}

type Arguments = unknown[];

function aim(site: number, receiver: SharedWrapper): void {
  words[Word.QuickFrame + Header.Target] = site;
  words[Word.QuickFrame + Header.Receiver] = handleOf(receiver);
}

function withNone(site: number, take: Take, general: Stub): Stub {
  return function () {
    if (arguments.length === 0 && this instanceof Wrapper) {
      aim(site, this);
      const wrapper = sendQuick();
      if (words[At.Status] === SendStatus.Sent) return take(wrapper);
    }
    return general.apply(this, arguments as unknown as Arguments);
  };
}

function withOne(site: number, take: Take, general: Stub, first: Put): Stub {
  return function (a) {
    if (arguments.length === 1 && this instanceof Wrapper && first(At.First, a)) {
      aim(site, this);
      const wrapper = sendQuick(a);
      if (words[At.Status] === SendStatus.Sent) return take(wrapper);
    }
    return general.apply(this, arguments as unknown as Arguments);
  };
}

function withTwo(site: number, take: Take, general: Stub, first: Put, second: Put): Stub {
  return function (a, b) {
    if (arguments.length === 2 && this instanceof Wrapper && first(At.First, a) && second(At.Second, b)) {
      aim(site, this);
      const wrapper = sendQuick(a, b);
      if (words[At.Status] === SendStatus.Sent) return take(wrapper);
    }
    return general.apply(this, arguments as unknown as Arguments);
  };
}

function withMore(site: number, take: Take, general: Stub, first: Put, second: Put, third: Put, fourth?: Put): Stub {
  const count = fourth ? 4 : 3;
  return function (a, b, c, d) {
    const mayFit = arguments.length === count && this instanceof Wrapper;
    if (
      mayFit &&
      first(At.First, a) &&
      second(At.Second, b) &&
      third(At.Third, c) &&
      (!fourth || fourth(At.Fourth, d))
    ) {
      aim(site, this as SharedWrapper);
      const wrapper = sendQuick(a, b, c, d);
      if (words[At.Status] === SendStatus.Sent) return take(wrapper);
    }
    return general.apply(this, arguments as unknown as Arguments);
  };
}

/** A function like `general`, but faster, or `general` itself for a signature that has no fast way. */
export function quickStub({ prototype, site }: Callee, general: Stub): Stub {
  const take = takeFor(prototype.type.returns);
  const puts = prototype.type.args.map(putFor);
  if (take === undefined || puts.length > 4 || puts.includes(undefined)) return general;
  const [first, second, third, fourth] = puts;
  if (first === undefined) return withNone(site, take, general);
  if (second === undefined) return withOne(site, take, general, first);
  return third === undefined
    ? withTwo(site, take, general, first, second)
    : withMore(site, take, general, first, second, third, fourth);
}
