/** Finds what to read for a framework or a header, reads it, and divides it among modules. */

import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { quote } from '../support/errors';
import { suggestion } from '../support/suggest';
import type { Clang } from './headers/clang';
import { frameworkOf, umbrellaHeaders } from './headers/sdk';
import { encodingWarnings } from './headers/text-encoding';
import { readTranslationUnit } from './headers/translation-unit';
import type { Includes, TranslationUnit, UnitRequest } from './headers/translation-unit';
import { completeUmbrella, realPath } from './headers/umbrella';
import type { Umbrella } from './headers/umbrella';
import type { Api } from './model';
import { planModule } from './module-plan';
import type { ModulePlan } from './module-plan';

const FOUNDATION = 'Foundation';

export interface Target {
  name: string;
  /** A folder of headers, for a framework that has no umbrella header. */
  header: string;
  libraries: string[];
  /** Absent for a single header. */
  framework?: string;
}

type Framework = Target & { umbrella: Umbrella };
type Unit = TranslationUnit & Pick<ModulePlan, 'otherMac'>;

const isFile = (file: string): boolean => !!statSync(file, { throwIfNoEntry: false })?.isFile();

export class Planner {
  private readonly platform: string;
  private readonly umbrellas: Map<string, string>;
  private lastFile = 0;

  constructor(
    private readonly clang: Clang,
    private readonly scratch: string,
    private readonly onProgress: (message: string) => void,
  ) {
    this.platform = clang.platform();
    this.umbrellas = umbrellaHeaders(clang.searchFolders());
  }

  find(input: string): Target {
    const isBundle = /\.framework\/?$/.test(input);
    if (/\.h$|\//.test(input) && !isBundle) {
      const folders = isFile(input) || input.startsWith('.') ? [] : this.clang.searchFolders();
      const header = ['.', ...folders].map((folder) => path.resolve(folder, input)).find(isFile);
      if (!header) throw new Error(`There is no header ${input}.`);
      return { name: path.parse(header).name, header, libraries: [] };
    }
    const name = path.basename(input, '.framework');
    const header = this.umbrellas.get(name);
    if (!header)
      throw new Error(`There is no framework ${quote(name)} with headers.${suggestion(name, this.umbrellas.keys())}`);
    // On Apple's systems a plain folder, such as `dispatch`, describes a library that every process has.
    const isLoadable = this.platform === 'linux' || header.includes('.framework/');
    const library = isBundle && statSync(input, { throwIfNoEntry: false }) ? path.resolve(input) : name;
    return { name, header, framework: name, libraries: isLoadable ? [library] : [] };
  }

  async planHeader(target: Target): Promise<ModulePlan[]> {
    const { header } = target;
    const unit = await this.read(header, [header], (includes) => this.ownedByHeader(header, includes));
    const bases = this.needsBase(unit.files) ? await this.planFrameworks([this.find(FOUNDATION)]) : [];
    return [...bases, this.plan(target, unit, unit.api, (file) => unit.ownFiles.has(file), bases[0])];
  }

  /** They are read as one unit, since each includes most of what the others do. */
  async planFrameworks(targets: Target[]): Promise<ModulePlan[]> {
    const frameworks: Framework[] = [];
    for (const target of targets) frameworks.push(await this.withUmbrella(target));
    const needsBase = ({ framework, umbrella }: Framework): boolean =>
      framework !== FOUNDATION && this.needsBase(umbrella.files);
    const named = frameworks.find(({ name, framework }) => name === FOUNDATION && framework === FOUNDATION);
    const foundation =
      named ?? (frameworks.some(needsBase) ? await this.withUmbrella(this.find(FOUNDATION)) : undefined);
    const all = [...(foundation ? [foundation] : []), ...frameworks.filter((each) => each !== foundation)];

    const plans: ModulePlan[] = [];
    const together = all.length > 1 && this.clang.firstFailingLine(this.headerFor(all)) === undefined;
    for (const group of together ? [all] : all.map((each) => [each])) {
      const names = new Set(group.map(({ framework }) => framework));
      const shown = group.map(({ header }) => header);
      const unit = await this.read(this.headerFor(group), shown, ({ files }) =>
        files.filter((file) => names.has(frameworkOf(file))),
      );
      for (const each of group) {
        const api = visibleIn(unit.api, each.umbrella.files);
        api.unread.push(
          ...each.umbrella.refused.map((name) => ({ name, file: each.header, reason: 'header' as const })),
        );
        const own = new Set([
          each.header,
          ...[...unit.ownFiles].filter((file) => frameworkOf(file) === each.framework),
        ]);
        plans.push(this.plan(each, unit, api, (file) => own.has(file), needsBase(each) ? plans[0] : undefined));
      }
    }
    return plans;
  }

  private needsBase(files: Iterable<string>): boolean {
    return this.umbrellas.has(FOUNDATION) && [...files].some((file) => frameworkOf(file) === FOUNDATION);
  }

  private newFile(): string {
    return path.join(this.scratch, `umbrella-${++this.lastFile}.h`);
  }

  private async withUmbrella(target: Target): Promise<Framework> {
    return { ...target, umbrella: await completeUmbrella(this.clang, target.header, this.newFile()) };
  }

  private headerFor(frameworks: Framework[]): string {
    const headers = frameworks.map(({ umbrella }) => umbrella.header);
    if (headers.length === 1) return headers.join();
    const file = this.newFile();
    // By the framework's name where it can be, since clang then knows it for the system's.
    const spell = ({ framework, header, umbrella }: Framework): string =>
      umbrella.header === header ? `<${framework}/${path.basename(header)}>` : `"${path.basename(umbrella.header)}"`;
    writeFileSync(file, frameworks.map((each) => `#import ${spell(each)}\n`).join(''));
    return file;
  }

  /**
   * A header has what it includes from outside the system's folders. One that is the system's own, or that only includes
   * such headers, has those too: fcntl.h leaves its constants to others.
   */
  private ownedByHeader(header: string, { files, systemFiles, declaresAnything }: Includes): string[] {
    const isInFramework = (file: string): boolean =>
      file.includes('.framework/') || this.umbrellas.has(frameworkOf(file));
    const own = files.filter((file) => file === header || !systemFiles.has(file));
    const isSystems =
      !isInFramework(header) &&
      this.clang.systemFolders().some((folder) => header.startsWith(`${path.resolve(folder)}/`));
    const adopts = isSystems || (!declaresAnything(own) && !files.some(isInFramework));
    return adopts ? files.filter((file) => own.includes(file) || !isInFramework(file)) : own;
  }

  private async read(header: string, shown: string[], ownFiles: UnitRequest['ownFiles']): Promise<Unit> {
    const request = {
      header,
      platform: this.platform,
      ownFiles,
      onPercent: (percent: number) => this.onProgress(`  ${percent}%`),
    };
    const onStart = (): void => shown.forEach((each) => this.onProgress(`Reading ${each}`));
    const unit = await readTranslationUnit(this.clang, { ...request, onStart });
    const folders = this.clang
      .systemFolders()
      .filter((folder) => /\.sdk\/|^\/usr\/|\/System\/Library\//.test(`${folder}/`));
    const isUsers = (file: string): boolean =>
      !unit.systemFiles.has(file) && !folders.some((folder) => file.startsWith(folder));
    encodingWarnings([...unit.ownFiles].filter(isUsers)).forEach((warning) => this.onProgress(warning));
    return { ...unit, otherMac: await this.readForOtherMac(request) };
  }

  /** One module serves both kinds of Mac, since it may be committed or shipped in a universal application. */
  private async readForOtherMac(request: UnitRequest): Promise<ModulePlan['otherMac']> {
    const other = this.clang.forOtherMac();
    if (!other) return undefined;
    try {
      const onPercent = (percent: number): void => this.onProgress(`  ${percent}%, again for ${other.arch}`);
      const { values, api } = await readTranslationUnit(other.clang, { ...request, onPercent });
      return {
        arch: other.arch,
        values,
        symbols: new Map([...api.functions].map(([name, { symbol }]) => [name, symbol])),
      };
    } catch (error) {
      const warning = `Constants may be wrong on ${other.arch}, for which ${(error as Error).message}`;
      for (const line of warning.split('\n')) this.onProgress(line);
      return undefined;
    }
  }

  private plan(
    { name, header, libraries }: Target,
    { otherMac }: Unit,
    api: Api,
    owns: ModulePlan['owns'],
    base?: ModulePlan,
  ): ModulePlan {
    const plan = planModule({ name, libraries, base, otherMac, api, owns });
    const { classes, protocols, enumerations, records, variables, functions } = plan;
    const declared = [enumerations.filter(({ file }) => owns(file)), records, variables, functions];
    if (classes.size + protocols.size + declared.flat().length > 0) return plan;
    throw new Error(`${header} declares nothing of its own. Generate the frameworks that it imports.`);
  }
}

/** The classes, protocols and enumerations that a framework would see if it were read alone. */
function visibleIn(api: Api, files: ReadonlySet<string>): Api {
  const known = new Map<string, boolean>();
  const isVisible = ({ file }: { file: string }): boolean => {
    if (!known.has(file)) known.set(file, files.has(realPath(file)));
    return known.get(file) ?? false;
  };
  const classes = [...api.classes.values()]
    .filter(isVisible)
    .map((cls) => ({ ...cls, parts: cls.parts.filter(isVisible) }));
  return {
    ...api,
    classes: new Map(classes.map((cls) => [cls.name, cls])),
    protocols: new Map([...api.protocols].filter(([, protocol]) => isVisible(protocol))),
    enumerations: api.enumerations.filter(isVisible),
    unread: [...api.unread],
  };
}
