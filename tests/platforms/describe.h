/* A platform scene in the form that the references of tests/shapes take. */
#ifndef TESTS_PLATFORMS_DESCRIBE_H
#define TESTS_PLATFORMS_DESCRIBE_H

#include "platforms/shape_scenes.h"
#include "shapes/drawing.h"

void describe(drawing *job, const shape_scene *scene);

#endif
