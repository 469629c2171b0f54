import { openSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import type { Command } from 'commander';
import { trace } from '../hooks';
import type { Trace } from '../hooks';
import { resolveScript, runScript } from './script';
import { printable, warn } from './terminal';

const METHOD_PATTERN = /^([-+*])\[\s*(\S+)\s+(\S+)\s*\]$/;
const STANDARD_OUTPUT = 1;

export function run(
  pattern: string,
  script: string,
  args: string[],
  { out }: { out?: string },
  command: Command,
): void {
  const [, sign, cls, glob] = METHOD_PATTERN.exec(pattern.trim()) ?? [];
  if (cls === undefined || glob === undefined) {
    command.error(`error: expected methods such as '-[NSString has*]', got '${printable(pattern.trim())}'`);
  }
  const file = resolveScript(script);
  const include = sign === '*' ? [glob, `+${glob}`] : sign === '+' ? `+${glob}` : glob;
  const traced = trace(cls, { include, exclude: sign === '-' ? '+*' : undefined });
  for (const { selector, reason } of traced.skipped) warn(printable(`Skipped ${selector}: ${reason}`));
  // Now, so that a bad path is known before the script has run.
  const output = out === undefined ? STANDARD_OUTPUT : openSync(out, 'w');

  process.on('exit', () => report(traced, output));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      if (process.listenerCount(signal) === 1) process.exit(128 + constants.signals[signal]);
    });
  }
  runScript(file, args);
}

function report(traced: Trace, output: number): void {
  traced.dispose();
  if (traced.calls.length === 0) warn('No method that matches was called.');
  const text =
    output === STANDARD_OUTPUT ? traced.format().split('\n').map(printable).join('\n') : traced.toChromeTrace();
  if (text !== '') writeAll(output, Buffer.from(`${text}\n`));
}

/** A stream would not finish once the process is exiting, and Node leaves a pipe non-blocking. */
function writeAll(output: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(output, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
