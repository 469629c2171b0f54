// The ways in which a key of some class takes a value. An accessor holds no object, so it serves all of that class.
import { type ObjCObject, send, unbox } from '../bridge';
import type { TypeNode } from '../encoding/node';
import { readOnlyKey, requireSetter } from '../kvc/access';
import { type Access, findGetter, fullType, hasVariable, isDeclaredReadonly } from '../kvc/keys';
import { answers, capitalized, infoOf, signatureOf, uncapitalized } from '../kvc/objects';
import type { Place } from '../kvc/paths';
import { passingConverted, readKey, writeKey } from '../kvc/values';
import { classByConvention, ENUM_KEYS, KIT_CLASSES } from './data/kit-keys';
import { CONTROL_STATES } from './data/uikit-enums';
import { actionAccessor } from './actions';
import { type Converter, converterFor, converterNamed, noConversionError } from './converters';
import { definedKey } from './registry';

export interface Accessor {
  /** The same for two keys that set one thing. */
  readonly id: string;
  /** Gives what `write` takes. Missing where the value cannot be read back. */
  readonly read?: (object: ObjCObject) => unknown;
  readonly write: (object: ObjCObject, value: unknown) => void;
  readonly type?: TypeNode;
  readonly converter?: Converter;
  /** Whether a string is as good a value as any. */
  readonly takesAnyObject?: boolean;
  /** Whether `write` takes the converter's result as it is, and nothing else. */
  readonly takesOnlyText?: boolean;
  /** Whether it ends in `setValue:forKey:`, with the key as it was given. */
  readonly isPlainKey?: boolean;
  /** Whether the class has the key for certain, so that a refusal to set it means that it is read-only. */
  readonly hasOwnGetter?: boolean;
}

type ReadAndWrite = Pick<Accessor, 'id' | 'read' | 'write'>;

const STATES = new Map(Object.entries(CONTROL_STATES));
const STATE_PREFIX = new RegExp(`^(${[...STATES.keys()].join('|')})(?=[A-Z])`);

function isAnyObject(type: TypeNode | undefined): boolean {
  return type === undefined || (type.kind === 'object' && (type.className ?? 'NSObject') === 'NSObject');
}

/** The type that AppKit or UIKit gives a key, where the runtime sees only an integer or an object. */
function kitType(object: ObjCObject, key: string, type: TypeNode | undefined): string | undefined {
  const classNames = infoOf(object).lineage.map(({ name }) => name);
  if (type?.kind === 'integer') {
    const table = classNames.map((name) => ENUM_KEYS[name] ?? {}).find((keys) => Object.hasOwn(keys, key));
    return table?.[key];
  }
  return type?.kind === 'object' && isAnyObject(type) && classNames.some((name) => KIT_CLASSES.includes(name))
    ? classByConvention(key)
    : undefined;
}

function chooseConverter(
  object: ObjCObject,
  keys: readonly string[],
  type: TypeNode | undefined,
  usual: string | undefined,
): Converter | undefined {
  const declared = keys.map((key) => definedKey(infoOf(object), key)).find((each) => typeof each === 'string');
  const name = declared ?? usual;
  if (name === undefined) return type && converterFor(type);
  const converter = converterNamed(name);
  if (converter === undefined) throw noConversionError(name);
  return converter;
}

/** It does not ask whether the key can be written. */
export function converterOfKey(object: ObjCObject, key: string, type: TypeNode | undefined): Converter | undefined {
  return chooseConverter(object, [key], type, kitType(object, key, type));
}

// The functions of an accessor are made apart from any object, so that an undo does not keep that object alive.

function stateAccess(base: string, state: number, isReadable: boolean, isObject: boolean): ReadAndWrite {
  return {
    id: `${base} ${state}`,
    read: isReadable ? (object) => send(object, `${base}ForState:`, state) : undefined,
    write: (object, value) => send(object, `set${capitalized(base)}:forState:`, isObject ? value : unbox(value), state),
  };
}

function keyAccess(key: string, getter: Access | undefined, setter: Access): ReadAndWrite {
  return {
    id: key,
    read: getter && ((object) => readKey(object, key, getter)),
    write: (object, value) => passingConverted(value, () => writeKey(object, key, setter, value)),
  };
}

/** A window has no `setFrame:`, and key-value coding would write its ivar without moving it. */
const WINDOW_FRAME: ReadAndWrite = {
  id: 'frame',
  read: (window) => send(window, 'frame'),
  write: (window, frame) => send(window, 'setFrame:display:', unbox(frame), true),
};

function frameAccessor(object: ObjCObject, key: string): Accessor | undefined {
  const type = key === 'frame' ? signatureOf(object, 'setFrame:display:')?.args[0] : undefined;
  return type && { ...WINDOW_FRAME, type, converter: chooseConverter(object, [key], type, undefined) };
}

/** `selectedTitleColor` is `setTitleColor:forState:`. */
function stateAccessor(object: ObjCObject, key: string): Accessor | undefined {
  let name = capitalized(key);
  let state = 0;
  for (let word; !answers(object, `set${name}:forState:`); name = name.slice(word.length)) {
    word = STATE_PREFIX.exec(name)?.[0];
    if (word === undefined) return undefined;
    state |= STATES.get(word) ?? 0;
  }
  const base = uncapitalized(name);
  const type = signatureOf(object, `set${name}:forState:`)?.args[0];
  return {
    ...stateAccess(base, state, answers(object, `${base}ForState:`), type?.kind === 'object'),
    type,
    converter: chooseConverter(object, [key, base], type, isAnyObject(type) ? classByConvention(base) : undefined),
  };
}

function keyAccessor(place: Place): Accessor {
  const { object, key } = place;
  const setter = requireSetter(place);
  const getter = key.includes('.') ? setter : findGetter(object, key);
  // Foundation would use the ivar or a private setter, behind the back of a class that has said no.
  if ((setter.via === 'ivar' || setter.name?.startsWith('_')) && isDeclaredReadonly(object, key))
    throw readOnlyKey(place);
  const type = fullType(object, key, setter);
  return {
    ...keyAccess(key, getter, setter),
    type,
    converter: converterOfKey(object, key, type),
    takesAnyObject: isAnyObject(type) && (type === undefined || hasVariable(object, key)),
    isPlainKey: true,
    hasOwnGetter: getter?.type !== undefined,
  };
}

/** Throws if the key cannot be written. */
export function accessorFor(place: Place): Accessor {
  const { object, key } = place;
  if (key.includes('.') || infoOf(object).kind === 'NSDictionary') return keyAccessor(place);
  const isDeclared = typeof definedKey(infoOf(object), key) === 'string';
  const action = isDeclared ? undefined : actionAccessor(object, key);
  return (
    action ??
    (answers(object, `set${capitalized(key)}:`)
      ? undefined
      : (frameAccessor(object, key) ?? stateAccessor(object, key))) ??
    keyAccessor(place)
  );
}

/** A way to set the key that takes the text itself: a function from `defineKey`, or `set<Key>AsString:`. */
export function textSetterFor({ object, key }: Place): ((object: ObjCObject, text: string) => void) | undefined {
  const defined = definedKey(infoOf(object), key);
  if (typeof defined === 'function') return (each, text) => void defined.call(each, text, each);
  const selector = `set${capitalized(key)}AsString:`;
  return answers(object, selector) ? (each, text) => send(each, selector, text) : undefined;
}
