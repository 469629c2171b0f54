// What stylesheets have changed, so that they can come off in any order. Nothing here keeps a styled object alive.
import { addressOf, type ObjCObject, weak, type WeakReference } from '../../bridge';
import { runAll } from '../../support/undo';
import type { Made } from '../plan';
import type { Accessor } from '../accessors';

const FEWEST_TO_SWEEP = 1024;

interface Layer {
  readonly styled: Styled;
  readonly accessor: Accessor;
  previous: unknown;
}

interface Styled {
  readonly address: bigint;
  readonly object: WeakReference;
  /** Oldest first. */
  readonly layers: Layer[];
}

const styledObjects = new Map<bigint, Styled>();
let sweepAt = FEWEST_TO_SWEEP;

function known(object: ObjCObject): Styled | undefined {
  const styled = styledObjects.get(addressOf(object));
  // The address may have been that of an object that has died.
  return styled?.object.deref() === object ? styled : undefined;
}

function remember(object: ObjCObject): Styled {
  if (styledObjects.size >= sweepAt) {
    for (const [address, styled] of styledObjects) if (styled.object.deref() === null) styledObjects.delete(address);
    sweepAt = Math.max(FEWEST_TO_SWEEP, styledObjects.size * 2);
  }
  const styled: Styled = { address: addressOf(object), object: weak(object), layers: [] };
  styledObjects.set(styled.address, styled);
  return styled;
}

/** Under a newer layer the value stays, and that layer inherits what there is to put back. */
function remove(layer: Layer): void {
  const { styled, accessor, previous } = layer;
  const { layers, address } = styled;
  const index = layers.lastIndexOf(layer);
  layers.splice(index, 1);
  if (layers.length === 0 && styledObjects.get(address) === styled) styledObjects.delete(address);
  const above = layers.slice(index).find((other) => other.accessor.id === accessor.id);
  const object = styled.object.deref();
  if (above) above.previous = previous;
  else if (object !== null) accessor.write(object, previous);
}

/** The changes of one stylesheet. */
export class Layers {
  private layers: Layer[] = [];
  private readonly objects = new WeakSet<Styled>();
  private sweepAt = FEWEST_TO_SWEEP;

  add(changes: readonly Made[]): void {
    if (this.layers.length >= this.sweepAt) {
      this.layers = this.layers.filter(({ styled }) => styled.object.deref() !== null);
      this.sweepAt = Math.max(FEWEST_TO_SWEEP, this.layers.length * 2);
    }
    let last: { object: ObjCObject; styled: Styled } | undefined;
    for (const { object, accessor, previous } of changes) {
      if (last?.object !== object) last = { object, styled: known(object) ?? remember(object) };
      const layer = { styled: last.styled, accessor, previous };
      last.styled.layers.push(layer);
      this.layers.push(layer);
      this.objects.add(last.styled);
    }
  }

  has(object: ObjCObject): boolean {
    if (this.layers.length === 0) return false;
    const styled = known(object);
    return styled !== undefined && this.objects.has(styled);
  }

  undo(): void {
    runAll(
      this.layers
        .splice(0)
        .reverse()
        .map((layer) => () => remove(layer)),
    );
  }
}
