// Defined classes and values, against the installed Foundation and AppKit.
import { classes, defineClass, findObjects, hook, kvc, observe, toJS, toObjC } from 'objc-runtime';
import { createMock, spyOn, stub } from 'objc-runtime/testing';
import { exact } from './exact';
import './types/AppKit';
import type { NSView } from './types/AppKit';
import type { NSArray, NSDictionary, NSRect, NSString } from './types/Foundation';

export const Badge = defineClass('Badge', {
  extends: classes.NSView,
  protocols: ['NSXMLParserDelegate'],
  properties: { label: 'NSString', count: 'int' },
  methods: {
    'drawRect:'(dirty) {
      exact<NSRect>()(dirty);
      exact<NSRect>()(this.bounds());
      exact<number>()(this.label().length());
    },
    isFlipped: () => true,
    'parser:foundCharacters:'(parser, text) {
      exact<number>()(parser.lineNumber() + text.length());
    },
  },
});
export const badge = Badge.alloc().initWithFrame_({ origin: { x: 0, y: 0 }, size: { width: 9, height: 9 } });
export const view: NSView = badge;
export const label = badge.label();
exact<number>()(badge.count());
exact<boolean>()(badge.superview().isHidden());
classes.NSWindow.new().setContentView_(badge);
// @ts-expect-error a wrong argument for an inherited method
badge.setHidden_('yes');
// @ts-expect-error an override's wrong result
defineClass('Wrong', { extends: 'NSView', methods: { isFlipped: () => 'yes' } });
// @ts-expect-error a wrong parameter for a protocol's method
defineClass('Wrong', { protocols: ['NSXMLParserDelegate'], methods: { parserDidEndDocument_: (n: number) => n } });
hook(Badge, 'setFrame:', { before: (frame) => exact<NSRect>()(frame) });
// @ts-expect-error a wrong value
stub(Badge, 'isFlipped', 'yes');

exact<string>()(kvc.get(badge, 'window.title'));
exact<boolean>()(kvc.get(view, 'hidden'));
observe(view, 'frame', ({ newValue }) => exact<NSRect>()(newValue));
// @ts-expect-error a wrong value
kvc.set(badge, 'label', 1);

declare const index: NSDictionary<NSString, NSArray<NSString>>;
exact<Record<string, string[]>>()(toJS(index));
exact<string>()(toJS(label));
export const words = toObjC(['one']);
exact<number>()(words.objectAtIndex_(0).length());
for (const word of words) exact<number>()(word.length());
exact<string[]>()(toJS(words));
exact<boolean>()(toObjC(new URL('file:///')).isFileURL());
classes.NSData.dataWithContentsOfURL_(new URL('file:///'));
exact<number>()(toObjC(1).intValue());

exact<boolean[]>()(findObjects(view, classes.NSButton).map((button) => button.isEnabled()));
exact<boolean>()(createMock('NSFileManager').fileExistsAtPath_('/'));
createMock('NSXMLParserDelegate').parserDidEndDocument_(null);
// @ts-expect-error a wrong value
stub(createMock(classes.NSFileManager), 'fileExistsAtPath:', 'yes');
for (const [path] of spyOn(classes.NSFileManager, 'fileExistsAtPath:').calls) exact<string>()(path);
