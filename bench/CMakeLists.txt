if(NOT TOPLEFT_PROGRAMS)
  message(FATAL_ERROR "TOPLEFT_BENCH needs TOPLEFT_PROGRAMS")
endif()

add_executable(topleft_bench
    main.c
    harness/canvas.c harness/growth.c harness/json.c harness/meter.c harness/peers.c
    harness/race.c harness/report.c harness/settings.c harness/support.c
    shapes/catalogue.c shapes/cliffs.c shapes/drawing.c shapes/heat.c shapes/peers.c
    shapes/scatter.c shapes/section.c shapes/sizes.c shapes/smooth.c shapes/topleft.c
    shapes/variants.c
    paths/artwork.c paths/heat.c paths/marks.c paths/scenes.c paths/topleft.c
    ladder/lines.c ladder/polygons.c ladder/section.c
    meshes/scale.c meshes/section.c meshes/stage.c meshes/topleft.c meshes/triangles.c
    commands/files.c commands/process.c commands/section.c)
set_target_properties(topleft_bench PROPERTIES
    OUTPUT_NAME topleft-bench RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(topleft_bench PRIVATE formats_meshes formats_shapes)

add_executable(topleft_bench_measure commands/measure.c)
target_compile_definitions(topleft_bench_measure PRIVATE _DEFAULT_SOURCE)
add_dependencies(topleft_bench topleft_bench_measure topleft_cli)
target_compile_definitions(topleft_bench PRIVATE
    MEASURE_PATH="$<TARGET_FILE:topleft_bench_measure>" COMMAND_PATH="$<TARGET_FILE:topleft_cli>")

# Each peer is optional: without it, its figures are reported as skipped.
function(add_peer name library)
  if(TARGET ${library} AND NOT name IN_LIST TOPLEFT_BENCH_WITHOUT)
    string(TOUPPER ${name} macro)
    target_sources(topleft_bench PRIVATE ${ARGN})
    target_compile_definitions(topleft_bench PRIVATE HAVE_${macro})
    target_link_libraries(topleft_bench PRIVATE ${library})
  else()
    message(STATUS "The benchmark will skip ${name}")
  endif()
endfunction()
set(TOPLEFT_BENCH_WITHOUT "" CACHE STRING "Peers to leave out: opencv;cairo;agg;llvmpipe")

find_package(PkgConfig REQUIRED)
pkg_check_modules(CAIRO QUIET IMPORTED_TARGET cairo)
pkg_check_modules(OSMESA QUIET IMPORTED_TARGET osmesa)

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  # AGG's headers use `register`, which C++17 removed.
  set_target_properties(topleft_bench PROPERTIES CXX_STANDARD 14)
  pkg_check_modules(AGG QUIET IMPORTED_TARGET libagg)

  # Debian ships OpenCV's package files only with all of its modules, and two are enough.
  find_path(OPENCV_INCLUDE_DIR opencv2/imgproc.hpp PATH_SUFFIXES opencv4)
  find_library(OPENCV_CORE opencv_core)
  find_library(OPENCV_IMGPROC opencv_imgproc)
  if(OPENCV_INCLUDE_DIR AND OPENCV_CORE AND OPENCV_IMGPROC)
    add_library(OpenCV::drawing INTERFACE IMPORTED)
    target_include_directories(OpenCV::drawing INTERFACE ${OPENCV_INCLUDE_DIR})
    target_link_libraries(OpenCV::drawing INTERFACE ${OPENCV_IMGPROC} ${OPENCV_CORE})
  endif()
endif()

add_peer(opencv OpenCV::drawing shapes/opencv.cpp paths/opencv.cpp)
add_peer(cairo PkgConfig::CAIRO shapes/cairo.c paths/cairo.c)
add_peer(agg PkgConfig::AGG shapes/agg.cpp shapes/agg_smooth.cpp)
add_peer(llvmpipe PkgConfig::OSMESA meshes/llvmpipe.c meshes/opengl.c)

# build/seamless-picture counties.geojson docs/seamless.png
if(TARGET PkgConfig::CAIRO)
  add_executable(seamless_picture page/seamless.c
      harness/canvas.c harness/meter.c harness/support.c
      shapes/cairo.c shapes/drawing.c shapes/topleft.c)
  set_target_properties(seamless_picture PROPERTIES
      OUTPUT_NAME seamless-picture RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(seamless_picture PRIVATE cli_support formats_shapes PkgConfig::CAIRO)
endif()
