# The viewer shows these too.
add_library(demo_objects STATIC objects.c)
target_link_libraries(demo_objects PUBLIC cli_support formats_meshes)

add_library(cli_demo STATIC command.c curves.c tiling.c)
target_link_libraries(cli_demo PRIVATE cli_support demo_objects formats_images)
