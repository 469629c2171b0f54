#import "vectors.h"

#import <Foundation/NSException.h>

@implementation ORNode
- (simd_float3)scale:(simd_float3)vector by:(float)factor {
  return vector * factor;
}
- (simd_double3)halve:(simd_double3)vector {
  return vector / 2;
}
- (simd_float4x4)transpose:(simd_float4x4)matrix {
  simd_float4x4 result;
  for (int index = 0; index < 16; index++) result.columns[index / 4][index % 4] = matrix.columns[index % 4][index / 4];
  return result;
}
- (simd_quatf)conjugate:(simd_quatf)quaternion {
  return (simd_quatf){quaternion.vector * (simd_float4){-1, -1, -1, 1}};
}
- (float)widthOf:(ORBox)box {
  return box.high.x - box.low.x;
}
- (void)getOrigin:(simd_float3*)origin {
  *origin = (simd_float3){7, 8, 9};
}
- (simd_float3)raise:(simd_float3)vector {
  [[NSException exceptionWithName:NSRangeException reason:nil userInfo:nil] raise];
  return vector;
}
- (simd_float3)scaleSample {
  return [self scale:(simd_float3){1, 2, 3} by:2];
}
@end

@interface ORHiddenPlaced : NSObject <ORPlaced>
@end

@implementation ORHiddenPlaced
- (simd_int2)cell {
  return (simd_int2){-3, 4};
}
@end

id<ORPlaced> ORMakePlaced(void) { return [[ORHiddenPlaced new] autorelease]; }

simd_float4 ORApplyBlock(void* block, simd_float4 vector) {
  return ((simd_float4(*)(void*, simd_float4))((void**)block)[2])(block, vector);
}
