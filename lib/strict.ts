// objc-runtime/strict: makes a selector or a key that the types do not know an error, in the whole program. Types only.
export {};

declare module './bridge/types/strictness' {
  interface Settings {
    strict: true;
  }
}
