# Read after project(). Most of the time of an unoptimised build goes on this one header.
cmake_language(DEFER CALL target_precompile_headers objc_runtime PRIVATE
  "$<$<COMPILE_LANGUAGE:CXX>:<napi.h$<ANGLE-R>>")
