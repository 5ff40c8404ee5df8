# Test cases, and the reference for their regions.
add_library(path_checker STATIC path_cases.c true_region.c)
target_link_libraries(path_checker PUBLIC shape_checker)
if(TOPLEFT_FUZZ)
  target_compile_options(path_checker PRIVATE -fno-sanitize=fuzzer-no-link)
endif()

foreach(name builder errors paints regions sameness)
  topleft_test(paths_${name} SOURCES test_${name}.c LIBRARIES path_checker)
endforeach()
add_test(NAME paths_on_threads COMMAND test_paths_sameness threads)
set_tests_properties(paths_on_threads PROPERTIES LABELS threads)
