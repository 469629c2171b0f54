// `objc-runtime init`: generates frameworks' modules into a project, and makes them importable by name.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { planFrameworks, writePlans } from '../codegen';
import { frameworkNames } from '../codegen/read-headers';
import { compilerAdvice, IMPORT_PATTERN, Manifest } from './project';
import { print, printable, warn } from './terminal';

export async function run(named: string[], { clang }: { clang?: string }): Promise<void> {
  const header = named.find((input) => input.endsWith('.h'));
  if (header !== undefined) throw new Error(`${header} is a header, and init takes frameworks. Use generate for it.`);
  const manifest = new Manifest();
  const { folder } = manifest;
  const present = modulesIn(folder);
  const inputs = named.length > 0 ? named : await frameworksAmong(present, folder, clang);
  const onProgress = (message: string): void => warn(printable(message));

  // Everything is read before anything is written, so that a failure changes nothing.
  const plans = new Map((await planFrameworks(inputs, { clang, onProgress })).map((plan) => [plan.name, plan]));
  writePlans([...plans.values()], folder, onProgress);
  const wasAdded = manifest.addImports();

  const report = [
    ...[...plans.keys()].map((name) => `${present.includes(name) ? 'Updated' : 'Created'} ${path.join(folder, name)}`),
    ...present.filter((name) => !plans.has(name)).map((name) => `Left ${path.join(folder, name)} as it was`),
    ...(wasAdded ? [`Added ${IMPORT_PATTERN} to the imports in package.json`] : []),
    `Use a module with: import '${IMPORT_PATTERN.replace('*', () => [...plans.keys()].at(-1) ?? '')}';`,
  ];
  print(report.map(printable));
  compilerAdvice(manifest.isModule).forEach(warn);
}

function modulesIn(folder: string): string[] {
  const entries = existsSync(`${folder}/`) ? readdirSync(folder) : [];
  return entries.filter((name) => existsSync(path.join(folder, name, 'declarations.json'))).sort();
}

/** The folder may also hold what `generate` has made of a header, for which only the user has the command. */
async function frameworksAmong(modules: string[], folder: string, clang: string | undefined): Promise<string[]> {
  const installed = modules.length > 0 ? await frameworkNames(clang) : [];
  const found = modules.flatMap((name) => bundleOf(folder, name) ?? (installed.includes(name) ? name : []));
  return found.length > 0 ? found : ['Foundation'];
}

/** The bundle that a module was made from, if it is still there. */
function bundleOf(folder: string, name: string): string | undefined {
  try {
    const data = readFileSync(path.join(folder, name, 'declarations.json'), 'utf8');
    const { libraries } = JSON.parse(data) as { libraries: string[] };
    return libraries.find((library) => path.basename(library) === `${name}.framework` && existsSync(library));
  } catch {
    // A damaged module is one reason to run init again.
    return undefined;
  }
}
