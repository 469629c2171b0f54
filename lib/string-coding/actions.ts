// Action keys. A nil target would start from the first responder, so a relay starts the search from the control.
import { getAssociated, type ObjCObject, send, setAssociated, weak, type WeakReference } from '../bridge';
import { createDelegate } from '../define';
import { colonCount, countsReferences } from '../encoding/selectors';
import { answers, capitalized, isKindOf } from '../kvc/objects';
import { type Converter, parseSelector } from './converters';
import { VALUE_CONTROLS } from './data/kit-keys';
import { CONTROL_EVENTS } from './data/uikit-enums';
import type { Accessor } from './accessors';

const EVENTS = new Map(Object.entries(CONTROL_EVENTS));
const TARGET_RELAY = Symbol.for('objc-runtime.action relay');

function dispatch(control: ObjCObject, selector: string, event: unknown): void {
  const asked = new Set<ObjCObject>();
  for (let responder: ObjCObject | null = control; responder !== null && !asked.has(responder);) {
    if (answers(responder, selector))
      return void send(responder, selector, ...[control, event].slice(0, colonCount(selector)));
    asked.add(responder);
    responder = answers(responder, 'nextResponder') ? send(responder, 'nextResponder') : null;
  }
  // AppKit goes on to the window's delegate, the application and its delegate.
  if (answers(control, 'sendAction:to:')) send(control, 'sendAction:to:', selector, null);
}

function makeRelay(control: WeakReference, selector: string): ObjCObject {
  const run = (_sender: unknown, event: unknown = null): void => {
    const sender = control.deref();
    if (sender !== null) dispatch(sender, selector, event);
  };
  return createDelegate({ methods: { [selector]: { args: Array<'id'>(colonCount(selector)).fill('id'), run } } });
}

function actionConverter(mostArguments: number, wrap: (selector: string | null) => unknown): Converter {
  const convert = (text: string): unknown => {
    const selector = parseSelector(text);
    if (selector !== null && countsReferences(selector)) throw new TypeError('that selector counts references');
    if (colonCount(selector ?? '') > mostArguments)
      throw new TypeError('that selector has more arguments than an action is given');
    return wrap(selector);
  };
  return { name: 'an action', convert };
}

/** UIKit's shape: any number of targets for each event. Only the relay's is touched. */
function eventAccessor(events: number): Accessor {
  const relayKey = Symbol.for(`objc-runtime.action relay ${events}`);
  const read = (control: ObjCObject): unknown => {
    const relay = getAssociated(control, relayKey) as ObjCObject | null;
    return relay && getAssociated(relay, 'selector');
  };
  const write = (control: ObjCObject, selector: unknown): void => {
    const relay = typeof selector === 'string' ? makeRelay(weak(control), selector) : null;
    const old = getAssociated(control, relayKey) as ObjCObject | null;
    if (old) send(control, 'removeTarget:action:forControlEvents:', old, read(control), events);
    setAssociated(control, relayKey, relay);
    if (relay === null) return;
    setAssociated(relay, 'selector', selector);
    send(control, 'addTarget:action:forControlEvents:', relay, selector, events);
  };
  return {
    id: `event ${events}`,
    read,
    write,
    converter: actionConverter(2, (selector) => selector),
    takesOnlyText: true,
  };
}

interface Action {
  readonly selector: string | null;
  readonly isRelayed: boolean;
}

function hasRelay(control: ObjCObject): boolean {
  const target: unknown = send(control, 'target');
  return target !== null && target === getAssociated(control, TARGET_RELAY);
}

/** AppKit's shape: one target and one action. A target that someone else has set stays. */
const TARGET_ACCESSOR: Accessor = {
  id: 'action',
  read: (control): Action => ({ selector: send(control, 'action'), isRelayed: hasRelay(control) }),
  write(control, action) {
    const { selector, isRelayed } = action as Action;
    if (hasRelay(control) || send(control, 'target') === null) {
      const relay = isRelayed && selector !== null ? makeRelay(weak(control), selector) : null;
      send(control, 'setTarget:', relay);
      setAssociated(control, TARGET_RELAY, relay);
    }
    send(control, 'setAction:', selector);
  },
  converter: actionConverter(1, (selector): Action => ({ selector, isRelayed: true })),
  takesOnlyText: true,
};

/** The accessor for `action` or an event's name, where the object is a control. */
export function actionAccessor(object: ObjCObject, key: string): Accessor | undefined {
  if (key !== 'action' && !EVENTS.has(capitalized(key))) return undefined;
  if (answers(object, 'addTarget:action:forControlEvents:')) {
    const usual = VALUE_CONTROLS.some((name) => isKindOf(object, name))
      ? CONTROL_EVENTS.ValueChanged
      : CONTROL_EVENTS.TouchUpInside;
    return eventAccessor(EVENTS.get(capitalized(key)) ?? usual);
  }
  const isControl =
    key === 'action' &&
    ['nextResponder', 'target', 'setTarget:', 'action', 'setAction:'].every((selector) => answers(object, selector));
  return isControl ? TARGET_ACCESSOR : undefined;
}
