// Traces one class while Foundation uses it, and prints the call tree.
// Run: npm start -- trace-class [trace.json]    The file opens in Perfetto.
import fs from 'node:fs';
import { getClass, toObjC, trace } from 'objc-runtime';

const NSKeyedArchiver = getClass('NSKeyedArchiver');

const tracer = trace(NSKeyedArchiver, { exclude: ['*classNameForClass:', 'allowsKeyedCoding'] });
NSKeyedArchiver.archivedDataWithRootObject_(toObjC({ name: 'Ada', languages: ['en', 'fr'] }));
tracer.dispose();

console.log(tracer.format());
for (const { selector, reason } of tracer.skipped) console.log(`Skipped ${selector}, because ${reason}`);

const [file] = process.argv.slice(2);
if (file) fs.writeFileSync(file, tracer.toChromeTrace());
