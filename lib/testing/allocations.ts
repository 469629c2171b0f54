// The objects of some classes that native code allocates, for findLeaks. native/runtime/allocations.cc sees them.
import {
  type ClassInfo,
  findOwner,
  FrameLayout,
  type ObjCObject,
  requireClass,
  subclassInfos,
  userSignature,
  type WeakReference,
  Wrapper,
} from '../bridge';
import { Listener, native } from '../native';
import { checkList } from '../support/checks';
import { refusedError } from '../support/errors';
import type { Places } from './places';

export interface Made {
  readonly reference: WeakReference;
  readonly place: string;
}

export function requireWatchable(classes: unknown): ClassInfo[] {
  return Array.from(classes === undefined ? [] : checkList(classes, "findLeaks's classes"), (each) => {
    const cls = requireClass(each, "Each of findLeaks's classes");
    const label = `Finding the leaks of ${cls.name}`;
    if (cls.kind === 'NSAutoreleasePool')
      throw refusedError(label, 'the bridge makes and drains autorelease pools itself');
    if (!cls.isOrExtends('NSObject') && cls.kind !== 'NSProxy')
      throw refusedError(
        label,
        'it descends from neither NSObject nor NSProxy, so nothing tells when an instance dies',
      );
    return cls;
  });
}

/** An override need not call its superclass's. */
function allocatorsOf(cls: ClassInfo): ClassInfo[] {
  const overriders = subclassInfos(cls).filter(
    ({ kind, meta }) => kind !== 'NSAutoreleasePool' && native.ownMethod(meta.handle, 'allocWithZone:') !== 0n,
  );
  return [cls, ...overriders].flatMap(({ meta }) => findOwner(meta, 'allocWithZone:')?.owner ?? []);
}

/** What a class cluster's alloc gives is kept for the next one. */
function unlessPlaceholder(object: Wrapper | null): ObjCObject | null {
  return object && !/^_*(NS|GS).*Placeholder/.test(Wrapper.infoOf(object).name)
    ? (object as unknown as ObjCObject)
    : null;
}

/** Watches until the returned function is called, which gives those that still live. */
export function watchAllocations(classes: readonly ClassInfo[], places: Places): () => Made[] {
  if (classes.length === 0) return () => [];
  const numbers = new Map([[places.start, 0]]);
  native.listen(Listener.Allocated, () => {
    const place = places.here();
    if (!numbers.has(place)) numbers.set(place, numbers.size);
    return numbers.get(place);
  });
  const handlesOf = (infos: readonly ClassInfo[]): number[] => [...new Set(infos)].map(({ handle }) => handle);
  const { plan } = new FrameLayout(
    userSignature({ args: ['void*'], returns: 'id' }, 'method'),
    'method',
    'allocWithZone:',
  );
  native.watchAllocations(handlesOf(classes), handlesOf(classes.flatMap(allocatorsOf)), plan);
  return () => {
    const allocations = native.takeAllocations();
    const byNumber = [...numbers.keys()];
    return allocations.map(([holder, number]) => ({
      reference: {
        deref: () => unlessPlaceholder(native.strengthen(Wrapper.handleOf(holder as Wrapper)) as Wrapper | null),
      },
      place: byNumber[number] as string,
    }));
  };
}
