// The library under test: a 30-day trial that asks a server before it locks the user out.
#import <Foundation/Foundation.h>

@interface LicenseServer : NSObject
- (BOOL)hasLicense:(NSString*)email;
- (void)report:(NSString*)event daysLeft:(NSInteger)days;
@end

@implementation LicenseServer
- (BOOL)hasLicense:(NSString*)email {
  [NSException raise:@"Offline" format:@"The license server cannot be reached"];
  return NO;
}
- (void)report:(NSString*)event daysLeft:(NSInteger)days {
}
@end

@interface Trial : NSObject {
  NSString* _email;
  LicenseServer* _server;
  NSDate* _start;
}
@end

@implementation Trial
+ (NSInteger)lengthInDays {
  return 30;
}

- (id)initWithEmail:(NSString*)email server:(LicenseServer*)server {
  if ((self = [super init])) {
    _email = [email copy];
    _server = [server retain];
    _start = [[NSDate alloc] init];
  }
  return self;
}

- (id)initWithEmail:(NSString*)email {
  return [self initWithEmail:email server:[[LicenseServer new] autorelease]];
}

- (NSInteger)daysLeft {
  NSInteger used = (NSInteger)(-[_start timeIntervalSinceNow] / (24 * 60 * 60));
  return used < [Trial lengthInDays] ? [Trial lengthInDays] - used : 0;
}

- (BOOL)mayLaunch {
  NSInteger days = [self daysLeft];
  [_server report:@"launch" daysLeft:days];
  return days > 0 || [_server hasLicense:_email];
}

- (void)dealloc {
  [_email release];
  [_server release];
  [_start release];
  [super dealloc];
}
@end
