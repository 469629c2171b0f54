// The views that Apple's controls make for themselves, such as the text field that is a button's label.
import { type ClassInfo, type ObjCObject, sendUnhooked } from '../../bridge';
import { answers, infoOf, isKindOf } from '../../kvc/objects';

const FRAMEWORK_CLASS = /^(_*(NS|UI)[A-Z]|(AppKit|UIKit)\.)/;

/** The views that a user or a nib may put inside a control, such as a table, and their ancestors. */
const PUBLIC_VIEWS = new RegExp(
  `^(NS|UI)(${[
    'ActivityIndicatorView',
    'Box',
    'Browser',
    'Button',
    'ClipView',
    'CollectionView',
    'ColorWell',
    'ComboBox',
    'ComboButton',
    'Control',
    'DatePicker',
    'Form',
    'GridView',
    'ImageView',
    'Label',
    'LevelIndicator',
    'Matrix',
    'Object',
    'OpenGLView',
    'Responder',
    'OutlineView',
    'PageControl',
    'PathControl',
    'PickerView',
    'PopUpButton',
    'PredicateEditor',
    'ProgressIndicator',
    'ProgressView',
    'RuleEditor',
    'RulerView',
    'Scroller',
    'ScrollView',
    'Scrubber',
    'SearchBar',
    'SearchField',
    'SearchTextField',
    'SecureTextField',
    'SegmentedControl',
    'Slider',
    'SplitView',
    'StackView',
    'StatusBarButton',
    'Stepper',
    'Switch',
    'TabView',
    'TableCellView',
    'TableHeaderView',
    'TableRowView',
    'TableView',
    'Text',
    'TextField',
    'TextView',
    'TokenField',
    'View',
    'VisualEffectView',
  ].join('|')})$`,
);

export function isPrivateViewClass({ name, nearestDefinition }: ClassInfo): boolean {
  return FRAMEWORK_CLASS.test(name) && !PUBLIC_VIEWS.test(name) && nearestDefinition === undefined;
}

/** Outside a control, an unknown class may be a public one that is newer than the list. */
export function isInternalView(view: ObjCObject): boolean {
  const info = infoOf(view);
  if (!isPrivateViewClass(info) || !answers(view, 'superview')) return false;
  if (info.name.startsWith('_')) return true;
  const parent = sendUnhooked(view, 'superview') as ObjCObject | null;
  return parent !== null && (isKindOf(parent, 'NSControl') || isKindOf(parent, 'UIControl') || isInternalView(parent));
}
