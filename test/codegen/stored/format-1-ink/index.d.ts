// Written by `objc-runtime generate`. Generate it again instead of editing it.
import 'objc-runtime';
import "../Foundation/index.js";
import type * as $ from 'objc-runtime/generated';
import type * as $local from './index.js';

declare module 'objc-runtime' {
  interface Classes {
    "ORInkwell": $.objc.ORInkwell$Class;
  }
}
declare module 'objc-runtime/generated' {
  interface Protocols {}
  namespace objc {
    interface ORInkwell extends $.Inherit<ORInkwell$Methods & $.Kind<ORInkwell$Kinds>, $.objc.NSObject> {}
    interface ORInkwell$Class<$Self = ORInkwell> extends $.Inherit<ORInkwell$ClassMethods<$Self>, NSObject$Class<$Self>> {}
    interface ORInkwell$Kinds {
      ORInkwell: true;
    }
    interface ORInkwell$Methods {
      newInk(): $.Pointer<undefined>;
      sameInk_(ink: $.In<$.Pointer<undefined>> | null): $.Pointer<undefined>;
      "sameInk:"(ink: $.In<$.Pointer<undefined>> | null): $.Pointer<undefined>;
      copyRefill_(refill: $.In<$.Pointer<$.Pointer<undefined>>> | null): void;
      "copyRefill:"(refill: $.In<$.Pointer<$.Pointer<undefined>>> | null): void;
      useUp_(ink: $.In<$.Pointer<undefined>> | null): void;
      "useUp:"(ink: $.In<$.Pointer<undefined>> | null): void;
    }
    interface ORInkwell$ClassMethods<$Self> {}
  }
}
export type ORInkwell = $.objc.ORInkwell;
export declare const kORInkBrand: $.Pointer<undefined>;
export declare function ORInkCreate(): $.Pointer<undefined>;
export declare function ORInkGetSame(ink: $.In<$.Pointer<undefined>> | null): $.Pointer<undefined>;
export declare function ORInkRetain(ink: $.In<$.Pointer<undefined>> | null): $.Pointer<undefined>;
export declare function ORInkRelease(ink: $.In<$.Pointer<undefined>> | null): void;
export declare function ORInkUseUp(ink: $.In<$.Pointer<undefined>> | null): void;
export declare function ORInkCopyRefill(refill: $.In<$.Pointer<$.Pointer<undefined>>> | null): void;
export declare function ORInkGetInto(ink: $.In<$.Pointer<undefined>> | null, same: $.In<$.Pointer<$.Pointer<undefined>>> | null): void;
export declare function ORInkCopyLabel(color: $.In<$.Pointer<undefined>> | null): $.Pointer<undefined>;
export declare function ORInkMeasure(spot: $.In<$.Pointer<$local.ORInkSpot>> | null): number;
export declare function ORInkApply(ink: $.In<$.Pointer<undefined>> | null, press: $.In<$.Pointer<undefined>> | null): number;
export declare function ORInkWrite(pen: $.In<$.Pointer<$local.ORInkPen>> | null): number;
export interface ORInkSpot {
  x: number;
  y: number;
}
export interface ORInkPen {
  ink: $.Pointer<undefined> | null;
  press: $.Pointer<undefined> | null;
}
