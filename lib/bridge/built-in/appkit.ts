import { block, each, method, nullableBlock, type MethodTable } from './shorthand';

const response = block('void', 'NSInteger');
const optionalResponse = nullableBlock('void', 'NSInteger');
const launched = nullableBlock('void', 'id', 'NSError');

export const APPKIT_METHODS: MethodTable = {
  NSAlert: {
    '+alertWithMessageText:defaultButton:alternateButton:otherButton:informativeTextWithFormat:': {
      args: ['NSString', 'NSString', 'NSString', 'NSString', 'NSString'],
      returns: 'id',
      variadic: 'format',
    },
    'beginSheetModalForWindow:completionHandler:': method('void', 'id', optionalResponse),
  },
  // Colours alternate with CGFloats, so the list is not one of objects.
  NSGradient: { 'initWithColorsAndLocations:': { args: ['id'], returns: 'id', variadic: true } },
  NSSavePanel: {
    'beginWithCompletionHandler:': method('void', response),
    'beginSheetModalForWindow:completionHandler:': method('void', 'id', response),
  },
  NSWindow: each(
    method('void', 'id', optionalResponse),
    'beginSheet:completionHandler:',
    'beginCriticalSheet:completionHandler:',
  ),
  NSEvent: {
    '+addLocalMonitorForEventsMatchingMask:handler:': method('id', 'ulong', block('id', 'id')),
    '+addGlobalMonitorForEventsMatchingMask:handler:': method('id', 'ulong', block('void', 'id')),
  },
  NSAnimationContext: {
    '+runAnimationGroup:': method('void', block('void', 'id')),
    '+runAnimationGroup:completionHandler:': method('void', block('void', 'id'), nullableBlock('void')),
  },
  NSImage: { '+imageWithSize:flipped:drawingHandler:': method('id', 'NSSize', 'BOOL', block('BOOL', 'NSRect')) },
  NSBitmapImageRep: { bitmapData: method('uchar*') },
  NSLayoutManager: { 'glyphAtIndex:isValidIndex:': method('uint', 'NSUInteger', 'BOOL*') },
  NSWorkspace: {
    'getFileSystemInfoForPath:isRemovable:isWritable:isUnmountable:description:type:': method(
      'BOOL',
      'NSString',
      'BOOL*',
      'BOOL*',
      'BOOL*',
      'id*',
      'id*',
    ),
    ...each(
      method('void', 'NSURL', 'id', launched),
      'openURL:configuration:completionHandler:',
      'openApplicationAtURL:configuration:completionHandler:',
    ),
    'openURLs:withApplicationAtURL:configuration:completionHandler:': method(
      'void',
      'NSArray',
      'NSURL',
      'id',
      launched,
    ),
    ...each(
      method('void', 'NSArray', nullableBlock('void', 'NSDictionary', 'NSError')),
      'recycleURLs:completionHandler:',
      'duplicateURLs:completionHandler:',
    ),
  },
};
