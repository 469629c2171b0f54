// Hands a whole path to a class that has its own `valueForKeyPath:` or `setValue:forKeyPath:`.
import { type ObjCObject, send } from '../bridge';
import { isCustomized } from './keys';
import { infoOf } from './objects';

type WholePathSelector = 'valueForKeyPath:' | 'setValue:forKeyPath:';

/** Such a method may itself use `kvc` for the same path, which must then not come back to it. */
const underWay: { object: ObjCObject; selector: WholePathSelector; path: string }[] = [];

export function wantsWholePath(object: ObjCObject, selector: WholePathSelector, path: string): boolean {
  return (
    isCustomized(infoOf(object), selector) &&
    !underWay.some((each) => each.object === object && each.selector === selector && each.path === path)
  );
}

function handOver(object: ObjCObject, selector: WholePathSelector, path: string, args: unknown[]): unknown {
  underWay.push({ object, selector, path });
  try {
    return send(object, selector, ...args);
  } finally {
    underWay.pop();
  }
}

export function readWholePath(object: ObjCObject, path: string): unknown {
  return handOver(object, 'valueForKeyPath:', path, [path]);
}

export function writeWholePath(object: ObjCObject, path: string, value: unknown): void {
  handOver(object, 'setValue:forKeyPath:', path, [value, path]);
}
