/** Plans the modules for a framework or a header. */

import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { quote } from '../support/errors';
import { suggestion } from '../support/suggest';
import { Clang, findClang } from './headers/clang';
import { frameworkOf, hostFlags, umbrellaHeaders } from './headers/sdk';
import { encodingWarnings } from './headers/text-encoding';
import { readTranslationUnit } from './headers/translation-unit';
import type { UnitRequest } from './headers/translation-unit';
import { writeUmbrella } from './headers/umbrella';
import type { Unread } from './model';
import { planModule } from './module-plan';
import type { ModulePlan } from './module-plan';

const FOUNDATION = 'Foundation';

export interface HeaderOptions {
  name?: string;
  libraries: string[];
  clang?: string;
  clangFlags: string[];
  onProgress(message: string): void;
}

interface Target {
  name: string;
  /** A folder of headers, for a framework that has no umbrella header. */
  header: string;
  libraries: string[];
  /** Absent for a header of the user's own. */
  framework?: string;
}

/** The module for `input`, after Foundation's if it needs that. */
export async function planFromHeaders(input: string, options: HeaderOptions): Promise<ModulePlan[]> {
  const bundleFlags = isBundlePath(input) ? ['-F', path.dirname(path.resolve(input))] : [];
  return withClang(options.clang, [...bundleFlags, ...options.clangFlags], async (clang, scratch) => {
    const planner = new Planner(clang, scratch, options.onProgress);
    const target = planner.find(input);
    const libraries = options.libraries.length > 0 ? options.libraries : target.libraries;
    const plan = await planner.plan({ ...target, name: options.name ?? target.name, libraries });
    if (plan.name === plan.base?.name) throw new Error(`The name ${plan.name} is taken. Choose another with --name.`);
    return plan.base ? [plan.base, plan] : [plan];
  });
}

/** Those that this machine has headers for. */
export function frameworkNames(chosenClang: string | undefined): Promise<string[]> {
  return withClang(chosenClang, [], (clang) => [...umbrellaHeaders(clang.searchFolders()).keys()]);
}

async function withClang<T>(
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

function isBundlePath(input: string): boolean {
  return /\.framework\/?$/.test(input) && !!statSync(input, { throwIfNoEntry: false });
}

class Planner {
  private readonly platform: string;
  private readonly umbrellas: Map<string, string>;

  constructor(
    private readonly clang: Clang,
    private readonly scratch: string,
    private readonly onProgress: (message: string) => void,
  ) {
    this.platform = clang.platform();
    this.umbrellas = umbrellaHeaders(clang.searchFolders());
  }

  find(input: string): Target {
    if (/\.h$|\//.test(input) && !/\.framework\/?$/.test(input)) {
      const header = path.resolve(input);
      if (!statSync(header, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no header ${input}.`);
      return { name: path.parse(header).name, header, libraries: [] };
    }
    const name = path.basename(input, '.framework');
    const header = this.umbrellas.get(name);
    if (!header)
      throw new Error(`There is no framework ${quote(name)} with headers.${suggestion(name, this.umbrellas.keys())}`);
    // On Apple's systems a plain folder, such as `dispatch`, describes a library that every process has.
    const isLoadable = this.platform === 'linux' || header.includes('.framework/');
    const library = isBundlePath(input) ? path.resolve(input) : name;
    return { name, header, framework: name, libraries: isLoadable ? [library] : [] };
  }

  async plan({ name, header, libraries, framework }: Target): Promise<ModulePlan> {
    const { umbrella, unread } = this.umbrellaFor(header);
    const request: UnitRequest = {
      header: umbrella,
      platform: this.platform,
      isOwn: (file, isSystemFile) => (framework ? frameworkOf(file) === framework : file === header || !isSystemFile),
    };
    const onStart = (): void => this.onProgress(`Reading ${header}`);
    const { api, files, ownFiles } = await readTranslationUnit(this.clang, { ...request, onStart });
    api.unread.push(...unread);
    encodingWarnings(ownFiles).forEach((warning) => this.onProgress(warning));

    const isFoundation = (file: string): boolean => frameworkOf(file) === FOUNDATION;
    const needsBase = framework !== FOUNDATION && this.umbrellas.has(FOUNDATION) && [...files].some(isFoundation);
    const base = needsBase ? await this.plan(this.find(FOUNDATION)) : undefined;
    const otherMac = await this.readForOtherMac(request);
    const owns = (file: string): boolean => file === header || ownFiles.has(file);
    const plan = planModule({ name, libraries, base, otherMac, api, owns });

    const { classes, protocols, enumerations, records, variables, functions } = plan;
    if (classes.size + protocols.size + [enumerations, records, variables, functions].flat().length > 0) return plan;
    throw new Error(`${header} declares nothing of its own. Generate the frameworks that it imports.`);
  }

  /** The header to read, and those of the framework that it could not include. */
  private umbrellaFor(header: string): { umbrella: string; unread: Unread[] } {
    if (!statSync(header).isDirectory()) return { umbrella: header, unread: [] };
    const umbrella = path.join(this.scratch, 'umbrella.h');
    const refused = writeUmbrella(this.clang, header, umbrella);
    return { umbrella, unread: refused.map((name) => ({ name, file: header, reason: 'header' })) };
  }

  /** One module serves both kinds of Mac, since it may be committed or shipped in a universal application. */
  private async readForOtherMac(request: UnitRequest): Promise<ModulePlan['otherMac']> {
    const other = this.clang.forOtherMac();
    if (!other) return undefined;
    try {
      return { arch: other.arch, values: (await readTranslationUnit(other.clang, request)).values };
    } catch (error) {
      const warning = `Constants may be wrong on ${other.arch}, for which ${(error as Error).message}`;
      for (const line of warning.split('\n')) this.onProgress(line);
      return undefined;
    }
  }
}
