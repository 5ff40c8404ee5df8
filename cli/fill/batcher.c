#include "cli/fill/batcher.h"

#include <stdlib.h>

enum { POINTS_IN_A_BATCH = 1 << 16 }; /* 1 MiB: worth sharing among threads, and still in cache */

void batcher_begin_shape(batcher *batch, stroke kind, pixel_slot value) {
    if (!batch->options.antialias &&
        (kind != batch->pending || batch->points.count >= POINTS_IN_A_BATCH))
        batcher_flush(batch);
    batch->pending = kind;
    if (!array_push(&batch->shape_starts, (int64_t)batch->ring_starts.count) ||
        !array_push(&batch->values, value))
        fail_memory(batch->report);
}

tl_point_d *batcher_add_ring(batcher *batch, size_t count) {
    if (!array_push(&batch->ring_starts, (int64_t)batch->points.count) ||
        !array_reserve(&batch->points, count + 1)) {
        fail_memory(batch->report);
        return NULL;
    }
    batch->points.count += count;
    return batch->points.items + batch->points.count - count;
}

static tl_status draw_pending(const batcher *batch) {
    tl_batch shapes = {
        .points_d = batch->points.items,
        .point_count = batch->points.count,
        .rings = {.count = batch->ring_starts.count - 1, .offsets = batch->ring_starts.items},
        .parts = {.count = batch->shape_starts.count - 1, .offsets = batch->shape_starts.items},
        .values = batch->values.items,
        .value_stride = sizeof(pixel_slot)};
    if (batch->unites)
        shapes.shapes = (tl_groups){.count = 1, .size = shapes.parts.count};
    if (batch->pending == STROKE_LINES)
        return tl_draw_lines(batch->context, batch->surface, &shapes, NULL);
    tl_draw_options options = batch->options;
    if (batch->pending != STROKE_AREA)
        options.all_touched = options.outline = batch->pending == STROKE_WIDE_LINES;
    return tl_fill_polygons(batch->context, batch->surface, &shapes, &options);
}

bool batcher_flush(batcher *batch) {
    if (!array_push(&batch->shape_starts, (int64_t)batch->ring_starts.count) ||
        !array_push(&batch->ring_starts, (int64_t)batch->points.count))
        fail_memory(batch->report);
    tl_status status =
        batch->points.count == 0 || batch->report->failed ? TL_OK : draw_pending(batch);
    if (status != TL_OK)
        fail(batch->report, "cannot draw: %s", tl_status_message(status));
    batch->points.count = batch->values.count = 0;
    batch->ring_starts.count = batch->shape_starts.count = 0;
    return !batch->report->failed;
}

void batcher_free(batcher *batch) {
    free(batch->points.items);
    free(batch->ring_starts.items);
    free(batch->shape_starts.items);
    free(batch->values.items);
}
