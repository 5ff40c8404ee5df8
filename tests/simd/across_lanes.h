/* The operations that move values between lanes or vectors, each used in a way whose result does
 * not depend on LANES. `i` is the first lane of a vector in the row. */
#ifndef TESTS_SIMD_ACROSS_LANES_H
#define TESTS_SIMD_ACROSS_LANES_H

#include <math.h>

#include "base/arithmetic.h"
#include "simd/operations.h"
#include "simd/vector.h"

TL_INLINE uint32_t lane_bits(uint32_t bits, size_t i) { return bits >> i & ((1u << LANES) - 1); }

TL_INLINE int32_t least_int(const int32_t *row) {
    int32_t least = INT32_MAX;
    for (size_t i = 0; i < ROW; i += LANES)
        least = min32(least, vi_least(vi_load(&row[i])));
    return least;
}

TL_INLINE float least_float(const float *row) {
    float least = INFINITY;
    for (size_t i = 0; i < ROW; i += LANES) {
        float found = vf_least(vf_load(&row[i]));
        least = least < found ? least : found;
    }
    return least;
}

TL_INLINE void running_sum(int32_t *to, const int32_t *row) {
    vint before = vi_set(0);
    for (size_t i = 0; i < ROW; i += LANES) {
        vint sums = vi_add(vi_running_sum(vi_load(&row[i])), before);
        vi_store(&to[i], sums);
        before = vi_spread_last(sums);
    }
}

/* Clears what may have been written after the chosen lanes. */
TL_INLINE void store_chosen(uint32_t bits, int32_t *to, const int32_t *row) {
    size_t count = 0;
    for (size_t i = 0; i < ROW; i += LANES) {
        vi_store_chosen(lane_bits(bits, i), &to[count], vi_load(&row[i]));
        count += (size_t)count_lanes(lane_bits(bits, i));
    }
    set_bytes(&to[count], 0, (ROW - count) * sizeof *to);
}

typedef struct double_parts {
    vdouble each[LANES / DOUBLE_LANES];
} double_parts;

TL_INLINE const vdouble *load_parts(double_parts *parts, const double *from) {
    for (size_t part = 0; part < LANES / DOUBLE_LANES; part++)
        parts->each[part] = vd_load(&from[part * DOUBLE_LANES]);
    return parts->each;
}

TL_INLINE void store_parts(double *to, const double_parts *parts) {
    for (size_t part = 0; part < LANES / DOUBLE_LANES; part++)
        vd_store(&to[part * DOUBLE_LANES], parts->each[part]);
}

/* Word k of every lane goes to row k. */
TL_INLINE void store_as_rows(operand *out, size_t i, const vint words[4]) {
    for (size_t k = 0; k < 4; k++)
        vi_store(&out->ints[k * ROW + i], words[k]);
}

/* Indices from which `bytes` can be read within an operand. */
TL_INLINE operand indices_from(const operand *words, size_t size, size_t bytes) {
    operand indices;
    for (size_t k = 0; k < OPERAND_BYTES / 4; k++)
        indices.words[k] = words->words[k] % (uint32_t)((OPERAND_BYTES - bytes) / size + 1);
    return indices;
}

TL_INLINE void gather_quads(operand *out, const operands *in, size_t i, size_t size, size_t step) {
    operand at = indices_from(&in->b, size, 16);
    vint words[4];
    vi_gather_quads(&in->a, size, &at.words[i * step], step, words);
    store_as_rows(out, i, words);
}

TL_INLINE void gather_pairs(operand *out, const operands *in, size_t i) {
    operand offsets = indices_from(&in->b, sizeof(double), 2 * sizeof(double));
    for (size_t k = 0; k < ROW; k++)
        offsets.words[k] *= sizeof(double);
    vdouble even, odd;
    vd_gather_pairs(&in->a, &offsets.words[i], &even, &odd);
    vd_store(&out->doubles[i], even);
    vd_store(&out->doubles[ROW + i], odd);
}

TL_INLINE void gather_three_quads(operand *out, const operands *in, size_t i, size_t kept) {
    operand at = indices_from(&in->b, 8, 48);
    vint words[3][4];
    vi_gather_three_quads(&in->a, 8, &at.words[i], words);
    store_as_rows(out, i, words[kept]);
}

TL_INLINE void store_quads(operand *out, const operands *in, size_t i, size_t size) {
    vint words[4];
    for (size_t k = 0; k < 4; k++)
        words[k] = vi_load(&in->a.ints[k * ROW + i]);
    vi_store_quads(&out->bytes[i * size], size, words);
}

/* Plain copies undo the transposition, so that `out` begins as `from` does. */
TL_INLINE void transpose_quads_and_back(operand *out, const operand *from) {
    const size_t quad = sizeof(vint) / QUADS;
    for (size_t first = 0; first < 4 * ROW; first += QUADS * LANES) {
        vint vectors[QUADS];
        copy_bytes(vectors, &from->ints[first], sizeof vectors);
        vi_transpose_quads(vectors);
        for (size_t i = 0; i < QUADS; i++)
            for (size_t j = 0; j < QUADS; j++)
                copy_bytes(&out->bytes[4 * first + (j * QUADS + i) * quad],
                           (const uint8_t *)&vectors[i] + j * quad, quad);
    }
}

#endif
