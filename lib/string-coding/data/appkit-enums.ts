import type { EnumDefinition } from '../text/enums';

export interface KitTraits {
  /** Centre is 1 and right is 2 on iOS and Apple silicon; Intel Macs and GNUstep swap them. */
  readonly centerAlignmentIsOne: boolean;
  /** GNUstep gives the value 15 to a bezel of its own. */
  readonly hasInlineBezel: boolean;
}

/** AppKit's enums. UIKit shares the first two. */
export function appKitEnums(traits: KitTraits): Record<string, EnumDefinition> {
  const [center, right] = traits.centerAlignmentIsOne ? [1, 2] : [2, 1];
  return {
    NSTextAlignment: {
      prefix: 'NSTextAlignment',
      values: { Left: 0, Center: center, Right: right, Justified: 3, Natural: 4 },
      aliases: {
        NSLeftTextAlignment: 0,
        NSCenterTextAlignment: center,
        NSRightTextAlignment: right,
        NSJustifiedTextAlignment: 3,
        NSNaturalTextAlignment: 4,
        centre: center,
        justify: 3,
      },
    },
    NSLineBreakMode: {
      prefix: 'NSLineBreakBy',
      values: {
        WordWrapping: 0,
        CharWrapping: 1,
        Clipping: 2,
        TruncatingHead: 3,
        TruncatingTail: 4,
        TruncatingMiddle: 5,
      },
      aliases: { wordWrap: 0, charWrap: 1, clip: 2 },
    },
    NSAutoresizingMaskOptions: {
      prefix: 'NSView',
      values: {
        NotSizable: 0,
        MinXMargin: 1,
        WidthSizable: 2,
        MaxXMargin: 4,
        MinYMargin: 8,
        HeightSizable: 16,
        MaxYMargin: 32,
      },
      aliases: { width: 2, height: 16, flexibleWidth: 2, flexibleHeight: 16 },
      mask: true,
    },
    NSBorderType: {
      prefix: 'NS',
      values: { NoBorder: 0, LineBorder: 1, BezelBorder: 2, GrooveBorder: 3 },
      aliases: { none: 0, line: 1, bezel: 2, groove: 3 },
    },
    NSControlStateValue: {
      prefix: 'NSControlStateValue',
      values: { Mixed: -1, Off: 0, On: 1 },
      aliases: { NSMixedState: -1, NSOffState: 0, NSOnState: 1, no: 0, yes: 1, false: 0, true: 1 },
    },
    NSBezelStyle: {
      prefix: 'NSBezelStyle',
      values: {
        Automatic: 0,
        Push: 1,
        Rounded: 1,
        FlexiblePush: 2,
        RegularSquare: 2,
        Disclosure: 5,
        ShadowlessSquare: 6,
        Circular: 7,
        TexturedSquare: 8,
        HelpButton: 9,
        SmallSquare: 10,
        Toolbar: 11,
        TexturedRounded: 11,
        AccessoryBarAction: 12,
        RoundRect: 12,
        AccessoryBar: 13,
        Recessed: 13,
        PushDisclosure: 14,
        RoundedDisclosure: 14,
        ...(traits.hasInlineBezel && { Badge: 15, Inline: 15 }),
      },
    },
    NSButtonType: {
      prefix: 'NSButtonType',
      values: {
        MomentaryLight: 0,
        PushOnPushOff: 1,
        Toggle: 2,
        Switch: 3,
        Radio: 4,
        MomentaryChange: 5,
        OnOff: 6,
        MomentaryPushIn: 7,
        Accelerator: 8,
        MultiLevelAccelerator: 9,
      },
      aliases: { checkbox: 3 },
    },
    NSBoxType: { prefix: 'NSBox', values: { Primary: 0, Secondary: 1, Separator: 2, OldStyle: 3, Custom: 4 } },
    NSTitlePosition: {
      prefix: 'NS',
      values: { NoTitle: 0, AboveTop: 1, AtTop: 2, BelowTop: 3, AboveBottom: 4, AtBottom: 5, BelowBottom: 6 },
      aliases: { none: 0 },
    },
    NSImageScaling: {
      prefix: 'NSImageScale',
      values: { ProportionallyDown: 0, AxesIndependently: 1, None: 2, ProportionallyUpOrDown: 3 },
    },
    NSImageAlignment: {
      prefix: 'NSImageAlign',
      values: {
        Center: 0,
        Top: 1,
        TopLeft: 2,
        TopRight: 3,
        Left: 4,
        Bottom: 5,
        BottomLeft: 6,
        BottomRight: 7,
        Right: 8,
      },
    },
    NSImageFrameStyle: { prefix: 'NSImageFrame', values: { None: 0, Photo: 1, GrayBezel: 2, Groove: 3, Button: 4 } },
    NSCellImagePosition: {
      prefix: 'NS',
      values: {
        NoImage: 0,
        ImageOnly: 1,
        ImageLeft: 2,
        ImageRight: 3,
        ImageBelow: 4,
        ImageAbove: 5,
        ImageOverlaps: 6,
        ImageLeading: 7,
        ImageTrailing: 8,
      },
      aliases: { none: 0 },
    },
    NSControlSize: { prefix: 'NSControlSize', values: { Regular: 0, Small: 1, Mini: 2, Large: 3 } },
    NSFocusRingType: { prefix: 'NSFocusRingType', values: { Default: 0, None: 1, Exterior: 2 } },
    NSTextFieldBezelStyle: {
      prefix: 'NSTextField',
      values: { SquareBezel: 0, RoundedBezel: 1 },
      aliases: { square: 0, rounded: 1 },
    },
    NSWindowStyleMask: {
      prefix: 'NSWindowStyleMask',
      values: {
        Borderless: 0,
        Titled: 1 << 0,
        Closable: 1 << 1,
        Miniaturizable: 1 << 2,
        Resizable: 1 << 3,
        UtilityWindow: 1 << 4,
        DocModalWindow: 1 << 6,
        NonactivatingPanel: 1 << 7,
        TexturedBackground: 1 << 8,
        UnifiedTitleAndToolbar: 1 << 12,
        HUDWindow: 1 << 13,
        FullScreen: 1 << 14,
        FullSizeContentView: 1 << 15,
      },
      mask: true,
    },
    NSEventModifierFlags: {
      prefix: 'NSEventModifierFlag',
      values: {
        CapsLock: 1 << 16,
        Shift: 1 << 17,
        Control: 1 << 18,
        Option: 1 << 19,
        Command: 1 << 20,
        NumericPad: 1 << 21,
        Help: 1 << 22,
        Function: 1 << 23,
      },
      mask: true,
    },
    NSTableViewStyle: {
      prefix: 'NSTableViewStyle',
      values: { Automatic: 0, FullWidth: 1, Inset: 2, SourceList: 3, Plain: 4 },
    },
    NSTableViewGridLineStyle: {
      prefix: 'NSTableView',
      values: {
        GridNone: 0,
        SolidVerticalGridLineMask: 1,
        SolidHorizontalGridLineMask: 2,
        DashedHorizontalGridLineMask: 8,
      },
      aliases: { vertical: 1, horizontal: 2, dashedHorizontal: 8 },
      mask: true,
    },
    NSTableViewSelectionHighlightStyle: {
      prefix: 'NSTableViewSelectionHighlightStyle',
      values: { None: -1, Regular: 0, SourceList: 1 },
    },
    NSProgressIndicatorStyle: { prefix: 'NSProgressIndicatorStyle', values: { Bar: 0, Spinning: 1 } },
    NSSegmentStyle: {
      prefix: 'NSSegmentStyle',
      values: {
        Automatic: 0,
        Rounded: 1,
        TexturedRounded: 2,
        RoundRect: 3,
        TexturedSquare: 4,
        Capsule: 5,
        SmallSquare: 6,
        Separated: 8,
      },
    },
    NSUserInterfaceLayoutOrientation: {
      prefix: 'NSUserInterfaceLayoutOrientation',
      values: { Horizontal: 0, Vertical: 1 },
    },
  };
}
