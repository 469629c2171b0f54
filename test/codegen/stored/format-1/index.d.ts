// Written by `objc-runtime generate`. Generate it again instead of editing it.
import 'objc-runtime';
import type * as $ from 'objc-runtime/generated';
import type * as $local from './index.js';

declare module 'objc-runtime' {
  interface Classes {
    "NSObject": $.objc.NSObject$Class;
    "ORCatalog": $.objc.ORCatalog$Class;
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
export type ORCatalogWatcher = $.objc.ORCatalogWatcher$Protocol;
export declare enum ORCatalogSize {
  ORCatalogSmall = -1,
  ORCatalogLarge = 7,
}
export declare const ORCatalogSmall: ORCatalogSize.ORCatalogSmall;
export declare const ORCatalogLarge: ORCatalogSize.ORCatalogLarge;
export declare const ORCatalogEverything: number | bigint;
export declare const ORCatalogEndless: number;
export declare const ORCatalogName: $.Instance<"NSString">;
export declare const ORCatalogCalls: number;
export declare const ORCatalogMissing: number;
export declare function ORCatalogCount(step: $.In<number>): number;
export declare function ORCatalogUnimplemented(): number;
export interface ORCatalogCrate {
  weight: number;
  owner: $.ObjCObject;
  shelves: (number)[];
}
