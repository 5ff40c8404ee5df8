# Runs the examples, and the C in docs/c-api.md.
if(NOT TOPLEFT_EXAMPLES)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples programs)
endif()

# The page's blocks of C, one after another, are the body of one function.
set(page ${PROJECT_SOURCE_DIR}/docs/c-api.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} rest)
set(BLOCKS "")
while(rest MATCHES "```c\n([^`]*)```(.*)")
  string(APPEND BLOCKS "${CMAKE_MATCH_1}assert_int_equal(status, TL_OK);\n")
  set(rest "${CMAKE_MATCH_2}")
endwhile()
configure_file(blocks.in c_api_blocks.inc @ONLY)

topleft_test(examples SOURCES test_examples.c)
target_include_directories(test_examples PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
set(programs first_picture palette_scene span_callback camera_depth strips gauge strokes_and_paints)
find_file(TOPLEFT_TEST_FONT DejaVuSans.ttf PATHS /usr/share/fonts
    PATH_SUFFIXES truetype/dejavu dejavu-sans-fonts TTF)
if(TARGET font_text AND TOPLEFT_TEST_FONT)
  list(APPEND programs font_text)
  target_compile_definitions(test_examples PRIVATE FONT="${TOPLEFT_TEST_FONT}")
endif()
target_compile_definitions(test_examples PRIVATE
    GAUGE_HASH="${PROJECT_SOURCE_DIR}/tests/platforms/gauge.hash")
foreach(name IN LISTS programs)
  string(TOUPPER ${name} upper)
  target_compile_definitions(test_examples PRIVATE ${upper}="$<TARGET_FILE:${name}>")
  add_dependencies(test_examples ${name})
endforeach()
