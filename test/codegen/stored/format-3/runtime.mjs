// Written by `objc-runtime generate`. Generate it again instead of editing it.
export { install } from 'objc-runtime/generated';
