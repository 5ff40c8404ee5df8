#include "mesh/background.h"

/* Returns false after the last run of the last row. */
static bool next_run(background_writer *writer) {
    const tli_scene_view *view = writer->view;
    const tli_box tiles = writer->region->tiles;
    int32_t n = view->supersampling, columns = tiles.x1 - tiles.x0;
    for (; writer->y < writer->end_y; writer->y++, writer->next_column = 0) {
        int32_t row = (writer->y * n - tiles.y0 * view->tile_height) / view->tile_height;
        const bool *is_reached = &writer->region->is_reached[row * columns];
        int32_t first = writer->next_column;
        while (first < columns && is_reached[first])
            first++;
        int32_t end = first;
        while (end < columns && !is_reached[end])
            end++;
        if (first < end) {
            tli_box run = samples_of_tiles(view, (tli_box){tiles.x0 + first, 0, tiles.x0 + end, 0});
            writer->left = run.x0 / n;
            writer->right = run.x1 / n;
            writer->next_column = end;
            writer->next_plane = 0;
            return true;
        }
    }
    return false;
}

/* Writes the run, or else just its ends, and leaves the lines between them for later. */
static void start_plane(background_writer *writer, int plane) {
    const tli_scene_view *view = writer->view;
    size_t words = plane == NORMALS ? 3 : 1, count = (size_t)(writer->right - writer->left) * words;
    vint value = vi_set((int32_t)(plane == COLORS ? view->background : blank_word(plane)));
    uint32_t values[LANES];
    vi_store(values, plane == COLORS && is_bgr(&view->frame) ? swap_red_and_blue(value) : value);
    if (!holds_words(&view->frame, plane)) {
        write_colors(view, writer->left, writer->y, values, 0, count);
        return;
    }
    uint32_t *to =
        address_in(view, *frame_plane(&view->frame, plane), writer->left, writer->y, 4 * words);
    if (!view->streams || count < WORDS_AT_A_TIME + 2 * LINE_WORDS) {
        write_words(to, values, 0, count, view->streams);
        return;
    }
    size_t head = words_to_line(to), tail = (count - head) % LINE_WORDS;
    store_words(to, values, 0, head);
    store_words(to + count - tail, values, 0, tail);
    writer->to = to + head;
    writer->count = count - head - tail;
    writer->word = values[0];
}

void next_background(background_writer *writer) {
    vint words = vi_set((int32_t)writer->word);
    for (uint32_t *to = writer->to, *end = writer->count ? to + writer->count : to; to != end;
         to += LANES)
        vi_stream(to, words);
    writer->count = 0;
    while (writer->count == 0 && (writer->next_plane <= NORMALS || next_run(writer))) {
        int plane = writer->next_plane++;
        if (frame_plane(&writer->view->frame, plane)->pixels)
            start_plane(writer, plane);
    }
}

void start_background(background_writer *writer, const tli_scene_view *view,
                      const tli_region *region, const tli_task *task) {
    *writer = (background_writer){.view = view,
                                  .region = region,
                                  .y = task->first_row,
                                  .end_y = task->end_row,
                                  .next_plane = NORMALS + 1};
    next_background(writer);
}
