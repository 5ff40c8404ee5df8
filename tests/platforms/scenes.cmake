# The scenes, and the program that hashes them. They need only the library and stdio.
set(here ${CMAKE_CURRENT_LIST_DIR})
add_library(platform_scenes STATIC
    ${here}/board.c ${here}/shape_scenes.c ${here}/triangle_scenes.c
    ${here}/../triangles/random_triangles.c)
if(NOT TOPLEFT_INTEGER_ONLY)
  target_sources(platform_scenes PRIVATE
      ${here}/figures.c ${here}/mesh_scenes.c ${here}/mixing_scenes.c ${here}/path_scenes.c)
endif()
target_include_directories(platform_scenes PUBLIC ${here}/..)
target_compile_definitions(platform_scenes PUBLIC
    TOPLEFT_INTEGER_ONLY=$<BOOL:${TOPLEFT_INTEGER_ONLY}>)
target_link_libraries(platform_scenes PUBLIC topleft)

add_executable(hashes ${here}/hashes.c)
target_link_libraries(hashes PRIVATE platform_scenes)
