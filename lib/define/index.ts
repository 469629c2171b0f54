export { addMethods } from './add-methods';
export { codedValues } from './coded-values';
export { defineClass, withUnusedName } from './define-class';
export { defineProtocol } from './define-protocol';
export {
  createDelegate,
  createForwarder,
  createObserver,
  type DelegateDefinition,
  type ForwarderDefinition,
} from './delegates';
export { installMethod, prepareMethod } from './install';
export { setClass } from './set-class';
export { stateIfMade } from './state';
export type { MethodDefinition, MethodDescriptor, Methods, PropertyDefinition } from './types/methods';
export type { DefinedClass, DefinedObject } from './types/defined-class';
export type { ClassDefinition } from './types/definition';
