/* The geometry that a 2D workload's name stands for: a real file's, or scatter.h's. */
#ifndef BENCH_SHAPES_CATALOGUE_H
#define BENCH_SHAPES_CATALOGUE_H

#include "bench/harness/settings.h"
#include "bench/shapes/drawing.h"

bool names_drawing(const char *name);

/* The rest take a name that passes names_drawing. */

/* The data file that it needs and that is not there, or NULL. */
const char *missing_file(const settings *asked, const char *name);

drawing named_drawing(const settings *asked, const char *name);

#endif
