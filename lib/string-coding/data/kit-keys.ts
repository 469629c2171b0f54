const TEXT_KEYS = { alignment: 'NSTextAlignment', lineBreakMode: 'NSLineBreakMode' };
const CONTROL_KEYS = { ...TEXT_KEYS, controlSize: 'NSControlSize', state: 'NSControlStateValue' };
const SHORTCUT_KEYS = { keyEquivalentModifierMask: 'NSEventModifierFlags' };
const BUTTON_KEYS = {
  ...SHORTCUT_KEYS,
  bezelStyle: 'NSBezelStyle',
  buttonType: 'NSButtonType',
  imagePosition: 'NSCellImagePosition',
  imageScaling: 'NSImageScaling',
};
const IMAGE_KEYS = {
  imageAlignment: 'NSImageAlignment',
  imageFrameStyle: 'NSImageFrameStyle',
  imageScaling: 'NSImageScaling',
};
const INPUT_KEYS = {
  textAlignment: 'NSTextAlignment',
  keyboardType: 'UIKeyboardType',
  returnKeyType: 'UIReturnKeyType',
};
const DETECTOR_KEYS = { dataDetectorTypes: 'UIDataDetectorTypes' };
const BAR_KEYS = { barStyle: 'UIBarStyle' };

/** The keys that hold an enum, by class. The runtime sees only an integer there. */
export const ENUM_KEYS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  NSView: { autoresizingMask: 'NSAutoresizingMaskOptions', focusRingType: 'NSFocusRingType' },
  NSControl: CONTROL_KEYS,
  NSCell: { ...CONTROL_KEYS, focusRingType: 'NSFocusRingType' },
  NSText: { alignment: 'NSTextAlignment' },
  NSTextContainer: { lineBreakMode: 'NSLineBreakMode' },
  NSParagraphStyle: TEXT_KEYS,
  NSButton: BUTTON_KEYS,
  NSButtonCell: BUTTON_KEYS,
  NSTextField: { bezelStyle: 'NSTextFieldBezelStyle' },
  NSTextFieldCell: { bezelStyle: 'NSTextFieldBezelStyle' },
  NSImageView: IMAGE_KEYS,
  NSImageCell: IMAGE_KEYS,
  NSBox: { borderType: 'NSBorderType', boxType: 'NSBoxType', titlePosition: 'NSTitlePosition' },
  NSScrollView: { borderType: 'NSBorderType' },
  NSTableView: {
    style: 'NSTableViewStyle',
    gridStyleMask: 'NSTableViewGridLineStyle',
    selectionHighlightStyle: 'NSTableViewSelectionHighlightStyle',
  },
  NSTableRowView: { selectionHighlightStyle: 'NSTableViewSelectionHighlightStyle' },
  NSProgressIndicator: { style: 'NSProgressIndicatorStyle', controlSize: 'NSControlSize' },
  NSSegmentedControl: { segmentStyle: 'NSSegmentStyle' },
  NSSegmentedCell: { segmentStyle: 'NSSegmentStyle' },
  NSComboButton: { imageScaling: 'NSImageScaling' },
  NSTabView: { controlSize: 'NSControlSize' },
  NSStackView: { orientation: 'NSUserInterfaceLayoutOrientation' },
  NSMenuItem: { ...SHORTCUT_KEYS, state: 'NSControlStateValue' },
  NSWindow: { styleMask: 'NSWindowStyleMask' },

  UIView: { autoresizingMask: 'UIViewAutoresizing', contentMode: 'UIViewContentMode' },
  UIControl: {
    contentHorizontalAlignment: 'UIControlContentHorizontalAlignment',
    contentVerticalAlignment: 'UIControlContentVerticalAlignment',
  },
  UILabel: {
    textAlignment: 'NSTextAlignment',
    lineBreakMode: 'NSLineBreakMode',
    baselineAdjustment: 'UIBaselineAdjustment',
  },
  UITextField: {
    ...INPUT_KEYS,
    borderStyle: 'UITextBorderStyle',
    clearButtonMode: 'UITextFieldViewMode',
    leftViewMode: 'UITextFieldViewMode',
    rightViewMode: 'UITextFieldViewMode',
  },
  UITextView: { ...INPUT_KEYS, ...DETECTOR_KEYS },
  UIWebView: DETECTOR_KEYS,
  UIScrollView: { indicatorStyle: 'UIScrollViewIndicatorStyle' },
  UITableViewDiffableDataSource: { defaultRowAnimation: 'UITableViewRowAnimation' },
  UINavigationBar: BAR_KEYS,
  UISearchBar: BAR_KEYS,
  UITabBar: BAR_KEYS,
  UIToolbar: BAR_KEYS,
  UIBarButtonItem: { style: 'UIBarButtonItemStyle' },
  UITableView: { separatorStyle: 'UITableViewCellSeparatorStyle' },
  UITableViewCell: {
    accessoryType: 'UITableViewCellAccessoryType',
    editingStyle: 'UITableViewCellEditingStyle',
    editingAccessoryType: 'UITableViewCellAccessoryType',
    selectionStyle: 'UITableViewCellSelectionStyle',
  },
};

/** The classes whose keys follow the kits' naming habits. */
export const KIT_CLASSES: readonly string[] = [
  'NSResponder',
  'NSCell',
  'NSMenu',
  'NSMenuItem',
  'NSTableColumn',
  'NSTabViewItem',
  'NSToolbarItem',
  'UIResponder',
  'UIBarItem',
];

const NAMING_HABITS: readonly (readonly [RegExp, string])[] = [
  [/^color$|Color$/, 'NSColor'],
  [/^font$|Font$/, 'NSFont'],
  [/^image$|Image$/, 'NSImage'],
  [/^attributed|Attributed/, 'NSAttributedString'],
  [/^(title|subtitle|text|label|string|stringValue)$|(Title|String)$/, 'NSString'],
  [/^(toolTip|placeholder|keyEquivalent|identifier)$/, 'NSString'],
];

/** The class that a kit's key of this name holds, for accessors that say only "an object". */
export function classByConvention(key: string): string | undefined {
  return NAMING_HABITS.find(([pattern]) => pattern.test(key))?.[1];
}

/** The UIKit controls whose `action` is a change of value rather than a tap. */
export const VALUE_CONTROLS: readonly string[] = [
  'UIDatePicker',
  'UIPageControl',
  'UIRefreshControl',
  'UISegmentedControl',
  'UISlider',
  'UIStepper',
  'UISwitch',
];
