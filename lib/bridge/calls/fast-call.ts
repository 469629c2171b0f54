// The fast path: up to four scalars, wrappers or strings, and a scalar or object result. Anything else, and any argument
// that is refused, goes the general way, which words the error.
/* eslint-disable prefer-rest-params -- a rest array would be allocated on every send */
import { startStackAbove } from '../../support/stacks';
import { Header, native, SendStatus, Word } from '../../native';
import type { Stub } from '../objects/class-info';
import { words } from '../objects/shared-memory';
import { Wrapper } from '../objects/wrapper';
import type { CallSite } from './call-site';
import { type FastReader, fastReaderFor, type FastWriter, fastWriterFor } from './fast-values';

const { handleOf } = Wrapper;
const { sendFast } = native;

const enum At {
  Status = Word.FastFrame + Header.Status,
  First = Word.FastFrame + Header.Result + 2,
  Second = First + 2,
  Third = Second + 2,
  Fourth = Third + 2,
}

type Arguments = unknown[];

function setTarget(site: number, receiver: Wrapper): void {
  words[Word.FastFrame + Header.Target] = site;
  words[Word.FastFrame + Header.Receiver] = handleOf(receiver);
}

function withNone(site: number, read: FastReader, general: Stub): Stub {
  return function stub() {
    try {
      if (arguments.length === 0 && this instanceof Wrapper) {
        setTarget(site, this);
        const wrapper = sendFast();
        if (words[At.Status] === SendStatus.Sent) return read(wrapper);
      }
      return general.apply(this, arguments as unknown as Arguments);
    } catch (error) {
      throw startStackAbove(stub, error);
    }
  };
}

function withOne(site: number, read: FastReader, general: Stub, first: FastWriter): Stub {
  return function stub(a) {
    try {
      if (arguments.length === 1 && this instanceof Wrapper && first(At.First, a)) {
        setTarget(site, this);
        const wrapper = sendFast(a);
        if (words[At.Status] === SendStatus.Sent) return read(wrapper);
      }
      return general.apply(this, arguments as unknown as Arguments);
    } catch (error) {
      throw startStackAbove(stub, error);
    }
  };
}

function withTwo(site: number, read: FastReader, general: Stub, first: FastWriter, second: FastWriter): Stub {
  return function stub(a, b) {
    try {
      if (arguments.length === 2 && this instanceof Wrapper && first(At.First, a) && second(At.Second, b)) {
        setTarget(site, this);
        const wrapper = sendFast(a, b);
        if (words[At.Status] === SendStatus.Sent) return read(wrapper);
      }
      return general.apply(this, arguments as unknown as Arguments);
    } catch (error) {
      throw startStackAbove(stub, error);
    }
  };
}

function withMore(
  site: number,
  read: FastReader,
  general: Stub,
  first: FastWriter,
  second: FastWriter,
  third: FastWriter,
  fourth?: FastWriter,
): Stub {
  const count = fourth ? 4 : 3;
  return function stub(a, b, c, d) {
    try {
      const mayFit = arguments.length === count && this instanceof Wrapper;
      if (
        mayFit &&
        first(At.First, a) &&
        second(At.Second, b) &&
        third(At.Third, c) &&
        (!fourth || fourth(At.Fourth, d))
      ) {
        setTarget(site, this as Wrapper);
        const wrapper = sendFast(a, b, c, d);
        if (words[At.Status] === SendStatus.Sent) return read(wrapper);
      }
      return general.apply(this, arguments as unknown as Arguments);
    } catch (error) {
      throw startStackAbove(stub, error);
    }
  };
}

/** A function like `general`, but faster, or `general` itself for a signature that has no fast way. */
export function fastStub({ layout, id: site }: CallSite, general: Stub): Stub {
  const read = fastReaderFor(layout.type.returns);
  const writers = layout.type.args.map(fastWriterFor);
  if (read === undefined || writers.length > 4 || writers.includes(undefined)) return general;
  const [first, second, third, fourth] = writers;
  if (first === undefined) return withNone(site, read, general);
  if (second === undefined) return withOne(site, read, general, first);
  return third === undefined
    ? withTwo(site, read, general, first, second)
    : withMore(site, read, general, first, second, third, fourth);
}

/** The same for a C function, which has no receiver. */
export function fastFunction({ layout, id: site }: CallSite, general: Stub): Stub {
  const read = fastReaderFor(layout.type.returns);
  const writers = layout.type.args.map(fastWriterFor);
  if (read === undefined || writers.length > 4 || writers.includes(undefined)) return general;
  const count = writers.length;
  const skip: FastWriter = () => true;
  const [first = skip, second = skip, third = skip, fourth = skip] = writers;
  return function stub(a, b, c, d) {
    try {
      if (
        arguments.length === count &&
        first(At.First, a) &&
        second(At.Second, b) &&
        third(At.Third, c) &&
        fourth(At.Fourth, d)
      ) {
        words[Word.FastFrame + Header.Target] = site;
        const wrapper = sendFast(a, b, c, d);
        if (words[At.Status] === SendStatus.Sent) return read(wrapper);
      }
      return Reflect.apply(general, undefined, arguments) as unknown;
    } catch (error) {
      throw startStackAbove(stub, error);
    }
  };
}
