// Key-value coding, through Foundation's own.
import { type Dynamic, type ObjCObject, requireObject, send, unbox } from '../bridge';
import { wrongArgument } from '../support/checks';

function check(object: unknown, path: unknown, name: string): void {
  requireObject(object, `${name}'s object`);
  if (typeof path !== 'string') throw wrongArgument(`${name}'s key path`, 'a string', path);
}

export const kvc = Object.freeze({
  get(object: ObjCObject, path: string): Dynamic {
    check(object, path, 'kvc.get');
    return unbox(send(object, 'valueForKeyPath:', path));
  },
  set(object: ObjCObject, path: string, value: unknown): void {
    check(object, path, 'kvc.set');
    send(object, 'setValue:forKeyPath:', value, path);
  },
});
