// What the test setup asks of a wrapper. It comes through a registered symbol, since after jest.resetModules() a test's
// wrappers belong to another copy of the package than the setup does.
import { native } from '../../native';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { toJS } from '../values/to-js';
import { MOST_VALUES } from '../values/to-objc';
import { isURL } from '../values/urls';
import { sendUnhooked } from '../messages/dispatch';
import { inspectWrapper } from './description';
import { isReadable } from './plain-values';

export const VIEW = Symbol.for('objc-runtime.view');

/** Nothing here fires a hook. */
export interface View {
  readonly className: string;
  /** As a JavaScript value, or the wrapper itself if it has no such form. A collection's items stay wrapped. */
  content(): unknown;
  text(): string;
  isEqual(other: unknown): boolean;
  /** The properties that defineClass gave it. */
  properties(): Record<string, unknown>;
}

/** A copy, since under Jest the addon's arrays belong to another realm. */
const itemsOf = (collection: Wrapper): unknown[] => [...native.enumerate(Wrapper.handleOf(collection), MOST_VALUES)];

const isString = (key: unknown): boolean => Wrapper.infoOf(wrapperOf(key) as Wrapper).kind === 'NSString';

function entriesOf(dictionary: Wrapper): object {
  const keys = itemsOf(sendUnhooked(dictionary, 'allKeys') as Wrapper);
  const entries = keys.map((key) => [key, sendUnhooked(dictionary, 'objectForKey:', key)] as const);
  if (!keys.every(isString)) return new Map(entries);
  return Object.fromEntries(entries.map(([key, value]) => [toJS(key) as string, value]));
}

function contentOf(wrapper: Wrapper): unknown {
  if (!isReadable(wrapper)) return wrapper;
  const { kind } = Wrapper.infoOf(wrapper);
  if (kind === 'NSDictionary') return entriesOf(wrapper);
  if (kind !== 'NSArray' && kind !== 'NSOrderedSet' && kind !== 'NSSet') return toJS(wrapper);
  return kind === 'NSSet' ? new Set(itemsOf(wrapper)) : itemsOf(wrapper);
}

function isEqual(wrapper: Wrapper, other: unknown): boolean {
  const second = wrapperOf(other);
  if (!isReadable(wrapper) || !Wrapper.infoOf(wrapper).countsReferences) return false;
  return (second ? isReadable(second) : isURL(other)) && Boolean(sendUnhooked(wrapper, 'isEqual:', other));
}

function propertiesOf(wrapper: Wrapper): Record<string, unknown> {
  const defined = isReadable(wrapper) ? Wrapper.infoOf(wrapper).lineage.filter((info) => info.definition) : [];
  return Object.fromEntries(
    defined
      .flatMap(({ handle }) => native.propertiesOf(handle))
      .map(([name, attributes]) => [name, sendUnhooked(wrapper, /,G([^,]+)/.exec(attributes)?.[1] ?? name)]),
  );
}

export function viewOf(wrapper: Wrapper): View {
  return {
    className: Wrapper.infoOf(wrapper).unobserved.name,
    content: () => contentOf(wrapper),
    text: () => inspectWrapper(wrapper),
    isEqual: (other) => isEqual(wrapper, other),
    properties: () => propertiesOf(wrapper),
  };
}

/** Undefined for anything but an object's wrapper. */
export function viewIn(value: unknown): View | undefined {
  return typeof value === 'object' && value !== null && VIEW in value ? (value[VIEW] as View | undefined) : undefined;
}
