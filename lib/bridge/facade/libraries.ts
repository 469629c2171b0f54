// Frameworks and libraries, and the C functions and variables in them.
import path from 'node:path';
import { existsSync, readdirSync } from 'node:fs';
import { countsReferences } from '../../encoding/selectors';
import type { Signature, Type } from '../../encoding/signature';
import { checkName } from '../../support/checks';
import { at, BridgeError, COUNTING_REASON, quote, refusedError } from '../../support/errors';
import { entryPoint } from '../../support/stacks';
import { suggestion } from '../../support/suggest';
import { type Address, native, SiteFlag, SiteKind } from '../../native';
import { FRAMEWORK_FOLDERS, FRAMEWORK_LIBRARIES } from '../../platform';
import type { Dynamic } from '../types/wrappers';
import { announceClassesChanged, forgetMethods } from '../objects/class-info';
import { userSignature, userType } from '../signatures/vocabulary';
import { readAt } from '../values/codecs';
import { CallSite, type CallTarget } from '../calls/call-site';
import { call } from '../calls/call';
import { Variadic } from '../calls/variadics';

function filesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

/** Without its development package, a library has only its versioned name. */
function besideFoundation(library: string): string[] {
  const folder = path.dirname(native.libraryAt(native.findSymbol('NSLog')) ?? '');
  return filesIn(folder)
    .filter((file) => file.startsWith(library))
    .sort()
    .map((file) => path.join(folder, file));
}

function candidatesFor(name: string): string[] {
  const framework = /([^/]+)\.framework\/?$/.exec(name)?.[1];
  if (name.includes('/')) return [path.resolve(name, framework ?? '')];
  if (/\.(dylib|so)(\.\d+)*$/.test(name)) return [existsSync(name) ? path.resolve(name) : name];
  const bare = framework ?? name;
  const library = FRAMEWORK_LIBRARIES.get(bare);
  if (library !== undefined) return besideFoundation(library);
  return FRAMEWORK_FOLDERS.map((folder) => `${folder}/${bare}.framework/${bare}`);
}

function frameworkNames(): string[] {
  return [
    ...FRAMEWORK_LIBRARIES.keys(),
    ...FRAMEWORK_FOLDERS.flatMap(filesIn).map((file) => path.basename(file, '.framework')),
  ];
}

const loaded = new Set<string>();

/** Loads a framework by name, such as `'AppKit'`, or a library by its path. */
export function load(nameOrPath: string): void {
  const name = checkName(nameOrPath, "load's argument");
  const reasons: string[] = [];
  for (const candidate of candidatesFor(name)) {
    if (loaded.has(candidate)) return;
    const reason = native.openLibrary(candidate);
    if (reason === null) {
      loaded.add(candidate);
      // A category may have overridden a method with another signature.
      forgetMethods();
      return announceClassesChanged();
    }
    reasons.push(reason);
  }
  const advice = name.includes('/')
    ? ''
    : suggestion(
        name,
        frameworkNames().filter((known) => known !== name),
      );
  throw new BridgeError(
    'ERR_OBJC_LOAD',
    `Cannot load ${quote(name)}: ${reasons[0] ?? 'no such framework is installed'}.${advice}`,
  );
}

function requireSymbol(name: unknown, what: string): Address {
  const address = native.findSymbol(checkName(name, what));
  if (address !== 0n) return address;
  throw new BridgeError(
    'ERR_OBJC_UNKNOWN_SYMBOL',
    `No loaded library exports ${quote(name as string)}. Load its framework first; enums, macros and inline functions have no symbol`,
  );
}

/** A C function of a loaded library. */
export function cFunction(name: string, signature: Signature): (...args: unknown[]) => Dynamic {
  const label = `${checkName(name, "cFunction's name")}()`;
  if (name.startsWith('objc_') && (countsReferences(name.slice('objc_'.length)) || name.includes('autoreleasePool')))
    throw refusedError(label, COUNTING_REASON);
  const address = requireSymbol(name, "cFunction's name");
  const type = userSignature(signature, 'function');
  const target: CallTarget = { kind: SiteKind.Function, label, flags: type.owned ? SiteFlag.ReturnsOwned : 0, address };
  if (!type.variadic) {
    const site = new CallSite(target, type);
    return entryPoint((...args) => call(site, null, args));
  }
  const variadic = new Variadic(target, type);
  return entryPoint((...given) => {
    const { site, args } = variadic.prepare(given);
    return call(site, null, args);
  });
}

/** The value of a variable that a loaded library exports. */
export function constant(name: string, type: Type = 'id'): Dynamic {
  const address = requireSymbol(name, "constant's name");
  const node = userType(type);
  return at(`The constant ${name}`, () => readAt(address, node));
}
