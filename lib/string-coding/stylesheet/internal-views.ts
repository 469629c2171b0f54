// The views that Apple's controls make for themselves, such as the text field that is a button's label.
import { type ClassInfo, isSystemClass, isSystemLibrary, libraryOf, type ObjCObject, sendUnhooked } from '../../bridge';
import { answers, infoOf, isKindOf } from '../../kvc/objects';
import { native } from '../../native';
import { CLASS_SYMBOL_PREFIXES } from '../../platform';

/** Apple keeps these symbols for itself, even where it exports one. Swift's mangling only looks like one. */
const RESERVED_SYMBOL = /^_(?!Tt)/;

/** Parts of controls that the kits export, though no header declares them. From AppKit.tbd and UIKitCore.tbd. */
const UNDECLARED_EXPORTS = new Set([
  'NSBrowserTableView',
  'NSRuleEditorPopupButton',
  'NSSecureTextView',
  'NSTokenTextView',
  'UIButtonLabel',
  'UISegment',
  'UISegmentLabel',
  'UISwitchModernVisualElement',
  'UITextFieldLabel',
]);

/** A generic Swift class is made at run time, so only its methods tell which library it came from. */
function belongsToSystem(info: ClassInfo): boolean {
  if (libraryOf(info) !== undefined && !info.name.startsWith('_TtG')) return isSystemClass(info);
  return native
    .methodsOf(info.handle)
    .some((method) => isSystemLibrary(native.libraryAt(native.methodImplementation(method))));
}

function isExported({ name }: ClassInfo): boolean {
  return CLASS_SYMBOL_PREFIXES.some((prefix) => native.findSymbol(prefix + name) !== 0n);
}

function lacksPublicSymbol(info: ClassInfo): boolean {
  if (RESERVED_SYMBOL.test(info.name) || UNDECLARED_EXPORTS.has(info.name)) return true;
  // A host may have loaded the kit so that none of its symbols can be seen.
  return !isExported(info) && info.lineage.slice(1, -1).some((each) => isSystemClass(each) && isExported(each));
}

const verdicts = new WeakMap<ClassInfo, boolean>();

/** Whether it is a class of the system's that no program is meant to link against. */
export function isPrivateViewClass(info: ClassInfo): boolean {
  let isPrivate = verdicts.get(info);
  if (isPrivate === undefined) {
    isPrivate = info.nearestDefinition === undefined && belongsToSystem(info) && lacksPublicSymbol(info);
    verdicts.set(info, isPrivate);
  }
  return isPrivate;
}

export function isControl(view: ObjCObject): boolean {
  return isKindOf(view, 'NSControl') || isKindOf(view, 'UIControl');
}

/** Outside a control, a private view may be a container that saved selectors count among its siblings. */
export function isInternalView(view: ObjCObject): boolean {
  const info = infoOf(view);
  if (!isPrivateViewClass(info) || !answers(view, 'superview')) return false;
  if (RESERVED_SYMBOL.test(info.name)) return true;
  const parent = sendUnhooked(view, 'superview') as ObjCObject | null;
  return parent !== null && (isControl(parent) || isInternalView(parent));
}
