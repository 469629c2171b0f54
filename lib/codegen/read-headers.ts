/** Plans the modules for frameworks or a header. */

import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Clang, findClang } from './headers/clang';
import { hostFlags, umbrellaHeaders } from './headers/sdk';
import type { ModulePlan } from './module-plan';
import { Planner } from './planner';

export interface HeaderOptions {
  name?: string;
  libraries: string[];
  clang?: string;
  clangFlags: string[];
  onProgress(message: string): void;
}

function bundleFlags(inputs: string[]): string[] {
  const bundles = inputs.filter((input) => /\.framework\/?$/.test(input) && statSync(input, { throwIfNoEntry: false }));
  return bundles.flatMap((bundle) => ['-F', path.dirname(path.resolve(bundle))]);
}

/** The module for `input`, after Foundation's if it needs that. */
export function planFromHeaders(input: string, options: HeaderOptions): Promise<ModulePlan[]> {
  return withClang(options.clang, [...bundleFlags([input]), ...options.clangFlags], async (clang, scratch) => {
    const planner = new Planner(clang, scratch, options.onProgress);
    const found = planner.find(input);
    const libraries = options.libraries.length > 0 ? options.libraries : found.libraries;
    const target = { ...found, name: options.name ?? found.name, libraries };
    const plans = await (target.framework ? planner.planFrameworks([target]) : planner.planHeader(target));
    const [first, second] = plans;
    if (first?.name === second?.name) throw new Error(`The name ${target.name} is taken. Choose another with --name.`);
    return plans;
  });
}

/** The frameworks' modules, after Foundation's if one needs that. */
export function planFrameworks(
  inputs: string[],
  options: Pick<HeaderOptions, 'clang' | 'onProgress'>,
): Promise<ModulePlan[]> {
  return withClang(options.clang, bundleFlags(inputs), (clang, scratch) => {
    const planner = new Planner(clang, scratch, options.onProgress);
    const targets = new Map(inputs.map((input) => planner.find(input)).map((target) => [target.name, target]));
    return planner.planFrameworks([...targets.values()]);
  });
}

/** Those that this machine has headers for. */
export function frameworkNames(chosenClang: string | undefined): Promise<string[]> {
  return withClang(chosenClang, [], (clang) => [...umbrellaHeaders(clang.searchFolders()).keys()]);
}

export async function withClang<T>(
  chosen: string | undefined,
  userFlags: string[],
  use: (clang: Clang, scratch: string) => T | Promise<T>,
): Promise<T> {
  const command = findClang(chosen);
  const scratch = mkdtempSync(path.join(tmpdir(), 'objc-runtime-'));
  try {
    return await use(new Clang(command, ['-fblocks', ...hostFlags(userFlags, scratch), ...userFlags]), scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
