/* A block gets the corrected two-pass variance, and blocks are merged pairwise, as in Chan, Golub
 * and LeVeque, "Algorithms for computing the sample variance" (1983). No large squares cancel.
 *
 * Each loop keeps LANES separate totals. So a compiler may use vectors without reordering any sum,
 * and every machine gets the same bits.
 */
#include "moments.h"

#include "arguments.h"

#define LANES 8

static inline double add_lanes(const double lanes[LANES]) {
    return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) +
           ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
}

static double sum_of(const double *values, size_t count) {
    double lanes[LANES] = {0}, rest = 0;
    for (; count >= LANES; count -= LANES, values += LANES)
        for (size_t k = 0; k < LANES; k++)
            lanes[k] += values[k];
    for (size_t k = 0; k < count; k++)
        rest += values[k];
    return add_lanes(lanes) + rest;
}

static double dot_product(const double *a, const double *b, size_t count) {
    double lanes[LANES] = {0}, rest = 0;
    for (; count >= LANES; count -= LANES, a += LANES, b += LANES)
        for (size_t k = 0; k < LANES; k++)
            lanes[k] += a[k] * b[k];
    for (size_t k = 0; k < count; k++)
        rest += a[k] * b[k];
    return add_lanes(lanes) + rest;
}

static void widen_extremes(summary *total, const double *values, size_t count) {
    double least[LANES], most[LANES];
    for (size_t k = 0; k < LANES; k++) {
        least[k] = total->min;
        most[k] = total->max;
    }
    for (; count >= LANES; count -= LANES, values += LANES) {
        for (size_t k = 0; k < LANES; k++) {
            least[k] = least[k] < values[k] ? least[k] : values[k];
            most[k] = most[k] > values[k] ? most[k] : values[k];
        }
    }
    for (size_t k = 0; k < LANES; k++) {
        total->min = Py_MIN(total->min, least[k]);
        total->max = Py_MAX(total->max, most[k]);
    }
    for (size_t k = 0; k < count; k++) {
        total->min = Py_MIN(total->min, values[k]);
        total->max = Py_MAX(total->max, values[k]);
    }
}

/* `weights` is NULL if all are 1. */
static moments sums_of(const double *values, const double *weights, size_t count) {
    if (weights)
        return (moments){sum_of(weights, count), .sum = dot_product(values, weights, count)};
    return (moments){(double)count, .sum = sum_of(values, count)};
}

static void find_squares(moments *block, const double *values, const double *weights,
                         size_t count) {
    if (block->weight == 0)
        return;
    double guess = block->sum / block->weight;
    double deviations[BLOCK_CELLS], products[BLOCK_CELLS];
    for (size_t i = 0; i < count; i++)
        deviations[i] = values[i] - guess;
    for (size_t i = 0; weights && i < count; i++)
        products[i] = deviations[i] * weights[i];
    const double *weighted = weights ? products : deviations;
    double error = sum_of(weighted, count), correction = error / block->weight;
    block->mean = guess + correction;
    block->squares = dot_product(weighted, deviations, count) - error * correction;
}

static void merge_moments(moments *total, const moments *more) {
    double before = total->weight, step = more->mean - total->mean;
    total->weight += more->weight;
    total->sum += more->sum;
    total->squares += more->squares;
    if (before == 0) {
        total->mean = more->mean;
    } else if (more->weight != 0) {
        double share = more->weight / total->weight;
        total->mean += step * share;
        total->squares += step * step * share * before;
    }
}

static void add_block(moments *total, moments block, const double *values, const double *weights,
                      size_t count, bool variance) {
    if (variance)
        find_squares(&block, values, weights, count);
    merge_moments(total, &block);
}

/* Copies the items whose value is not NaN, and returns their count. */
static size_t keep_valid(const double *items, const samples *block, double *restrict kept) {
    size_t count = 0;
    for (size_t i = 0; i < block->count; i++) {
        kept[count] = items[i];
        count += isnan(block->values[i]) ? 0 : 1;
    }
    return count;
}

void summarize(summary *total, samples block, summary_options options) {
    double values[BLOCK_CELLS], coverage[BLOCK_CELLS], weights[BLOCK_CELLS];
    moments plain = sums_of(block.values, block.coverage, block.count);
    /* Most blocks lack no cell, and the sum finds that out for nothing. */
    if (isnan(plain.sum)) {
        size_t count = keep_valid(block.values, &block, values);
        if (block.coverage)
            keep_valid(block.coverage, &block, coverage);
        if (block.weights)
            keep_valid(block.weights, &block, weights);
        block = (samples){values, block.coverage ? coverage : NULL, block.weights ? weights : NULL,
                          count};
        plain = sums_of(block.values, block.coverage, count);
    }
    add_block(&total->plain, plain, block.values, block.coverage, block.count, options.variance);
    if (block.weights)
        add_block(&total->weighted, sums_of(block.values, block.weights, block.count), block.values,
                  block.weights, block.count, options.variance);
    if (options.extremes)
        widen_extremes(total, block.values, block.count);
}

PyObject *merge_summaries(PyObject *Py_UNUSED(module), PyObject *args) {
    PyArrayObject *total_array, *more_array;
    if (!PyArg_ParseTuple(args, "O!O!", &PyArray_Type, &total_array, &PyArray_Type, &more_array))
        return NULL;
    bool ok = true;
    npy_intp doubles = PyArray_SIZE(total_array);
    summary *totals = packed_data((PyObject *)total_array, NPY_DOUBLE, doubles, &ok);
    const summary *more = packed_data((PyObject *)more_array, NPY_DOUBLE, doubles, &ok);
    for (size_t i = 0; ok && i < (size_t)doubles / SUMMARY_DOUBLES; i++) {
        merge_moments(&totals[i].plain, &more[i].plain);
        merge_moments(&totals[i].weighted, &more[i].weighted);
        totals[i].min = Py_MIN(totals[i].min, more[i].min);
        totals[i].max = Py_MAX(totals[i].max, more[i].max);
    }
    return ok ? Py_NewRef(Py_None) : NULL;
}
