import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { planFromHeaders, writePlans } from '../codegen';
import type { ModulePlan } from '../codegen/module-plan';
import { print, printable, warn } from './terminal';

interface Options {
  out: string;
  runtime?: string[];
  name?: string;
  load?: string[];
  clang?: string;
}

export async function run(
  input: string | undefined,
  clangFlags: string[],
  options: Options,
  command: Command,
): Promise<void> {
  const { out, runtime, name, clang } = options;
  if ((input === undefined) === (runtime === undefined)) {
    command.error('error: give either a framework or a header, or --runtime and classes');
  }
  if (clangFlags[0]?.startsWith('-') === false) command.error('error: give one framework or header at a time');
  // The module may be imported from any working directory.
  const isPath = (library: string): boolean => library.includes('/') || (library.includes('.') && existsSync(library));
  const libraries = (options.load ?? []).map((library) => (isPath(library) ? path.resolve(library) : library));
  const onProgress = (message: string): void => warn(printable(message));

  const plans =
    input === undefined
      ? [fromRuntime(runtime ?? [], name, libraries)]
      : await planFromHeaders(input, { name, libraries, clang, clangFlags, onProgress });
  print(writePlans(plans, out, onProgress));
}

function fromRuntime(classNames: string[], name: string | undefined, libraries: string[]): ModulePlan {
  const { load } = require('../bridge') as typeof import('../bridge');
  const { planFromRuntime } = require('../codegen/read-runtime') as typeof import('../codegen/read-runtime');
  for (const library of libraries) load(library);
  return planFromRuntime(classNames, name ?? classNames[0] ?? '', libraries);
}
