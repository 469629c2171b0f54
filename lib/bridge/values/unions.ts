// A union in memory. Nothing tells which member is in use, so it is an object whose members all read the same bytes.
import { inspect } from 'node:util';
import type { RecordNode } from '../../encoding/node';
import { roundUp } from '../../encoding/layout';
import { isPlainObject } from '../../support/checks';
import { at, wrongType } from '../../support/errors';
import { inScope, Lifetime } from '../objects/scope';
import { bytes, pop, push } from '../objects/shared-memory';
import { writePart } from './arrays';
import type { Codec } from './codec';

/** `kept` holds what was converted for the member that was last assigned. */
const contents = new WeakMap<object, { copy: Uint8Array; kept?: unknown }>();

/** `codecs` has one for each member. */
export function unionCodec({ fields, size }: RecordNode, codecs: readonly Codec[]): Codec {
  const members = new Map(fields.map(({ name = '' }, index) => [name, codecs[index] as Codec]));

  function inMemory<Result>(copy: Uint8Array, work: (offset: number) => Result): Result {
    const offset = push(roundUp(size, 8));
    try {
      bytes.set(copy, offset);
      return work(offset);
    } finally {
      pop(offset);
    }
  }

  return {
    read(start) {
      const content: { copy: Uint8Array; kept?: unknown } = { copy: bytes.slice(start, start + size) };
      // A member is read only when it is asked for, since it may be a pointer that is not in use.
      const union = Object.defineProperty({}, inspect.custom, {
        value: () => `<union of ${[...members.keys()].join(', ')}>`,
      });
      for (const [name, codec] of members) {
        const assign = (value: unknown, offset: number): void =>
          inScope(Lifetime.Held, (scope) => {
            codec.write(offset, value, scope);
            Object.assign(content, { copy: bytes.slice(offset, offset + size), kept: scope });
          });
        Object.defineProperty(union, name, {
          get: () => inMemory(content.copy, codec.read),
          set: (value: unknown) =>
            at(`The member ${name}`, () => inMemory(content.copy, (offset) => assign(value, offset))),
        });
      }
      contents.set(union, content);
      return union;
    },
    write(start, value, scope) {
      const content = contents.get(value as object);
      if (content?.copy.length === size) return bytes.set(scope.keep({ ...content }).copy, start);
      const [name = '', ...others] = isPlainObject(value) ? Object.keys(value) : [];
      const codec = members.get(name);
      if (codec === undefined || others.length > 0)
        throw wrongType(`an object with one of ${[...members.keys()].join(', ')}`, value);
      bytes.fill(0, start, start + size);
      writePart(codec, start, (value as Record<string, unknown>)[name], scope, name);
    },
  };
}
