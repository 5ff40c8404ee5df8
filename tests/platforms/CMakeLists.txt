# What runs on the host. `run`, beside this file, covers the other platforms.
include(scenes.cmake)
add_test(NAME platform_hashes COMMAND hashes)

foreach(name confirm_shapes confirm_mixing)
  topleft_test(${name} SOURCES ${name}.c describe.c LIBRARIES platform_scenes shape_checker)
endforeach()
topleft_test(confirm_paths SOURCES confirm_paths.c figure_regions.c paint_colors.c
    LIBRARIES platform_scenes shape_checker)
topleft_test(confirm_triangles SOURCES confirm_triangles.c
    LIBRARIES platform_scenes triangle_reference)
topleft_test(confirm_meshes SOURCES confirm_meshes.c LIBRARIES platform_scenes mesh_fixtures)

add_subdirectory(examples)
if(TARGET topleft_shared AND TOPLEFT_INSTALL AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_subdirectory(packaging)
endif()
