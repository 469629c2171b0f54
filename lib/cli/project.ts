// The user's package.json and tsconfig.json, in the working directory, as `init` needs them.
import { isUtf8 } from 'node:buffer';
import { accessSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { applyEdits, modify, parse } from 'jsonc-parser';
import { isPlainObject } from '../support/checks';

export const IMPORT_PATTERN = '#frameworks/*';

const FILE = 'package.json';
const DEFAULT_FOLDER = 'frameworks';
const BYTE_ORDER_MARK = '\uFEFF';

function readManifest(): string {
  if (!existsSync(FILE))
    throw new Error(`There is no ${FILE} in ${process.cwd()}. Run init in your project's folder, or npm init first.`);
  const bytes = readFileSync(FILE);
  if (!isUtf8(bytes) || bytes.includes(0)) throw new Error(`${FILE} is not UTF-8. Save it in that encoding.`);
  return bytes.toString();
}

function parseManifest(json: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new Error(`${FILE} is not valid JSON: ${(error as Error).message}`, { cause: error });
  }
  if (!isPlainObject(value)) throw new Error(`${FILE} must hold an object.`);
  return value;
}

/** A project may keep its modules elsewhere, by saying so in its own entry. */
function folderIn(target: unknown): string {
  const folder = typeof target === 'string' ? /^\.\/([^*]+)\/\*\/index\.js$/.exec(target)?.[1] : undefined;
  if (folder !== undefined && !folder.split('/').some((part) => ['..', '.', '', 'node_modules'].includes(part)))
    return folder;
  throw new Error(
    `${FILE} already maps ${IMPORT_PATTERN} to ${JSON.stringify(target)}. Remove that entry, or make it "./<folder>/*/index.js".`,
  );
}

/** Constructing it finds whatever would keep `addImports` from working. */
export class Manifest {
  /** Where the modules go. */
  readonly folder: string;
  readonly isModule: boolean;
  private readonly mark: string;
  private readonly json: string;
  private readonly hasEntry: boolean;

  constructor() {
    const text = readManifest();
    this.mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    this.json = text.slice(this.mark.length);
    const { imports = {}, type } = parseManifest(this.json);
    if (!isPlainObject(imports)) throw new Error(`The imports in ${FILE} must be an object.`);
    this.isModule = type === 'module';
    this.hasEntry = Object.hasOwn(imports, IMPORT_PATTERN);
    this.folder = this.hasEntry ? folderIn(imports[IMPORT_PATTERN]) : DEFAULT_FOLDER;
    if (!this.hasEntry) accessSync(FILE, constants.W_OK);
  }

  /** Keeps the rest of the file as it was written. False if the entry was there. */
  addImports(): boolean {
    if (this.hasEntry) return false;
    const indent = /^[ \t]+(?=")/m.exec(this.json)?.[0] ?? '  ';
    const edits = modify(this.json, ['imports', IMPORT_PATTERN], `./${this.folder}/*/index.js`, {
      formattingOptions: { insertSpaces: !indent.includes('\t'), tabSize: indent.length },
    });
    writeFileSync(FILE, this.mark + applyEdits(this.json, edits));
    return true;
  }
}

/** About the options in tsconfig.json with which an import of a module would not compile. The file is the user's. */
export function compilerAdvice(isModule: boolean): string[] {
  const config: unknown = existsSync('tsconfig.json') ? parse(readFileSync('tsconfig.json', 'utf8')) : undefined;
  const options = isPlainObject(config) && isPlainObject(config.compilerOptions) ? config.compilerOptions : {};
  const is = (value: unknown, pattern: RegExp): boolean => typeof value === 'string' && pattern.test(value);
  const advice: string[] = [];
  if (options.verbatimModuleSyntax === true && !isModule && is(options.module, /^(node|commonjs)/i)) {
    advice.push(
      'With verbatimModuleSyntax, tsc refuses import in a CommonJS project. Turn it off in tsconfig.json, or run: npm pkg set type=module',
    );
  }
  if (is(options.moduleResolution, /^(node|node10|classic)$/i))
    advice.push(`To find ${IMPORT_PATTERN}, tsc needs moduleResolution to be nodenext or bundler in tsconfig.json.`);
  return advice;
}
