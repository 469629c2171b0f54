import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { findOwner, laterRunner, type ObjCObject, requireObject, wrapClass } from '../../bridge';
import { checkFlag, checkOptions, wrongArgument } from '../../support/checks';
import { quote } from '../../support/errors';
import { type Handle, makeHandle } from '../../support/undo';
import { hook } from '../../hooks';
import { messageOf, within } from '../../kvc/errors';
import { answers, infoOf } from '../../kvc/objects';
import { Plan } from '../plan';
import { Layers } from './layers';
import { related, ViewTree } from './match';
import { readStylesheet } from './read';
import { Rules } from './rules';

/** Class names or selectors, their key paths, and the values for those. */
export type Stylesheet = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

export interface StylesheetOptions {
  /**
   * Also style the views that are added later, through a hook on `didAddSubview:`. A view is not styled again when it or its
   * siblings move. If a rule fails, the view is left as it was, and the process gets the warning `ERR_OBJC_STYLESHEET`.
   */
  readonly live?: boolean;
}

const ADDED = 'didAddSubview:';

/** Calls back for each view that is added at any depth under a view, or under a window's content view. */
function onViewAdded(root: ObjCObject, added: (view: ObjCObject) => void): Handle {
  const top = (): ObjCObject | null => (answers(root, 'subviews') ? root : related(root, 'contentView'));
  const first = top();
  const base = first && infoOf(first).lineage.findLast((info) => findOwner(info, ADDED));
  if (!base) throw wrongArgument('The root of a live stylesheet', `a window, or a view with ${ADDED}`, root);
  const later = laterRunner();
  const follow = (view: ObjCObject | null): void => {
    const container = top();
    let ancestor = view;
    while (ancestor !== null && ancestor !== container) ancestor = related(ancestor, 'superview');
    if (view !== null && ancestor !== null) added(view);
  };
  const after = (_: unknown, view: ObjCObject | null): void => later(() => follow(view));
  return hook(wrapClass(base), ADDED, { after }, { subclasses: true });
}

/**
 * Sets keys by class or selector on `root` and the views under it: all of them, or none. It keeps none of the views under
 * the root alive. Disposing the handle puts the old values back, except for keys that cannot be read. Sheets come off in
 * any order.
 *
 * **Rules.** Text is converted as by `kvc.setFromString`. Other values, such as JSON's numbers and booleans, must fit their
 * keys as they are. A relative path to an image is tried beside the stylesheet's file first. An unknown class is an error
 * at once, and a rule's keys and values are checked when an object of its class is styled. Errors name the file and the rule.
 *
 * **Selectors.** A key that is the name of a class always means that class, even if it holds dots. Escape an identifier as
 * in CSS: `#a\.b`. `:nth-of-type` needs a class and a whole number, and counts subclasses too. Ancestors above the root
 * count in a selector, but are not styled. A selector has at most 4,096 characters. For the same path, the rule with more
 * identifiers wins, then the one with more `:nth-of-type` and `:root`, and then the one with more classes.
 *
 * **Private views.** A class is private if it is in a system library that exports no public symbol for it. Inside a
 * control, a view of such a class takes only rules that name a private class or its identifier, and `:nth-of-type` does not
 * count it. That holds everywhere for a system class whose symbol starts with an underscore.
 *
 * **Files.** The content decides the format, not the name.
 * - JSON may have comments and trailing commas, and its rules are set as they are written.
 * - A property list may be XML, binary or OpenStep. Foundation reads it, and its rules are set in order of name.
 * - The text is UTF-8 or UTF-16, with or without a byte-order mark, or what an XML declaration names. Any other encoding is
 *   refused, with the line. Lines may end in LF, CRLF or CR.
 * - A repeated key is refused in JSON and XML. In the OpenStep format the last one counts.
 * - A file has at most 16 MB and 100 levels, and XML may not declare entities.
 */
export function applyStylesheet(
  root: ObjCObject,
  source: string | URL | Stylesheet,
  options?: StylesheetOptions,
): Handle {
  requireObject(root, "applyStylesheet's root");
  const isLive = checkFlag(checkOptions(options, ['live'], "applyStylesheet's options").live, 'live');
  const file = source instanceof URL ? fileURLToPath(source) : typeof source === 'string' ? source : undefined;
  const name = file === undefined ? 'The stylesheet' : `The stylesheet ${file}`;
  const rules = within(
    () => name,
    () => new Rules(file === undefined ? source : readStylesheet(file)),
  );
  const folder = file && path.dirname(path.resolve(file));
  const layers = new Layers();

  const style = (top: ObjCObject): void => {
    const plan = new Plan({ folder });
    const tree = new ViewTree(root, top);
    for (const view of tree.views) {
      if (layers.has(view)) continue;
      for (const { target, path, keys, value } of rules.for(view, tree))
        plan.add(view, keys, value, () => `${name}, under ${target}, cannot set ${quote(path)}`);
    }
    layers.add(plan.commit());
  };
  const styleLater = (view: ObjCObject): void => {
    try {
      style(view);
    } catch (error) {
      // Whoever added the view did nothing wrong, and may be native code.
      process.emitWarning(messageOf(error), { code: 'ERR_OBJC_STYLESHEET' });
    }
  };

  const live = isLive ? onViewAdded(root, styleLater) : undefined;
  const later = laterRunner();
  const handle = makeHandle(() => {
    live?.dispose();
    later(() => layers.undo());
  });
  try {
    style(root);
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}
