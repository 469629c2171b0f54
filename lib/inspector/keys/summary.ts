// An object in one line. Never by `description`, which may run anything, and is often the whole subtree.
import { type ObjCObject, textOf } from '../../bridge';
import { infoOf, isKindOf } from '../../kvc/objects';
import type { Summary } from '../protocol';
import { findKey } from './find-keys';
import { readKey } from './read';
import { plainText, shortened } from './values';

const LABEL_KEYS = ['title', 'stringValue', 'string', 'text', 'name', 'label'];
const LONGEST_LABEL = 200;

/** One object that raises should not take the whole tree with it. The list of keys shows the error. */
function unlessItFails<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function peek(object: ObjCObject, name: string): unknown {
  const key = findKey(infoOf(object), name);
  return key?.reading === 'always' ? unlessItFails(() => readKey(object, key)) : undefined;
}

function labelOf(object: ObjCObject): string | undefined {
  let label = unlessItFails(() => plainText(object));
  for (const name of LABEL_KEYS) label ||= textOf(peek(object, name));
  return label ? shortened(label, LONGEST_LABEL) : undefined;
}

export function summarize(object: ObjCObject): Omit<Summary, 'id'> {
  const identifier = textOf(peek(object, 'identifier'));
  return {
    className: infoOf(object).name,
    identifier: identifier ? shortened(identifier, LONGEST_LABEL) : undefined,
    label: labelOf(object),
    isHidden:
      Boolean(peek(object, 'hidden')) || (isKindOf(object, 'NSWindow') && !peek(object, 'visible')) || undefined,
  };
}
