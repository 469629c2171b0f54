// What every contestant of the benchmarks calls.
#import <Foundation/Foundation.h>

// As simd_float4x4, in a spelling that GCC has too.
typedef float BenchColumn __attribute__((vector_size(16)));
typedef struct {
  BenchColumn columns[4];
} BenchMatrix;

@interface BenchSubject : NSObject {
  NSString* _name;
  id _friend;
  int _level;
}
- (NSInteger)value;
- (NSInteger)add:(NSInteger)first to:(NSInteger)second;
- (BOOL)isFriend:(id)other;
- (id)friend;
- (NSString*)name;
- (NSUInteger)lengthOf:(NSString*)text;
- (NSRange)shift:(NSRange)range;
- (NSRect)inset:(NSRect)rect;
- (NSInteger)step:(NSInteger)number;
- (BenchMatrix)twice:(BenchMatrix)matrix;
- (int)level;
- (void)setLevel:(int)level;
@end
