// What `doctor` tries, and what to do when it fails. No addon is needed to read this.

const REBUILD = "Build against this machine's own libraries: npm rebuild objc-runtime --build-from-source.";
const REPORT = 'Report it with this output.';

export const CHECKS = {
  messages: {
    title: 'messages and values',
    remedy: `${REBUILD} If that does not help, report it with this output.`,
  },
  exceptions: {
    title: 'an exception through libffi',
    remedy: `The libffi in use cannot be unwound through. ${REBUILD}`,
  },
  closures: {
    title: 'libffi closures',
    remedy:
      'A signed app on an Intel Mac needs the com.apple.security.cs.allow-unsigned-executable-memory entitlement. ' +
      'Elsewhere, see whether a security policy forbids executable memory.',
  },
  structs: {
    title: 'struct returns',
    remedy: `Do not rely on methods that return structs. ${REPORT}`,
  },
  variadics: {
    title: 'variadic arguments',
    remedy: `Build strings in JavaScript, and use the ...WithArray: and argumentArray: forms. ${REPORT}`,
  },
  stack: {
    title: 'arguments on the stack',
    remedy: `Do not rely on methods with more than four arguments. ${REPORT}`,
  },
  booleans: {
    title: 'BOOL and BOOL *',
    remedy: `Give the methods that you use their types with declareMethod. ${REPORT}`,
  },
  tagged: {
    title: 'tagged pointers',
    remedy: `On a Mac, run with OBJC_DISABLE_TAGGED_POINTERS=YES. ${REPORT}`,
  },
  lifetime: {
    title: 'weak references and dealloc',
    remedy: `Do not rely on weak(), or on hooks that fire during a dealloc. ${REPORT}`,
  },
  placeholders: {
    title: "alloc's shared placeholders",
    remedy: `Use factory methods, such as URLWithString:, in place of alloc and init. ${REPORT}`,
  },
  invocations: {
    title: "an NSInvocation's result",
    remedy: `Send retainArguments to an invocation before invoking it. ${REPORT}`,
  },
  classFlags: {
    title: "the runtime's flags of a class",
    remedy: `Do not rely on associations, or on callbacks from other threads. ${REPORT}`,
  },
  blocks: {
    title: 'blocks',
    remedy: `Use a delegate or a target and selector where a method offers one. ${REPORT}`,
  },
  observing: {
    title: 'a hook with key-value observing',
    remedy: `Do not hook the setter of a key that is observed. ${REPORT}`,
  },
  threads: {
    title: 'a callback from another thread',
    remedy: `Keep callbacks on the JavaScript thread. ${REPORT}`,
  },
  queue: {
    title: 'the main queue and the run loop',
    remedy: `runLoop.start() needs the process's main thread and libuv, as Node has them. Under Node: ${REPORT.toLowerCase()}`,
  },
} as const;

export type CheckName = keyof typeof CHECKS;

/** Throws, or rejects, where the platform does not do what the addon relies on. */
export type Trial = () => void | Promise<void>;
