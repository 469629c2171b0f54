import {
  isolateError,
  type Dynamic,
  getAssociated,
  getClass,
  laterRunner,
  type ObjCObject,
  release,
  requireObject,
  send,
  sendUnhooked,
  setAssociated,
  textOf,
  toJS,
  unbox,
} from '../bridge';
import { createObserver } from '../define';
import { checkFunction, checkOptions, wrongArgument } from '../support/checks';
import { type Handle, track } from '../support/undo';
import { checkLasting, isKindOf, isBorrowed } from './objects';

export interface Notification {
  readonly name: string;
  readonly object: ObjCObject | null;
  /** Converted with `toJS`. */
  readonly userInfo: Dynamic;
}

export interface NotificationOptions {
  /** Only notifications that this object sends. It is kept alive. */
  readonly object?: ObjCObject | null;
  /** The default centre, unless given. */
  readonly center?: ObjCObject;
}

const SELECTOR = 'receiveNotification:';

function plain(notification: ObjCObject): Notification {
  return {
    name: textOf(sendUnhooked(notification, 'name')) ?? '',
    object: sendUnhooked(notification, 'object') as ObjCObject | null,
    userInfo: toJS(sendUnhooked(notification, 'userInfo')),
  };
}

/** A notification retains its sender, so one that is posted from a dealloc must not outlast the post. */
function letGoIfSenderIsDying(notification: ObjCObject): void {
  const sender = sendUnhooked(notification, 'object') as ObjCObject | null;
  if (sender === null || !isBorrowed(sender)) return;
  const userInfo = sendUnhooked(notification, 'userInfo') as ObjCObject | null;
  if (userInfo !== null) release(userInfo);
  release(notification);
}

function makeObserver(callback: (notification: Notification) => unknown): [ObjCObject, Handle] {
  // Its method holds this variable, so the variable must let go of it in the end.
  let live: ObjCObject | undefined;
  const later = laterRunner();
  const run = (notification: ObjCObject): void => {
    try {
      if (live) later(() => callback.call(handle, plain(notification)));
    } catch (error) {
      throw isolateError(error);
    } finally {
      letGoIfSenderIsDying(notification);
    }
  };
  live = createObserver({ [SELECTOR]: { args: ['id'], run } });
  const handle = track(() => {
    const observer = live as ObjCObject;
    live = undefined;
    later(() => {
      sendUnhooked(getAssociated(observer, 'center'), 'removeObserver:', observer);
      for (const key of ['center', 'object', 'observer']) setAssociated(observer, key, null);
    });
  }, 'observer');
  return [live, handle];
}

/** Calls back with each notification of a name, until the handle is disposed. Threads and errors are as for `observe`. */
export function onNotification(
  name: string | ObjCObject,
  callback: (this: Handle, notification: Notification) => unknown,
  options?: NotificationOptions,
): Handle {
  const text = unbox(name);
  if (typeof text !== 'string' || text === '') throw wrongArgument("onNotification's name", 'a non-empty string', name);
  const run = checkFunction(callback, "onNotification's callback");
  const given = checkOptions(options, ['object', 'center'], "onNotification's options");
  const { object = null, center = send(getClass('NSNotificationCenter'), 'defaultCenter') } =
    given as NotificationOptions;
  if (object !== null) {
    requireObject(object, "onNotification's object");
    checkLasting(object, 'Listening to');
  }
  requireObject(center, "onNotification's center");
  if (!isKindOf(center, 'NSNotificationCenter'))
    throw wrongArgument("onNotification's center", 'an NSNotificationCenter', center);

  const [observer, handle] = makeObserver(run);
  try {
    // A centre retains neither its observers nor their senders. The observer holds itself, so that it never dangles.
    for (const [key, value] of Object.entries({ center, object, observer })) setAssociated(observer, key, value);
    send(center, 'addObserver:selector:name:object:', observer, SELECTOR, text, object);
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}
