// The Cocoa bindings of an object, each with a link to the object that it observes.
import { constant, findOwner, isSystemClass, type ObjCObject, sendUnhooked, textOf } from '../../bridge';
import { infoOf } from '../../kvc/objects';
import { listOf } from '../../string-coding/find-objects';
import type { Ids } from '../ids';
import type { Key } from '../protocol';

/** An override would be the program's own code. */
function hasSystemMethod(object: ObjCObject, selector: string): boolean {
  const found = findOwner(infoOf(object), selector);
  return found !== undefined && isSystemClass(found.owner);
}

export function bindingKeys(object: ObjCObject, ids: Ids): Key[] {
  if (infoOf(object).isMeta || !['exposedBindings', 'infoForBinding:'].every((each) => hasSystemMethod(object, each)))
    return [];
  // GNUstep's controls take `value` without exposing it.
  const names = new Set([
    'value',
    ...listOf(sendUnhooked(object, 'exposedBindings')).flatMap((each) => textOf(each) ?? []),
  ]);
  return [...names].flatMap((name): Key[] => {
    const binding = sendUnhooked(object, 'infoForBinding:', name);
    if (binding === null) return [];
    const [observed, path] = ['NSObservedObjectKey', 'NSObservedKeyPathKey'].map(
      (key) => sendUnhooked(binding, 'objectForKey:', constant(key)) as ObjCObject | null,
    );
    if (!observed) return [];
    const text = `${infoOf(observed).name}.${textOf(path) ?? ''}`;
    return [
      { name: `${name} binding`, owner: 'Bindings', type: 'id', value: { text, kind: 'note', id: ids.of(observed) } },
    ];
  });
}
