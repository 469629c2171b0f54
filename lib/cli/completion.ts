// Completes class names and selectors. It reads names only, so pressing Tab never sends a message.
import { runInThisContext } from 'node:vm';
import { allSelectors, classes, Wrapper, wrapperOf } from '../bridge';
import { countsReferences } from '../encoding/selectors';
import { reflect } from '../reflect';

/** A variable, any properties, and a dot before what is being typed. */
const MEMBER = /(?<![\w$)\]]|[^.]\.)((?:[A-Za-z_$][\w$]*\.)+)([\w$]*)$/;

/** As readline wants it, or `undefined` where the line does not end in a member of `classes` or of a wrapper. */
export function complete(line: string): [completions: string[], typed: string] | undefined {
  const [typed, path, start = ''] = MEMBER.exec(line) ?? [];
  const names = path === undefined ? undefined : namesIn(valueAt(path.split('.').slice(0, -1)));
  if (typed === undefined || names === undefined) return undefined;
  // Private names would drown the rest.
  const isOffered = (name: string): boolean => name.startsWith(start) && (start !== '' || !name.startsWith('_'));
  const offered = new Set(names.filter((name) => /^[\w$]+$/.test(name) && isOffered(name)));
  return [[...offered].sort().map((name) => path + name), typed];
}

function valueAt([variable = '', ...properties]: string[]): unknown {
  try {
    // Variables of `let` and `const` are not properties of the global object.
    return properties.reduce((value, name) => value[name], runInThisContext(variable));
  } catch {
    return undefined;
  }
}

function namesIn(value: unknown): string[] | undefined {
  if (value === classes) return reflect.classNames();
  const wrapper = wrapperOf(value);
  const selectors = wrapper && allSelectors(Wrapper.infoOf(wrapper));
  return selectors?.filter((selector) => !countsReferences(selector)).map((selector) => selector.replaceAll(':', '_'));
}
