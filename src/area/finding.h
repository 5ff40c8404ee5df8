/* Finds how a shape's boundary is to be had: from the notes, from the cache, or afresh. For
 * templates. */
#ifndef TL_AREA_FINDING_H
#define TL_AREA_FINDING_H

#include "area/cache.h"
#include "simd/vector.h"

/* Gives a list in the cache its rows, and moves on to the next. */
static tli_pieces *keep_pieces(void *unused, tli_pieces *pieces) {
    (void)unused;
    tli_cached_pieces *list = (tli_cached_pieces *)pieces;
    for (size_t i = pieces->count; i < TL_PIECES; i++)
        pieces->y0[i] = pieces->y1[i] = pieces->count ? pieces->y0[0] : 0;
    vdouble top = vd_load(pieces->y0), bottom = top;
    for (size_t i = 0; i < TL_PIECES; i += DOUBLE_LANES) {
        top = vd_min(top, vd_min(vd_load(pieces->y0 + i), vd_load(pieces->y1 + i)));
        bottom = vd_max(bottom, vd_max(vd_load(pieces->y0 + i), vd_load(pieces->y1 + i)));
    }
    double tops[DOUBLE_LANES], bottoms[DOUBLE_LANES];
    vd_store(tops, top);
    vd_store(bottoms, bottom);
    list->top = tops[0];
    list->bottom = bottoms[0];
    for (size_t i = 1; i < DOUBLE_LANES; i++) {
        list->top = lesser(list->top, tops[i]);
        list->bottom = greater(list->bottom, bottoms[i]);
    }
    return &list[pieces->count == TL_PIECES].pieces;
}

typedef struct boundary {
    tli_ring_note kind;
    const tli_cached_pieces *cached; /* of a crossed shape, or else */
    tli_arrangement arrangement;     /* in the workspace */
} boundary;

/* A thread that is writing a shape's notes may not have reached them all. */
static tli_ring_note noted_kind(const tli_ring_notes *rings, const tli_figure *figure) {
    uint8_t note = TL_RING_DROPPED;
    for (size_t ring = figure->rings.first; ring < figure->rings.end; ring++) {
        if (points_of(figure->geometry, only(ring)).count < 3)
            continue;
        note = shared_byte(note_of(rings, figure, ring));
        if (note == TL_RING_UNKNOWN || note >= TL_RING_CROSSED)
            break;
    }
    return note;
}

static void find_boundary(boundary *found, const tli_area_filler *filler, const tli_figure *figure,
                          bool is_needed_again) {
    found->kind = noted_kind(&filler->rings, figure);
    found->cached =
        found->kind == TL_RING_CROSSED ? tli_cached_boundary(&filler->rings, figure) : NULL;
    if (found->cached || (found->kind != TL_RING_UNKNOWN && found->kind != TL_RING_CROSSED))
        return;
    found->kind = TL_VARIANT(tli_arrange)(&found->arrangement, figure, &filler->rings,
                                          filler->memory->workspace);
    if (found->kind != TL_RING_CROSSED || !is_needed_again)
        return;
    tli_cached_pieces *lists =
        tli_claim_lists(&filler->rings, figure, most_piece_lists(&found->arrangement));
    if (lists) {
        tli_list_boundary(&found->arrangement, &lists->pieces, keep_pieces, NULL);
        tli_publish_lists(&filler->rings, figure, found->cached = lists);
    }
}

#endif
