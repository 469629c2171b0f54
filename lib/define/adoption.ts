// The protocols that a definition names.
import { findProtocol, type ProtocolModel, requireProtocol } from '../bridge';
import { SIGNATURE_KEYS } from '../encoding/vocabulary';
import { checkIdentifier, checkList, checkName } from '../support/checks';

export function requireProtocols(protocols: unknown, what: string): ProtocolModel[] {
  return Array.from(checkList(protocols ?? [], what), (protocol) =>
    requireProtocol(protocol, `Each of ${what.charAt(0).toLowerCase()}${what.slice(1)}`),
  );
}

function isDescriptor(method: unknown): boolean {
  return typeof method === 'object' && method !== null && [...SIGNATURE_KEYS, 'signature'].some((key) => key in method);
}

/**
 * A runtime lacks a protocol that no binary uses. Its name is all that is needed where every method has its own
 * signature. Otherwise the name may well be a slip.
 */
export function protocolsToAdopt(protocols: unknown, what: string, groups: readonly unknown[]): ProtocolModel[] {
  const methods = groups.flatMap((group): unknown[] =>
    typeof group === 'object' && group ? Object.values(group) : [],
  );
  const needsNoTypes = methods.length > 0 && methods.every(isDescriptor);
  return Array.from(checkList(protocols ?? [], what)).flatMap((name) =>
    needsNoTypes && typeof name === 'string' && findProtocol(checkName(name, what)) === undefined
      ? { name: checkIdentifier(name, what), parents: [], methods: new Map(), isNameOnly: true }
      : requireProtocols([name], what),
  );
}
