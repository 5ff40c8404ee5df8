# The library, static (topleft) and shared (topleft_shared), from one set of objects.

set(isas scalar)
if(TOPLEFT_VECTORS AND NOT TOPLEFT_FREESTANDING AND NOT TOPLEFT_INTEGER_ONLY)
  include(CheckSymbolExists)
  check_symbol_exists(__x86_64__ "" TOPLEFT_X86_64)
  check_symbol_exists(__AARCH64EL__ "" TOPLEFT_AARCH64)
  if(TOPLEFT_X86_64 OR CMAKE_C_COMPILER_ARCHITECTURE_ID STREQUAL "x64")
    list(APPEND isas avx2 avx512)
  elseif(TOPLEFT_AARCH64 OR CMAKE_C_COMPILER_ARCHITECTURE_ID STREQUAL "ARM64")
    list(APPEND isas neon)
  endif()
endif()

# runtime/cpu.c checks for exactly these features.
if(MSVC)
  set(flags_avx2 /arch:AVX2)
  set(flags_avx512 /arch:AVX512)
else()
  set(flags_avx2 -mavx2 -mbmi -mbmi2 -mlzcnt -mpopcnt -mpclmul)
  set(flags_avx512 ${flags_avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl -mavx512cd)
  if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # GCC spills wide vectors as if the Windows stack were aligned for them.
    list(APPEND flags_avx2 -Wa,-muse-unaligned-vector-move)
    list(APPEND flags_avx512 -Wa,-muse-unaligned-vector-move)
  endif()
endif()

set(definitions
    TL_FREESTANDING=$<BOOL:${TOPLEFT_FREESTANDING}>
    TL_INTEGER_ONLY=$<BOOL:${TOPLEFT_INTEGER_ONLY}>
    TL_TINY_THRESHOLDS=$<BOOL:${TOPLEFT_TINY_THRESHOLDS}>
    TL_BUILDING_SHARED)
foreach(isa IN LISTS isas)
  string(TOUPPER ${isa} upper)
  list(APPEND definitions TL_HAVE_${upper}=1)
endforeach()

set(objects "")
foreach(isa IN LISTS isas)
  add_library(topleft_${isa} OBJECT)
  target_include_directories(topleft_${isa} PRIVATE ../include .)
  target_compile_definitions(topleft_${isa} PRIVATE ${definitions} TL_TARGET=${isa})
  target_compile_options(topleft_${isa} PRIVATE ${flags_${isa}})
  set_target_properties(topleft_${isa} PROPERTIES C_VISIBILITY_PRESET hidden)
  if(TOPLEFT_FUZZ AND isa STREQUAL "scalar")
    # Tracing comparisons finds a parser's keywords, and only slows a kernel down.
    target_compile_options(topleft_${isa} PRIVATE -fno-sanitize-coverage=trace-cmp)
  elseif(TOPLEFT_FUZZ) # the scalar variants of the templates guide the fuzzer
    target_compile_options(topleft_${isa} PRIVATE -fno-sanitize=fuzzer-no-link)
  endif()
  if(TOPLEFT_FREESTANDING)
    target_compile_options(topleft_${isa} PRIVATE -ffreestanding)
  else()
    set_target_properties(topleft_${isa} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  list(APPEND objects $<TARGET_OBJECTS:topleft_${isa}>)
endforeach()

# Files that are compiled once, for any CPU.
function(topleft_sources)
  target_sources(topleft_scalar PRIVATE ${ARGN})
endfunction()

# Files that are compiled once for each instruction set: see simd/dispatch.h.
function(topleft_templates)
  foreach(isa IN LISTS isas)
    target_sources(topleft_${isa} PRIVATE ${ARGN})
  endforeach()
endfunction()

add_subdirectory(base)
add_subdirectory(pixels)
add_subdirectory(raster)
add_subdirectory(draw)
add_subdirectory(triangles)
if(NOT TOPLEFT_INTEGER_ONLY)
  add_subdirectory(area)
  add_subdirectory(mesh)
  add_subdirectory(paint)
  add_subdirectory(path)
endif()
if(NOT TOPLEFT_FREESTANDING)
  add_subdirectory(runtime)
  if(NOT CMAKE_SYSTEM_NAME MATCHES "^(Windows|WASI)$")
    find_package(Threads REQUIRED)
  endif()
endif()

add_library(topleft STATIC ${objects})
add_library(topleft::topleft ALIAS topleft)
set(libraries topleft)

get_property(shared_supported GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(shared_supported AND NOT TOPLEFT_FREESTANDING AND NOT TOPLEFT_PYTHON AND NOT TOPLEFT_SANITIZE)
  add_library(topleft_shared SHARED ${objects})
  add_library(topleft::shared ALIAS topleft_shared)
  set_target_properties(topleft_shared PROPERTIES
      OUTPUT_NAME topleft EXPORT_NAME shared
      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  if(MSVC)
    set_target_properties(topleft PROPERTIES OUTPUT_NAME topleft_static)
  endif()
  list(APPEND libraries topleft_shared)
endif()

# Where a square root is no instruction, as on 32-bit PowerPC, it comes from libm. IEEE 754 fixes its
# result.
if(UNIX AND NOT TOPLEFT_INTEGER_ONLY)
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_FLAGS "-O1 -fno-math-errno")
  check_c_source_compiles("volatile double x; int main(void) { return __builtin_sqrt(x) > 1; }"
                          TOPLEFT_SQRT_IS_INLINE)
  if(NOT TOPLEFT_SQRT_IS_INLINE)
    set(math_library m)
  endif()
elseif(CMAKE_SYSTEM_NAME STREQUAL "Generic" AND NOT TOPLEFT_INTEGER_ONLY)
  set(math_library m) # bare metal, where a test cannot be linked
endif()

foreach(library IN LISTS libraries)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PRIVATE ${CMAKE_THREAD_LIBS_INIT} ${math_library})
  set_target_properties(${library} PROPERTIES LINKER_LANGUAGE C)
endforeach()
