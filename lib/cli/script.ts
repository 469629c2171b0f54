// Runs a user's script as `node` would.
import { Module } from 'node:module';
import path from 'node:path';

export function resolveScript(script: string): string {
  try {
    return require.resolve(path.resolve(script));
  } catch (error) {
    throw new Error(`There is no script ${script}.`, { cause: error });
  }
}

export function runScript(file: string, args: readonly string[]): void {
  process.argv = [process.execPath, file, ...args];
  // Outside the command's own error handling, so that the script fails as it would under `node`.
  setImmediate(() => Module.runMain());
}
