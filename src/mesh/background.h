/* Fills the rows of tiles that no triangle reaches.
 *
 * That takes memory bandwidth and no arithmetic, and drawing is the other way round. So a few cache
 * lines are streamed out with each triangle, and much of the background costs no time. */
#ifndef TL_MESH_BACKGROUND_H
#define TL_MESH_BACKGROUND_H

#include "mesh/rows.h"

/* About what memory takes in while a small triangle is drawn. */
#define WORDS_AT_A_TIME (6 * LINE_WORDS)

typedef struct background_writer {
    uint32_t *to; /* the whole cache lines that are left of one plane in one run of empty tiles */
    size_t count; /* in words */
    uint32_t word;

    const tli_scene_view *view;
    const tli_region *region;
    int32_t y, end_y; /* in pixels */
    int32_t left, right, next_column;
    int next_plane;
} background_writer;

#define start_background TL_VARIANT(tli_start_background)
#define next_background TL_VARIANT(tli_next_background)

void start_background(background_writer *writer, const tli_scene_view *view,
                      const tli_region *region, const tli_task *task);

/* Finishes the lines at hand and finds more, which are at least WORDS_AT_A_TIME. Leaves a count of
 * 0 when all is written. */
void next_background(background_writer *writer);

TL_INLINE void write_some_background(background_writer *writer) {
    if (writer->count == 0)
        return;
    TL_ASSERT(writer->count >= WORDS_AT_A_TIME && words_to_line(writer->to) == 0);
    uint32_t *to = writer->to;
    vint words = vi_set((int32_t)writer->word);
    writer->to += WORDS_AT_A_TIME;
    writer->count -= WORDS_AT_A_TIME;
    for (size_t i = 0; i < WORDS_AT_A_TIME; i += LANES)
        vi_stream(to + i, words);
    if (TL_UNLIKELY(writer->count < WORDS_AT_A_TIME))
        next_background(writer);
}

#endif
