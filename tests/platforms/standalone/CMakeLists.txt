# The library, the hash program and the examples, for a platform that has no cmocka.
cmake_minimum_required(VERSION 3.18)
project(topleft_platforms C)

set(TOPLEFT_EXAMPLES ON CACHE BOOL "")
set(TOPLEFT_WERROR ON CACHE BOOL "")
add_subdirectory(../../.. topleft)
include(../../../cmake/CompilerFlags.cmake)
include(../scenes.cmake)

# `cmake --build . --target check` runs the hash program, in the toolchain's emulator if it has one.
set(HASHES_ISA "" CACHE STRING "The instruction set that the library must choose")
add_custom_target(check USES_TERMINAL COMMENT "Drawing the scenes"
    COMMAND timeout -s KILL 900 ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:hashes> ${HASHES_ISA})

# `--target check_neon` runs the test of the vector operations in the same way.
if(TARGET topleft_neon)
  add_subdirectory(../../simd simd)
  add_custom_target(check_neon USES_TERMINAL COMMENT "Checking the vector operations"
      COMMAND timeout -s KILL 900 ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:test_simd> neon)
endif()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL "cortex-m0")
  enable_language(ASM)
  target_sources(hashes PRIVATE ../cortex_m0.S)
  target_link_options(hashes PRIVATE --specs=rdimon.specs
      LINKER:--section-start=.vectors=0,--undefined=vectors,-Tdata=0x20004000)

  # Nothing here draws a mesh, and compiling them would be a quarter of the time.
  get_target_property(sources topleft_scalar SOURCES)
  list(FILTER sources EXCLUDE REGEX "/src/mesh/[^/]*$")
  set_target_properties(topleft_scalar PROPERTIES SOURCES "${sources}")

  # These calls and all that they pull in, libgcc and libc included: what the code budget counts.
  set(calls tl_context_from_buffer tl_color_value tl_clear tl_draw_line tl_draw_polyline
            tl_fill_polygon tl_draw_triangles)
  list(TRANSFORM calls PREPEND LINKER:--require-defined=)
  add_executable(core $<TARGET_OBJECTS:topleft_scalar>)
  target_link_options(core PRIVATE -nostartfiles LINKER:--entry=tl_clear ${calls})
endif()
