/* A zone's spans collect in two blocks: the runs of its inside, and the cells on its edges. A full
 * block is reduced in every band, so the coverage is found once however many bands there are.
 */
#include "tally.h"

#include "arguments.h"
#include "calls.h"
#include "histogram.h"
#include "zones.h"

/* Few enough that their rows are still cached, also where a row's length is a power of two. */
#define EDGE_CELLS 128

#define CACHE_LINE_BYTES 64

#ifndef Py_NO_INLINE /* before Python 3.11 */
#define Py_NO_INLINE _Py_NO_INLINE
#endif

typedef struct tally {
    cell_source raster, weights; /* the weights have no bands if there are none */
    tl_rect window;
    summary_options options;
    summary *summaries; /* zones by bands */

    bin_list *histograms; /* of the current zone, by band; NULL if none is wanted */
    bin_list table;       /* the finished histograms, one after the other */
    int64_t *table_sizes; /* zones by bands */
    histogram_scratch scratch;
    bool out_of_memory;

    size_t zone;
    cell_places inside, edges;
    tl_span runs[BLOCK_CELLS];
    tl_point cells[EDGE_CELLS];
    double coverage[EDGE_CELLS];
    cell_block value_block, weight_block;
} tally;

static void read_weights(tally *job, npy_intp band, const cell_places *places,
                         const double *coverage) {
    read_cells(&job->weights, band, places, &job->weight_block);
    for (size_t i = 0; coverage && i < places->count; i++)
        job->weight_block.values[i] *= coverage[i];
}

static void reduce_block(tally *job, cell_places *places, const double *coverage) {
    samples block = {job->value_block.values, coverage,
                     job->weights.bands ? job->weight_block.values : NULL, places->count};
    summary *summaries = job->summaries + job->zone * (size_t)job->raster.bands;
    for (npy_intp band = 0; block.count > 0 && band < job->raster.bands; band++) {
        read_cells(&job->raster, band, places, &job->value_block);
        if (band < job->weights.bands)
            read_weights(job, band, places, coverage);
        summarize(&summaries[band], block, job->options);
        if (job->histograms && !job->out_of_memory)
            job->out_of_memory = !add_to_histogram(&job->histograms[band], &job->scratch, &block,
                                                   job->value_block.stored.words);
    }
    places->count = places->run_count = 0;
}

static void finish_zone(tally *job) {
    reduce_block(job, &job->inside, NULL);
    reduce_block(job, &job->edges, job->coverage);
    size_t bands = (size_t)job->raster.bands;
    for (size_t band = 0; job->histograms && !job->out_of_memory && band < bands; band++) {
        size_t before = job->table.count;
        job->out_of_memory = !finish_histogram(&job->histograms[band], &job->scratch, &job->table);
        job->table_sizes[job->zone * bands + band] = (int64_t)(job->table.count - before);
    }
}

/* Rows lie far apart, so each one's first cells would wait for memory when the block is read. */
static inline void prefetch(const cell_array *values, tl_span span, int lines) {
#if defined(__GNUC__)
    const char *first = values->data + span.y * values->row_stride + span.x * values->column_stride;
    for (int line = 0; line < lines; line++)
        __builtin_prefetch(first + line * CACHE_LINE_BYTES, 0, 2); /* into L2 */
#else
    (void)values, (void)span, (void)lines;
#endif
}

static inline void add_run(tally *job, tl_span run) {
    job->runs[job->inside.run_count++] = run;
    job->inside.count += (size_t)run.length;
}

/* Most spans on an edge have one cell or two, in no pattern. Those take no branch here. */
static inline void add_edge(tally *job, tl_span span, const float *coverage) {
    tl_point *cells = job->cells + job->edges.count;
    double *shares = job->coverage + job->edges.count;
    int32_t last = span.length - 1;
    job->edges.count += (size_t)span.length;
    cells[0] = (tl_point){span.x, span.y};
    shares[0] = coverage[0];
    cells[last] = (tl_point){span.x + last, span.y};
    shares[last] = coverage[last];
    for (int32_t i = 1; i < last; i++) {
        cells[i] = (tl_point){span.x + i, span.y};
        shares[i] = coverage[i];
    }
}

/* Starts a zone, or adds a span that fills its block. Apart, it leaves add_span without a frame. */
static Py_NO_INLINE void add_in_pieces(tally *job, tl_span span, const float *coverage,
                                       size_t zone) {
    if (zone != job->zone) {
        finish_zone(job);
        job->zone = zone;
    }
    cell_places *places = coverage ? &job->edges : &job->inside;
    int32_t limit = coverage ? EDGE_CELLS : BLOCK_CELLS;
    for (int32_t done = 0, length; done < span.length; done += length) {
        length = Py_MIN(span.length - done, limit - (int32_t)places->count);
        tl_span piece = {span.x + done, span.y, length};
        if (coverage)
            add_edge(job, piece, coverage + done);
        else
            add_run(job, piece);
        if (places->count == (size_t)limit)
            reduce_block(job, places, coverage ? job->coverage : NULL);
    }
}

static void add_span(void *user, tl_span span, const float *coverage, tl_value zone) {
    tally *job = user;
    span.x -= job->window.x;
    span.y -= job->window.y;
    if (zone == job->zone && coverage && job->edges.count + (size_t)span.length < EDGE_CELLS) {
        prefetch(&job->raster.values, span, 1);
        add_edge(job, span, coverage);
    } else if (zone == job->zone && !coverage &&
               job->inside.count + (size_t)span.length < BLOCK_CELLS) {
        prefetch(&job->raster.values, span, 3);
        add_run(job, span);
    } else {
        add_in_pieces(job, span, coverage, (size_t)zone);
    }
}

static bool reduce_zones(tally *job, const zone_batch *zones) {
    library_call call;
    if (!begin_call(&call, 1))
        return false;
    for (size_t i = 0; i < zones->count * (size_t)job->raster.bands; i++)
        job->summaries[i] = EMPTY_SUMMARY;
    tl_status status = cover_zones(call.context, zones, job->window, add_span, job);
    if (zones->count > 0)
        finish_zone(job);
    end_call(&call);
    return check_status(job->out_of_memory ? TL_ERROR_MEMORY : status, "shapes");
}

static bool read_sources(tally *job, PyObject *raster, PyObject *weights) {
    const cell_source *values = &job->raster, *factors = &job->weights;
    if (!convert_cells(raster, &job->raster) ||
        (weights != Py_None && !convert_cells(weights, &job->weights)))
        return false;
    if (weights != Py_None &&
        (factors->height != values->height || factors->width != values->width))
        return fail(PyExc_ValueError, "weights: a window has another size than the raster's");
    job->window.width = (int32_t)Py_MIN(values->width, INT32_MAX);
    job->window.height = (int32_t)Py_MIN(values->height, INT32_MAX);
    job->scratch.kind = bin_kind_of(values);
    job->inside.runs = job->runs;
    job->edges.cells = job->cells;
    return true;
}

static PyObject *table_bytes(const bin_list *table) {
    npy_intp size = (npy_intp)(table->count * sizeof(bin));
    PyObject *bytes = PyArray_SimpleNew(1, &size, NPY_UINT8);
    if (bytes && size > 0)
        memcpy(PyArray_DATA((PyArrayObject *)bytes), table->bins, (size_t)size);
    return bytes;
}

static PyObject *reduce_to_arrays(tally *job, const zone_batch *zones, bool histograms) {
    npy_intp shape[] = {(npy_intp)zones->count, job->raster.bands, SUMMARY_DOUBLES};
    PyObject *summaries = PyArray_SimpleNew(3, shape, NPY_DOUBLE);
    PyObject *sizes = summaries ? PyArray_ZEROS(2, shape, NPY_INT64, false) : NULL;
    PyObject *result = NULL;
    if (sizes) {
        job->summaries = PyArray_DATA((PyArrayObject *)summaries);
        job->table_sizes = PyArray_DATA((PyArrayObject *)sizes);
        job->histograms = histograms ? PyMem_Calloc((size_t)shape[1], sizeof(bin_list)) : NULL;
        if (histograms && !job->histograms)
            PyErr_NoMemory();
        else if (reduce_zones(job, zones))
            result = Py_BuildValue("ONO", summaries, table_bytes(&job->table), sizes);
    }
    Py_XDECREF(summaries);
    Py_XDECREF(sizes);
    return result;
}

static void free_tally(tally *job) {
    for (npy_intp band = 0; job->histograms && band < job->raster.bands; band++)
        free_bins(&job->histograms[band]);
    PyMem_Free(job->histograms);
    free_bins(&job->table);
    free_bins(&job->scratch.spare);
    PyMem_RawFree(job);
}

PyObject *tally_zones(PyObject *Py_UNUSED(module), PyObject *args) {
    tally *job = PyMem_RawCalloc(1, sizeof *job);
    if (!job)
        return PyErr_NoMemory();
    PyObject *all, *chosen, *raster, *weights, *result = NULL;
    int histograms;
    zone_batch zones = {0};
    if (PyArg_ParseTuple(args, "O!O!O!O(ii)(ppp)", &PyTuple_Type, &all, &PyArray_Type, &chosen,
                         &PyTuple_Type, &raster, &weights, &job->window.x, &job->window.y,
                         &job->options.variance, &job->options.extremes, &histograms) &&
        read_sources(job, raster, weights) && choose_zones(&zones, all, chosen))
        result = reduce_to_arrays(job, &zones, histograms);
    free_zones(&zones);
    free_tally(job);
    return result;
}
