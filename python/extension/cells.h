/* Reads scattered cells of a raster, of any dtype and layout, as a packed block of doubles.
 *
 * A zone's runs are short. Packing them first gives every later loop a length that suits vectors,
 * and one type.
 */
#ifndef TOPLEFT_PYTHON_CELLS_H
#define TOPLEFT_PYTHON_CELLS_H

#include "native.h"

/* Several blocks fit the first-level cache. */
#define BLOCK_CELLS 512

/* Up to BLOCK_CELLS cells, counted from the window's corner: as runs, or else one by one. */
typedef struct cell_places {
    const tl_span *runs;
    const tl_point *cells;
    size_t run_count, count;
} cell_places;

/* An array of (bands, rows, columns). */
typedef struct cell_array {
    const char *data;
    npy_intp band_stride, row_stride, column_stride;
    size_t size; /* of a cell */
} cell_array;

typedef struct cell_source {
    cell_array values, mask; /* the mask has no data if nothing is masked */
    npy_intp bands, height, width;
    char kind; /* NumPy's */
    bool swapped;
    const void *nodata; /* NULL, or a cell in native byte order */
} cell_source;

typedef struct cell_block {
    double values[BLOCK_CELLS]; /* NaN for a cell that is masked or nodata */
    union {
        long double widest[BLOCK_CELLS];
        uint64_t words[BLOCK_CELLS];
    } stored; /* the cells in their own type, in native byte order */
} cell_block;

/* A converter for the O& format, from the tuple Cells of _sources.py. It borrows the arrays. */
int convert_cells(PyObject *cells, void *source);

void read_cells(const cell_source *source, npy_intp band, const cell_places *places,
                cell_block *block);

#endif
