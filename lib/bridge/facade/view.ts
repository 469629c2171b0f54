// What the test setup asks of a wrapper. It comes through a registered symbol, since after jest.resetModules() a test's
// wrappers belong to another copy of the package than the setup does.
import { native } from '../../native';
import { Wrapper, wrapperOf } from '../objects/wrapper';
import { toJS } from '../values/to-js';
import { isURL } from '../values/urls';
import { sendUnhooked } from '../messages/dispatch';
import { inspectWrapper } from './description';
import { isReadable } from './plain-values';

export const VIEW = Symbol.for('objc-runtime.view');

/** Nothing here fires a hook. */
export interface View {
  readonly className: string;
  /** As a JavaScript value, or the wrapper itself if it has no such form. */
  content(): unknown;
  text(): string;
  isEqual(other: unknown): boolean;
  /** The properties that defineClass gave it. */
  properties(): Record<string, unknown>;
}

function contentOf(wrapper: Wrapper): unknown {
  if (!isReadable(wrapper)) return wrapper;
  if (Wrapper.infoOf(wrapper).kind !== 'NSOrderedSet') return toJS(wrapper);
  return toJS(sendUnhooked(sendUnhooked(wrapper, 'objectEnumerator'), 'allObjects'));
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
