// Values from text, for one key, for many, and for a whole tree of views.
import { describe, get, set, tryGet } from '../kvc';
import { assign, setFromString } from './assign';
import { parse } from './converters';
import { enable } from './enable';
import { defineEnum, defineKey, defineType } from './registry';

/** Key-value coding. It is put together here because two of its functions convert text. */
export const kvc = Object.freeze({ get, set, tryGet, describe, setFromString, assign });

export const stringCoding = Object.freeze({ parse, defineType, defineEnum, defineKey, enable });

export type { Assignment, AssignOptions } from './assign';
export { findObjects, type FindOptions } from './find-objects';
export { applyStylesheet, type Stylesheet, type StylesheetOptions } from './stylesheet/apply';
