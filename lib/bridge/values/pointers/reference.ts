// What ref() gives: room for one value, which is read back after the call.
import { compatible } from '../../../encoding/compare';
import type { TypeNode } from '../../../encoding/node';
import { typeName } from '../../../encoding/print';
import { BRIEF, unplacedError, wrongType } from '../../../support/errors';
import { type Address, native } from '../../../native';
import type { Ref } from '../../types/wrappers';
import type { Scope } from '../../objects/scope';
import { vocabulary } from '../../signatures/vocabulary';
import type { Pointee } from '../codec';
import { readingWith } from './loans';
import { hasOrigins, inheritOrigins } from './text-fields';

export class Reference implements Ref {
  /** Kept with the reference, in case native code keeps the address too. */
  #cell: Uint8Array | undefined;
  readonly #given: Pointee | undefined;
  #expected: Pointee | undefined;
  #lastRead: unknown;

  constructor(
    public value: unknown,
    pointee?: Pointee,
  ) {
    this.#given = pointee;
  }

  get [BRIEF](): string {
    return 'a ref()';
  }

  static is(value: unknown): value is Reference {
    return typeof value === 'object' && value !== null && #cell in value;
  }

  /** The type that the user gave it. */
  static typeOf(reference: Reference): TypeNode | undefined {
    return reference.#given?.node;
  }

  /** Types it for the next call alone, where the method's own type says only `void *`. */
  static expect(reference: Reference, pointee: Pointee): void {
    reference.#expected = pointee;
  }

  static #pointeeFor(reference: Reference, declared: Pointee): Pointee {
    const wanted = declared.isReadable ? declared : (reference.#expected ?? declared);
    const given = reference.#given;
    reference.#expected = undefined;
    if (given === undefined) {
      if (wanted.isReadable) return wanted;
      throw wrongType(
        'a Buffer, a Pointer, null, or ref(value, type), since the type pointed to is not known',
        reference,
      );
    }
    if (wanted.isReadable && !compatible(given.node, wanted.node)) {
      const [own, other] = [given, wanted].map(({ node }) => typeName(node, vocabulary));
      throw unplacedError(new TypeError(`expected a ref() of ${other}, got one of ${own}`));
    }
    return wanted.node.transfers ? wanted : given;
  }

  /** `room` is the size of an array parameter. */
  static addressForCall(reference: Reference, declared: Pointee, scope: Scope, isOut: boolean, room = 0): Address {
    const pointee = Reference.#pointeeFor(reference, declared);
    const { kind, transfers } = pointee.node;
    const size = Math.max(pointee.node.size, room);
    if (reference.#cell?.length !== size) reference.#cell = new Uint8Array(new ArrayBuffer(size));
    const address = native.bytesOf(scope.keep(reference.#cell).fill(0));
    const { value } = reference;
    const isEmpty = value === undefined || (value === null && (kind === 'struct' || kind === 'array'));
    if (!isEmpty && !isOut && !transfers) {
      inheritOrigins(value, reference.#lastRead);
      pointee.store(address, value, scope);
    }
    scope.afterCall(() => {
      reference.value = readingWith(scope.loans, () => pointee.take(address));
      reference.#lastRead = hasOrigins(reference.value) ? reference.value : undefined;
    });
    return address;
  }
}
