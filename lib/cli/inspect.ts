import type { Command } from 'commander';
import { openInspector } from '../inspector/open';
import { resolveScript, runScript } from './script';
import { print, printable, warn } from './terminal';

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
  runScript(file, args);
}
