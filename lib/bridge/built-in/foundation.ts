import type { Signature, Type } from '../../encoding/signature';
import { block, each, method, nullableBlock, type MethodTable } from './shorthand';

function format(returns: Type, ...args: Type[]): Signature {
  return { args, returns, variadic: 'format' };
}

/** The caller types the extra arguments, because no plain format string describes them. */
function variadic(returns: Type, ...args: Type[]): Signature {
  return { args, returns, variadic: true };
}

const work = block('void');
const optionalWork = nullableBlock('void');
const errorHandler = block('void', 'NSError');
const timerBlock = block('void', 'NSTimer');
const oneURL = block('void', 'NSURL');
const twoURLs = block('void', 'NSURL', 'NSURL');
const dataHandler = nullableBlock('void', 'NSData', 'NSURLResponse', 'NSError');
const downloadHandler = nullableBlock('void', 'NSURL', 'NSURLResponse', 'NSError');
const predicateFormat: Signature = { args: ['NSString'], returns: 'id', variadic: 'predicate' };
const conformance = each(method('BOOL', 'Protocol'), 'conformsToProtocol:', '+conformsToProtocol:');

/** The getter and setter of each named block property. */
function blockProperties(type: Type, ...names: string[]): Record<string, Signature> {
  const accessors: Record<string, Signature> = {};
  for (const name of names) {
    accessors[name] = method(type);
    accessors[`set${name.charAt(0).toUpperCase()}${name.slice(1)}:`] = method('void', type);
  }
  return accessors;
}

// Byte buffers are declared because `unsigned char *` is encoded like a C string, and `BOOL *`
// because Intel Macs encode that so too.
export const FOUNDATION_METHODS: MethodTable = {
  NSObject: { ...conformance, 'error:': variadic('id', 'string') },
  NSProxy: conformance,
  NSProtocolChecker: each(
    method('id', 'id', 'Protocol'),
    '+protocolCheckerWithTarget:protocol:',
    'initWithTarget:protocol:',
  ),
  NSDistantObject: { 'setProtocolForProxy:': method('void', 'Protocol') },

  NSString: {
    ...each(
      format('id', 'NSString'),
      '+stringWithFormat:',
      '+localizedStringWithFormat:',
      'initWithFormat:',
      'stringByAppendingFormat:',
    ),
    'initWithFormat:locale:': format('id', 'NSString', 'id'),
    ...each(
      variadic('id', 'NSString', 'NSString', 'NSError**'),
      '+stringWithValidatedFormat:validFormatSpecifiers:error:',
      '+localizedStringWithValidatedFormat:validFormatSpecifiers:error:',
      'initWithValidatedFormat:validFormatSpecifiers:error:',
    ),
    'initWithValidatedFormat:validFormatSpecifiers:locale:error:': variadic(
      'id',
      'NSString',
      'NSString',
      'id',
      'NSError**',
    ),
    'enumerateLinesUsingBlock:': method('void', block('void', 'NSString', 'BOOL*')),
    'enumerateSubstringsInRange:options:usingBlock:': method(
      'void',
      'NSRange',
      'NSUInteger',
      block('void', 'NSString', 'NSRange', 'NSRange', 'BOOL*'),
    ),
    '+stringEncodingForData:encodingOptions:convertedString:usedLossyConversion:': method(
      'NSUInteger',
      'NSData',
      'NSDictionary',
      'id*',
      'BOOL*',
    ),
    'getCString:': method('void', 'char*'),
    'getCString:maxLength:': method('void', 'char*', 'NSUInteger'),
    'getCString:maxLength:encoding:': method('BOOL', 'char*', 'NSUInteger', 'NSUInteger'),
    'getFileSystemRepresentation:maxLength:': method('BOOL', 'char*', 'NSUInteger'),
  },
  NSMutableString: { 'appendFormat:': format('void', 'NSString') },
  NSAttributedString: {
    '+localizedAttributedStringWithFormat:': variadic('id', 'NSAttributedString'),
    '+localizedAttributedStringWithFormat:options:': variadic('id', 'NSAttributedString', 'NSUInteger'),
    '+localizedAttributedStringWithFormat:context:': variadic('id', 'NSAttributedString', 'NSDictionary'),
    '+localizedAttributedStringWithFormat:options:context:': variadic(
      'id',
      'NSAttributedString',
      'NSUInteger',
      'NSDictionary',
    ),
    'initWithFormat:options:locale:': variadic('id', 'NSAttributedString', 'NSUInteger', 'id'),
    'initWithFormat:options:locale:context:': variadic('id', 'NSAttributedString', 'NSUInteger', 'id', 'NSDictionary'),
    'enumerateAttributesInRange:options:usingBlock:': method(
      'void',
      'NSRange',
      'NSUInteger',
      block('void', 'NSDictionary', 'NSRange', 'BOOL*'),
    ),
    'enumerateAttribute:inRange:options:usingBlock:': method(
      'void',
      'NSString',
      'NSRange',
      'NSUInteger',
      block('void', 'id', 'NSRange', 'BOOL*'),
    ),
  },
  NSMutableAttributedString: { 'appendLocalizedFormat:': variadic('void', 'NSAttributedString') },
  NSRegularExpression: {
    'enumerateMatchesInString:options:range:usingBlock:': method(
      'void',
      'NSString',
      'NSUInteger',
      'NSRange',
      block('void', 'NSTextCheckingResult', 'NSUInteger', 'BOOL*'),
    ),
  },
  NSCharacterSet: { 'hasMemberInPlane:': method('BOOL', 'uchar') },
  NSPredicate: {
    '+predicateWithFormat:': predicateFormat,
    '+predicateWithBlock:': method('id', block('BOOL', 'id', 'NSDictionary')),
  },
  NSExpression: {
    '+expressionWithFormat:': predicateFormat,
    '+expressionForBlock:arguments:': method('id', block('id', 'id', 'NSArray', 'id'), 'NSArray'),
  },
  NSException: { '+raise:format:': format('void', 'NSString', 'NSString') },
  NSAssertionHandler: {
    'handleFailureInFunction:file:lineNumber:description:': format(
      'void',
      'NSString',
      'NSString',
      'NSInteger',
      'NSString',
    ),
    'handleFailureInMethod:object:file:lineNumber:description:': format(
      'void',
      'SEL',
      'id',
      'NSString',
      'NSInteger',
      'NSString',
    ),
  },

  NSNumber: {
    charValue: method('char'),
    unsignedCharValue: method('uchar'),
    ...each(method('id', 'char'), '+numberWithChar:', 'initWithChar:'),
    ...each(method('id', 'uchar'), '+numberWithUnsignedChar:', 'initWithUnsignedChar:'),
  },
  NSData: {
    'enumerateByteRangesUsingBlock:': method('void', block('void', 'void*', 'NSRange', 'BOOL*')),
    'initWithBytesNoCopy:length:deallocator:': method(
      'id',
      'void*',
      'NSUInteger',
      nullableBlock('void', 'void*', 'NSUInteger'),
    ),
  },
  NSCoder: {
    ...each(variadic('void', 'string'), 'encodeValuesOfObjCTypes:', 'decodeValuesOfObjCTypes:'),
    'encodeBytes:length:forKey:': method('void', 'uchar*', 'NSUInteger', 'NSString'),
    'decodeBytesForKey:returnedLength:': method('uchar*', 'NSString', 'NSUInteger*'),
  },
  NSInputStream: { 'read:maxLength:': method('NSInteger', 'uchar*', 'NSUInteger') },
  NSOutputStream: {
    'write:maxLength:': method('NSInteger', 'uchar*', 'NSUInteger'),
    ...each(method('id', 'uchar*', 'NSUInteger'), '+outputStreamToBuffer:capacity:', 'initToBuffer:capacity:'),
  },

  NSFileManager: {
    'fileExistsAtPath:isDirectory:': method('BOOL', 'NSString', 'BOOL*'),
    'enumeratorAtURL:includingPropertiesForKeys:options:errorHandler:': method(
      'id',
      'NSURL',
      'NSArray',
      'NSUInteger',
      nullableBlock('BOOL', 'NSURL', 'NSError'),
    ),
  },
  NSFileHandle: blockProperties(nullableBlock('void', 'NSFileHandle'), 'readabilityHandler', 'writeabilityHandler'),
  NSFileCoordinator: {
    'coordinateAccessWithIntents:queue:byAccessor:': method('void', 'NSArray', 'NSOperationQueue', errorHandler),
    ...each(
      method('void', 'NSURL', 'NSUInteger', 'NSError**', oneURL),
      'coordinateReadingItemAtURL:options:error:byAccessor:',
      'coordinateWritingItemAtURL:options:error:byAccessor:',
    ),
    ...each(
      method('void', 'NSURL', 'NSUInteger', 'NSURL', 'NSUInteger', 'NSError**', twoURLs),
      'coordinateReadingItemAtURL:options:writingItemAtURL:options:error:byAccessor:',
      'coordinateWritingItemAtURL:options:writingItemAtURL:options:error:byAccessor:',
    ),
  },
  NSURL: {
    'getFileSystemRepresentation:maxLength:': method('BOOL', 'char*', 'NSUInteger'),
    ...each(
      method('id', 'NSData', 'NSUInteger', 'NSURL', 'BOOL*', 'NSError**'),
      '+URLByResolvingBookmarkData:options:relativeToURL:bookmarkDataIsStale:error:',
      'initByResolvingBookmarkData:options:relativeToURL:bookmarkDataIsStale:error:',
    ),
  },
  NSURLSession: {
    'dataTaskWithURL:completionHandler:': method('id', 'NSURL', dataHandler),
    'dataTaskWithRequest:completionHandler:': method('id', 'NSURLRequest', dataHandler),
    'uploadTaskWithRequest:fromData:completionHandler:': method('id', 'NSURLRequest', 'NSData', dataHandler),
    'uploadTaskWithRequest:fromFile:completionHandler:': method('id', 'NSURLRequest', 'NSURL', dataHandler),
    'downloadTaskWithURL:completionHandler:': method('id', 'NSURL', downloadHandler),
    'downloadTaskWithRequest:completionHandler:': method('id', 'NSURLRequest', downloadHandler),
    'downloadTaskWithResumeData:completionHandler:': method('id', 'NSData', downloadHandler),
    'getAllTasksWithCompletionHandler:': method('void', block('void', 'NSArray')),
    'getTasksWithCompletionHandler:': method('void', block('void', 'NSArray', 'NSArray', 'NSArray')),
    ...each(method('void', work), 'resetWithCompletionHandler:', 'flushWithCompletionHandler:'),
  },
  NSURLSessionWebSocketTask: {
    'sendMessage:completionHandler:': method('void', 'id', errorHandler),
    'receiveMessageWithCompletionHandler:': method('void', block('void', 'id', 'NSError')),
    'sendPingWithPongReceiveHandler:': method('void', errorHandler),
  },
  NSURLConnection: {
    '+sendAsynchronousRequest:queue:completionHandler:': method(
      'void',
      'NSURLRequest',
      'NSOperationQueue',
      block('void', 'NSURLResponse', 'NSData', 'NSError'),
    ),
  },
  NSXPCConnection: {
    ...each(
      method('id', errorHandler),
      'remoteObjectProxyWithErrorHandler:',
      'synchronousRemoteObjectProxyWithErrorHandler:',
    ),
    ...blockProperties(optionalWork, 'interruptionHandler', 'invalidationHandler'),
  },
  NSXPCInterface: { '+interfaceWithProtocol:': method('id', 'Protocol'), 'setProtocol:': method('void', 'Protocol') },

  NSNotificationCenter: {
    'addObserverForName:object:queue:usingBlock:': method(
      'id',
      'NSString',
      'id',
      'NSOperationQueue',
      block('void', 'NSNotification'),
    ),
  },
  NSTimer: {
    ...each(
      method('id', 'double', 'BOOL', timerBlock),
      '+scheduledTimerWithTimeInterval:repeats:block:',
      '+timerWithTimeInterval:repeats:block:',
    ),
    'initWithFireDate:interval:repeats:block:': method('id', 'NSDate', 'double', 'BOOL', timerBlock),
  },
  NSRunLoop: { 'performBlock:': method('void', work), 'performInModes:block:': method('void', 'NSArray', work) },
  NSThread: { '+detachNewThreadWithBlock:': method('void', work), 'initWithBlock:': method('id', work) },
  NSOperation: blockProperties(optionalWork, 'completionBlock'),
  NSBlockOperation: { '+blockOperationWithBlock:': method('id', work), 'addExecutionBlock:': method('void', work) },
  NSOperationQueue: each(method('void', work), 'addOperationWithBlock:', 'addBarrierBlock:'),
  NSTask: blockProperties(nullableBlock('void', 'NSTask'), 'terminationHandler'),
  NSProcessInfo: { 'performActivityWithOptions:reason:usingBlock:': method('void', 'ulong', 'NSString', work) },
  NSProgress: {
    ...blockProperties(optionalWork, 'cancellationHandler', 'pausingHandler', 'resumingHandler'),
    'performAsCurrentWithPendingUnitCount:usingBlock:': method('void', 'long', work),
  },
  NSUndoManager: { 'registerUndoWithTarget:handler:': method('void', 'id', block('void', 'id')) },
  NSBackgroundActivityScheduler: { 'scheduleWithBlock:': method('void', block('void', block('void', 'NSInteger'))) },
};
