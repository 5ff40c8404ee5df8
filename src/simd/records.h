#ifndef TL_SIMD_RECORDS_H
#define TL_SIMD_RECORDS_H

#include "simd/vector.h"

/* Lane i of words[0..3] gets the first quad of record i. There are `count` records, from 1 to
 * LANES, and the lanes beyond repeat the last. */
TL_INLINE void load_records(const void *records, size_t size, size_t count, vint words[4]) {
    static const uint32_t in_order[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    if (count == LANES) {
        vi_gather_quads(records, size, in_order, 1, words);
        return;
    }
    if (count == 1) {
        int32_t quad[4];
        copy_bytes(quad, records, sizeof quad);
        for (int i = 0; i < 4; i++)
            words[i] = vi_set(quad[i]);
        return;
    }
    uint32_t indices[LANES];
    vi_store(indices, vi_min(vi_index(), vi_set((int32_t)count - 1)));
    keep_in_memory(indices);
    vi_gather_quads(records, size, indices, 1, words);
}

#endif
