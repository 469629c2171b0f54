// The keys of the system's classes whose getters only report. Any other might make an object, load a nib or end an edit.

const TEXT = 'font textColor backgroundColor drawsBackground editable selectable';
const RANGE = 'doubleValue minValue maxValue';
const BUTTON = 'bezelStyle imagePosition imageScaling keyEquivalent keyEquivalentModifierMask transparent';

/** Names that a class does not have are passed over. */
const BY_CLASS: Readonly<Record<string, string>> = {
  NSView: `identifier frame bounds hidden alphaValue autoresizingMask autoresizesSubviews focusRingType toolTip tag
    flipped opaque frameRotation wantsLayer translatesAutoresizingMaskIntoConstraints superview window`,
  NSControl: 'enabled font alignment lineBreakMode controlSize continuous refusesFirstResponder action cell',
  NSButton: `${BUTTON} title alternateTitle state bordered image alternateImage allowsMixedState bezelColor
    contentTintColor showsBorderOnlyWhileMouseInside`,
  NSPopUpButton: 'pullsDown numberOfItems indexOfSelectedItem menu',
  NSTextField: `${TEXT} stringValue placeholderString bezeled bezelStyle bordered maximumNumberOfLines`,
  NSText: `${TEXT} string alignment richText fieldEditor horizontallyResizable verticallyResizable`,
  NSTextView: 'insertionPointColor textContainerInset allowsUndo',
  NSImageView: 'image imageAlignment imageFrameStyle imageScaling editable contentTintColor',
  NSSlider: `${RANGE} numberOfTickMarks allowsTickMarkValuesOnly`,
  NSStepper: `${RANGE} increment valueWraps autorepeat`,
  NSLevelIndicator: `${RANGE} warningValue criticalValue`,
  NSProgressIndicator: `${RANGE} indeterminate style controlSize bezeled displayedWhenStopped`,
  NSColorWell: 'color bordered',
  NSSegmentedControl: 'segmentCount selectedSegment segmentStyle',
  NSSwitch: 'state',
  NSBox: `title titleFont titlePosition boxType borderType borderColor borderWidth cornerRadius fillColor transparent
    contentViewMargins contentView`,
  NSScrollView: `backgroundColor drawsBackground borderType hasHorizontalScroller hasVerticalScroller autohidesScrollers
    contentView documentView`,
  NSClipView: 'backgroundColor drawsBackground documentView',
  NSTableView: `backgroundColor gridColor gridStyleMask rowHeight intercellSpacing selectionHighlightStyle selectedRow
    usesAlternatingRowBackgroundColors allowsMultipleSelection allowsEmptySelection`,
  NSSplitView: 'vertical dividerStyle',
  NSStackView: 'orientation spacing edgeInsets distribution',
  NSVisualEffectView: 'material blendingMode state',
  NSWindow: `identifier title subtitle frame backgroundColor alphaValue opaque hasShadow level styleMask minSize maxSize
    visible keyWindow windowNumber documentEdited movableByWindowBackground titleVisibility titlebarAppearsTransparent
    ignoresMouseEvents hidesOnDeactivate contentView`,
  NSCell: 'enabled font alignment lineBreakMode controlSize wraps scrollable bordered bezeled state tag',
  NSButtonCell: `${BUTTON} backgroundColor`,
  NSTextFieldCell: `${TEXT} placeholderString bezelStyle`,
  NSApplication: 'active mainMenu keyWindow',
  NSMenu: 'title numberOfItems autoenablesItems itemArray',
  NSMenuItem: 'title enabled hidden state tag keyEquivalent keyEquivalentModifierMask toolTip action submenu',
  CALayer: `name frame bounds position anchorPoint zPosition hidden opacity cornerRadius borderWidth masksToBounds
    shadowOpacity shadowRadius shadowOffset contentsScale`,
  UIView: `frame bounds center hidden alpha backgroundColor tintColor clipsToBounds contentMode autoresizingMask tag
    userInteractionEnabled superview window`,
  UIControl: 'enabled selected highlighted contentHorizontalAlignment contentVerticalAlignment',
  UILabel: 'text font textColor textAlignment lineBreakMode numberOfLines',
  UITextField: 'placeholder font textColor textAlignment borderStyle',
  UIImageView: 'image',
  UIScrollView: 'contentOffset contentSize contentInset scrollEnabled',
};

export const SAFE_KEYS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(BY_CLASS).map(([className, keys]) => [className, keys.split(/\s+/)]),
);
