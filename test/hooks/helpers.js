const { classes } = require('objc-runtime');
const raw = require('objc-runtime/raw');

/** Handlers that add text to a method's result. */
const appending = (text) => ({ replace: (original, ...args) => `${original(...args)}${text}` });

/** What compiled code gets from a method that returns a string. */
const wordOf = (receiver, selector = 'word') => String(classes.ORHookCaller.ask_for_(receiver, selector));

const implementationOf = (cls, selector) => raw.method_getImplementation(raw.class_getInstanceMethod(cls, selector));

module.exports = { appending, implementationOf, wordOf };
