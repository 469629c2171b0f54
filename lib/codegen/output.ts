/** Puts generated modules in place, all or none. */

import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface ModuleFiles {
  name: string;
  files: Record<string, string>;
}

/** Returns the modules' folders. */
export function writeModules(out: string, modules: ModuleFiles[]): string[] {
  let created: string | undefined;
  try {
    for (const module of modules) refuseForeignFiles(join(out, module.name), module);
    created = mkdirSync(out, { recursive: true });
    replaceFolders(out, modules);
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true });
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    throw new Error(`Cannot write to ${out}: ${(error as Error).message}`, { cause: error });
  }
  return modules.map(({ name }) => join(out, name));
}

function refuseForeignFiles(folder: string, { files }: ModuleFiles): void {
  // Finder leaves a .DS_Store in any folder that it has shown.
  const present = existsSync(folder) ? readdirSync(folder).filter((file) => file !== '.DS_Store') : [];
  const isGenerated = present.includes('declarations.json') && present.every((file) => Object.hasOwn(files, file));
  if (present.length > 0 && !isGenerated) {
    throw new Error(`${folder} holds files that were not generated. Move them, or choose another --out.`);
  }
}

function replaceFolders(out: string, modules: ModuleFiles[]): void {
  // Beside the destination, because a rename cannot cross file systems.
  const staging = mkdtempSync(join(out, '.objc-runtime-'));
  const moves: [string, string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moves.unshift([from, to]);
  };
  try {
    for (const { name, files } of modules) {
      mkdirSync(join(staging, name));
      for (const [file, content] of Object.entries(files)) writeFileSync(join(staging, name, file), content);
    }
    for (const { name } of modules) {
      if (existsSync(join(out, name))) move(join(out, name), join(staging, `.previous-${name}`));
      move(join(staging, name), join(out, name));
    }
  } catch (error) {
    for (const [from, to] of moves) renameSync(to, from);
    throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
