import type { Dynamic, ObjCObject } from '../bridge';
import type { AllReceived, Call, Returned } from '../bridge/types/generated';
import type { CallOf, Implementation, IsKnown, ReceiverOf } from '../bridge/types/methods';
import type { UnlessGeneric } from '../bridge/types/strictness';
import type { Handlers } from './chain';

// Properties, not methods, since TypeScript checks the parameters of methods less strictly.
interface CheckedHandlers<Self, Args extends unknown[], Result> {
  before?: (this: Self, ...args: AllReceived<Args>) => unknown;
  replace?: (this: Self, original: (...args: Args) => Result, ...args: AllReceived<Args>) => Returned<Result>;
  after?: (this: Self, result: Result, ...args: AllReceived<Args>) => unknown;
}

/** Checked against the method where generated types know the target, and otherwise loose. */
export type HandlersFor<Target, Name> =
  IsKnown<Target> extends true
    ? CallOf<Target, Name> extends Call<infer Args, infer Result>
      ? CheckedHandlers<ReceiverOf<Target, Name>, Args, Result>
      : never
    : Handlers;

/** The last argument of `stub`: a function, or a value, which a void method has none of. */
export type AnswerFor<Target, Name> =
  IsKnown<Target> extends true
    ? CheckedAnswer<Implementation<ReceiverOf<Target, Name>, CallOf<Target, Name>>, CallOf<Target, Name>['result']>
    : [answer?: ((this: ObjCObject, ...args: Dynamic[]) => unknown) | Anything];

/** A function that stands in for the method. Its `this` is loose, so that spies on two classes can share a variable. */
export type ComputeFor<Target, Name> = UnlessGeneric<Target | Name, Implementation<ObjCObject, CallOf<Target, Name>>>;

/** A value that stands in for the method's result. */
export type ValueFor<Target, Name> = UnlessGeneric<Target | Name, Returned<CallOf<Target, Name>['result']>>;

/** `unknown`, spelt so that it does not swallow the function beside it. */
type Anything = NonNullable<unknown> | null | undefined;

type CheckedAnswer<Compute, Result> = unknown extends Result
  ? [answer?: Compute | Anything]
  : [Result] extends [void]
    ? [answer?: Compute]
    : [answer: Compute | Returned<Result>];
