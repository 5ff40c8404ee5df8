#include "raster/fillers.h"

#include "raster/convex.h"
#include "raster/extent.h"
#include "raster/line.h"
#include "raster/touched.h"

/* Whether the pieces of a shape might overlap in a sink where that shows. */
static bool needs_one_pass(const tli_filler *filler, tli_range parts) {
    return parts.end - parts.first > 1 ||
           (has_boundary(filler->options) && !filler->sink->repeatable);
}

TL_STEP bool is_monotone(const tli_filler *filler, tli_range parts, tli_points *points) {
    tli_range rings = members_of(&filler->geometry->parts, parts);
    *points = points_of(filler->geometry, rings);
    tl_hint hint = filler->options->hint;
    return rings.end - rings.first == 1 && (points->count <= 3 || hint == TL_HINT_CONVEX ||
                                            (hint != TL_HINT_COMPLEX && tli_is_monotone(points)));
}

TL_STEP void draw_boundary(const tli_filler *filler, size_t part) {
    tli_range rings = members_of(&filler->geometry->parts, only(part));
    for (size_t index = rings.first; index < rings.end; index++) {
        tli_points ring = points_of(filler->geometry, only(index));
        if (filler->options->outline)
            tli_draw_outline(filler->sink, &filler->view, &ring);
#if !TL_INTEGER_ONLY
        if (filler->options->all_touched)
            tli_draw_touched(filler->sink, &filler->view, &ring);
#endif
    }
}

/* Returns false, with nothing drawn, unless the shape is one monotone ring. */
TL_STEP bool fill_if_monotone(const tli_filler *filler, tli_range parts) {
    tli_points ring;
    if (!is_monotone(filler, parts, &ring))
        return false;
    tli_fill_monotone(filler->sink, &filler->view, &ring);
    return true;
}

TL_INLINE void fill_by_rows(const tli_filler *filler, tli_range parts) {
    bool one_pass = needs_one_pass(filler, parts);
    if (!one_pass && has_boundary(filler->options))
        draw_boundary(filler, parts.first);
    if (one_pass || !fill_if_monotone(filler, parts))
        tli_sweep(filler, parts, one_pass);
}

TL_INLINE size_t scratch_for_rows(const tli_filler *filler, tli_range parts) {
    tli_points points;
    bool one_pass = needs_one_pass(filler, parts);
    if (is_monotone(filler, parts, &points) && !one_pass)
        return 0;
    return tli_sweep_scratch(filler->options, points.count, one_pass);
}

#if TL_INTEGER_ONLY

void tli_fill(const tli_filler *filler, tli_range parts, const tli_box *extent) {
    (void)extent;
    fill_by_rows(filler, parts);
}

size_t tli_least_fill_scratch(const tli_filler *filler, tli_range parts) {
    return scratch_for_rows(filler, parts);
}

size_t tli_ample_fill_scratch(const tli_filler *filler, size_t points) {
    return tli_sweep_scratch(filler->options, points, !filler->sink->repeatable);
}

#else

/* The bitmap costs time for each column of a shape's box, and the others for each crossing. One
 * crossing costs as much as this many columns. */
#define COLUMNS_PER_CROSSING TL_THRESHOLD(512, 24)

/* Leaves room in int32_t for the ends of tiles. */
static bool is_in_bitmap_range(tli_box clip) { return (clip.x1 | clip.y1) >> 30 == 0; }

/* An ordered sink needs a window that is as wide as the shape. */
static bool bitmap_fits(const tli_filler *filler, const tli_points *points, int32_t columns) {
    bool counts = filler->options->rule == TL_RULE_NON_ZERO;
    int32_t window = filler->sink->ordered ? columns : 0;
    size_t bytes = least_bitmap_bytes(window, counts ? counter_bits_for(points->count) : 1);
    return bytes <= min_size(filler->scratch_size, TL_BITMAP_BYTES) &&
           window <= TL_WINDOW_COLUMNS && is_in_bitmap_range(filler->view.clip);
}

/* Whether the edges cross the clip's rows fewer than `limit` times, each counting once more. */
static bool has_fewer_crossings(const tli_view *view, const tli_points *points, uint64_t limit) {
    uint64_t crossings = points->count;
    int32_t row =
        clamp32(pixel_of(view, points, points->count - 1).y, view->clip.y0, view->clip.y1);
    for (size_t i = 0; i < points->count && crossings < limit; i++) {
        int32_t next = clamp32(pixel_of(view, points, i).y, view->clip.y0, view->clip.y1);
        crossings += (uint64_t)abs64(next - row);
        row = next;
    }
    return crossings < limit;
}

static bool is_sparse(const tli_filler *filler, tli_range parts, const tli_points *points,
                      tli_box visible) {
    uint64_t per_row = (uint64_t)(visible.x1 - visible.x0) / COLUMNS_PER_CROSSING;
    return per_row > 2 && !filler->occlusion && points->count <= TL_LARGE_SHAPE_POINTS &&
           has_fewer_crossings(&filler->view, points,
                               per_row * (uint64_t)(visible.y1 - visible.y0)) &&
           scratch_for_rows(filler, parts) <= filler->scratch_size;
}

/* Without vectors, two chains beat a bitmap that only turns into spans again. */
static bool suits_chains(const tli_filler *filler, const tli_points *points) {
    return filler->isa == TL_ISA_SCALAR && !points->real && !filler->occlusion &&
           !has_boundary(filler->options);
}

void tli_fill(const tli_filler *filler, tli_range parts, const tli_box *extent) {
    tli_box visible = box_overlap(filler->view.clip, *extent);
    TL_ASSERT(!box_is_empty(visible));
    tli_points points = points_of(filler->geometry, members_of(&filler->geometry->parts, parts));
    if (suits_chains(filler, &points) && fill_if_monotone(filler, parts))
        return;
    if (bitmap_fits(filler, &points, visible.x1 - visible.x0) &&
        !is_sparse(filler, parts, &points, visible)) {
        (*TL_SELECT(tli_fill_bitmap, filler->isa))(filler, parts, extent);
        return;
    }
    TL_ASSERT(!filler->occlusion && scratch_for_rows(filler, parts) <= filler->scratch_size);
    fill_by_rows(filler, parts);
}

void tli_fill_shape(const tli_filler *filler, const tli_shape *shape) {
    filler->sink->value = shape->value;
    if (short_ring_size(shape) == 0) {
        tli_fill(filler, members_of(&filler->geometry->shapes, only(index_of(shape))),
                 &shape->extent);
        return;
    }
    tli_geometry geometry = geometry_of_ring(short_ring_of(filler->geometry, shape));
    tli_filler of_ring = *filler;
    of_ring.geometry = &geometry;
    tli_fill(&of_ring, only(0), &shape->extent);
}

static void fill_by_own_rule(const tli_filler *filler, const tli_shape *shape) {
    tl_draw_options options = *filler->options;
    options.rule = (tl_rule)(shape->value & 1);
    tli_filler own = *filler;
    own.options = &options;
    tli_fill_shape(&own, shape);
}

void tli_fill_shapes(const tli_filler *filler, tli_shapes shapes, tli_shapes upcoming) {
    if (takes_fragments(filler->sink, filler->view.clip)) {
        (*TL_SELECT(tli_fill_small, filler->isa))(filler, shapes, upcoming);
        return;
    }
    for (size_t i = 0; i < shapes.count; i++) {
        if (filler->sink->value_has_rule)
            fill_by_own_rule(filler, &shapes.items[i]);
        else
            tli_fill_shape(filler, &shapes.items[i]);
    }
}

bool tli_has_fixed_fill_scratch(const tli_filler *filler) {
    return !filler->sink->ordered && is_in_bitmap_range(filler->view.clip);
}

size_t tli_least_fill_scratch(const tli_filler *filler, tli_range parts) {
    size_t for_rows = scratch_for_rows(filler, parts);
    return tli_has_fixed_fill_scratch(filler) ? min_size(for_rows, least_bitmap_bytes(0, 32))
                                              : for_rows;
}

size_t tli_ample_fill_scratch(const tli_filler *filler, size_t points) {
    if (tli_has_fixed_fill_scratch(filler))
        return TL_BITMAP_BYTES;
    return max_size(TL_BITMAP_BYTES, tli_sweep_scratch(filler->options, points, true));
}

#endif
