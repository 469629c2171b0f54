// An error names the next step.
const { classes, defineClass, getClass, hook, swizzle, trace } = require('objc-runtime');
const { createMock, spyOn, stub } = require('objc-runtime/testing');

const before = { before() {} };
const SIGN = "It is a class method: write '+date'";
const LOAD = /no class .*named "ORNotLoaded".* call load first/;

test.each([
  [() => hook('NSDate', 'date', before), `There is no method -[NSDate date]. ${SIGN}.`],
  [() => hook('NSDate', '-date', before), SIGN],
  [() => spyOn('NSDate', 'date'), SIGN],
  [() => stub('NSDate', 'dateWithTimeIntervalSinceNow_', null), "write '+dateWithTimeIntervalSinceNow:'"],
  [() => swizzle('NSDate', 'date', '+distantPast'), SIGN],
  [() => trace('NSDate', { include: 'date' }), SIGN],
  [() => hook('NSArray', '+count', before), "It is an instance method: write 'count', without the +"],
  [() => trace('NSArray', { include: '+count' }), "It is an instance method: write 'count'"],
  [() => spyOn(classes.NSObject.new(), 'new'), "write '+new', and give the class in place of the object"],
  [() => spyOn(classes.NSObject.new(), '+new'), 'Give the class in place of the object'],
  [() => getClass('ORNotLoaded'), LOAD],
  [() => hook('ORNotLoaded', 'init', before), LOAD],
  [() => createMock('ORNotLoaded'), LOAD],
  [() => defineClass('ORNeverDefined', { extends: 'ORNotLoaded' }), LOAD],
  [() => defineClass('ORNeverDefined', { properties: { part: 'ORNotLoaded' } }), /call load first/],
])('%s', (action, message) => expect(action).toThrow(message));
