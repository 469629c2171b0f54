/** Reads one header, with all that it includes, for one target. */

import type { Api, ConstantValue } from '../model';
import { ApiReader } from './api-reader';
import type { Clang } from './clang';
import { MacroProbes, takeDefinitions } from './macros';
import { dumpFlags } from './sdk';
import { Source } from './source';

export interface TranslationUnit {
  api: Api;
  /** Of the enumerators, static constants and macros, by name. */
  values: ReadonlyMap<string, ConstantValue>;
  files: ReadonlySet<string>;
  ownFiles: ReadonlySet<string>;
}

export interface UnitRequest {
  header: string;
  platform: string;
  /** Only the macros of such files are read. */
  isOwn(file: string, isSystemFile: boolean): boolean;
  onStart?(): void;
}

export async function readTranslationUnit(clang: Clang, request: UnitRequest): Promise<TranslationUnit> {
  const { header, platform } = request;
  const preprocessed = await clang.preprocess(header, '-dD');
  request.onStart?.();
  const definitions = takeDefinitions(preprocessed);
  const source = new Source(preprocessed);
  const headers = [...source.files].filter((file) => !/^<(built-in|command line)>$/.test(file));
  const ownFiles = new Set(headers.filter((file) => request.isOwn(file, source.systemFiles.has(file))));

  const macros = definitions.flatMap(({ name, offset, takesArguments }) => {
    const place = { loc: { offset } };
    const file = source.fileOf(place);
    return ownFiles.has(file) ? { name, file, takesArguments, comment: source.commentOf(place) } : [];
  });
  const probes = await MacroProbes.for(clang, header, macros);
  const reader = new ApiReader(source, platform);
  const refused = await clang.parse(header, Buffer.concat([preprocessed, probes.text]), dumpFlags(platform), (node) => {
    if (!probes.read(node, reader.types)) reader.add(node);
  });
  probes.refuse(refused);
  reader.addMacros(probes.macros);
  return { api: reader.finish(), values: reader.types.values, files: source.files, ownFiles };
}
