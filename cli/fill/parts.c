#include "cli/fill/parts.h"

#include <math.h>

/* A circle is cut off this far outside a band, so that not even an outline shows the cut. */
enum { CIRCLE_MARGIN_ROWS = 2 };

/* In pixels: how far the sides of an anti-aliased circle may stray from the true one. */
static const double CIRCLE_TOLERANCE = 1e-3;

typedef struct point_list {
    const tl_point_d *items;
    size_t count;
} point_list;

static point_list points_of_rings(const shape_file *file, size_t first, size_t count) {
    const size_t *starts = file->ring_starts.items + first;
    size_t total = starts[count] - starts[0];
    return (point_list){total ? file->points.items + starts[0] : NULL, total};
}

/* The pixel that contains a point on the right or the bottom edge is outside the picture. That
 * must not lose the very points that the picture was fitted to. */
static tl_point_d locate_vertex(const grid *plan, tl_point_d point) {
    tl_point_d at = grid_locate(plan, point);
    if (plan->fits_data && at.x >= plan->width)
        at.x = nextafter(plan->width, 0);
    if (plan->fits_data && at.y >= plan->height)
        at.y = nextafter(plan->height, 0);
    return at;
}

typedef struct circle {
    tl_point_d centre;     /* in the picture */
    double radius_squared; /* in the file's units */
} circle;

static circle circle_of(const shape_file *file, const shape_part *part, const grid *plan) {
    const tl_point_d *points = file->points.items + file->ring_starts.items[part->first];
    double dx = points[1].x - points[0].x, dy = points[1].y - points[0].y;
    return (circle){grid_locate(plan, points[0]), dx * dx + dy * dy};
}

static part_box circle_bounds(circle disc, const grid *plan) {
    double radius = sqrt(disc.radius_squared);
    double across = radius * plan->scale.x, down = radius * plan->scale.y;
    return (part_box){disc.centre.x - across, disc.centre.y - down, disc.centre.x + across,
                      disc.centre.y + down};
}

static part_box block_bounds(const shape_mask *mask, tl_rect block, const grid *plan) {
    double left = mask->corner.x + block.x, top = mask->corner.y + block.y;
    tl_point_d near = grid_locate(plan, (tl_point_d){left, top});
    tl_point_d far = grid_locate(plan, (tl_point_d){left + block.width, top + block.height});
    return (part_box){near.x, near.y, far.x, far.y};
}

static part_box mask_bounds(const shape_mask *mask, const grid *plan) {
    return block_bounds(mask, (tl_rect){0, 0, mask->width, mask->height}, plan);
}

part_box part_bounds(const shape_file *file, const shape_part *part, const grid *plan) {
    if (part->kind == PART_MASK)
        return mask_bounds(&file->masks.items[part->first], plan);
    if (part->kind == PART_CIRCLE)
        return circle_bounds(circle_of(file, part, plan), plan);

    point_list points = points_of_rings(file, part->first, part->count);
    if (points.count == 0)
        return (part_box){-1, -1, -1, -1};
    tl_point_d low = points.items[0], high = low;
    for (size_t i = 1; i < points.count; i++) {
        tl_point_d point = points.items[i];
        low = (tl_point_d){point.x < low.x ? point.x : low.x, point.y < low.y ? point.y : low.y};
        high =
            (tl_point_d){point.x > high.x ? point.x : high.x, point.y > high.y ? point.y : high.y};
    }
    low = locate_vertex(plan, low);
    high = locate_vertex(plan, high);
    return (part_box){low.x, fmin(low.y, high.y), high.x, fmax(low.y, high.y)};
}

static void add_polygon_ring(batcher *batch, point_list ring, const grid *plan) {
    tl_point_d *points = batcher_add_ring(batch, ring.count);
    for (size_t i = 0; points && i < ring.count; i++)
        points[i] = grid_locate(plan, ring.items[i]);
}

/* Going there and back makes a ring that has the line's edges and no area. */
static void add_line(batcher *batch, point_list line, const grid *plan, bool and_back) {
    tl_point_d *points = batcher_add_ring(batch, and_back ? 2 * line.count : line.count);
    for (size_t i = 0; points && i < line.count; i++) {
        points[i] = locate_vertex(plan, line.items[i]);
        if (and_back)
            points[2 * line.count - 1 - i] = points[i];
    }
}

static double next_circle_row(double y, double centre, double last) {
    return fmin(floor(2 * y + 1) / 2, y < centre ? fmin(centre, last) : last);
}

/* A vertex on every row of samples makes the pixels those of the true circle, at any size. Those
 * between the rows and at the widest point do the same for --all-touched. */
static void add_circle(batcher *batch, circle disc, const grid *plan) {
    const tl_surface *band = batch->surface;
    part_box box = circle_bounds(disc, plan);
    double first = fmax(box.top, band->origin_y - CIRCLE_MARGIN_ROWS);
    double last = fmin(box.bottom, band->origin_y + band->height + CIRCLE_MARGIN_ROWS);
    size_t rows = 1;
    for (double y = first; y < last; rows++)
        y = next_circle_row(y, disc.centre.y, last);

    tl_point_d *points = batcher_add_ring(batch, 2 * rows);
    double y = first;
    for (size_t i = 0; points && i < rows; i++) {
        double dy = (y - disc.centre.y) / plan->scale.y;
        double reach = sqrt(fmax(disc.radius_squared - dy * dy, 0)) * plan->scale.x;
        points[i] = (tl_point_d){disc.centre.x + reach, y};
        points[2 * rows - 1 - i] = (tl_point_d){disc.centre.x - reach, y};
        y = next_circle_row(y, disc.centre.y, last);
    }
}

static double latitude_of_row(double y, circle disc, double radius) {
    return asin(fmin(fmax((y - disc.centre.y) / radius, -1), 1));
}

/* The part in the band of a regular polygon that has the circle's area. Its vertices are the same
 * for every band. */
static void add_smooth_circle(batcher *batch, circle disc, const grid *plan) {
    /* A flatter ellipse gets no more vertices, which could otherwise be billions in one band. */
    enum { FEWEST_STEPS = 8, FLATTEST = 10000 };
    const tl_surface *band = batch->surface;
    double radius = sqrt(disc.radius_squared), right_angle = asin(1);
    double longest = radius * fmin(fmax(plan->scale.x, plan->scale.y), FLATTEST * plan->scale.y);
    double steps = fmax(ceil(right_angle * sqrt(longest / (8 * CIRCLE_TOLERANCE))), FEWEST_STEPS);
    double step = right_angle / steps;
    radius *= sqrt(step / sin(step));
    double across = radius * plan->scale.x, down = radius * plan->scale.y;
    if (down == 0)
        return;
    double top = band->origin_y - CIRCLE_MARGIN_ROWS;
    double bottom = band->origin_y + band->height + CIRCLE_MARGIN_ROWS;
    double first = fmax(floor(latitude_of_row(top, disc, down) / step), -steps);
    double last = fmin(ceil(latitude_of_row(bottom, disc, down) / step), steps);
    size_t rows = (size_t)(last - first + 1);

    tl_point_d *points = batcher_add_ring(batch, 2 * rows);
    for (size_t i = 0; points && i < rows; i++) {
        double latitude = (first + (double)i) * step;
        double reach = across * fmax(cos(latitude), 0), y = disc.centre.y + down * sin(latitude);
        points[i] = (tl_point_d){disc.centre.x + reach, y};
        points[2 * rows - 1 - i] = (tl_point_d){disc.centre.x - reach, y};
    }
}

static void draw_box(batcher *batch, part_box box, pixel_slot value) {
    const tl_surface *band = batch->surface;
    if (box.bottom <= band->origin_y || box.top >= band->origin_y + band->height)
        return;
    batcher_begin_shape(batch, STROKE_PLAIN_AREA, value);
    tl_point_d *corners = batcher_add_ring(batch, 4);
    if (!corners)
        return;
    corners[0] = (tl_point_d){box.left, box.top};
    corners[1] = (tl_point_d){box.right, box.top};
    corners[2] = (tl_point_d){box.right, box.bottom};
    corners[3] = (tl_point_d){box.left, box.bottom};
}

/* A run is at most three blocks: the rest of a column, whole columns, and the start of one. Runs
 * along rows are the same, mirrored in the diagonal. */
static void draw_mask(batcher *batch, const shape_file *file, const shape_mask *mask,
                      const grid *plan, pixel_slot value) {
    int64_t at = 0, height = mask->along_rows ? mask->width : mask->height;
    for (size_t i = 0; i < mask->run_count; i++) {
        int64_t end = at + file->runs.items[mask->first_run + i];
        while (i % 2 == 1 && at < end) {
            tl_rect block = {(int32_t)(at / height), (int32_t)(at % height), 1, 0};
            block.height = (int32_t)(end - at < height - block.y ? end - at : height - block.y);
            if (block.height == height)
                block.width = (int32_t)((end - at) / height);
            if (mask->along_rows)
                block = (tl_rect){block.y, block.x, block.height, block.width};
            draw_box(batch, block_bounds(mask, block, plan), value);
            at += (int64_t)block.width * block.height;
        }
        at = end;
    }
}

void part_draw(batcher *batch, const shape_file *file, const shape_part *part, const grid *plan,
               pixel_slot value) {
    bool wide = batch->options.all_touched;
    switch (part->kind) {
    case PART_POLYGON:
        batcher_begin_shape(batch, STROKE_AREA, value);
        for (size_t i = 0; i < part->count; i++)
            add_polygon_ring(batch, points_of_rings(file, part->first + i, 1), plan);
        break;
    case PART_LINES:
        batcher_begin_shape(batch, wide ? STROKE_WIDE_LINES : STROKE_LINES, value);
        for (size_t i = 0; i < part->count; i++)
            add_line(batch, points_of_rings(file, part->first + i, 1), plan, wide);
        break;
    case PART_POINTS: {
        point_list points = points_of_rings(file, part->first, part->count);
        batcher_begin_shape(batch, STROKE_LINES, value);
        for (size_t i = 0; i < points.count; i++)
            add_line(batch, (point_list){&points.items[i], 1}, plan, false);
        break;
    }
    case PART_CIRCLE:
        batcher_begin_shape(batch, STROKE_AREA, value);
        if (batch->options.antialias)
            add_smooth_circle(batch, circle_of(file, part, plan), plan);
        else
            add_circle(batch, circle_of(file, part, plan), plan);
        break;
    case PART_MASK:
        draw_mask(batch, file, &file->masks.items[part->first], plan, value);
        break;
    }
}
