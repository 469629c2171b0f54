// Methods that pass SIMD types, spelled as <simd/simd.h> does. Only clang compiles them.
#import <Foundation/NSObject.h>

typedef __attribute__((ext_vector_type(2))) int simd_int2;
typedef __attribute__((ext_vector_type(3))) float simd_float3;
typedef __attribute__((ext_vector_type(4))) float simd_float4;
typedef __attribute__((ext_vector_type(3), aligned(16))) double simd_double3;
typedef struct {
  simd_float4 columns[4];
} simd_float4x4;
typedef struct {
  simd_float4 vector;
} simd_quatf;
typedef struct {
  simd_float3 low, high;
} ORBox;

@protocol ORPlaced
- (simd_int2)cell;
@end

@interface ORNode : NSObject
- (simd_float3)scale:(simd_float3)vector by:(float)factor;
- (simd_double3)halve:(simd_double3)vector;
- (simd_float4x4)transpose:(simd_float4x4)matrix;
- (simd_quatf)conjugate:(simd_quatf)quaternion;
- (float)widthOf:(ORBox)box;
- (void)getOrigin:(simd_float3*)origin;
- (simd_float3)raise:(simd_float3)vector;
/// What `scale:by:` gives for (1, 2, 3) and 2.
- (simd_float3)scaleSample;
@end

id<ORPlaced> ORMakePlaced(void);
/// `block` maps a vector of four floats.
simd_float4 ORApplyBlock(void* block, simd_float4 vector);
