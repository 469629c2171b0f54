// A host that bundles a plugin, loads it twice and removes it: npm start -- plugin
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { classes, send } from 'objc-runtime';
import type * as Plugin from './plugin';

const root = path.join(__dirname, '../..');
const bundle = path.join(root, '.cache/examples/plugin/plugin.js');
buildSync({ entryPoints: [path.join(__dirname, 'plugin.ts')], bundle: true, platform: 'node', outfile: bundle });
copyFileSync(path.join(root, 'build/Release/objc_runtime.node'), path.join(bundle, '../objc_runtime.node'));

function loadPlugin(file: string): typeof Plugin {
  const load = createRequire(file);
  const plugin = load(file) as typeof Plugin;
  delete load.cache[load.resolve(file)];
  return plugin;
}

const info = classes.NSProcessInfo.processInfo();

function report(): void {
  classes.NSNotificationCenter.defaultCenter().postNotificationName_object_('AcmePing', null);
  console.log(`Greeting: ${String(send(info, 'acme_greeting'))}, hooked: ${info.processorCount() === 64}`);
}

for (const greeting of ['Hello', 'Hello again']) {
  const remove = loadPlugin(bundle).activate(greeting);
  report();
  remove();
}
report();
