import type { AsyncCompleter } from 'node:readline';
import { start } from 'node:repl';
import { complete } from './completion';
import { warn } from './terminal';

export function run(): void {
  // By name, as a user's script would: the entry point is a layer above this one.
  Object.assign(globalThis, require('objc-runtime'));
  if (process.stdin.isTTY) warn('Every export of objc-runtime is in scope. Type classes.NS and press Tab.');
  const server = start({ prompt: process.stdin.isTTY ? 'objc> ' : '', useGlobal: true });
  const completeJavaScript = server.completer.bind(server) as AsyncCompleter;
  const completer: AsyncCompleter = (line, done) => {
    const found = complete(line);
    if (found) done(null, found);
    else completeJavaScript(line, done);
  };
  Object.assign(server, { completer });
  // An observer or the run loop would otherwise keep the process alive after Ctrl-D.
  if (process.stdin.isTTY) server.on('exit', () => process.exit());
}
