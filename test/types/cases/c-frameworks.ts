import { classes, ref, toJS, type Pointer } from 'objc-runtime';
import { exact } from './exact';
import * as P from './types/Paint';
import type { CFStringRef, CFTypeRef, NSString, ORColorRef, ORPathRef } from './types/Paint';

const color = P.ORColorCreate(P.kORColorWhite, [1, 1, 1]);
const path = P.ORPathCreateMutable();
const layer = classes.ORLayer.new();

// Each type is its own.
exact<ORColorRef>()(color);
exact<ORColorRef>()(layer.color());
exact<P.ORColorName>()(P.ORColorCopyName(color));
layer.setColor_(color);
// @ts-expect-error
layer.setColor_(path);
// @ts-expect-error
P.ORColorCopyName('red');
// @ts-expect-error
P.ORColorCopyName(layer);
// @ts-expect-error
P.ORCopyPreference(color);
// @ts-expect-error
layer.setTitle_(color);

// A mutable type stands for the immutable one.
const frozen: ORPathRef = path;
P.ORPathCreateCopy(path);
P.ORAppendText(P.ORCreateText(), P.ORCreateText());
// @ts-expect-error
P.ORPathAddPoint(frozen, null);
// @ts-expect-error
P.ORAppendText(P.ORCopyright(), 'more');
// @ts-expect-error
P.ORAppendText('text', 'more');

// Toll-free bridging, in both directions.
export const name: NSString = P.ORColorCopyName(color);
exact<number>()(P.ORColorCopyName(color).length());
layer.setTitle_(P.ORColorCopyName(color));
P.ORColorNamed(layer.title());
P.ORColorNamed(P.kORTitleKey);
for (const item of P.ORCopyPalette(['red', color])) toJS(item);
P.ORCopyPreference({ [P.kORTitleKey]: 1 });
P.ORCopyPreference(new Map([[P.kORColorWhite, color]]));
// @ts-expect-error
P.ORColorNamed(classes.NSNumber.new());

// CFTypeRef stands for any, and takes any.
const anything = P.ORCopyPreference({});
exact<CFTypeRef>()(anything);
P.ORColorCopyName(anything);
P.CFRetain(color);
P.CFRetain('text');

// Out-parameters.
P.ORCopyAttribute(color, ref());
P.ORGetAttribute(ref<ORColorRef | null>(), ref<CFStringRef>());
// @ts-expect-error
P.ORGetAttribute(ref<ORPathRef>(), null);

// Callbacks, also as fields.
P.ORPathShade(
  path,
  (shaded, point, info) => {
    exact<ORPathRef>()(shaded);
    exact<number>()(point.value.x);
    exact<Pointer<undefined>>()(info);
    return color;
  },
  layer,
);
P.ORSetShader(P.ORSetShader(null, null), null);
P.ORPathStroke(path, { version: 0, color, copyDescription: (brush) => `brush ${brush.value.version}` });
P.ORPathStroke(path, P.ORPathStroke(path, null));
// @ts-expect-error
P.ORSetShader(() => path, null);
// @ts-expect-error
P.ORSetShader(color, null);
// @ts-expect-error
P.ORPathStroke(path, { version: 0, color, copyDescription: () => 1 });

// Pointers.
P.ORPathAddPoint(path, { x: 1, y: 2 });
P.ORColorCreate(null, new ArrayBuffer(24));
// @ts-expect-error
P.ORColorCreate(null, ['red']);
// @ts-expect-error
P.ORPathAddPoint(path, { x: 1 });

exact<Promise<CFStringRef>>()(P.ORColorCopyName.async(color));
// @ts-expect-error
void P.ORColorCopyName.async(path);

// What a program wrote when these were all Pointers.
const pointer: Pointer = color;
export const opaque: Pointer<undefined> = P.ORCopyPreference(pointer);
exact<bigint>()(color.address);
P.ORColorRelease(pointer);
P.ORGetAttribute(ref<Pointer>(), ref<Pointer<undefined> | null>(null));
P.ORPathShade(opaque, pointer, color);
export const brush: P.ORBrush = { version: 0, color: null, copyDescription: opaque };
// @ts-expect-error: it is no Pointer at run time
color.read(1);
