// The selected object's keys, with their values and the way to edit each.
import { type ClassInfo, type NSRect, type ObjCObject, sendUnhooked } from '../../bridge';
import { messageOf } from '../../kvc/errors';
import { infoOf, isCollection, isKindOf } from '../../kvc/objects';
import { accessorFor, converterOfKey, textSetterFor } from '../../string-coding/accessors';
import { type Converter, nameOfType, parse } from '../../string-coding/converters';
import { hasScheme } from '../../string-coding/resources';
import { type EnumDefinition, enumDefinitions } from '../../string-coding/text/enums';
import { quote } from '../../support/errors';
import type { Entry, Ids } from '../ids';
import type { Key, Value } from '../protocol';
import { Refusal } from '../refusal';
import { bindingKeys } from './bindings';
import { findKeys, forgetKeys, leadsToController, type KeyRecord } from './find-keys';
import { readKey } from './read';
import { stateKeys } from './state';
import { readIfAlive } from './unretained';
import { plainText, shortened, showValue } from './values';

const MOST_ELEMENTS = 100;
/** Setting one of these would choose what code runs. */
const NAMES_CODE = /^(SEL|Class|an action)$/;
/** These conversions fetch a URL, and the program would stand still meanwhile. */
const MAY_DOWNLOAD = /^(NS|UI|CG)(Color|Image)$/;
/** The kits make or draw each one, so a slip of the finger would stop the program for minutes. */
const COUNTS_PARTS = /^(numberOf(Major)?TickMarks|segmentCount|numberOf(Pages|Segments))$/;
const MOST_PARTS = 10_000;
/** The limits of the Mac's window server, from NSWindow's documentation. */
const LONGEST_SIDE = 10_000;
const FARTHEST_ORIGIN = 16_000;

interface Field extends Pick<Key, 'editor' | 'choices'> {
  readonly record: KeyRecord;
  readonly type: string;
  readonly constants?: EnumDefinition;
}

/** Undefined where the key is declared read-only, or as a type that has no conversion. */
function unlessRefused(find: () => Converter | undefined): Converter | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}

function fieldFor(object: ObjCObject, record: KeyRecord): Field {
  const { name: key, hasSetter, reading } = record;
  const declared = nameOfType(record.type);
  if (reading === 'never' || reading === 'ifAlive' || NAMES_CODE.test(declared)) return { record, type: declared };
  const converter = hasSetter ? unlessRefused(() => accessorFor({ object, key }).converter) : undefined;
  // A key that cannot be edited still has names for its numbers.
  const shownBy = converter ?? unlessRefused(() => converterOfKey(object, key, record.type));
  const type = shownBy?.name ?? declared;
  if (NAMES_CODE.test(type)) return { record, type };
  if (hasSetter && textSetterFor({ object, key })) return { record, type, editor: 'text' };
  const constants = shownBy && enumDefinitions.get(shownBy.convert);
  if (converter === undefined) return { record, type, constants };
  if (constants) {
    // A mask's zero is no bit to tick.
    const choices = Object.keys(constants.values).filter((name) => !constants.mask || constants.values[name]);
    return { record, type, constants, editor: constants.mask ? 'mask' : 'enum', choices };
  }
  return { record, type, editor: /^(NS|UI)Color$/.test(type) ? 'color' : 'text' };
}

function checkWindowFrame(text: string): void {
  const { origin, size } = parse('NSRect', text) as NSRect;
  const isSized = [size.width, size.height].every((length) => length >= 1 && length <= LONGEST_SIDE);
  if (!isSized || Math.max(Math.abs(origin.x), Math.abs(origin.y)) > FARTHEST_ORIGIN)
    throw new Refusal(
      422,
      `A window's sides are from 1 to ${LONGEST_SIDE} points, and its origin is within ${FARTHEST_ORIGIN}`,
    );
}

function errorValue(error: unknown): Value {
  return { text: shortened(messageOf(error), 500), kind: 'error' };
}

function orError(show: () => Value): Value {
  try {
    return show();
  } catch (error) {
    return errorValue(error);
  }
}

function orErrorKey(name: string, owner: string, list: () => Key[]): Key[] {
  try {
    return list();
  } catch (error) {
    return [{ name, owner, type: 'id', value: errorValue(error) }];
  }
}

export class KeyList {
  private readonly fields = new Map<ClassInfo, Map<string, Field>>();
  /** What the keys that are read only on request last gave. */
  private readonly requested = new WeakMap<Entry, Map<string, Value>>();

  constructor(private readonly ids: Ids) {}

  forget(): void {
    forgetKeys();
    this.fields.clear();
  }

  of(object: ObjCObject): Key[] {
    const requested = this.requested.get(this.ids.entryOf(object));
    const keys = Array.from(this.fieldsOf(object).values(), (field): Key => {
      const { record, type, editor, choices } = field;
      const value: Value =
        record.reading === 'always' || record.reading === 'ifAlive'
          ? this.valueOf(object, field)
          : (requested?.get(record.name) ?? { text: '', kind: record.reading === 'never' ? 'unsafe' : 'unread' });
      // Where BOOL is a char, only the value tells them apart.
      const isFlag = record.type.kind !== 'object' && /^(yes|no)$/.test(value.text) && editor === 'text';
      const shown = { name: record.name, owner: record.owner.name, value, choices };
      return isFlag ? { ...shown, type: 'BOOL', editor: 'flag' } : { ...shown, type, editor };
    });
    const state = orErrorKey('$state', 'JavaScript', () => stateKeys(object));
    const bindings = orErrorKey('bindings', 'Bindings', () => bindingKeys(object, this.ids));
    return [...this.elementKeys(object), ...state, ...bindings, ...keys];
  }

  read(object: ObjCObject, name: string): void {
    const field = this.requireField(object, name);
    if (field.record.reading === 'never')
      throw new Refusal(422, `${quote(name)} may hold an object that is gone, so it is never read`);
    const entry = this.ids.entryOf(object);
    const values = this.requested.get(entry) ?? new Map<string, Value>();
    this.requested.set(entry, values.set(name, this.valueOf(object, field)));
  }

  /** After an edit, so that a key that was read on request does not show its old value. */
  refresh(object: ObjCObject, name: string): void {
    if (this.fieldsOf(object).get(name)?.record.reading === 'onRequest') this.read(object, name);
  }

  checkEditable(object: ObjCObject, name: string, text: string): void {
    const { editor, type } = this.requireField(object, name);
    if (editor === undefined) throw new Refusal(422, `The key ${quote(name)} cannot be edited in the inspector`);
    if (MAY_DOWNLOAD.test(type) && hasScheme(text.trim()))
      throw new Refusal(422, "The inspector loads no image from a URL. Give the image's name or path");
    if (name === 'frame' && isKindOf(object, 'NSWindow')) checkWindowFrame(text);
    if (COUNTS_PARTS.test(name) && Number(text) > MOST_PARTS)
      throw new Refusal(422, `The inspector sets ${name} to at most ${MOST_PARTS}`);
  }

  private requireField(object: ObjCObject, name: string): Field {
    const field = this.fieldsOf(object).get(name);
    if (field === undefined) throw new Refusal(422, `${infoOf(object).name} shows no key ${quote(name)}`);
    return field;
  }

  private fieldsOf(object: ObjCObject): Map<string, Field> {
    const info = infoOf(object);
    let fields = this.fields.get(info);
    if (fields === undefined) {
      fields = new Map(findKeys(info).map((record) => [record.name, fieldFor(object, record)]));
      this.fields.set(info, fields);
    }
    return fields;
  }

  private valueOf(object: ObjCObject, { record, constants }: Field): Value {
    const link = (value: ObjCObject): number => {
      const entry = this.ids.entryOf(value);
      // A stylesheet's path would lead through a collection to every element, and a view gets its controller late.
      if (!isCollection(value) && !leadsToController(record.name))
        entry.seenAt = { owner: this.ids.of(object), key: record.name };
      return entry.id;
    };
    return orError(() => {
      const value = record.reading === 'ifAlive' ? readIfAlive(object, record, this.ids) : readKey(object, record);
      return value === undefined
        ? { text: '', kind: 'unsafe' }
        : showValue(value, { type: record.type, constants, link });
    });
  }

  /** The first of what a collection or a dictionary holds. */
  private elementKeys(object: ObjCObject): Key[] {
    const { kind = '' } = infoOf(object);
    if (!isCollection(object) && kind !== 'NSDictionary') return [];
    const enumerator = sendUnhooked(object, kind === 'NSDictionary' ? 'keyEnumerator' : 'objectEnumerator');
    const keys: Key[] = [];
    for (let item; keys.length < MOST_ELEMENTS && (item = sendUnhooked(enumerator, 'nextObject') as ObjCObject);) {
      const name = kind === 'NSDictionary' ? shortened(plainText(item) ?? infoOf(item).name, 200) : `${keys.length}`;
      const element = kind === 'NSDictionary' ? sendUnhooked(object, 'objectForKey:', item) : item;
      const value = orError(() => showValue(element, { link: (each) => this.ids.of(each) }));
      keys.push({ name, owner: kind, type: 'id', value });
    }
    return keys;
  }
}
