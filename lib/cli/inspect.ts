import type { Command } from 'commander';
import { constant, findClassInfo } from '../bridge';
import { openInspector } from '../inspector/open';
import { resolveScript, runScript } from './script';
import { print, printable, warn } from './terminal';

/** GNUstep's application takes these signals as it starts, and then ignores them unless its own loop is running. */
function keepCtrlCWorking(): void {
  const timer = setInterval(() => {
    if (findClassInfo('NSApplication') === undefined || constant('NSApp') === null) return;
    clearInterval(timer);
    const listener = (): void => {};
    // A signal gets its default action back when its last listener goes.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, listener).off(signal, listener);
  }, 250).unref();
}

export async function run(
  script: string,
  args: string[],
  { port = '0' }: { port?: string },
  command: Command,
): Promise<void> {
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535)
    command.error(`error: expected a port from 0 to 65535, got '${printable(port)}'`);
  const file = resolveScript(script);
  const { inspector, server } = await openInspector({ port: Number(port) });
  print([inspector.url]);

  // The edits can still be exported after the last window has closed.
  server.unref();
  process.once('beforeExit', () => {
    server.ref();
    warn('The script has finished. The inspector stays open until Ctrl-C.');
  });
  keepCtrlCWorking();
  runScript(file, args);
}
