// What may keep a leaked object alive. A `$state` can be searched. A closure cannot, so any that lives is a suspect.
import {
  holders,
  reachableFrom,
  type ScriptCallback,
  type TokenHolder,
  watchTokens,
  Wrapper,
  wrapperOf,
} from '../bridge';
import { native } from '../native';
import { type Handle, isTracked, trackListeners } from '../support/undo';
import type { Places } from './places';

type Holder = TokenHolder & { readonly state?: object; readonly callback?: ScriptCallback };

const MOST_NAMED = 20;
/** In one `$state`, and in all together, since many may lead to one large object. */
const MOST_SEARCHED = 100_000;
const MOST_SEARCHED_IN_ALL = 5_000_000;

/** The wrappers and the functions that a state leads to. */
function search(state: object): { wrappers: unknown[]; hasFunction: boolean; count: number } {
  const all = [...reachableFrom(state, MOST_SEARCHED)];
  return {
    count: all.length,
    wrappers: all.filter(wrapperOf),
    hasFunction: all.some((each) => typeof each === 'function' && !wrapperOf(each)),
  };
}

function shortList(names: Iterable<string>): string[] {
  const distinct = [...new Set(names)];
  const rest = distinct.length - MOST_NAMED;
  return rest > 0 ? [...distinct.slice(0, MOST_NAMED), `and ${rest} more`] : distinct;
}

export class Suspects {
  private readonly places = new WeakMap<TokenHolder, string>();
  private readonly handles: { handle: WeakRef<Handle>; kind: string; place: string }[] = [];

  constructor(private readonly lines: Places) {}

  /** Notes where each holder is made, until the returned function is called. */
  watch(): () => void {
    const onTracked = (handle: Handle, kind?: string): void => {
      if (kind) this.handles.push({ handle: new WeakRef(handle), kind, place: this.lines.here() });
    };
    trackListeners.add(onTracked);
    watchTokens((holder: Holder) => {
      if (holder.state ?? holder.callback) this.places.set(holder, this.lines.here());
    });
    return () => {
      trackListeners.delete(onTracked);
      watchTokens(undefined);
    };
  }

  private liveHandles(kind: string, name: string): string[] {
    const isLive = (handle: Handle | undefined): boolean => handle !== undefined && isTracked(handle);
    return this.handles
      .filter((each) => each.kind === kind && isLive(each.handle.deref()))
      .map(({ place }) => `${name}, made at ${place}`);
  }

  /** Gives the way to name what holds one of these objects. `isWrapped` says that its wrapper outlived the collections. */
  among(leaks: readonly Wrapper[]): (object: unknown, isWrapped: boolean) => string[] {
    if (leaks.length === 0) return () => [];
    const ownerNames = new Map(
      leaks
        .filter((leak) => Wrapper.infoOf(leak).nearestDefinition)
        .map((leak) => [holders[native.attached(Wrapper.handleOf(leak), 0n)], Wrapper.infoOf(leak).unobserved.name]),
    );
    const states = new Map<unknown, Set<string>>();
    let searched = 0;
    const closures: string[] = [];
    for (const holder of holders.filter(Boolean) as Holder[]) {
      const place = this.places.get(holder);
      const made = place ? `made at ${place}` : 'made before findLeaks';
      if (holder.callback && place && /^a /.test(holder.callback.label))
        closures.push(`${holder.callback.label}, ${made}`);
      if (holder.state === undefined) continue;
      const owner = ownerNames.get(holder);
      if (owner?.startsWith('ObjCRuntime')) closures.push(`a delegate, ${made}`);
      const name = `${owner ? `the $state of an instance of ${owner}` : 'a $state'}, ${made}`;
      if (searched > MOST_SEARCHED_IN_ALL) continue;
      const { wrappers, hasFunction, count } = search(holder.state);
      searched += count;
      if (hasFunction && place) closures.push(name);
      for (const wrapper of wrappers) states.set(wrapper, (states.get(wrapper) ?? new Set<string>()).add(name));
    }
    const observers = new Set(this.liveHandles('observer', 'an observer'));
    const all = new Set([...closures, ...this.liveHandles('hook', 'a hook'), ...observers]);
    // An observer retains what it observes, and so needs no wrapper.
    return (object, isWrapped) => shortList(states.get(object) ?? (isWrapped ? all : observers));
  }
}
