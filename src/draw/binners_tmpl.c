/* Measures the shapes or the links of a batch, and bins them. */
#include "draw/binners.h"
#include "raster/bounds.h"
#include "raster/links.h"

/* Follows the values of shapes that are asked for in rising order. */
typedef struct value_cursor {
    size_t group, end; /* the current group, and the first shape after it */
} value_cursor;

TL_INLINE value_cursor values_from(const tli_job *job, size_t shape) {
    size_t group = group_holding(&job->valued, shape);
    return (value_cursor){group, group_start(&job->valued, group + 1)};
}

TL_INLINE uint64_t value_of_shape(const tli_job *job, value_cursor *at, size_t shape) {
    while (shape >= at->end)
        at->end = group_start(&job->valued, ++at->group + 1);
    return value_of_group(job, at->group);
}

/* Whether ring i is all of shape i, and has value i. */
TL_INLINE bool is_flat(const tli_job *job) {
    return has_one_member_each(&job->valued) && has_one_member_each(&job->geometry.shapes) &&
           has_one_member_each(&job->geometry.parts);
}

/* Polygons */

TL_INLINE size_t bin_shapes_as(const tli_job *shared, tli_bins *bins, tli_range shapes, bool real,
                               bool flat) {
    const tli_job job = *shared; /* a copy, which no store can be taken to change */
    const tli_geometry *geometry = &job.geometry;
    const tli_box clip = job.filler.view.clip;
    const vpoint origin = origin_of(&job.filler.view);
    value_cursor values = values_from(&job, shapes.first);
    tli_range parts = {0, group_start(&geometry->shapes, shapes.first)};
    tli_range rings = {0, group_start(&geometry->parts, parts.end)};
    tli_range points = {0, group_start(&geometry->rings, rings.end)};
    size_t index = shapes.first;
    for (; index < shapes.end && !bins_are_full(bins); index++) {
        parts =
            flat ? only(index) : (tli_range){parts.end, group_start(&geometry->shapes, index + 1)};
        rings =
            flat ? only(index) : (tli_range){rings.end, group_start(&geometry->parts, parts.end)};
        points = (tli_range){points.end, group_start(&geometry->rings, rings.end)};
        size_t count = points.end - points.first;
        tli_shape shape;
        if (TL_UNLIKELY(count == 0 || count > TL_LARGE_SHAPE_POINTS)) {
            tli_box extent = {0};
            if (count > 0 && !measure_shape(job.filler.isa, &shared->filler.view, &shared->geometry,
                                            rings, &extent))
                return TL_BAD_ITEM;
            shape.extent = extent;
        } else {
            bounds found = bounds_of(point_at(&geometry->points, points.first),
                                     geometry->points.stride, count, real);
            if (real && !are_allowed(found))
                return TL_BAD_ITEM;
            shape.extent = extent_of(found, origin, real);
        }
        tli_box visible = box_overlap(shape.extent, clip);
        if (box_is_empty(visible))
            continue;
        shape.value = flat ? value_of_group(&job, index) : value_of_shape(&job, &values, index);
        shape.place = place_of_shape(index, parts, rings, points);
        bin_record(bins, visible.y0, visible.y1 - 1, &shape, sizeof shape);
    }
    return index;
}

static size_t bin_shapes(const void *argument, tli_bins *bins, tli_range shapes) {
    const tli_job *job = argument;
    if (job->geometry.points.real)
        return is_flat(job) ? bin_shapes_as(job, bins, shapes, true, true)
                            : bin_shapes_as(job, bins, shapes, true, false);
    return is_flat(job) ? bin_shapes_as(job, bins, shapes, false, true)
                        : bin_shapes_as(job, bins, shapes, false, false);
}

/* Lines */

/* The pixels of a link's ends, counted from the origin of packed ends. Those beyond int32_t become
 * its limits. Returns false if a coordinate is not allowed. */
TL_INLINE bool locate_ends(int32_t ends[4], const tli_points *points, tli_link link, vpoint origin,
                           bool real) {
    vpoint from = load_point(point_at(points, link.from), real);
    vpoint to = load_point(point_at(points, link.to), real);
    if (real && !are_allowed(with_point(bounds_of_point(from), to)))
        return false;
    vxy_store_ints(ends, held_to_int32(pixel_holding(from, origin, real)),
                   held_to_int32(pixel_holding(to, origin, real)));
    return true;
}

typedef struct link_binner {
    tli_bins *bins;
    tli_points points;
    vpoint origin;            /* of packed ends, in the shapes' plane */
    int32_t top, bottom, row; /* the clip's first and last row from there, and its row 0 */
} link_binner;

TL_INLINE bool bin_link(const link_binner *binner, tli_link link, uint64_t value, bool real) {
    int32_t ends[4];
    if (!locate_ends(ends, &binner->points, link, binner->origin, real))
        return false;
    int32_t top = max32(min32(ends[1], ends[3]), binner->top);
    int32_t bottom = min32(max32(ends[1], ends[3]), binner->bottom);
    if (top > bottom)
        return true;
    uint32_t x0 = (uint32_t)ends[0], y0 = (uint32_t)ends[1];
    uint32_t x1 = (uint32_t)ends[2], y1 = (uint32_t)ends[3];
    tli_packed_link packed = {x0 | y0 << 16 | (link.skip_from ? TL_SKIP_END : 0),
                              x1 | y1 << 16 | (link.skip_to ? TL_SKIP_END : 0), value};
    if (TL_UNLIKELY(x0 >= TL_LINK_COLUMNS || x1 >= TL_LINK_COLUMNS || (y0 | y1) >= TL_LINK_ROWS))
        packed = link_by_index(link, value);
    bin_record(binner->bins, top + binner->row, bottom + binner->row, &packed, sizeof packed);
    return true;
}

TL_INLINE bool share_a_pixel(const tli_points *points, size_t i, size_t j, bool real) {
    vpoint a = pixel_holding(load_point(point_at(points, i), real), on_both_axes(0), real);
    vpoint b = pixel_holding(load_point(point_at(points, j), real), on_both_axes(0), real);
    return vxy_at_most(a, b) && vxy_at_most(b, a);
}

/* The point at which a polyline returns to its first pixel and stays, or 0 if it does not. */
TL_INLINE size_t closing_point(const tli_points *points, bool real) {
    size_t first = points->count;
    while (first > 1 && share_a_pixel(points, first - 1, 0, real))
        first--;
    return first > 1 && first < points->count ? first : 0;
}

/* Bins the links that end at `points`, which are part of a ring. Each leaves its start to the link
 * before it, and the one that closes the ring leaves its end to the first. */
TL_INLINE size_t bin_polyline(const link_binner *binner, const tli_job *job, size_t ring,
                              tli_range points, uint64_t value, bool real) {
    tli_points whole = points_of(&job->geometry, only(ring));
    size_t start = group_start(&job->geometry.rings, ring);
    size_t closing = whole.count > 2 ? closing_point(&whole, real) : 0;
    for (size_t to = max_size(points.first, start + (whole.count > 1)); to < points.end; to++) {
        if (bins_are_full(binner->bins))
            return to;
        size_t index = to - start;
        tli_link link = {to - (index > 0), to, index > 1, index == closing && index > 0};
        if (!bin_link(binner, link, value, real))
            return TL_BAD_ITEM;
    }
    return points.end;
}

TL_INLINE size_t bin_links_as(const tli_job *shared, tli_bins *bins, tli_range points, bool real,
                              bool flat) {
    const tli_job job = *shared;
    const tli_geometry *geometry = &job.geometry;
    const tli_view *view = &job.filler.view;
    const tli_pixel origin = link_origin(view->clip);
    const link_binner binner = {bins,
                                geometry->points,
                                vxy_set((double)(view->x + origin.x), (double)(view->y + origin.y)),
                                (int32_t)(view->clip.y0 - origin.y),
                                (int32_t)(view->clip.y1 - 1 - origin.y),
                                (int32_t)origin.y};
    size_t ring = group_holding(&geometry->rings, points.first);
    size_t shape = group_holding(&geometry->parts, ring); /* each part is one */
    size_t shape_end = group_start(&geometry->parts, shape + 1);
    value_cursor values = values_from(&job, shape);
    size_t start = group_start(&geometry->rings, ring), next = points.first;
    for (; next < points.end && !bins_are_full(bins); ring++, start = next) {
        size_t end = group_start(&geometry->rings, ring + 1);
        while (!flat && ring >= shape_end)
            shape_end = group_start(&geometry->parts, ++shape + 1);
        uint64_t value = flat ? value_of_group(&job, ring) : value_of_shape(&job, &values, shape);
        if (end - start == 2 && end <= points.end) {
            if (!bin_link(&binner, (tli_link){.from = start, .to = start + 1}, value, real))
                return TL_BAD_ITEM;
            next = end;
            continue;
        }
        next = bin_polyline(&binner, shared, ring, (tli_range){next, min_size(end, points.end)},
                            value, real);
        if (next != end)
            break;
    }
    return next;
}

static size_t bin_links(const void *argument, tli_bins *bins, tli_range points) {
    const tli_job *job = argument;
    if (job->geometry.points.real)
        return is_flat(job) ? bin_links_as(job, bins, points, true, true)
                            : bin_links_as(job, bins, points, true, false);
    return is_flat(job) ? bin_links_as(job, bins, points, false, true)
                        : bin_links_as(job, bins, points, false, false);
}

const tli_binners TL_VARIANT(tli_binning) = {bin_shapes, bin_links};
