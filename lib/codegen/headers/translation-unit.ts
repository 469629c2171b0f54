/** Reads one header, with all that it includes, for one target. */

import type { Api, ConstantValue } from '../model';
import { ApiReader } from './api-reader';
import type { Clang } from './clang';
import { MacroProbes, takeDefinitions } from './macros';
import { dumpFlags } from './sdk';
import { Source, startOf } from './source';

export interface TranslationUnit {
  api: Api;
  /** Of the enumerators, static constants and macros, by name. */
  values: ReadonlyMap<string, ConstantValue>;
  files: ReadonlySet<string>;
  systemFiles: ReadonlySet<string>;
  ownFiles: ReadonlySet<string>;
}

/** What the preprocessor has shown of a unit. */
export interface Includes {
  files: string[];
  systemFiles: ReadonlySet<string>;
  declaresAnything(files: string[]): boolean;
}

export interface UnitRequest {
  header: string;
  platform: string;
  /** Only the macros of these files are read. */
  ownFiles(includes: Includes): string[];
  onStart?(): void;
  /** For a unit that takes long. */
  onPercent?(percent: number): void;
}

const LONG_UNIT = 3_000_000;
const PERCENT_STEP = 20;

export async function readTranslationUnit(clang: Clang, request: UnitRequest): Promise<TranslationUnit> {
  const { header, platform } = request;
  const preprocessed = await clang.preprocess(header, '-dD');
  request.onStart?.();
  const definitions = takeDefinitions(preprocessed);
  const source = new Source(preprocessed);
  const { files, systemFiles } = source;
  const ownFiles = new Set(
    request.ownFiles({
      files: [...files].filter((file) => !/^<(built-in|command line)>$/.test(file)),
      systemFiles,
      declaresAnything: (chosen) =>
        source.hasText(new Set(chosen)) ||
        definitions.some(({ offset }) => chosen.includes(source.fileOf({ loc: { offset } }))),
    }),
  );

  const macros = definitions.flatMap(({ name, offset, takesArguments }) => {
    const place = { loc: { offset } };
    const file = source.fileOf(place);
    return ownFiles.has(file) ? { name, file, takesArguments, comment: source.commentOf(place) } : [];
  });
  const probes = await MacroProbes.for(clang, header, macros);
  const reader = new ApiReader(source, platform);
  let nextPercent = preprocessed.length < LONG_UNIT ? Infinity : PERCENT_STEP;
  const refused = await clang.parse(header, Buffer.concat([preprocessed, probes.text]), dumpFlags(platform), (node) => {
    if (!probes.read(node, reader.types)) reader.add(node);
    if (nextPercent >= 100 || (100 * startOf(node)) / preprocessed.length < nextPercent) return;
    request.onPercent?.(nextPercent);
    nextPercent += PERCENT_STEP;
  });
  probes.refuse(refused);
  reader.addMacros(probes.macros);
  return { api: reader.finish(), values: reader.types.values, files, systemFiles, ownFiles };
}
