// Runs the files of dist/ from code that V8 compiled at install time, since compiling them is a third of loading.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

type Loader = Pick<NodeJS.Module, 'exports' | 'filename' | 'require'>;

/** While a cache is being made: how to save each file that has run. */
let savers: (() => void)[] | undefined;

/** A bundler gives its modules no file, a test runner has a realm of its own, and only Node's loader reads source maps. */
function isPlainNode({ filename }: Partial<Loader>): boolean {
  return typeof filename === 'string' && !process.sourceMapsEnabled && vm.runInThisContext('Object') === Object;
}

function cacheOf(file: string): string {
  const folder = `../../build/code-cache/${process.versions.v8}-${process.arch}`;
  return path.join(file, folder, path.basename(file, '.js'));
}

/** A cache begins with its source, since V8 itself compares only their lengths. */
function compiledCodeIn(cache: Buffer, source: Buffer): Buffer | undefined {
  const isSame = cache.subarray(0, source.length).equals(source) && cache[source.length] === 0;
  return isSame ? cache.subarray(source.length + 1) : undefined;
}

function save(cache: string, source: Buffer, script: vm.Script): void {
  mkdirSync(path.dirname(cache), { recursive: true });
  // Another process may be reading the old one.
  writeFileSync(`${cache}.${process.pid}`, Buffer.concat([source, Buffer.alloc(1), script.createCachedData()]));
  renameSync(`${cache}.${process.pid}`, cache);
}

/** The exports of the file of that name beside the caller's. Undefined where `require` must load it. */
export function runCached(caller: Loader, name: string): unknown {
  if (!isPlainNode(caller)) return undefined;
  const filename = path.join(caller.filename, '..', name);
  const cache = cacheOf(filename);
  if (savers === undefined && !existsSync(cache)) return undefined;
  const source = readFileSync(filename);
  const cachedData = savers ? undefined : compiledCodeIn(readFileSync(cache), source);
  const text = `(function (exports, require, module, __dirname) {${source.toString()}\n})`;
  const script = new vm.Script(text, { filename, cachedData });
  savers?.push(() => save(cache, source, script));
  const loaded: Loader = { exports: {}, filename, require: (request: string): unknown => caller.require(request) };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(loaded.exports, loaded.require, loaded, path.dirname(filename));
  return loaded.exports;
}

/** Caches the files that `work` loads, with the functions that it runs. */
export function makeCodeCache(work: () => void): void {
  savers = [];
  work();
  for (const each of savers) each();
}
