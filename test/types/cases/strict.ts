// With objc-runtime/strict. Each line that ends in a comment must be an error whose first line has that word.
import 'objc-runtime/strict';
import {
  classes,
  createDelegate,
  defineClass,
  findObjects,
  hook,
  kvc,
  observe,
  swizzle,
  toJS,
  toObjC,
} from 'objc-runtime';
import type { ClassOrName, ObjCClass } from 'objc-runtime';
import { createMock, spyOn, stub } from 'objc-runtime/testing';
import { exact } from './exact';
import './types/AppKit';
import type { NSButton } from './types/AppKit';
import type { NSArray, NSString } from './types/Foundation';

const Person = defineClass('Person', {
  protocols: ['NSCopying'],
  properties: { name: 'NSString', age: { type: 'int', readonly: true } },
  methods: {
    copyWithZone_() {
      this.setNmae_('Ada'); // setNmae_
      return this;
    },
  },
});
const person = Person.new();
exact<NSString>()(person.name());
exact<NSArray<NSString>>()(toObjC(['one']));
exact<number | bigint | boolean>()(toJS(toObjC(1)));
exact<NSButton[]>()(findObjects(person, 'NSButton'));
kvc.get(person, String(person));
kvc.tryGet(person, 'nickname');
swizzle(classes.NSView, 'isOpaque', 'isFlipped');
swizzle('NSDate', '+date', '+distantPast');
swizzle(classes.NSView as ObjCClass, 'isOpaque', 'addedByCategory');
export const exchange = (cls: ClassOrName, name: string) => swizzle(cls, name, 'other');
defineClass('Unlisted', { extends: 'NotInAnyHeader', methods: { anything() {} } })
  .new()
  .anythingElse();

person.setAge_(1); // setAge_
person.name().lenght(); // lenght
Person.alocc(); // alocc
classes.NSString.string().lenght(); // lenght
createMock('NSFileManager').fileExistAtPath_('/'); // fileExistAtPath_
kvc.get(person, 'name.lenght'); // lenght
kvc.set(person, 'nmae', 'Ada'); // nmae
kvc.set(person, 'age', 'old'); // old
observe(person, 'nmae', () => {}); // nmae
hook(Person, 'setNmae:', { before() {} }); // setNmae:
hook(classes.NSView, 'drawRetc:', { before() {} }); // drawRetc:
spyOn(person, 'nmae'); // nmae
swizzle(classes.NSView, 'isOpaque', 'isFliped'); // isFliped
swizzle('NSDate', 'date', '+distantPast'); // date
stub(classes.NSView, 'isFliped', true); // isFliped
defineClass('Wrong', { extends: 'NSView', methods: { 'drawRetc:'() {} } }); // drawRetc:
defineClass('Wrong', { protocols: ['NSCopying'] }); // copyWithZone:
createDelegate({ protocols: ['NSWindowDelegate'], methods: { 'windowShuldClose:': () => true } }); // windowShuldClose:
