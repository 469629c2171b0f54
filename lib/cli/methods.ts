import { reflect } from '../reflect';
import type { MethodInfo } from '../reflect';
import { matcher } from './glob';
import { print, printable, printJson, styled, warn } from './terminal';

export function run(cls: string, glob: string | undefined, options: { inherited?: boolean; json?: boolean }): void {
  const { inherited = false, json } = options;
  const matches = matcher(glob);
  const methods = reflect.methods(cls, { inherited }).filter(({ selector }) => matches(selector));
  if (methods.length === 0) {
    warn(`No method of ${printable(cls)} matches.${inherited ? '' : " Add --inherited for its ancestors' methods."}`);
  }
  if (json) printJson(methods);
  else print(methods.map(line));
}

function line({ kind, owner, selector, args, returns }: MethodInfo): string {
  const name = `${kind === 'class' ? '+' : '-'}[${printable(owner)} ${styled('bold', printable(selector))}]`;
  return `${name} ${styled('cyan', printable(`(${args.join(', ')}) -> ${returns}`))}`;
}
