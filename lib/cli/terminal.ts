// How commands write: results on standard output, everything else on standard error.
import { inspect } from 'node:util';

/** As `head` expects of what feeds it. */
export function endQuietlyOnClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
      process.exit();
    });
  }
}

export function print(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(value: unknown): void {
  print([JSON.stringify(value, null, 2)]);
}

export function warn(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** A name may hold any character, and a terminal would obey some. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Plain unless standard output is a terminal that wants colour. */
export function styled(style: 'bold' | 'dim' | 'cyan' | 'green' | 'red', text: string): string {
  const [on, off] = inspect.colors[style] ?? [];
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}
