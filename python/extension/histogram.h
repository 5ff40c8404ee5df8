/* The area of each distinct value, and the statistics that need it: quantiles and the majority. */
#ifndef TOPLEFT_PYTHON_HISTOGRAM_H
#define TOPLEFT_PYTHON_HISTOGRAM_H

#include "moments.h"

/* What the bits of a bin's value are. A double holds every other dtype's values. */
typedef enum bin_kind { BINS_DOUBLE, BINS_INT64, BINS_UINT64 } bin_kind;

/* A row of the tables of _statistics.py. */
typedef struct bin {
    uint64_t bits;
    double area, weight;
} bin;

/* All zero is an empty list. It grows without the GIL. */
typedef struct bin_list {
    bin *bins;
    size_t count, capacity;
} bin_list;

#define RECENT_BITS 12

/* What all histograms of a call share. */
typedef struct histogram_scratch {
    bin_kind kind;
    bin_list spare;
    /* By hash, where a value last went. A wrong guess only makes a second bin for the value, which
     * sorting joins to the first. */
    uint32_t recent[1 << RECENT_BITS];
} histogram_scratch;

bin_kind bin_kind_of(const cell_source *source);

/* These two return false, without raising, if memory is short. */

/* `words` are the cells as stored, for the kinds that are not doubles. */
bool add_to_histogram(bin_list *histogram, histogram_scratch *scratch, const samples *block,
                      const uint64_t *words);

/* Appends one bin for each value to `table`, in ascending order, and empties the histogram. */
bool finish_histogram(bin_list *histogram, histogram_scratch *scratch, bin_list *table);

void free_bins(bin_list *list);

PyObject *rank_table(PyObject *module, PyObject *args);

#endif
