#include "histogram.h"

#include "arguments.h"

#define SIGN ((uint64_t)1 << 63)

/* Below this many bins, clearing a radix sort's counts costs more than inserting. */
#define RADIX_MIN 48

/* From this many bins on, those of equal value are joined before the list grows. */
#define JOIN_MIN ((size_t)1 << 16)

bin_kind bin_kind_of(const cell_source *source) {
    if (source->kind == 'f' || source->values.size < sizeof(uint64_t))
        return BINS_DOUBLE;
    return source->kind == 'i' ? BINS_INT64 : BINS_UINT64;
}

static bool reserve(bin_list *list, size_t count) {
    if (count <= list->capacity)
        return true;
    size_t capacity = Py_MAX(count, 2 * list->capacity);
    if (capacity > PY_SSIZE_T_MAX / sizeof(bin))
        return false;
    bin *bins = PyMem_RawRealloc(list->bins, capacity * sizeof *bins);
    if (bins)
        *list = (bin_list){bins, list->count, capacity};
    return bins != NULL;
}

void free_bins(bin_list *list) {
    PyMem_RawFree(list->bins);
    *list = (bin_list){0};
}

/* An unsigned number that sorts as the value does. A negative double is negated, not inverted, so
 * that the zeros at the end of a narrow type's values stay zeros. */
static inline uint64_t sort_key(uint64_t bits, bin_kind kind) {
    if (kind == BINS_DOUBLE && bits & SIGN)
        return 0 - bits;
    return kind == BINS_UINT64 ? bits : bits ^ SIGN;
}

static void insertion_sort(bin *bins, size_t count, bin_kind kind) {
    for (size_t i = 1; i < count; i++) {
        bin moved = bins[i];
        size_t to = i;
        for (; to > 0 && sort_key(bins[to - 1].bits, kind) > sort_key(moved.bits, kind); to--)
            bins[to] = bins[to - 1];
        bins[to] = moved;
    }
}

/* Sorts by the bits in which the keys differ. Returns whichever of the two arrays has the result.
 */
static const bin *radix_sort(bin *from, bin *to, size_t count, bin_kind kind) {
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= sort_key(from[i].bits, kind) ^ sort_key(from[0].bits, kind);
    for (int shift = 0; shift < 64 && differing >> shift; shift += 8) {
        while (!(differing >> shift & 1))
            shift++;
        size_t starts[257] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(sort_key(from[i].bits, kind) >> shift & 255) + 1]++;
        for (size_t digit = 1; digit < 256; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < count; i++)
            to[starts[sort_key(from[i].bits, kind) >> shift & 255]++] = from[i];
        bin *sorted = to;
        to = from;
        from = sorted;
    }
    return from;
}

static bool sort_and_join(bin_list *list, histogram_scratch *scratch) {
    const bin *sorted = list->bins;
    if (list->count < RADIX_MIN)
        insertion_sort(list->bins, list->count, scratch->kind);
    else if (reserve(&scratch->spare, list->count))
        sorted = radix_sort(list->bins, scratch->spare.bins, list->count, scratch->kind);
    else
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (kept > 0 && list->bins[kept - 1].bits == sorted[i].bits) {
            list->bins[kept - 1].area += sorted[i].area;
            list->bins[kept - 1].weight += sorted[i].weight;
        } else {
            list->bins[kept++] = sorted[i];
        }
    }
    list->count = kept;
    return true;
}

static bool make_room(bin_list *histogram, histogram_scratch *scratch, size_t more) {
    if (histogram->count + more <= histogram->capacity)
        return true;
    return (histogram->count < JOIN_MIN || sort_and_join(histogram, scratch)) &&
           reserve(histogram, 2 * histogram->count + more);
}

bool add_to_histogram(bin_list *histogram, histogram_scratch *scratch, const samples *block,
                      const uint64_t *words) {
    if (!make_room(histogram, scratch, block->count))
        return false;
    bin *bins = histogram->bins;
    size_t count = histogram->count;
    for (size_t i = 0; i < block->count; i++) {
        double value = block->values[i] + 0.0; /* -0 becomes 0 */
        if (isnan(value))
            continue;
        uint64_t bits;
        memcpy(&bits, scratch->kind == BINS_DOUBLE ? (const void *)&value : &words[i], sizeof bits);
        /* Fibonacci hashing. The fold lets a double's exponent reach every bit of the hash. */
        uint64_t hash = (bits ^ bits >> 32) * 0x9E3779B97F4A7C15u;
        uint32_t *recent = &scratch->recent[hash >> (64 - RECENT_BITS)];
        size_t at = *recent;
        if (at >= count || bins[at].bits != bits) {
            at = count++;
            bins[at] = (bin){.bits = bits};
            *recent = (uint32_t)at;
        }
        bins[at].area += block->coverage ? block->coverage[i] : 1;
        if (block->weights)
            bins[at].weight += block->weights[i];
    }
    histogram->count = count;
    return true;
}

bool finish_histogram(bin_list *histogram, histogram_scratch *scratch, bin_list *table) {
    if (histogram->count == 0)
        return true;
    if (!sort_and_join(histogram, scratch) || !reserve(table, table->count + histogram->count))
        return false;
    memcpy(table->bins + table->count, histogram->bins, histogram->count * sizeof(bin));
    table->count += histogram->count;
    histogram->count = 0;
    return true;
}

static double bin_value(const bin *from, bin_kind kind) {
    if (kind != BINS_DOUBLE)
        return kind == BINS_INT64 ? (double)(int64_t)from->bits : (double)from->bits;
    double value;
    memcpy(&value, &from->bits, sizeof value);
    return value;
}

/* exactextract's quantile. Of n values, the one of rank k lies at k times its own area plus n - 1
 * times the area below it, and the result is interpolated between two. With equal areas that is
 * NumPy's default. */
static double quantile_of(const bin *bins, size_t count, bin_kind kind, double area, double q) {
    double last = (double)(count - 1), target = q * last * area, below = 0, position = 0;
    for (size_t k = 1; k < count; k++) {
        below += bins[k - 1].area;
        double next = (double)k * bins[k].area + last * below;
        if (next > target) {
            double low = bin_value(&bins[k - 1], kind), high = bin_value(&bins[k], kind);
            if (position == target || isinf(low))
                return low;
            return low + (target - position) * (high - low) / (next - position);
        }
        position = next;
    }
    return bin_value(&bins[count - 1], kind);
}

PyObject *rank_table(PyObject *Py_UNUSED(module), PyObject *args) {
    const char *table;
    Py_ssize_t size;
    int code;
    PyArrayObject *wanted, *out;
    if (!PyArg_ParseTuple(args, "y#CO!O!", &table, &size, &code, &PyArray_Type, &wanted,
                          &PyArray_Type, &out))
        return NULL;
    bool ok = true;
    npy_intp quantile_count = PyArray_SIZE(wanted);
    const double *quantiles = packed_data((PyObject *)wanted, NPY_DOUBLE, quantile_count, &ok);
    double *results = packed_data((PyObject *)out, NPY_DOUBLE, quantile_count + 2, &ok);
    const bin *bins = (const void *)table;
    size_t count = (size_t)size / sizeof *bins;
    if (!ok || count == 0)
        return ok ? Py_NewRef(Py_None) : NULL;

    bin_kind kind = code == 'f' ? BINS_DOUBLE : code == 'i' ? BINS_INT64 : BINS_UINT64;
    const bin *majority = bins, *minority = bins;
    double area = 0;
    for (const bin *each = bins; each < bins + count; each++) {
        area += each->area;
        majority = each->area >= majority->area ? each : majority;
        minority = each->area < minority->area ? each : minority;
    }
    results[0] = bin_value(majority, kind);
    results[1] = bin_value(minority, kind);
    for (npy_intp i = 0; i < quantile_count; i++)
        results[2 + i] = quantile_of(bins, count, kind, area, quantiles[i]);
    Py_RETURN_NONE;
}
