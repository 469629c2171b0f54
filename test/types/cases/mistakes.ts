// Each line that ends in a comment must be a short error that has those words. Some are errors only in a strict program.
import { classes, defineClass, hook, swizzle } from 'objc-runtime';
import { spyOn, stub } from 'objc-runtime/testing';
import './types/AppKit';
import type { NSString } from './types/Foundation';

const Job = defineClass('Job', {
  extends: 'NSView',
  properties: { title: 'NSString', tries: 'int' },
  methods: { 'add:to:': { args: ['int', 'int'], returns: 'int', run: (first, second) => first + second } },
});
export let job = Job.new();

job = null; // null "Job"
export const count: number = Job.new(); // "Job" number
job.setTitel_('a'); // strict: setTitel_ "Job" setTitle_
Job.alocc(); // strict: alocc "Job" alloc
job.setTries_('many'); // string number
hook(Job, 'drawRetc:', { before() {} }); // strict: drawRetc: "Job"
hook(Job, 'tries', { replace: () => 'many' }); // "Job" string number
hook(classes.NSView, 'drawRetc:', { before() {} }); // drawRetc: SelectorOf<NSView
hook('NSDate', 'date', { before() {} }); // "date" SelectorOf<"NSDate">
spyOn('NSFileManager', 'fileExistAtPath:'); // fileExistAtPath: NSFileManager
stub(classes.NSView, 'isFlipped', 'yes'); // yes boolean
spyOn(job, 'tries').mockReturnValueOnce('many'); // string number
swizzle(classes.NSView, 'isFliped', 'isOpaque'); // strict: isFliped NSView
defineClass('Wrong', { extends: 'NSView', methods: { 'drawRetc:'() {} } }); // strict: drawRetc:
defineClass('Wrong', { method: {} }); // method methods
// @ts-expect-error only a subclass may stand for an open result
export const text: NSString = Job.new().superview();
