// What every contestant of the benchmarks calls.
#import <Foundation/Foundation.h>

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
- (int)level;
- (void)setLevel:(int)level;
@end
