// How long the temporaries of a conversion live.
import { type Address, native, type ObjectHandle } from '../../native';
import { Wrapper, wrapperOf } from './wrapper';

/** How long what is converted must last. */
export const enum Lifetime {
  /** Until a send returns. */
  Call,
  /** For as long as the scope itself is held: by a pending async call, or by allocated memory. */
  Held,
  /** Beyond the running callback, for its caller; or, outside any callback, for as long as someone else holds it. */
  Caller,
}

/** Memory of JavaScript's whose address native code was given. */
export interface Loan {
  readonly start: Address;
  readonly size: number;
  /** What keeps that memory. */
  readonly owner: unknown;
}

/** Each pointer that is read is looked for among them. */
const MOST_LOANS = 64;

/** Holds what a conversion made, and the autorelease pool, until native code is done with them. */
export class Scope {
  /** Whether objects that the call stores through a Pointer would die with a pool of ours. */
  keepsStoredObjects = false;
  /** The delegates and carriers among what was converted. */
  followed: Wrapper[] | undefined;
  loans: Loan[] | undefined;
  kept: unknown[] | undefined;
  private isOpen = false;
  private cleanUps: ((wasCalled: boolean) => void)[] | undefined;
  private followUps: (() => void)[] | undefined;

  constructor(readonly lifetime: Lifetime) {}

  open(): void {
    if (this.isOpen) return;
    native.openScope();
    this.isOpen = true;
  }

  /** Inside a callback, what the call autoreleases then goes to the callback's caller. */
  openForCaller(): void {
    native.openCallerScope();
    this.isOpen = true;
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    native.closeScope();
  }

  get keepsAnything(): boolean {
    return this.kept !== undefined;
  }

  keep<Value>(value: Value): Value {
    (this.kept ??= []).push(value);
    return value;
  }

  /** Keeps the memory, and gives its address. */
  lend(loan: Loan): Address {
    this.keep(loan);
    if ((this.loans ??= []).length < MOST_LOANS) this.loans.push(loan);
    return loan.start;
  }

  /** Keeps a wrapper, and gives its handle. */
  hold(wrapper: unknown): ObjectHandle {
    return Wrapper.handleOf(wrapperOf(this.keep(wrapper)) as Wrapper);
  }

  follow(wrapper: Wrapper): void {
    (this.followed ??= []).push(wrapper);
  }

  /** Work for when the call has returned, such as reading an out-parameter. */
  afterCall(work: () => void): void {
    (this.followUps ??= []).push(work);
  }

  /** Work for the very end, however the call went. It learns whether native code was reached at all. */
  atEnd(work: (wasCalled: boolean) => void): void {
    (this.cleanUps ??= []).push(work);
  }

  end(wasCalled: boolean): void {
    if (this.cleanUps !== undefined) for (const work of this.cleanUps.splice(0)) work(wasCalled);
  }

  finishCall(): void {
    if (this.followUps !== undefined) for (const work of this.followUps) work();
  }
}

/** Runs a conversion that is no part of a send. */
export function inScope<Result>(lifetime: Lifetime, work: (scope: Scope) => Result): Result {
  const scope = new Scope(lifetime);
  try {
    return work(scope);
  } finally {
    scope.close();
  }
}
