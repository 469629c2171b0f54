// Functions of Apple's frameworks, for a machine that lacks them. Their objects count how many are alive.
#import <Foundation/Foundation.h>
#include <stdlib.h>
#include <string.h>

static long alive, mostAlive;

@interface ORPixels : NSObject {
 @public
  size_t size;
  void* bytes;
}
@end

@implementation ORPixels
- (void)dealloc {
  free(bytes);
  alive--;
  [super dealloc];
}
@end

/// With `fills` it takes that much memory, and otherwise only says so.
ORPixels* ORPixelsCreate(size_t size, int fills) {
  ORPixels* pixels = [ORPixels new];
  pixels->size = size;
  pixels->bytes = fills ? memset(malloc(size), 1, size) : NULL;
  if (++alive > mostAlive) mostAlive = alive;
  return pixels;
}

long ORPixelsMostAlive(void) { return mostAlive; }

/// Delivers a frame, unless all eight of the pool are in use.
void ORCaptureFrame(void (*deliver)(ORPixels* frame)) {
  if (alive >= 8) return;
  ORPixels* frame = ORPixelsCreate(640 * 480 * 4, 0);
  deliver(frame);
  [frame release];
}

size_t CGImageGetBytesPerRow(ORPixels* image) { return image->size / 100; }
size_t CGImageGetHeight(ORPixels* image) { return 100; }
size_t CMBlockBufferGetDataLength(ORPixels* buffer) { return buffer->size; }
size_t CVPixelBufferGetDataSize(ORPixels* buffer) { return buffer->size; }
size_t IOSurfaceGetAllocSize(ORPixels* surface) { return surface->size; }
ORPixels* CMSampleBufferGetImageBuffer(ORPixels* sample) { return sample; }

id CFDictionaryGetValue(NSDictionary* dictionary, id key) { return [dictionary objectForKey:key]; }
id CFArrayCreate(void* allocator, id* values, long count, void* callBacks) {
  return [[NSArray alloc] initWithObjects:values count:(NSUInteger)count];
}

/// Calls an event tap, or a message port's callback, as the system does. Gives the retain count of its result.
long ORCallAsTheSystem(id (*callback)(id, int, id, void*), int isTap) {
  ORPixels* given = ORPixelsCreate(0, 0);
  id result = callback(isTap ? nil : given, 0, isTap ? given : nil, NULL);
  const long references = (long)[result retainCount];
  if (result != given) [result release];
  [given release];
  return references;
}
