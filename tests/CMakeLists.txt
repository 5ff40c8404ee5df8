find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# topleft_test(NAME SOURCES file... [LIBRARIES library...]): a cmocka program.
function(topleft_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE
      ${arg_LIBRARIES} test_support topleft PkgConfig::CMOCKA m)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

add_subdirectory(support)
add_subdirectory(simd)
add_subdirectory(shapes)
add_subdirectory(paths)
add_subdirectory(triangles)
add_subdirectory(mesh)
add_subdirectory(runtime)
add_subdirectory(robustness)
add_subdirectory(platforms)
if(TOPLEFT_PROGRAMS)
  add_subdirectory(mesh_files)
  add_subdirectory(shape_files)
endif()

# The programs behind the tests labelled `threads`, so that a TSan build can leave out the rest.
add_custom_target(thread_tests)
add_dependencies(thread_tests
    test_shapes_threads test_triangle_batches test_mesh_sameness test_paths_sameness test_failures)
