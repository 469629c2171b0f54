// The binding that one would write by hand: napi_wrap with a finalizer, napi_unwrap, and compiled calls. It makes no
// pool, catches no exception and checks no type, so it is as fast as such a binding gets.
#include <node_api.h>

#import "subject.h"

static napi_ref constructor;

static void releaseObject(napi_env env, void* object, void* hint) { [(id)object release]; }

static id unwrap(napi_env env, napi_value wrapper) {
  void* object = NULL;
  napi_unwrap(env, wrapper, &object);
  return object;
}

static id receiver(napi_env env, napi_callback_info info, size_t count, napi_value* arguments) {
  napi_value self;
  napi_get_cb_info(env, info, &count, arguments, &self, NULL);
  return unwrap(env, self);
}

static napi_value integer(napi_env env, int64_t value) {
  napi_value result;
  napi_create_int64(env, value, &result);
  return result;
}

static napi_value construct(napi_env env, napi_callback_info info) { return NULL; }

// Takes the reference.
static napi_value wrap(napi_env env, id object) {
  napi_value class, wrapper;
  napi_get_reference_value(env, constructor, &class);
  napi_new_instance(env, class, 0, NULL, &wrapper);
  napi_wrap(env, wrapper, object, releaseObject, NULL, NULL);
  return wrapper;
}

static napi_value text(napi_env env, NSString* string) {
  NSUInteger length = [string length];
  unichar units[length + 1];
  napi_value result;
  [string getCharacters:units range:NSMakeRange(0, length)];
  napi_create_string_utf16(env, units, length, &result);
  return result;
}

static napi_value length(napi_env env, napi_callback_info info) {
  return integer(env, [(NSString*)receiver(env, info, 0, NULL) length]);
}

static napi_value value(napi_env env, napi_callback_info info) {
  return integer(env, [(BenchSubject*)receiver(env, info, 0, NULL) value]);
}

static napi_value add(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  BenchSubject* subject = receiver(env, info, 2, arguments);
  int64_t first, second;
  napi_get_value_int64(env, arguments[0], &first);
  napi_get_value_int64(env, arguments[1], &second);
  return integer(env, [subject add:first to:second]);
}

static napi_value isFriend(napi_env env, napi_callback_info info) {
  napi_value other, result;
  BenchSubject* subject = receiver(env, info, 1, &other);
  napi_get_boolean(env, [subject isFriend:unwrap(env, other)], &result);
  return result;
}

static napi_value friend(napi_env env, napi_callback_info info) {
  return wrap(env, [[(BenchSubject*)receiver(env, info, 0, NULL) friend] retain]);
}

static napi_value lengthOf(napi_env env, napi_callback_info info) {
  napi_value argument;
  BenchSubject* subject = receiver(env, info, 1, &argument);
  char bytes[256];
  napi_get_value_string_utf8(env, argument, bytes, sizeof bytes, NULL);
  NSString* string = [[NSString alloc] initWithUTF8String:bytes];
  NSUInteger result = [subject lengthOf:string];
  [string release];
  return integer(env, result);
}

static napi_value toString(napi_env env, napi_callback_info info) { return text(env, receiver(env, info, 0, NULL)); }

static napi_value nameText(napi_env env, napi_callback_info info) {
  return text(env, [(BenchSubject*)receiver(env, info, 0, NULL) name]);
}

static napi_value items(napi_env env, napi_callback_info info) {
  NSArray* array = receiver(env, info, 0, NULL);
  napi_value result;
  napi_create_array_with_length(env, [array count], &result);
  for (NSUInteger index = 0; index < [array count]; index++)
    napi_set_element(env, result, index, wrap(env, [[array objectAtIndex:index] retain]));
  return result;
}

static napi_value format(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  size_t count = 2;
  int32_t number;
  napi_get_cb_info(env, info, &count, arguments, NULL, NULL);
  napi_get_value_int32(env, arguments[0], &number);
  NSAutoreleasePool* pool = [NSAutoreleasePool new];
  NSString* string = [[NSString stringWithFormat:@"%d %@", number, unwrap(env, arguments[1])] retain];
  [pool release];
  return wrap(env, string);
}

static napi_value twice(napi_env env, napi_callback_info info) {
  napi_value argument, columns, column, number, result;
  BenchSubject* subject = receiver(env, info, 1, &argument);
  BenchMatrix matrix;
  napi_get_named_property(env, argument, "columns", &columns);
  for (uint32_t index = 0; index < 16; index++) {
    double read = 0;
    if (index % 4 == 0) napi_get_element(env, columns, index / 4, &column);
    napi_get_element(env, column, index % 4, &number);
    napi_get_value_double(env, number, &read);
    matrix.columns[index / 4][index % 4] = (float)read;
  }
  matrix = [subject twice:matrix];
  napi_create_array_with_length(env, 4, &columns);
  for (uint32_t index = 0; index < 16; index++) {
    if (index % 4 == 0) napi_create_array_with_length(env, 4, &column);
    napi_create_double(env, matrix.columns[index / 4][index % 4], &number);
    napi_set_element(env, column, index % 4, number);
    if (index % 4 == 3) napi_set_element(env, columns, index / 4, column);
  }
  napi_create_object(env, &result);
  napi_set_named_property(env, result, "columns", columns);
  return result;
}

static napi_value newObject(napi_env env, napi_callback_info info) { return wrap(env, [NSObject new]); }

static napi_value fromAddress(napi_env env, napi_callback_info info) {
  napi_value argument;
  size_t count = 1;
  uint64_t address;
  bool lossless;
  napi_get_cb_info(env, info, &count, &argument, NULL, NULL);
  napi_get_value_bigint_uint64(env, argument, &address, &lossless);
  return wrap(env, [(id)address retain]);
}

// The floor: the receiver and the result in shared memory, and nothing else.
static int64_t* shared;

static napi_value share(napi_env env, napi_callback_info info) {
  napi_value buffer;
  size_t count = 1;
  napi_get_cb_info(env, info, &count, &buffer, NULL, NULL);
  napi_get_arraybuffer_info(env, buffer, (void**)&shared, NULL);
  return NULL;
}

static napi_value floorLength(napi_env env, napi_callback_info info) {
  shared[1] = [(NSString*)shared[0] length];
  return NULL;
}

#define METHOD(name) {#name, NULL, name, NULL, NULL, NULL, napi_default, NULL}

NAPI_MODULE_INIT() {
  napi_property_descriptor methods[] = {METHOD(length), METHOD(value),    METHOD(add),      METHOD(isFriend),
                                        METHOD(friend), METHOD(lengthOf), METHOD(toString), METHOD(nameText),
                                        METHOD(items),  METHOD(twice)};
  napi_property_descriptor functions[] = {METHOD(newObject), METHOD(format), METHOD(fromAddress), METHOD(share),
                                          METHOD(floorLength)};
  napi_value class;
  napi_define_class(env, "Wrapper", NAPI_AUTO_LENGTH, construct, NULL, sizeof methods / sizeof *methods, methods,
                    &class);
  napi_create_reference(env, class, 1, &constructor);
  napi_define_properties(env, exports, sizeof functions / sizeof *functions, functions);
  return exports;
}
