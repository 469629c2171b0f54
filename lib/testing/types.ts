// What a spy records and what a mock stands for, where the types know the target.
import type { Classes, Dynamic, ObjCObject } from '../bridge';
import type { Unboxed } from '../bridge/types/conversions';
import type { Adopter, Call, Protocols, Received } from '../bridge/types/generated';
import type { CallOf, InstanceFor } from '../bridge/types/methods';
import type { IfStrict, Open, UnlessGeneric } from '../bridge/types/strictness';

type Recorded<Args> = { [Index in keyof Args]: unknown extends Args[Index] ? Dynamic : Unboxed<Received<Args[Index]>> };

export type RecordedArguments<Target, Name> = UnlessGeneric<
  Target | Name,
  CallOf<Target, Name> extends Call<infer Args> ? Recorded<Args> : never
>;

export type RecordedResult<Target, Name> = UnlessGeneric<Target | Name, Unboxed<CallOf<Target, Name>['result']>>;

/** A name is a class's first. A protocol's mock has its optional methods too. */
export type MockOf<Subject> = UnlessGeneric<
  Subject,
  unknown extends Subject
    ? ObjCObject
    : [Subject] extends [Exclude<keyof Protocols, keyof Classes>]
      ? IfStrict<Required<Adopter<Subject>> & Adopter<Subject>, Open<Adopter<Subject>>>
      : InstanceFor<Subject>
>;
