// What the page and the process say to each other. The page imports this file too, so it holds types alone.

/** Stands for one object, for as long as that lives. It is never used for another. */
export type Id = number;

export interface Summary {
  id: Id;
  className: string;
  identifier?: string;
  /** Its title, text or name. */
  label?: string;
  isHidden?: boolean;
}

export interface Row extends Summary {
  depth: number;
  hasChildren: boolean;
  isOpen: boolean;
  /** Why its children could not be listed. */
  problem?: string;
}

export interface Folding {
  /** Whether the views that controls make for themselves count. They do not, unless it is true. */
  showsPrivate?: boolean;
}

export interface TreeQuery extends Folding {
  open: Id[];
  /** If it is not empty, the rows are all the objects that match. */
  search: string;
  /** The rows that are wanted: those on screen. */
  first: number;
  count: number;
  selected: Id | null;
}

export interface TreePart {
  total: number;
  first: number;
  rows: Row[];
  /** Among all rows, or -1. */
  selectedIndex: number;
  /** The limit at which the walk stopped, if it did. */
  cutAt?: number;
}

export interface Value {
  text: string;
  /**
   * Missing for a value that `text` spells. `unread` may be asked for, `unsafe` may not, `note` only
   * describes, and `lines` describes at length.
   */
  kind?: 'nil' | 'note' | 'lines' | 'unread' | 'unsafe' | 'error';
  /** The object that it is, which can be selected. */
  id?: Id;
  /** As #rrggbbaa. */
  color?: string;
}

export interface Key {
  name: string;
  /** The class that introduces it. */
  owner: string;
  type: string;
  value: Value;
  /** Missing where it cannot be edited. */
  editor?: 'text' | 'flag' | 'color' | 'enum' | 'mask';
  choices?: string[];
}

/** In points, from the top left of the picture. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where an object can be seen. */
export interface Location {
  className: string;
  /** The window that shows it. */
  window?: Id;
  outline?: Box;
}

export interface Selection extends Summary, Location {
  address: string;
  keys: Key[];
}

export interface Edit {
  number: number;
  id: Id;
  /** The selector that names the object, or else its class. */
  target: string;
  key: string;
  text: string;
  isExported: boolean;
}

export interface Sheet {
  root: Id;
  /** The root's title or class. */
  name: string;
  text: string;
}

export interface TracedMethod {
  id: Id;
  className: string;
  selector: string;
}

export interface Call {
  number: number;
  text: string;
}

export interface Sight {
  tree: TreePart;
  /** Null if nothing is selected, or it has died. */
  selection: Selection | null;
  edits: Edit[];
  sheets: Sheet[];
  traces: TracedMethod[];
  calls: Call[];
}

export interface ClassMethods {
  className: string;
  methods: { selector: string; types: string; isTraceable: boolean }[];
}

/** `png` is in base 64. */
export type Picture = { png: string; width: number; height: number } | { problem: string };

/** Each request's parameters and result. */
export interface Requests {
  look: [TreeQuery, Sight];
  /** It only shows that the program answers. */
  ping: [object, null];
  /** The objects to open so as to show about a screenful under this one. */
  unfold: [{ id: Id } & Folding, Id[]];
  /** Its ancestors in the tree, the root first. */
  locate: [{ id: Id }, Id[]];
  /** Its class, and then that one's ancestors. */
  methods: [{ id: Id }, ClassMethods[]];
  picture: [{ id: Id }, Picture];
  outline: [{ id: Id }, Location];
  pick: [{ id: Id; x: number; y: number } & Folding, Id];
  read: [{ id: Id; key: string }, null];
  /** With `replaces`, the two are undone as one. It gives the edit's number. */
  edit: [{ id: Id; key: string; text: string; replaces: number | null }, number];
  undo: [{ number: number }, null];
  trace: [{ id: Id; selector: string; isOn: boolean }, null];
  clearCalls: [object, null];
}

export interface Answer<Result> {
  /** Left out if the request's `known` was this very `hash`. */
  result?: Result;
  hash: string;
  /** Milliseconds of the program's time, by which the page paces itself. */
  cost: number;
}
