// The classes that every Foundation has, with their usual class methods, for completion with no generated module.
import type { Classes, Dynamic, ObjCClass } from './wrappers';

type ArrayMakers = 'array' | 'arrayWithArray_' | 'arrayWithObject_' | 'arrayWithObjects_';
type DataMakers = 'data' | 'dataWithData_' | 'dataWithBytes_length_' | 'dataWithContentsOfFile_';
type DictionaryMakers = 'dictionary' | 'dictionaryWithDictionary_' | 'dictionaryWithObject_forKey_';
type IndexSetMakers = 'indexSet' | 'indexSetWithIndex_' | 'indexSetWithIndexesInRange_';
type OrderedSetMakers = 'orderedSet' | 'orderedSetWithArray_';
type SetMakers = 'set' | 'setWithArray_' | 'setWithObject_';
type StringMakers = 'string' | 'stringWithString_' | 'stringWithFormat_' | 'stringWithUTF8String_';

interface ClassMethods {
  NSArray: ArrayMakers;
  NSAttributedString: never;
  NSBlockOperation: 'blockOperationWithBlock_';
  NSBundle: 'mainBundle' | 'bundleWithPath_' | 'bundleForClass_';
  NSCache: never;
  NSCalendar: 'currentCalendar';
  NSCharacterSet: 'whitespaceCharacterSet' | 'newlineCharacterSet' | 'characterSetWithCharactersInString_';
  NSCountedSet: SetMakers;
  NSData: DataMakers;
  NSDate: 'date' | 'dateWithTimeIntervalSinceNow_' | 'dateWithTimeIntervalSince1970_' | 'distantFuture' | 'distantPast';
  NSDateComponents: never;
  NSDateFormatter: never;
  NSDecimalNumber: 'decimalNumberWithString_';
  NSDictionary: DictionaryMakers;
  NSError: 'errorWithDomain_code_userInfo_';
  NSException: 'exceptionWithName_reason_userInfo_';
  NSFileHandle: 'fileHandleForReadingAtPath_' | 'fileHandleForWritingAtPath_' | 'fileHandleWithStandardOutput';
  NSFileManager: 'defaultManager';
  NSHashTable: 'weakObjectsHashTable';
  NSIndexSet: IndexSetMakers;
  NSInvocation: 'invocationWithMethodSignature_';
  NSJSONSerialization: 'JSONObjectWithData_options_error_' | 'dataWithJSONObject_options_error_';
  NSKeyedArchiver: 'archivedDataWithRootObject_';
  NSKeyedUnarchiver: 'unarchiveObjectWithData_';
  NSLocale: 'currentLocale';
  NSLock: never;
  NSMapTable: 'strongToStrongObjectsMapTable';
  NSMutableArray: ArrayMakers;
  NSMutableAttributedString: never;
  NSMutableData: DataMakers | 'dataWithLength_';
  NSMutableDictionary: DictionaryMakers;
  NSMutableIndexSet: IndexSetMakers;
  NSMutableOrderedSet: OrderedSetMakers;
  NSMutableSet: SetMakers;
  NSMutableString: StringMakers;
  NSNotification: 'notificationWithName_object_';
  NSNotificationCenter: 'defaultCenter';
  NSNull: 'null';
  NSNumber: 'numberWithBool_' | 'numberWithDouble_' | 'numberWithInt_' | 'numberWithInteger_';
  NSNumberFormatter: never;
  NSObject: never;
  NSOperation: never;
  NSOperationQueue: 'mainQueue' | 'currentQueue';
  NSOrderedSet: OrderedSetMakers;
  NSPipe: 'pipe';
  NSPredicate: 'predicateWithFormat_' | 'predicateWithBlock_';
  NSProcessInfo: 'processInfo';
  NSPropertyListSerialization:
    'propertyListWithData_options_format_error_' | 'dataWithPropertyList_format_options_error_';
  NSRegularExpression: 'regularExpressionWithPattern_options_error_';
  NSRunLoop: 'currentRunLoop' | 'mainRunLoop';
  NSScanner: 'scannerWithString_';
  NSSet: SetMakers;
  NSSortDescriptor: 'sortDescriptorWithKey_ascending_';
  NSString: StringMakers;
  NSTask: 'launchedTaskWithLaunchPath_arguments_';
  NSThread: 'currentThread' | 'mainThread' | 'isMainThread' | 'sleepForTimeInterval_';
  NSTimer: 'scheduledTimerWithTimeInterval_target_selector_userInfo_repeats_';
  NSTimeZone: 'localTimeZone' | 'timeZoneWithName_';
  NSUndoManager: never;
  NSURL: 'URLWithString_' | 'fileURLWithPath_';
  NSURLComponents: 'componentsWithString_';
  NSURLRequest: 'requestWithURL_';
  NSUserDefaults: 'standardUserDefaults';
  NSUUID: 'UUID';
  NSValue: 'valueWithRange_' | 'valueWithPoint_' | 'valueWithSize_' | 'valueWithRect_';
  NSXMLParser: never;
}

/** The names are only offered. They are optional, so that any class can still be assigned to any other. */
export type CommonClass<Names extends string> = ObjCClass & { readonly [Name in Names | 'alloc' | 'new']?: Dynamic };

type CommonClasses = { readonly [Name in Exclude<keyof ClassMethods, keyof Classes>]: CommonClass<ClassMethods[Name]> };

// eslint-disable-next-line @typescript-eslint/no-unused-vars
declare const indexed: Record<string, 0>;

/** Under `noUncheckedIndexedAccess`, TypeScript adds `undefined` to what an index gives, and only `any` absorbs that. */
type OtherClass = [typeof indexed.name] extends [0] ? ObjCClass : Dynamic;

/** The type of `classes`. */
export type AllClasses = Classes & CommonClasses & Readonly<Record<string, OtherClass>>;
