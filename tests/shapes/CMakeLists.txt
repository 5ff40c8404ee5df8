pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(XLIB REQUIRED IMPORTED_TARGET x11)
find_package(Threads REQUIRED)

# Test cases, the reference, and the means to compare the library with it.
add_library(shape_checker STATIC
    areas.c calls.c checker.c drawing.c image.c mixing.c random_drawings.c random_rings.c
    reference.c smooth_cases.c)
target_link_libraries(shape_checker PUBLIC test_support Threads::Threads m PRIVATE PkgConfig::GMP)
if(TOPLEFT_FUZZ)
  # Only the library's branches should guide a fuzzer.
  target_compile_options(shape_checker PRIVATE -fno-sanitize=fuzzer-no-link)
endif()

foreach(name big_batches coverage errors examples large memory mixing pixels properties random
             seamless threads x11)
  topleft_test(shapes_${name} SOURCES test_${name}.c LIBRARIES shape_checker)
endforeach()
target_link_libraries(test_shapes_x11 PRIVATE PkgConfig::XLIB)
set_tests_properties(shapes_threads PROPERTIES LABELS threads)
add_test(NAME shapes_fork COMMAND test_shapes_threads fork)

# Tiny thresholds exist to send ordinary inputs down the rare paths.
if(NOT TOPLEFT_TINY_THRESHOLDS)
  topleft_test(shapes_fast_paths SOURCES test_fast_paths.c)
  target_include_directories(test_shapes_fast_paths PRIVATE ${PROJECT_SOURCE_DIR}/src)
  foreach(function replace_span xor_span add_span sweep fill_monotone draw_link draw_triangle
                   fill_shape trace_exactly draw_in_order)
    target_link_options(test_shapes_fast_paths PRIVATE LINKER:--wrap=tli_${function})
  endforeach()
endif()
