// Gives GNUstep's controls the shape that Apple's have, where a button's title is a private text field inside it.
const { classes } = require('objc-runtime');
const raw = require('objc-runtime/raw');

/** A class like a generic Swift one of AppKit's: made at run time, with AppKit's code, and with no exported symbol. */
function privateClass(name, superclass) {
  if (name in classes) return classes[name];
  const cls = raw.objc_allocateClassPair(superclass, name);
  const method = raw.class_getInstanceMethod(superclass, 'isOpaque');
  raw.class_addMethod(cls, 'isOpaque', raw.method_getImplementation(method), raw.method_getTypeEncoding(method));
  raw.objc_registerClassPair(cls);
  return cls;
}

/** Covers the control with a private view, as macOS 26 does, and puts a label inside that. Neither draws. */
function addPrivateViews(control) {
  const host = privateClass('_TtGC6AppKit13ORHostingViewSi_', 'NSView').alloc().initWithFrame_(control.bounds());
  const label = privateClass('ORPrivateLabel', 'NSTextField').alloc().initWithFrame_(control.bounds());
  for (const setter of ['setEditable_', 'setSelectable_', 'setBezeled_', 'setDrawsBackground_']) label[setter](false);
  host.addSubview_(label);
  control.addSubview_(host);
  return label;
}

module.exports = { addPrivateViews, privateClass };
