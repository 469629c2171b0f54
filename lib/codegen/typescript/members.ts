/** Prints methods and functions, each with the shorter forms that the bridge gives it. */

import { isCollectionFunction } from '../../encoding/core-foundation';
import { countsReferences } from '../../encoding/selectors';
import { completionResultsOf, hasErrorParameter } from '../conventions';
import { objectType } from '../model';
import type { Callable, CType, Method } from '../model';
import { docComment, propertyName, quote } from './text';
import type { Context, TypePrinter } from './type-printer';

/** `(parameters): result`, with every argument given. */
export function wholeForm(callable: Callable, printer: TypePrinter, context: Context): string {
  const { parameters, variadic, returns } = callable;
  const printed = printer.parameters(parameters, context, 'symbol' in callable && isCollectionFunction(callable.name));
  if (variadic) {
    const last = parameters.at(-1)?.type;
    // A list of pairs, such as objects and their keys, has the first one's type in every other place only.
    const item = last?.kind === 'object' && /And[A-Z]\w*:$/.test(callable.name) ? objectType() : (last ?? objectType());
    const listed =
      variadic === 'nil-terminated' ? printer.given({ ...item, nullability: undefined }, context) : undefined;
    const extra = listed ?? (variadic === true ? '$.TypedArgument' : '$.FormatArgument');
    printed.push(`...$rest: (${extra})[]`);
  }
  return `(${printed.join(', ')}): ${printer.received(returns, context)}`;
}

/** The whole form comes first: hooks take their types from it. */
function forms(method: Method, printer: TypePrinter, context: Context): string[] {
  if (method.unavailable) return [`(${printer.parameters(method.parameters, context).join(', ')}): never`];
  // The bridge sends the named method instead, with that method's own types.
  if (/^performSelector:(withObject:){0,2}$/.test(method.name)) {
    return [`(${printer.parameters(method.parameters, context).join(', ')}): $.Dynamic`];
  }
  const found = [wholeForm(method, printer, context)];
  const shorter = `(${printer.parameters(method.parameters.slice(0, -1), context).join(', ')})`;
  const neverNil = (type: CType): string => printer.received({ ...type, nullability: 'nonnull' }, context);
  if (hasErrorParameter(method)) found.push(`${shorter}: ${neverNil(method.returns)}`);

  const results = completionResultsOf(method)?.map((type) => printer.received(type, context));
  if (results) {
    const value = results.length > 1 ? `[${results.join(', ')}]` : (results[0] ?? 'void');
    found.push(`${shorter}: globalThis.Promise<${value}>`);
  }
  return found;
}

/** A method under its underscore spelling, and under its exact selector. */
export function methodMembers(method: Method, printer: TypePrinter, context: Context): string[] {
  if (countsReferences(method.name)) return [];
  const spelling = method.name.replaceAll(':', '_');
  const mark = method.optional ? '?' : '';
  const printed = forms(method, printer, context);
  const declare = (name: string, comment: string | undefined): string[] =>
    printed.flatMap((form) => [...docComment({ ...method, comment }), `${name}${mark}${form};`]);
  return [
    ...declare(propertyName(spelling), method.comment),
    ...(spelling === method.name ? [] : declare(quote(method.name), undefined)),
  ];
}
