/** Finds the header that declares a name. */

import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Clang } from './headers/clang';
import { frameworkOf, umbrellaHeaders } from './headers/sdk';

export interface Found {
  /** As `#import <…>` spells it. */
  header: string;
  /** Absent for a header of the system's that is in none. */
  framework?: string;
}

const MOST_TRIED = 5;
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g;

/** Links are followed, since a bundle's Headers is one, but no folder is read twice. */
function* headersIn(folder: string, seen: Set<string>): Generator<string> {
  if (!existsSync(folder) || seen.has(realpathSync(folder))) return;
  seen.add(realpathSync(folder));
  const names = readdirSync(folder).sort();
  for (const name of names.filter((each) => each.endsWith('.h'))) yield path.join(folder, name);
  const isRead = (name: string): boolean =>
    folder.endsWith('.framework')
      ? /^(Headers|Frameworks)$/.test(name)
      : !/\.h$|^(c\+\+|Kernel\.framework)$/.test(name);
  for (const inner of names.filter(isRead).map((name) => path.join(folder, name))) {
    if (statSync(inner, { throwIfNoEntry: false })?.isDirectory()) yield* headersIn(inner, seen);
  }
}

/** `name` is a C identifier. */
export function findDeclaration(clang: Clang, name: string): Found | undefined {
  const folders = clang.searchFolders();
  const umbrellas = umbrellaHeaders(folders);
  const describe = (file: string): Found => {
    const folder =
      folders
        .filter((each) => file.startsWith(`${each}/`))
        .sort()
        .at(-1) ?? '';
    const inBundle = /([^/]+)\.framework\/(?:Versions\/\w+\/)?Headers\/((?:(?!\.framework\/).)+)$/.exec(file);
    const framework = frameworkOf(file);
    return {
      header: inBundle ? `${inBundle[1]}/${inBundle[2]}` : path.relative(folder, file),
      ...(umbrellas.has(framework) && { framework }),
    };
  };

  const seen = new Set<string>();
  const mentions = folders.flatMap((folder) =>
    [...headersIn(folder, seen)].flatMap((file) => {
      const text = statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'latin1') : '';
      const code = text.includes(name) ? text.replace(COMMENT_OR_STRING, ' ') : '';
      return new RegExp(`\\b${name}\\b`).test(code) ? { file, code } : [];
    }),
  );
  const matching = (pattern: string): Found | undefined =>
    mentions
      .filter(({ code }) => new RegExp(pattern, 'm').test(code))
      .map(({ file }) => describe(file))
      .sort((first, second) => Number(!first.framework) - Number(!second.framework))[0];

  // clang says where the name was first declared, if it is declared again as something else.
  const askClang = (): Found | undefined => {
    const users = mentions.map(({ file }) => describe(file));
    const imports = users.map(({ header, framework }) => {
      const umbrella = umbrellas.get(framework ?? '') ?? '';
      const first = umbrella.endsWith('.h') ? `#import <${framework}/${path.basename(umbrella)}>\n` : '';
      return `${first}#if __has_include(<${header}>)\n#import <${header}>\n#endif\n`;
    });
    for (const text of imports.slice(0, MOST_TRIED)) {
      const said = clang.diagnose(`${text}#undef ${name}\ntypedef struct { int unused; } ${name};\n`);
      const file = /^<stdin>.*redefinition[^]*?^(.*):\d+:\d+: note: previous/m.exec(said)?.[1];
      if (file !== undefined) return describe(file);
    }
    return undefined;
  };

  return (
    // GNUstep names a generic class inside a macro.
    matching(`@interface\\s+\\w+\\(${name},[^)]*\\)\\s*:`) ??
    matching(`@interface\\s+${name}\\b(?!\\s*(<[^>]*>\\s*)?\\()`) ??
    matching(`@protocol\\s+${name}\\b(?!\\s*[;,])`) ??
    askClang() ??
    matching(`^\\s*#\\s*define\\s+${name}\\b|\\b(struct|union)\\s+${name}\\s*\\{`)
  );
}
