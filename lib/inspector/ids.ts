// The numbers by which the page names objects. An address would come to name another object, and could be made up.
import { addressOf, type ObjCObject, weak, type WeakReference } from '../bridge';
import type { Id } from './protocol';
import { Refusal } from './refusal';

const FEWEST_TO_SWEEP = 1024;

/** What is known of an object. None of it keeps one alive. */
export interface Entry {
  readonly id: Id;
  readonly address: bigint;
  readonly object: Pick<WeakReference, 'deref'>;
  /** The key that it was last seen as the value of. */
  seenAt?: { readonly owner: Id; readonly key: string };
}

/** A block has no weak reference, and a class may decline them. Those are reached only while their wrapper lives. */
function referenceTo(object: ObjCObject): Entry['object'] {
  try {
    return weak(object);
  } catch {
    return throughWrapper(new WeakRef(object));
  }
}

function throughWrapper(wrapper: WeakRef<ObjCObject>): Entry['object'] {
  return { deref: () => wrapper.deref() ?? null };
}

export class Ids {
  private readonly byId = new Map<Id, Entry>();
  private readonly byAddress = new Map<bigint, Entry>();
  private last = 0;
  private sweepAt = FEWEST_TO_SWEEP;

  entryOf(object: ObjCObject): Entry {
    const address = addressOf(object);
    const known = this.byAddress.get(address);
    if (known?.object.deref() === object) return known;
    if (this.byId.size >= this.sweepAt) this.sweep();
    const entry = { id: ++this.last, address, object: referenceTo(object) };
    this.byId.set(entry.id, entry);
    this.byAddress.set(address, entry);
    return entry;
  }

  /** The living object that it knows at an address. It reads nothing there. */
  at(address: bigint): ObjCObject | null {
    return this.byAddress.get(address)?.object.deref() ?? null;
  }

  of(object: ObjCObject): Id {
    return this.entryOf(object).id;
  }

  /** Null once it has died. */
  find(id: Id): ObjCObject | null {
    return this.byId.get(id)?.object.deref() ?? null;
  }

  require(id: Id): ObjCObject {
    const object = this.find(id);
    if (object === null) throw new Refusal(410, 'That object no longer exists');
    return object;
  }

  private sweep(): void {
    for (const entry of this.byId.values()) {
      if (entry.object.deref() !== null) continue;
      this.byId.delete(entry.id);
      if (this.byAddress.get(entry.address) === entry) this.byAddress.delete(entry.address);
    }
    this.sweepAt = Math.max(FEWEST_TO_SWEEP, this.byId.size * 2);
  }
}
