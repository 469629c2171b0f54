/** Finds clang and runs it. */

import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { topLevelDeclarations } from './ast';
import type { AstNode } from './ast';

const NEWEST_VERSION = 24;
const OLDEST_VERSION = 13;
const ERRORS_SHOWN = 5;
const QUIET = ['-w', '-fno-color-diagnostics', '-fno-caret-diagnostics', '-fno-crash-diagnostics'];

/** What follows this line may fail to compile, and the run still counts. */
export const PROBE_MARKER = '# 1 "<probes>"';
const PROBE_ERROR = /^<probes>:(\d+):\d+: error: .*$/gm;
const PROBE_FLAGS = ['-ferror-limit=0', '-fno-spell-checking'];

/** What a command prints, or `undefined` if it is missing or fails. */
export function outputOf(command: string, args: string[]): { stdout: string; stderr: string } | undefined {
  const result = spawnSync(command, args, { encoding: 'utf8', input: '' });
  return result.status === 0 ? result : undefined;
}

export function findClang(chosen: string | undefined): string {
  // Debian installs clang under a versioned name alone.
  const versioned = Array.from(
    { length: NEWEST_VERSION - OLDEST_VERSION + 1 },
    (_, n) => `clang-${NEWEST_VERSION - n}`,
  );
  const found = (chosen ? [chosen] : ['clang', ...versioned]).find((command) =>
    outputOf(command, ['--version'])?.stdout.includes('clang'),
  );
  if (found) return found;
  throw new Error(
    chosen
      ? `${chosen} is not a clang that runs.`
      : 'Reading headers needs clang, and none was found. Install it (on macOS: xcode-select --install; on Debian: ' +
          'apt-get install clang-19), or name it with --clang.',
  );
}

export class Clang {
  constructor(
    private readonly command: string,
    private readonly flags: string[],
  ) {}

  /** The target's operating system, as availability attributes spell it. */
  platform(): string {
    return /-apple-([a-z]+)/.exec(this.triple())?.[1]?.replace(/^(macosx|darwin)$/, 'macos') ?? 'linux';
  }

  /** Where the target is a Mac, the same compiler for the other kind of Mac. `arch` is Node's name for that. */
  forOtherMac(): { arch: string; clang: Clang } | undefined {
    if (this.platform() !== 'macos') return undefined;
    const triple = this.triple();
    const [arch, processor] = triple.startsWith('x86_64') ? ['arm64', 'arm64'] : ['x64', 'x86_64'];
    // `-arch` would overrule the target.
    const flags = this.flags.filter((flag, index) => flag !== '-arch' && this.flags[index - 1] !== '-arch');
    return { arch, clang: new Clang(this.command, [...flags, '-target', triple.replace(/^[^-]+/, processor)]) };
  }

  /** The folders in which `#import <…>` looks. */
  searchFolders(): string[] {
    const { stderr } = this.ask(['-E', '-v', '-x', 'objective-c', '-']);
    const listing = /#include <\.\.\.>.*\n([^]*?)^End of search list/m.exec(stderr)?.[1] ?? '';
    return listing.split('\n').flatMap((line) => line.trim().replace(/ \(framework directory\)$/, '') || []);
  }

  /** Those that no `-I` of the user's names. */
  systemFolders(): string[] {
    const named = this.flags.flatMap((flag, index) =>
      flag.startsWith('-I') ? resolve(flag.slice(2) || (this.flags[index + 1] ?? '')) : [],
    );
    return this.searchFolders().filter((folder) => !named.includes(resolve(folder)));
  }

  /** What clang has to say against the text. */
  diagnose(input: string): string {
    const args = [...this.flags, ...QUIET, '-fsyntax-only', '-x', 'objective-c', '-'];
    return spawnSync(this.command, args, { encoding: 'utf8', input }).stderr;
  }

  /** `-dD` keeps macros' definitions in the output, and `-dM` gives those alone, as they stand at the end. */
  async preprocess(header: string, macros: '-dD' | '-dM'): Promise<Buffer> {
    return (await this.run(header, ['-E', macros, '-x', 'objective-c', header], Buffer.alloc(0), buffer)).result;
  }

  /** Preprocesses text that was made from the header. */
  async expand(header: string, input: Buffer): Promise<Buffer> {
    return (await this.run(header, [...PROBE_FLAGS, '-E', '-P', '-x', 'objective-c', '-'], input, buffer)).result;
  }

  /** Gives the lines, counted from `PROBE_MARKER`, that did not compile. */
  async parse(
    header: string,
    preprocessed: Buffer,
    flags: string[],
    visit: (node: AstNode) => void,
  ): Promise<number[]> {
    const dump = ['-fsyntax-only', '-Xclang', '-ast-dump=json', '-x', 'objective-c-cpp-output', '-'];
    const { refused } = await this.run(header, [...flags, ...PROBE_FLAGS, ...dump], preprocessed, async (output) => {
      for await (const node of topLevelDeclarations(output)) visit(node);
    });
    return refused;
  }

  /** The line of a file, from 1, that holds or includes its first error. */
  firstFailingLine(file: string): number | undefined {
    const args = [...this.flags, ...QUIET, '-fsyntax-only', '-ferror-limit=1', '-x', 'objective-c', file];
    const { status, stderr } = spawnSync(this.command, args, { encoding: 'utf8' });
    if (status === 0) return undefined;
    const line = parseInt(stderr.split(`${file}:`)[1] ?? '');
    if (Number.isNaN(line)) throw new Error(`clang cannot compile a header:\n${errorsIn(stderr)}`);
    return line;
  }

  private triple(): string {
    return this.ask(['-print-effective-triple']).stdout.trim();
  }

  private ask(args: string[]): { stdout: string; stderr: string } {
    const result = spawnSync(this.command, [...this.flags, ...args], { encoding: 'utf8', input: '' });
    if (result.status !== 0) throw new Error(`clang refused its arguments:\n${errorsIn(result.stderr)}`);
    return result;
  }

  private async run<T>(
    header: string,
    args: string[],
    input: Buffer,
    read: (output: Readable) => Promise<T>,
  ): Promise<{ result: T; refused: number[] }> {
    const child = spawn(this.command, [...this.flags, ...QUIET, ...args]);
    const exited = new Promise<number | null>((settle, reject) => child.on('close', settle).on('error', reject));
    // If clang stops reading, its exit status says why.
    child.stdin.on('error', () => undefined).end(input);
    const reading = read(child.stdout);
    const [diagnostics, status] = await Promise.all([text(child.stderr), exited, reading.catch(() => child.kill())]);
    const refused = Array.from(diagnostics.matchAll(PROBE_ERROR), ([, line]) => Number(line));
    const errors = errorsIn(diagnostics.replace(PROBE_ERROR, ''));
    if (status !== 0 && errors) throw new Error(`${header} does not compile:\n${errors}`);
    const result = await reading;
    if (status !== (refused.length > 0 ? 1 : 0)) throw new Error(`clang stopped before it had read ${header}.`);
    return { result, refused };
  }
}

function errorsIn(diagnostics: string): string {
  const errors = diagnostics.split('\n').filter((line) => /\berror: /.test(line));
  return errors
    .slice(0, ERRORS_SHOWN)
    .map((line) => `  ${line}`)
    .join('\n');
}
