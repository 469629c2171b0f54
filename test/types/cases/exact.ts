type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exact<Wanted>()(value)` compiles only if the value has that very type, so `any` does not pass. */
export declare function exact<Wanted>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Wanted> extends true ? [] : [wanted: Wanted, actual: Actual]
) => void;
