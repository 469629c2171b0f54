#import "subject.h"

#include <time.h>
#include <unistd.h>

@implementation BenchSubject

- (id)init {
  if ((self = [super init]) != nil) {
    _name = [[NSString alloc] initWithUTF8String:"twenty characters..."];
    _friend = [NSObject new];
  }
  return self;
}

- (void)dealloc {
  [_name release];
  [_friend release];
  [super dealloc];
}

- (NSInteger)value {
  return 7;
}

- (NSInteger)add:(NSInteger)first to:(NSInteger)second {
  return first + second;
}

- (BOOL)isFriend:(id)other {
  return other == _friend;
}

- (id)friend {
  return _friend;
}

- (NSString*)name {
  return _name;
}

- (NSUInteger)lengthOf:(NSString*)text {
  return [text length];
}

- (NSRange)shift:(NSRange)range {
  return NSMakeRange(range.location + 1, range.length);
}

- (NSRect)inset:(NSRect)rect {
  return NSMakeRect(rect.origin.x + 1, rect.origin.y + 1, rect.size.width - 2, rect.size.height - 2);
}

- (BenchMatrix)twice:(BenchMatrix)matrix {
  for (int index = 0; index < 4; index++) matrix.columns[index] *= 2;
  return matrix;
}

- (int)level {
  return _level;
}

- (void)setLevel:(int)level {
  _level = level;
}

- (NSInteger)step:(NSInteger)number {
  return number + 1;
}

@end

int bench_add(int first, int second) { return first + second; }

// As Core Foundation's functions do, by the Create rule.
const void* BenchThingCreate(void) { return [NSObject new]; }

void BenchThingCopyOut(const void** thing) { *thing = [NSObject new]; }

// Native loops. Each returns `count` if every call arrived.

NSInteger bench_call_method(BenchSubject* subject, NSInteger count) {
  NSInteger number = 0;
  for (NSInteger call = 0; call < count; call++) number = [subject step:number];
  return number;
}

typedef NSInteger (*Step)(void* receiver, void* selector, NSInteger number);

NSInteger bench_call_function(Step step, void* receiver, NSInteger count) {
  NSInteger number = 0;
  for (NSInteger call = 0; call < count; call++) number = step(receiver, @selector(step:), number);
  return number;
}

NSInteger bench_call_plain(NSInteger (*step)(NSInteger), NSInteger count) {
  NSInteger number = 0;
  for (NSInteger call = 0; call < count; call++) number = step(number);
  return number;
}

// GCC has no block syntax.
struct StepBlock {
  void* isa;
  int flags;
  int reserved;
  NSInteger (*invoke)(struct StepBlock*, NSInteger);
};

NSInteger bench_call_block(struct StepBlock* block, NSInteger count) {
  NSInteger number = 0;
  for (NSInteger call = 0; call < count; call++) number = block->invoke(block, number);
  return number;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

@interface BenchSubject (Blocks)
@end

@implementation BenchSubject (Blocks)
- (NSInteger)callOnce:(id)block {
  return bench_call_block((struct StepBlock*)block, 1);
}
@end

// For sendAsync.
@interface BenchSubject (Threads)
@end

@implementation BenchSubject (Threads)

- (NSInteger)stepTimes:(NSInteger)count {
  return bench_call_method(self, count);
}

- (void)noteArrival:(NSMutableArray*)times {
  [times addObject:[NSNumber numberWithDouble:now()]];
}

// Nanoseconds from asking for the main thread to running on it, each time after it has gone idle.
- (NSArray*)mainThreadDelays:(NSInteger)count {
  NSMutableArray* delays = [NSMutableArray array];
  for (NSInteger handOff = 0; handOff < count; handOff++) {
    NSMutableArray* arrival = [NSMutableArray array];
    usleep(3000);
    double asked = now();
    [self performSelectorOnMainThread:@selector(noteArrival:) withObject:arrival waitUntilDone:YES];
    [delays addObject:[NSNumber numberWithDouble:[[arrival lastObject] doubleValue] - asked]];
  }
  return delays;
}

@end
