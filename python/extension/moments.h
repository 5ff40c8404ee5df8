/* The statistics that take constant memory: sums, variances and extremes. */
#ifndef TOPLEFT_PYTHON_MOMENTS_H
#define TOPLEFT_PYTHON_MOMENTS_H

#include "cells.h"

/* Of values x with weights w. The last two are kept only for a variance. */
typedef struct moments {
    double weight;  /* the sum of w */
    double sum;     /* of w x */
    double mean;    /* exact if all x are equal, which sum / weight is not */
    double squares; /* the sum of w (x - mean)^2 */
} moments;

/* One zone in one band. _statistics.py knows the layout. */
typedef struct summary {
    moments plain;    /* w is the coverage */
    moments weighted; /* w is the coverage times the cell's weight */
    double min, max;
} summary;

#define SUMMARY_DOUBLES (sizeof(summary) / sizeof(double))
#define EMPTY_SUMMARY ((summary){.min = INFINITY, .max = -INFINITY})

typedef struct summary_options {
    int variance, extremes;
} summary_options;

/* Up to BLOCK_CELLS cells. One whose value is NaN is left out. */
typedef struct samples {
    const double *values;
    const double *coverage; /* NULL if it is 1 for all */
    const double *weights;  /* times the coverage; NULL if there are none */
    size_t count;
} samples;

void summarize(summary *total, samples block, summary_options options);

PyObject *merge_summaries(PyObject *module, PyObject *args);

#endif
