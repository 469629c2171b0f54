// Key-value coding and observing, through Foundation's own.
export { describe, get, type KeyDescription, type KeyLookup, set, tryGet } from './access';
export { type Notification, type NotificationOptions, onNotification } from './notifications';
export { type Change, observe, type ObserveOptions } from './observe';
