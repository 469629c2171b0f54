// Written by `objc-runtime generate`. Generate it again instead of editing it.
import 'objc-runtime';
import type * as $ from 'objc-runtime/generated';
import type * as $local from './index.js';

declare module 'objc-runtime' {
  interface Classes {}
}
declare module 'objc-runtime/generated' {
  interface Protocols {
    "ORLedgerSheet": $.objc.ORLedgerSheet$Protocol;
  }
  interface Collections<$First, $Second> {}
  namespace objc {
    interface ORLedgerSheet$Protocol extends $.Inherit<ORLedgerSheet$Protocol$Methods & $.Kind<ORLedgerSheet$Protocol$Kinds>, $.Root> {}
    interface ORLedgerSheet$Protocol$Kinds {
      "<ORLedgerSheet>": true;
    }
    interface ORLedgerSheet$Protocol$Methods {
      grid(): $local.ORLedgerGrid;
      cellsIn_(grid: $.In<$local.ORLedgerGrid>): number;
      "cellsIn:"(grid: $.In<$local.ORLedgerGrid>): number;
    }
  }
}
export type ORLedgerSheet = $.objc.ORLedgerSheet$Protocol;
export declare const ORLedgerSides: 2;
export declare const ORLedgerStandardRules: $local.ORLedgerRules;
export declare const ORLedgerYear: number;
export declare const ORLedgerLast: $.ObjCObject;
export declare const ORLedgerCash: $.Pointer<undefined>;
export declare const ORLedgerSkip: $.FunctionPointer<(arg0: $.In<number>) => number>;
export declare const ORLedgerNone: null;
export declare function ORLedgerEntries(): $.LenientPointer<$local.ORLedgerEntry>;
export declare namespace ORLedgerEntries { const async: $.Async<typeof ORLedgerEntries>; }
export declare function ORLedgerPut(writer: $.In<$.Pointer<$local.ORLedgerWriter>> | null, letter: $.In<number>): void;
export declare namespace ORLedgerPut { const async: $.Async<typeof ORLedgerPut>; }
export declare function ORLedgerSum(sum: $.In<$local.ORLedgerSum>): number;
export declare namespace ORLedgerSum { const async: $.Async<typeof ORLedgerSum>; }
export declare function ORLedgerIsStandard(rules: $.In<$.Pointer<$local.ORLedgerRules>> | null): number;
export declare namespace ORLedgerIsStandard { const async: $.Async<typeof ORLedgerIsStandard>; }
export declare function ORLedgerIsSpecial(kind: $.In<$.Pointer<undefined>> | null, adjuster: $.In<$.FunctionPointer<(arg0: $.In<number>) => number>> | null): number;
export declare namespace ORLedgerIsSpecial { const async: $.Async<typeof ORLedgerIsSpecial>; }
export declare function ORLedgerDouble(amount: $.In<number>): number;
export declare namespace ORLedgerDouble { const async: $.Async<typeof ORLedgerDouble>; }
export declare function ORLedgerHalve(amount: number): number;
export declare namespace ORLedgerHalve { const async: $.Async<typeof ORLedgerHalve>; }
export declare function ORLedgerSameAdjuster(adjuster: $.In<$.FunctionPointer<(arg0: $.In<number>) => number>> | null): $.FunctionPointer<(arg0: $.In<number>) => number>;
export declare namespace ORLedgerSameAdjuster { const async: $.Async<typeof ORLedgerSameAdjuster>; }
export declare function ORLedgerAdjust(adjuster: $.In<$.FunctionPointer<(arg0: $.In<number>) => number>> | null, amount: $.In<number>): number;
export declare namespace ORLedgerAdjust { const async: $.Async<typeof ORLedgerAdjust>; }
export declare function ORLedgerBalance(sides: $.In<$.Pointer<number>> | null | $.Ref<(number)[] | undefined>): void;
export declare namespace ORLedgerBalance { const async: $.Async<typeof ORLedgerBalance>; }
export declare function ORLedgerIdentify(identifier: $.In<$.Pointer<number>> | null | $.Ref<(number)[] | undefined>): void;
export declare namespace ORLedgerIdentify { const async: $.Async<typeof ORLedgerIdentify>; }
export declare function ORLedgerCountLetters(arguments$: $.In<$.Pointer<$.Pointer<number>>> | null | readonly (string | null)[]): number;
export declare namespace ORLedgerCountLetters { const async: $.Async<typeof ORLedgerCountLetters>; }
export declare function ORLedgerMakeSheet(): $.objc.ORLedgerSheet$Protocol;
export declare namespace ORLedgerMakeSheet { const async: $.Async<typeof ORLedgerMakeSheet>; }
export declare const ORLedgerEntry: $.StructType<$local.ORLedgerEntry>;
export declare const ORLedgerWriter: $.StructType<$local.ORLedgerWriter>;
export declare const ORLedgerRules: $.StructType<$local.ORLedgerRules>;
export declare const struct_ORLedgerSum: $.StructType<$local.ORLedgerSum>;
export declare const ORLedgerGrid: $.StructType<$local.ORLedgerGrid>;
export declare const ORLedgerAdjuster: $.FunctionType<(arg0: $.In<number>) => number>;
export type ORLedgerAdjuster = $.Implementation<(arg0: $.In<number>) => number>;
export interface ORLedgerGrid {
  rows: number;
  columns: number;
}
export interface ORLedgerRules {
  version: number;
  adjust: $.FunctionPointer<(arg0: $.In<number>) => number> | null;
}
export interface ORLedgerEntry {
  next: $.LenientPointer<$local.ORLedgerEntry> | null;
  name: string;
  amount: $.LenientPointer<number> | null;
  code: $.Taking<number[], string>;
  extra: { note: string; serial: number; };
}
export interface ORLedgerWriter {
  next: $.Taking<string, globalThis.ArrayBufferView | $.Pointer | null>;
  left: number;
}
export interface ORLedgerSum {
  debit: number;
  credit: number;
}
