// Against the installed Foundation and AppKit, so only what both Apple's and GNUstep's headers say.
import { classes, createDelegate, hook, kvc, NSNotFound, ref, send, toJS, weak } from 'objc-runtime';
import { exact } from './exact';
import { NSBackingStoreBuffered } from './types/AppKit';
import type { NSView, NSWindow } from './types/AppKit';
import { NSFileSize, NSOrderedAscending, NSUTF8StringEncoding } from './types/Foundation';
import type { NSArray, NSMutableArray, NSMutableString, NSRange, NSRect, NSString } from './types/Foundation';
import './types/ORValues';

const text = classes.NSMutableString.stringWithString_('one');
exact<NSMutableString>()(text);
exact<number>()(text.length());
exact<boolean>()(text.rangeOfString_('n').location === NSNotFound);
exact<boolean>()(text.compare_('two') === NSOrderedAscending);
export const performed: number = text.performSelector_('length');
text.appendFormat_('%d %@', 2, text);
text.dataUsingEncoding_(NSUTF8StringEncoding);
classes.NSPredicate.predicateWithFormat_('%K == %d', 'length', 3);
// @ts-expect-error a wrong argument
text.appendString_(1);
// @ts-expect-error not mutable
classes.NSString.string().appendString_('two');
// @ts-expect-error no such class method
classes.NSString.stringWithStrung_('one');

const list: NSMutableArray<NSString> = classes.NSMutableArray.array();
list.addObject_('one');
list.enumerateObjectsUsingBlock_((item, index, stop) => (stop.value = item.isEqual_(index)));
for (const item of list) exact<NSString>()(item);
export const sorted: NSArray = list.sortedArrayUsingComparator_(() => NSOrderedAscending);

const files = classes.NSFileManager.defaultManager();
files.fileExistsAtPath_isDirectory_('/', ref(false));
files.attributesOfItemAtPath_error_('/').objectForKey_(NSFileSize);
classes.NSDictionary.dictionaryWithDictionary_({ name: 'Ada', born: 1815, parents: [null] });
// @ts-expect-error a string is no URL
files.removeItemAtURL_error_('/nowhere');

// A typed object goes wherever the API takes an object, and a typed class wherever it takes a class.
kvc.get(text, 'length');
send(text, 'anything');
toJS(text);
exact<NSMutableString | undefined>()(weak(text).deref() ?? undefined);
text.isKindOfClass_(classes.NSString);
classes.NSString.respondsToSelector_('string');

const frame: NSRect = { origin: { x: 0, y: 0 }, size: { width: 200, height: 100 } };
const window = classes.NSWindow.alloc().initWithContentRect_styleMask_backing_defer_(
  frame,
  1 | 2,
  NSBackingStoreBuffered,
  false,
);
exact<NSWindow>()(window);
export const view: NSView = classes.NSButton.alloc().initWithFrame_(window.frame());
window.setContentView_(view);
window.setDelegate_(createDelegate({ protocols: ['NSWindowDelegate'], methods: { 'windowShouldClose:': () => true } }));
// AppKit's category on a class of Foundation
text.drawAtPoint_withAttributes_({ x: 0, y: 0 }, null);

hook(classes.NSString, 'substringWithRange:', { before: (range) => exact<NSRange>()(range) });
// @ts-expect-error a wrong result
hook(classes.NSProcessInfo, 'processorCount', { replace: () => 'many' });

// From the runtime alone
const values = classes.ORValues.new();
exact<number>()(values.echoRect_(frame).size.width);
exact<boolean>()(values.isEqual_(text));
list.isEqual_(values);
// @ts-expect-error a wrong argument
values.echoInt_('one');
// @ts-expect-error no such method
values.ecko_(1);
