/* What the tests of smooth edges and mixing share. */
#ifndef TESTS_SHAPES_SMOOTH_CASES_H
#define TESTS_SHAPES_SMOOTH_CASES_H

#include "shapes/checker.h"
#include "shapes/random_drawings.h"

/* A random drawing that is anti-aliased, with a format and an operation that allow it. */
void random_smooth_drawing(drawing *job, recipe kind, uint64_t seed);

/* Makes `before` and `packed` for the job. */
void prepare_smooth_case(checker *check);

/* One shape's coverage of the visible pixels, row by row, as a callback gets it. It also checks
 * what the callback is promised. The caller frees it. */
float *coverage_of(tl_context *context, const drawing *job, size_t shape);

/* Draws the job into `expected`, and then checks that every context, a context in the promised
 * buffer, tiles of the picture and, unless it is seamless, single calls all give the same bytes. */
void assert_same_every_way(checker *check, const context_set *contexts);

#endif
