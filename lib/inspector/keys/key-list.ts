// The selected object's keys, with their values and the way to edit each.
import { type ClassInfo, type ObjCObject, sendUnhooked } from '../../bridge';
import { messageOf } from '../../kvc/errors';
import { infoOf, isCollection } from '../../kvc/objects';
import { accessorFor, textSetterFor } from '../../string-coding/accessors';
import { type Converter, nameOfType } from '../../string-coding/converters';
import { hasScheme } from '../../string-coding/resources';
import { type EnumDefinition, enumDefinitions } from '../../string-coding/text/enums';
import { quote } from '../../support/errors';
import type { Entry, Ids } from '../ids';
import type { Key, Value } from '../protocol';
import { Refusal } from '../refusal';
import { findKeys, forgetKeys, type KeyRecord } from './find-keys';
import { readKey } from './read';
import { plainText, shortened, showValue } from './values';

const MOST_ELEMENTS = 100;
/** Setting one of these would choose what code runs. */
const NAMES_CODE = /^(SEL|Class|an action)$/;
/** These conversions fetch a URL, and the program would stand still meanwhile. */
const MAY_DOWNLOAD = /^(NS|UI|CG)(Color|Image)$/;
/** The kits make or draw each one, so a slip of the finger would stop the program for minutes. */
const COUNTS_PARTS = /^(numberOf(Major)?TickMarks|segmentCount|numberOf(Pages|Segments))$/;
const MOST_PARTS = 10_000;

interface Field extends Pick<Key, 'editor' | 'choices'> {
  readonly record: KeyRecord;
  readonly type: string;
  readonly constants?: EnumDefinition;
}

function converterOf(object: ObjCObject, { name, hasSetter }: KeyRecord): Converter | undefined {
  try {
    return hasSetter ? accessorFor({ object, key: name }).converter : undefined;
  } catch {
    // Such as a property that is declared read-only.
    return undefined;
  }
}

function fieldFor(object: ObjCObject, record: KeyRecord): Field {
  const declared = nameOfType(record.type);
  if (record.reading === 'never' || NAMES_CODE.test(declared)) return { record, type: declared };
  const converter = converterOf(object, record);
  const type = converter?.name ?? declared;
  if (NAMES_CODE.test(type)) return { record, type };
  if (record.hasSetter && textSetterFor({ object, key: record.name })) return { record, type, editor: 'text' };
  if (converter === undefined) return { record, type };
  const constants = enumDefinitions.get(converter.convert);
  if (constants) {
    // A mask's zero is no bit to tick.
    const choices = Object.keys(constants.values).filter((name) => !constants.mask || constants.values[name]);
    return { record, type, constants, editor: constants.mask ? 'mask' : 'enum', choices };
  }
  return { record, type, editor: /^(NS|UI)Color$/.test(type) ? 'color' : 'text' };
}

function orError(show: () => Value): Value {
  try {
    return show();
  } catch (error) {
    return { text: shortened(messageOf(error), 500), kind: 'error' };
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
        record.reading === 'always'
          ? this.valueOf(object, field)
          : (requested?.get(record.name) ?? { text: '', kind: record.reading === 'never' ? 'unsafe' : 'unread' });
      // Where BOOL is a char, only the value tells them apart.
      const isFlag = record.type.kind !== 'object' && /^(yes|no)$/.test(value.text) && editor === 'text';
      const shown = { name: record.name, owner: record.owner.name, value, choices };
      return isFlag ? { ...shown, type: 'BOOL', editor: 'flag' } : { ...shown, type, editor };
    });
    return [...this.elementKeys(object), ...keys];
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
      // A stylesheet's path would lead through a collection to every element.
      if (!isCollection(value)) entry.seenAt = { owner: this.ids.of(object), key: record.name };
      return entry.id;
    };
    return orError(() => showValue(readKey(object, record), { type: record.type, constants, link }));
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
