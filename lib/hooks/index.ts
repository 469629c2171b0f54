export type { Handlers } from './chain';
export { hook, type HookOptions } from './hook';
export { swizzle } from './swizzle';
export { type Trace, trace, type TraceOptions } from './trace';
export type { TracedCall } from './trace-call';
export type { SkippedMethod } from './trace-methods';
