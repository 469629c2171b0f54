export type { Handlers } from './chain';
export { hook, type HookOptions } from './hook';
export { swizzle } from './swizzle';
