# The extension module topleft._native. pyproject.toml at the root builds it into a wheel.

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module NumPy)

Python3_add_library(topleft_python MODULE WITH_SOABI
    extension/arguments.c
    extension/background.c
    extension/calls.c
    extension/cells.c
    extension/draw.c
    extension/features.c
    extension/geojson.c
    extension/histogram.c
    extension/image.c
    extension/matrix.c
    extension/module.c
    extension/moments.c
    extension/outlines.c
    extension/paints.c
    extension/pairs.c
    extension/paths.c
    extension/render.c
    extension/scene.c
    extension/strokes.c
    extension/tally.c
    extension/triangles.c
    extension/values.c
    extension/vector.c
    extension/zones.c)
target_link_libraries(topleft_python PRIVATE topleft Python3::NumPy)
# Debian's python3-numpy links its own, older headers into Python's folder, where they would win.
target_include_directories(topleft_python SYSTEM BEFORE PRIVATE ${Python3_NumPy_INCLUDE_DIRS})
set_target_properties(topleft_python PROPERTIES OUTPUT_NAME _native C_VISIBILITY_PRESET hidden)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Keeps the tl_ symbols private, so that another copy of the library in the process is harmless.
  target_link_options(topleft_python PRIVATE -Wl,--exclude-libs,ALL)
endif()

install(TARGETS topleft_python LIBRARY DESTINATION topleft)
