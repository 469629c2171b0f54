// Written by `objc-runtime generate`. Generate it again instead of editing it.
import 'objc-runtime';
import type * as $ from 'objc-runtime/generated';
import type * as $local from './index.js';

declare module 'objc-runtime' {
  interface Classes {
    "NSObject": $.objc.NSObject$Class;
    "ORCatalog": $.objc.ORCatalog$Class;
    "ORInkwell": $.objc.ORInkwell$Class;
  }
}
declare module 'objc-runtime/generated' {
  interface Protocols {
    "ORCatalogWatcher": $.objc.ORCatalogWatcher$Protocol;
  }
  namespace objc {
    interface NSObject extends $.Inherit<NSObject$Methods & $.Kind<NSObject$Kinds>, $.Root> {}
    interface NSObject$Class<$Self = NSObject> extends $.Inherit<NSObject$ClassMethods<$Self>, $.RootClass<$Self>> {}
    interface NSObject$Kinds {
      NSObject: true;
    }
    interface NSObject$Methods {}
    interface NSObject$ClassMethods<$Self> {
      "new"(): $Self;
    }
    interface ORCatalog extends $.Inherit<ORCatalog$Methods & $.Kind<ORCatalog$Kinds>, $.objc.NSObject> {}
    interface ORCatalog$Class<$Self = ORCatalog> extends $.Inherit<ORCatalog$ClassMethods<$Self>, NSObject$Class<$Self>> {}
    interface ORCatalog$Kinds {
      ORCatalog: true;
    }
    interface ORCatalog$Methods {
      sumTo_mapper_(limit: $.In<number>, mapper: $.In<(arg0: $.In<number>, arg1: $.In<$.Pointer<boolean>> | null) => number> | null): number;
      "sumTo:mapper:"(limit: $.In<number>, mapper: $.In<(arg0: $.In<number>, arg1: $.In<$.Pointer<boolean>> | null) => number> | null): number;
      titleAt_reply_(index: $.In<number>, reply: $.In<(arg0: $.In<$.Instance<"NSString">> | null, arg1: $.In<$.Instance<"NSError">> | null) => void> | null): void;
      titleAt_reply_(index: $.In<number>): globalThis.Promise<$.Instance<"NSString">>;
      "titleAt:reply:"(index: $.In<number>, reply: $.In<(arg0: $.In<$.Instance<"NSString">> | null, arg1: $.In<$.Instance<"NSError">> | null) => void> | null): void;
      "titleAt:reply:"(index: $.In<number>): globalThis.Promise<$.Instance<"NSString">>;
      check_problem_(index: $.In<number>, problem: $.In<$.Pointer<$.Instance<"NSError"> | null>> | null): boolean;
      check_problem_(index: $.In<number>): boolean;
      "check:problem:"(index: $.In<number>, problem: $.In<$.Pointer<$.Instance<"NSError"> | null>> | null): boolean;
      "check:problem:"(index: $.In<number>): boolean;
      label_(format: $.In<$.Instance<"NSString">> | null, ...$rest: ($.FormatArgument)[]): $.Instance<"NSString">;
      "label:"(format: $.In<$.Instance<"NSString">> | null, ...$rest: ($.FormatArgument)[]): $.Instance<"NSString">;
      count_(first: $.In<$.ObjCObject> | null, ...$rest: ($.In<$.ObjCObject> | null)[]): number;
      "count:"(first: $.In<$.ObjCObject> | null, ...$rest: ($.In<$.ObjCObject> | null)[]): number;
      probe(): $.ObjCObject;
      signedOne(): number;
      unsignedOne(): number;
      crate(): $local.ORCatalogCrate;
      ask_(watcher: $.In<$.objc.ORCatalogWatcher$Protocol> | null): number;
      "ask:"(watcher: $.In<$.objc.ORCatalogWatcher$Protocol> | null): number;
    }
    interface ORCatalog$ClassMethods<$Self> {}
    interface ORInkwell extends $.Inherit<ORInkwell$Methods & $.Kind<ORInkwell$Kinds>, $.objc.NSObject> {}
    interface ORInkwell$Class<$Self = ORInkwell> extends $.Inherit<ORInkwell$ClassMethods<$Self>, NSObject$Class<$Self>> {}
    interface ORInkwell$Kinds {
      ORInkwell: true;
    }
    interface ORInkwell$Methods {
      newInk(): $local.ORInkRef;
      sameInk_(ink: $.In<$local.ORInkRef> | null): $local.ORInkRef;
      "sameInk:"(ink: $.In<$local.ORInkRef> | null): $local.ORInkRef;
      copyRefill_(refill: $.In<$.Pointer<$local.ORInkRef | null>> | null): void;
      "copyRefill:"(refill: $.In<$.Pointer<$local.ORInkRef | null>> | null): void;
      useUp_(ink: $.In<$local.ORInkRef> | null): void;
      "useUp:"(ink: $.In<$local.ORInkRef> | null): void;
    }
    interface ORInkwell$ClassMethods<$Self> {}
    interface ORCatalogWatcher$Protocol extends $.Inherit<ORCatalogWatcher$Protocol$Methods & $.Kind<ORCatalogWatcher$Protocol$Kinds>, $.Root> {}
    interface ORCatalogWatcher$Protocol$Kinds {
      "<ORCatalogWatcher>": true;
    }
    interface ORCatalogWatcher$Protocol$Methods {
      gradeOfCrate_?(crate: $.In<$local.ORCatalogCrate>): number;
      "gradeOfCrate:"?(crate: $.In<$local.ORCatalogCrate>): number;
    }
  }
}
export type NSObject = $.objc.NSObject;
export type ORCatalog = $.objc.ORCatalog;
export type ORInkwell = $.objc.ORInkwell;
export type ORCatalogWatcher = $.objc.ORCatalogWatcher$Protocol;
export declare enum ORCatalogSize {
  ORCatalogSmall = -1,
  ORCatalogLarge = 7,
}
export declare const ORCatalogSmall: ORCatalogSize.ORCatalogSmall;
export declare const ORCatalogLarge: ORCatalogSize.ORCatalogLarge;
export declare const ORCatalogEverything: number | bigint;
export declare const ORCatalogEndless: number;
export declare const kORInkBlack: string;
export declare const ORCatalogName: $.Instance<"NSString">;
export declare const ORCatalogCalls: number;
export declare const ORCatalogMissing: number;
export declare const kORInkBrand: $local.ORInkTextRef;
export declare function ORCatalogCount(step: $.In<number>): number;
export declare namespace ORCatalogCount { const async: $.Async<typeof ORCatalogCount>; }
export declare function ORCatalogUnimplemented(): number;
export declare namespace ORCatalogUnimplemented { const async: $.Async<typeof ORCatalogUnimplemented>; }
export declare function ORInkSpotMake(x: number, y: number): $local.ORInkSpot;
export declare namespace ORInkSpotMake { const async: $.Async<typeof ORInkSpotMake>; }
export declare function ORInkCreate(): $local.ORInkRef;
export declare namespace ORInkCreate { const async: $.Async<typeof ORInkCreate>; }
export declare function ORInkGetSame(ink: $.In<$local.ORInkRef> | null): $local.ORInkRef;
export declare namespace ORInkGetSame { const async: $.Async<typeof ORInkGetSame>; }
export declare function ORInkRetain(ink: $.In<$local.ORInkRef> | null): $local.ORInkRef;
export declare namespace ORInkRetain { const async: $.Async<typeof ORInkRetain>; }
export declare function ORInkRelease(ink: $.In<$local.ORInkRef> | null): void;
export declare namespace ORInkRelease { const async: $.Async<typeof ORInkRelease>; }
export declare function ORInkUseUp(ink: $.In<$local.ORInkRef> | null): void;
export declare namespace ORInkUseUp { const async: $.Async<typeof ORInkUseUp>; }
export declare function ORInkCopyRefill(refill: $.In<$.Pointer<$local.ORInkRef | null>> | null): void;
export declare namespace ORInkCopyRefill { const async: $.Async<typeof ORInkCopyRefill>; }
export declare function ORInkGetInto(ink: $.In<$local.ORInkRef> | null, same: $.In<$.Pointer<$local.ORInkRef | null>> | null): void;
export declare namespace ORInkGetInto { const async: $.Async<typeof ORInkGetInto>; }
export declare function ORInkCopyLabel(color: $.In<$local.ORInkTextRef> | null): $local.ORInkTextRef;
export declare namespace ORInkCopyLabel { const async: $.Async<typeof ORInkCopyLabel>; }
export declare function ORInkMeasure(spot: $.In<$.Pointer<$local.ORInkSpot>> | null): number;
export declare namespace ORInkMeasure { const async: $.Async<typeof ORInkMeasure>; }
export declare function ORInkApply(ink: $.In<$local.ORInkRef> | null, press: $.In<$.FunctionPointer<(arg0: $.In<$local.ORInkRef> | null, arg1: $.In<number>) => number>> | null): number;
export declare namespace ORInkApply { const async: $.Async<typeof ORInkApply>; }
export declare function ORInkWrite(pen: $.In<$.Pointer<$local.ORInkPen>> | null): number;
export declare namespace ORInkWrite { const async: $.Async<typeof ORInkWrite>; }
export interface ORCatalogCrate {
  weight: number;
  owner: $.ObjCObject;
  shelves: (number)[];
}
export interface ORInkSpot {
  x: number;
  y: number;
}
export interface ORInkPen {
  ink: $local.ORInkRef | null;
  press: $.FunctionPointer<(arg0: $.In<$local.ORInkRef> | null, arg1: $.In<number>) => number> | null;
}
export interface ORInkRef extends $.CFType<{ "ORInk": true; "mutable ORInk": true }> {}
export interface ORInkTextRef extends $.CFType<{ "ORInkText": true }, "NSString"> {}
