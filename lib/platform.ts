// Everything in lib/ that differs between platforms, as data.
import type { Abi } from './encoding/node';
import { GCC_BLOCK_ENCODING } from './encoding/parse';
import { type RuntimeName, runtimeName } from './native';

export interface Platform {
  readonly runtime: RuntimeName;
  readonly arch: string;
}

export const platform: Platform = Object.freeze({ runtime: runtimeName, arch: process.arch });

const CORE_GRAPHICS_TAGS = { range: '_NSRange', point: 'CGPoint', size: 'CGSize', rect: 'CGRect' };
const GNUSTEP_TAGS = { range: '_NSRange', point: '_NSPoint', size: '_NSSize', rect: '_NSRect' };

export function abiOf({ runtime, arch }: Platform): Abi {
  const isAppleSilicon = runtime === 'apple' && arch === 'arm64';
  return {
    boolCode: isAppleSilicon ? 'B' : runtime === 'apple' ? 'c' : 'C',
    longDoubleSize: isAppleSilicon ? 8 : 16,
    blockEncoding: runtime === 'gcc' ? GCC_BLOCK_ENCODING : '@?',
    structTags: runtime === 'gcc' ? GNUSTEP_TAGS : CORE_GRAPHICS_TAGS,
  };
}

const isApple = runtimeName === 'apple';

/** The subclass that key-value observing gives an observed object. Apple puts dots before that of a Swift class. */
export const KVO_CLASS_NAME = /^(\.*NSKVONotifying_|GSKVO)/;

/** What goes before a class's name in the symbol that a library exports for it. libobjc2 has two ABIs. */
export const CLASS_SYMBOL_PREFIXES: readonly string[] = isApple
  ? ['OBJC_CLASS_$_']
  : ['__objc_class_name_', '._OBJC_CLASS_'];

/** GNUstep's concrete classes copy their methods from one another in +initialize. */
export const CLUSTERS_GAIN_METHODS_WHEN_INITIALIZED = !isApple;

/** The classes of Core Foundation's objects, which it allocates and lays out itself. */
export const BRIDGED_CLASS_NAME = isApple ? /^(_*NSCF|NSURL$)/ : /^_*NSCF/;

/** The others store nil. */
export const ABORTS_ON_REFUSED_WEAK_REFERENCE = isApple;

/** Where Apple keeps frameworks. They are in the shared cache, so only dlopen can tell whether one exists. */
export const FRAMEWORK_FOLDERS: readonly string[] = isApple
  ? ['/System/Library/Frameworks', '/System/Library/PrivateFrameworks', '/Library/Frameworks']
  : [];

/** The libraries that stand for Apple's frameworks. Each lies beside the one that holds Foundation. */
export const FRAMEWORK_LIBRARIES: ReadonlyMap<string, string> = new Map(
  isApple
    ? []
    : [
        ['Foundation', 'libgnustep-base.so'],
        ['AppKit', 'libgnustep-gui.so'],
        ['Cocoa', 'libgnustep-gui.so'],
      ],
);

/** Undefined in Node, and in Electron where it runs as Node. */
const electronProcess = 'electron' in process.versions ? (process as { type?: string }).type : undefined;

/** Electron launches the application of its main process, is its delegate, and quits it. */
export const HOST_OWNS_APPLICATION = electronProcess === 'browser';

/** Apple's AppKit says that launching has finished at its first event, and GNUstep's only in -run. */
export const APPKIT_ANNOUNCES_LAUNCH = isApple;

/** GNUstep's `bitmapImageRepForCachingDisplayInRect:` reads the window, and `cacheDisplayInRect:…` only reads it again. */
export const BITMAP_FOR_CACHING_HAS_PIXELS = !isApple;

/** Electron's main process is already inside -[NSApplication run] on a Mac. */
export const HOST_RUNS_COCOA_LOOP = isApple && electronProcess === 'browser';

/** Electron gives libuv single turns inside Chromium's tasks, so a turn that sleeps holds up the whole process. */
export const HOST_DRIVES_LIBUV = electronProcess !== undefined;

/** Apple's key-value coding makes a collection out of `countOf<Key>` and its relatives. */
export const KVC_READS_COLLECTION_ACCESSORS = isApple;

/** GNUstep takes any two doubles for an NSPoint. */
export const KVC_CONFUSES_STRUCTS = !isApple;

/** GNUstep gives the last change's new value as the old one, which is stale after a to-many or a nested change. */
export const KVO_REUSES_LAST_VALUE = !isApple;

/** Methods that corrupt memory with ordinary arguments, by the class that they are sent to or inherited from. */
export const BROKEN_METHODS: ReadonlyMap<string, RegExp> = new Map(
  isApple
    ? []
    : [
        ['NSCountedSet', /^unique:$/],
        ['NSData', /^deserializeInts:/],
        ['NSDirectoryEnumerator', /^(new|init)$/],
        ['NSObject', /^tracedConditionLockWithCondition:$/],
        ['NSOrderedSet', /:range:copyItems:$/],
        ['NSProgress', /^(new|init)$/],
      ],
);

/** By class, a selector up to an argument that may be null on a Mac, and that GNUstep uses unchecked. */
export const CRASHES_ON_NULL: ReadonlyMap<string, RegExp> = new Map(
  isApple
    ? []
    : [
        ['NSCalendar', /^isEqual$/],
        ['NSFormatter', /:originalSelectedRange:errorDescription$/],
        ['NSNumberFormatter', /^(getObjectValue(:forString:range)?|setRoundingIncrement)$/],
      ],
);

/** The values of AppKit's and UIKit's enums that are not the same everywhere. */
export const KIT_TRAITS = { centerAlignmentIsOne: isApple && process.arch !== 'x64', hasInlineBezel: isApple };
