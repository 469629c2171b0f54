// Where declarations come from: the built-in tables, and generated modules.
import type { ProtocolDefinition, Signature } from '../../encoding/signature';
import { forgetMethods } from '../objects/class-info';
import { BUILT_IN_METHODS, BUILT_IN_PROTOCOLS } from './built-in';

/** Asked lazily. A class method's selector starts with `+`. */
export interface DeclarationSource {
  classNames(): string[];
  method(className: string, selector: string): Signature | undefined;
  protocol(name: string): ProtocolDefinition | undefined;
}

function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** In order of precedence. The built-in ones come first, as they correct what headers cannot say. */
export const declarationSources: DeclarationSource[] = [
  {
    classNames: () => Object.keys(BUILT_IN_METHODS),
    method: (className, selector) => own(own(BUILT_IN_METHODS, className), selector),
    protocol: (name) => own(BUILT_IN_PROTOCOLS, name),
  },
];

export function addDeclarations(source: DeclarationSource): void {
  declarationSources.push(source);
  forgetMethods();
}

export function declaredProtocols(name: string): ProtocolDefinition[] {
  return declarationSources.flatMap((source) => source.protocol(name) ?? []);
}
