/* The reference for mixing: its formulas in real numbers. */
#ifndef TESTS_SHAPES_MIXING_H
#define TESTS_SHAPES_MIXING_H

#include "shapes/image.h"

/* In the format's own levels, alpha last. Those that it lacks are 0. */
typedef struct channels {
    double of[4];
} channels;

channels channels_of(tl_format format, tl_value value);

/* `weight` is coverage times opacity. */
channels mixed_exactly(tl_format format, tl_op op, channels old, channels paint, double weight);

double greatest_difference(channels a, channels b);

#endif
