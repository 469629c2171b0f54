// One gate stands in front of each hooked method of each class, and all its hooks and swizzles share it.
import {
  addToken,
  asReceived,
  type ClassInfo,
  dropToken,
  FAMILY_FLAGS,
  holders,
  NativeMethod,
  notePassingError,
  Prototype,
  quickStub,
  type Stub,
  type TokenHolder,
  Wrapper,
  wrapperOf,
} from '../bridge';
import type { CallType } from '../encoding/node';
import { familyOf } from '../encoding/selectors';
import { type Address, GateMode, native, SiteKind } from '../native';
import { CStrings, hasCStrings, withBarePointers } from './c-strings';
import { type Hook, type Link, runChain } from './chain';
import type { Hookable } from './hookable';

/** One object's hooks at one gate. */
interface Marked extends TokenHolder {
  hooks: readonly Hook[];
}

/** By the native gate, which is never freed. So a call already on its way from another thread always finds its own. */
const gates = new Map<Address, Gate>();
const outermost = new Map<ClassInfo, Map<string, Gate>>();

export class Gate implements Link {
  readonly cls: ClassInfo;
  readonly label: string;
  /** Oldest first. Replaced and never changed, so a running call keeps the list that it began with. */
  private hooks: readonly Hook[] = [];
  private objectHooks = 0;
  private users = 0;
  private readonly token = addToken({});
  private original: Stub | undefined;

  private constructor(
    readonly address: Address,
    private readonly selector: string,
    cls: ClassInfo,
    public type: CallType,
  ) {
    this.cls = cls;
    this.label = cls.label(selector);
  }

  /** The caller must `leave` it. A new gate goes on top where native code has swizzled over the last one. */
  static enter(method: Hookable): Gate {
    const { info, selector, encoding, type } = method;
    const bySelector = outermost.get(info) ?? new Map<string, Gate>();
    let gate = bySelector.get(selector);
    if (gate === undefined || gate.users === 0 || !native.isOutermost(gate.address)) {
      const received = asReceived(type, selector);
      const prototype = new Prototype(withBarePointers(received), 'method', info.label(selector));
      const address = native.openHook(
        info.handle,
        selector,
        prototype.plan,
        FAMILY_FLAGS[familyOf(selector, info.isMeta, type)],
        encoding,
      );
      gate = gates.get(address) ?? new Gate(address, selector, info, received);
      gates.set(address, gate);
      outermost.set(info, bySelector.set(selector, gate));
      gate.connect(prototype, received);
    }
    gate.users++;
    return gate;
  }

  leave(): void {
    if (--this.users === 0) native.closeHook(this.address);
    else this.route();
  }

  private connect(prototype: Prototype, received: CallType): void {
    const original = new NativeMethod(this.cls, this.selector, prototype.type, {
      kind: SiteKind.Original,
      gate: this.address,
    });
    this.original = quickStub(original.fixedCallee(), function (...args) {
      return original.send(wrapperOf(this) as Wrapper, args);
    });
    this.type = received;
    const receive = hasCStrings(received)
      ? this.receiveWithCStrings.bind(this, received)
      : this.receive.bind(this, this);
    function run(this: unknown, ...args: unknown[]): unknown {
      return receive(this, args);
    }
    holders[this.token] = { callback: { prototype, label: `the hook on ${this.label}`, run } };
  }

  private route(): void {
    native.routeGate(
      this.address,
      this.token,
      this.hooks.length > 0 ? GateMode.HookAll : this.objectHooks > 0 ? GateMode.HookMarked : GateMode.PassOn,
    );
  }

  callOriginal(receiver: unknown, args: unknown[]): unknown {
    try {
      return (this.original as Stub).apply(receiver, args);
    } catch (error) {
      notePassingError(error);
      throw error;
    }
  }

  private markOf(object: Wrapper): Marked | undefined {
    return holders[native.attached(Wrapper.handleOf(object), this.address)] as Marked | undefined;
  }

  private receive(link: Link, receiver: unknown, args: unknown[]): unknown {
    const own = this.objectHooks > 0 ? this.markOf(wrapperOf(receiver) as Wrapper)?.hooks : undefined;
    const hooks = own ? [...this.hooks, ...own].sort((first, second) => first.order - second.order) : this.hooks;
    return runChain(link, hooks, hooks.length - 1, receiver, args);
  }

  private receiveWithCStrings(type: CallType, receiver: unknown, args: unknown[]): unknown {
    const strings = new CStrings(type);
    const link: Link = {
      cls: this.cls,
      type,
      label: this.label,
      callOriginal: (to, given) => strings.showResult(this.callOriginal(to, strings.passArguments(given))),
    };
    return strings.passResult(this.receive(link, receiver, strings.showArguments(args)));
  }

  /** Returns the way to remove it. */
  add(hook: Hook): () => void {
    this.hooks = [...this.hooks, hook];
    this.route();
    return () => {
      this.hooks = this.hooks.filter((each) => each !== hook);
    };
  }

  /** The same for one object, without keeping it alive. Its hooks end when it dies. */
  addFor(object: Wrapper, hook: Hook): () => void {
    const marked = this.markOf(object) ?? this.mark(Wrapper.handleOf(object));
    marked.hooks = [...marked.hooks, hook];
    this.objectHooks++;
    this.route();
    return this.remover(marked, hook, native.makeWeak(Wrapper.handleOf(object)) as Wrapper);
  }

  private mark(handle: number): Marked {
    const marked: Marked = {
      hooks: [],
      died(token) {
        dropToken(token);
        for (const hook of marked.hooks) hook.end();
      },
    };
    native.attach(handle, this.address, addToken(marked));
    return marked;
  }

  private remover(marked: Marked, hook: Hook, weakObject: Wrapper): () => void {
    return () => {
      marked.hooks = marked.hooks.filter((each) => each !== hook);
      this.objectHooks--;
      if (marked.hooks.length === 0) native.detachFromWeak(Wrapper.handleOf(weakObject), this.address);
      native.release(Wrapper.handleOf(weakObject));
    };
  }
}
