// The objects that the sweep sends to: Foundation's values and collections, which reach nothing outside the process.
const objc = require('objc-runtime');

/** @type {Record<string, any>} */
const classes = objc.classes;
const { toObjC } = objc;
const TEXT = 'one two, three';

/** @type {Record<string, () => import('objc-runtime').ObjCObject>} */
const RECEIVERS = {
  NSObject: () => classes.NSObject.new(),
  NSString: () => toObjC(TEXT),
  NSMutableString: () => toObjC(TEXT).mutableCopy(),
  NSAttributedString: () => classes.NSAttributedString.alloc().initWithString_(TEXT),
  NSMutableAttributedString: () => classes.NSMutableAttributedString.alloc().initWithString_(TEXT),
  NSArray: () => toObjC(['a', 'b', 'c']),
  NSMutableArray: () => toObjC(['a', 'b', 'c']).mutableCopy(),
  NSDictionary: () => toObjC({ a: 'b' }),
  NSMutableDictionary: () => toObjC({ a: 'b' }).mutableCopy(),
  NSSet: () => toObjC(new Set('ab')),
  NSMutableSet: () => toObjC(new Set('ab')).mutableCopy(),
  NSCountedSet: () => classes.NSCountedSet.setWithArray_(['a', 'b']),
  NSOrderedSet: () => classes.NSOrderedSet.orderedSetWithArray_(['a', 'b']),
  NSMutableOrderedSet: () => classes.NSMutableOrderedSet.orderedSetWithArray_(['a', 'b']),
  NSData: () => toObjC(Buffer.from(TEXT)),
  NSMutableData: () => toObjC(Buffer.from(TEXT)).mutableCopy(),
  NSNumber: () => toObjC(1234.5),
  NSDecimalNumber: () => classes.NSDecimalNumber.decimalNumberWithString_('1.5'),
  NSValue: () => classes.NSValue.valueWithRange_([1, 2]),
  NSDate: () => toObjC(new Date(0)),
  NSIndexSet: () => classes.NSIndexSet.indexSetWithIndexesInRange_([0, 2]),
  NSMutableIndexSet: () => classes.NSMutableIndexSet.indexSetWithIndexesInRange_([0, 2]),
  NSIndexPath: () => classes.NSIndexPath.indexPathWithIndex_(1),
  NSCharacterSet: () => classes.NSCharacterSet.characterSetWithCharactersInString_('ab'),
  NSScanner: () => classes.NSScanner.scannerWithString_(`12 ${TEXT}`),
  NSRegularExpression: () => classes.NSRegularExpression.regularExpressionWithPattern_options_error_('o', 0),
  NSPredicate: () => classes.NSPredicate.predicateWithFormat_('length > 1'),
  NSSortDescriptor: () => classes.NSSortDescriptor.sortDescriptorWithKey_ascending_('length', true),
  NSError: () => classes.NSError.errorWithDomain_code_userInfo_('domain', 1, null),
  NSUUID: () => classes.NSUUID.UUID(),
  NSMutableCharacterSet: () => classes.NSCharacterSet.characterSetWithCharactersInString_('ab').mutableCopy(),
  NSHashTable: () => classes.NSHashTable.hashTableWithOptions_(0),
  NSMapTable: () => classes.NSMapTable.strongToStrongObjectsMapTable(),
  NSPointerArray: () => classes.NSPointerArray.strongObjectsPointerArray(),
  NSCache: () => classes.NSCache.new(),
  NSCalendar: () => classes.NSCalendar.currentCalendar().copy(),
  NSDateComponents: () => classes.NSDateComponents.new(),
  NSDateFormatter: () => classes.NSDateFormatter.new(),
  NSNumberFormatter: () => classes.NSNumberFormatter.new(),
  NSLocale: () => classes.NSLocale.alloc().initWithLocaleIdentifier_('en_US'),
  NSTimeZone: () => classes.NSTimeZone.timeZoneForSecondsFromGMT_(0),
  NSExpression: () => classes.NSExpression.expressionForKeyPath_('length'),
  NSJSONSerialization: () => classes.NSJSONSerialization.new(),
  NSPropertyListSerialization: () => classes.NSPropertyListSerialization.new(),
  NSKeyedArchiver: () => classes.NSKeyedArchiver.alloc().initForWritingWithMutableData_(classes.NSMutableData.new()),
};

/** Methods that use files, ports or other threads, that wait, that change the whole process, or that need a true pointer. */
const LEFT_OUT =
  /^_|File|URL|Contents|Path(?!:$)|Shm|Shared|Port|Thread|Background|[dD]elay|[sS]leep|callback:|ObservationInfo|^(load|initialize|atExit|leak|pose|register|enableDouble|setVersion|setDefault)/;

module.exports = { LEFT_OUT, RECEIVERS };
