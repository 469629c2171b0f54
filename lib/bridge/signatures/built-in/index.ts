// What the runtime's encodings leave out of Apple's frameworks: block types, variadics, whether a
// char is a BOOL, and the protocols that a binary carries only if its code used them.
import type { ProtocolDefinition } from '../../../encoding/signature';
import { APPKIT_METHODS } from './appkit';
import { APPKIT_PROTOCOLS } from './appkit-protocols';
import { COLLECTION_METHODS } from './collections';
import { FOUNDATION_METHODS } from './foundation';
import { FOUNDATION_PROTOCOLS } from './foundation-protocols';
import { SERVICE_METHODS } from './services';
import type { MethodTable } from './shorthand';

export const BUILT_IN_METHODS: MethodTable = {
  ...COLLECTION_METHODS,
  ...FOUNDATION_METHODS,
  ...SERVICE_METHODS,
  ...APPKIT_METHODS,
};

export const BUILT_IN_PROTOCOLS: Record<string, ProtocolDefinition> = { ...FOUNDATION_PROTOCOLS, ...APPKIT_PROTOCOLS };
