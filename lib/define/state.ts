// `$state`: a JavaScript object that lives as long as a native one.
import {
  addStandingToken,
  addToken,
  type ClassInfo,
  type Definition,
  dropToken,
  holders,
  root,
  type TokenHolder,
  Wrapper,
} from '../bridge';
import { wrongArgument } from '../support/checks';
import { native } from '../native';

const NO_INTERCEPTOR = 0n;

interface StateHolder extends TokenHolder {
  readonly state?: object;
}

const statesByWrapper = new WeakMap<Wrapper, object>();

/** Undefined until the state's first use. */
export function stateIfMade(wrapper: Wrapper): object | undefined {
  return (
    statesByWrapper.get(wrapper) ??
    (holders[native.attached(Wrapper.handleOf(wrapper), NO_INTERCEPTOR)] as StateHolder | undefined)?.state
  );
}

export class ClassState implements Definition {
  makeState: (() => unknown) | undefined;
  dealloc: ((state: object) => unknown) | undefined;
  /** Stands in for the token of an instance that dies without ever having had a state. */
  private statelessToken = 0;

  constructor(private readonly cls: ClassInfo) {}

  /** This class's and its ancestors', nearest first. */
  private get lineage(): ClassState[] {
    return this.cls.lineage.flatMap(({ definition }) => (definition instanceof ClassState ? definition : []));
  }

  configure(makeState: (() => unknown) | undefined, dealloc: ((state: object) => unknown) | undefined): void {
    this.makeState = makeState;
    this.dealloc = dealloc;
    const isWatched = this.lineage.some((each) => each.dealloc);
    if (isWatched) {
      const finalize = (): void => this.finish(this.newState());
      this.statelessToken ||= addStandingToken(() => native.hasInstanceFinalizer(this.cls.handle), { finalize });
      root();
    }
    native.setInstanceFinalizer(this.cls.handle, isWatched ? this.statelessToken : 0);
  }

  /** A subclass's fields are added to its ancestors'. */
  private newState(): object {
    const parts = this.lineage.reverse().flatMap(({ makeState, cls }) => {
      if (makeState === undefined) return [];
      const part = makeState();
      if (typeof part !== 'object' || part === null) throw wrongArgument(`The state of ${cls.name}`, 'an object', part);
      return [part];
    });
    return Object.assign(parts[0] ?? {}, ...parts.slice(1)) as object;
  }

  private finish(state: object): void {
    for (const { dealloc } of this.lineage) dealloc?.(state);
  }

  stateOf(wrapper: Wrapper): object {
    const known = stateIfMade(wrapper);
    if (known === undefined) return this.attach(wrapper, this.newState());
    statesByWrapper.set(wrapper, known);
    return known;
  }

  attach(wrapper: Wrapper, state: object): object {
    native.attach(Wrapper.handleOf(wrapper), NO_INTERCEPTOR, addToken(this.holderOf(state)));
    statesByWrapper.set(wrapper, state);
    return state;
  }

  /** Apart from attach, so that the holder cannot capture the wrapper and keep its object alive. */
  private holderOf(state: object): StateHolder {
    return {
      state,
      finalize: (token) => {
        dropToken(token);
        this.finish(state);
      },
    };
  }
}
