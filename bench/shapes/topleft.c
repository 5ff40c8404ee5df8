#include <stdlib.h>
#include <wchar.h>

#include "bench/harness/meter.h"
#include "bench/harness/support.h"
#include "bench/shapes/contenders.h"

typedef struct painter {
    const drawing *shapes;
    meter gauge;
    tl_surface surface;
    tl_batch batch;
    tl_draw_options options;
    void *values;
    size_t stored_pixels;
} painter;

static void *stored_values(const drawing *shapes, size_t pixel_bytes, tl_op op) {
    void *values = allocate(shapes->shape_count, pixel_bytes);
    for (size_t i = 0; i < shapes->shape_count; i++) {
        /* Whole colours would saturate at the second addition, and hide errors from the hash. */
        uint32_t value = op == TL_OP_ADD ? shapes->values[i] & 0xFFFF : shapes->values[i];
        if (pixel_bytes == 1)
            ((uint8_t *)values)[i] = (uint8_t)value;
        else if (pixel_bytes == 2)
            ((uint16_t *)values)[i] = (uint16_t)value;
        else if (pixel_bytes == 3)
            for (size_t channel = 0; channel < 3; channel++)
                ((uint8_t *)values)[3 * i + channel] = (uint8_t)(value >> 8 * channel);
        else if (pixel_bytes == 4)
            ((uint32_t *)values)[i] = value;
        else
            ((uint64_t *)values)[i] = (uint64_t)~value << 32 | value;
    }
    return values;
}

static void release(void *state) {
    painter *self = state;
    meter_close(&self->gauge);
    free(self->values);
    free(self);
}

static void draw_batch(void *state) {
    painter *self = state;
    tl_context *context = self->gauge.context;
    if (self->shapes->lines)
        require_ok(tl_draw_lines(context, &self->surface, &self->batch, &self->options));
    else
        require_ok(tl_fill_polygons(context, &self->surface, &self->batch, &self->options));
}

contender topleft_batch_with(const drawing *shapes, const canvas *target, setup how,
                             tl_draw_options options) {
    painter *self = allocate(1, sizeof *self);
    self->shapes = shapes;
    meter_open(&self->gauge, how);
    self->surface = canvas_surface(target);
    self->options = options;
    self->values = stored_values(shapes, target->pixel_bytes, options.op);
    self->batch = (tl_batch){.points = shapes->points,
                             .points_d = shapes->points_d,
                             .point_count = shapes->point_count,
                             .rings = {shapes->ring_count, .offsets = shapes->ring_starts},
                             .values = self->values};
    if (shapes->shape_starts)
        self->batch.parts = (tl_groups){shapes->shape_count, .offsets = shapes->shape_starts};
    return (contender){"topleft",        self,
                       draw_batch,       release,
                       .target = target, .peak_bytes = &self->gauge.peak_bytes};
}

contender topleft_batch(const drawing *shapes, const canvas *target, setup how) {
    return topleft_batch_with(shapes, target, how, (tl_draw_options){0});
}

contender topleft_smooth(const drawing *shapes, const canvas *target, setup how, bool seamless) {
    tl_draw_options options = {
        .op = TL_OP_OVER, .rule = TL_RULE_NON_ZERO, .antialias = true, .seamless = seamless};
    contender entry = topleft_batch_with(shapes, target, how, options);
    painter *self = entry.state;
    self->surface.format = TL_FORMAT_BGRA32_PREMULTIPLIED;
    if (seamless)
        entry.name = "seamless";
    return entry;
}

static tl_status draw_ring(const painter *self, size_t ring, tl_value value) {
    const drawing *shapes = self->shapes;
    tl_context *context = self->gauge.context;
    const tl_surface *surface = &self->surface;
    size_t first = first_point(shapes, ring), count = first_point(shapes, ring + 1) - first;
    if (shapes->points_d) {
        const tl_point_d *points = shapes->points_d + first;
        return shapes->lines ? tl_draw_polyline_d(context, surface, points, count, value, NULL)
                             : tl_fill_polygon_d(context, surface, points, count, value, NULL);
    }
    const tl_point *points = shapes->points + first;
    if (!shapes->lines)
        return tl_fill_polygon(context, surface, points, count, value, NULL);
    return count == 2 ? tl_draw_line(context, surface, points[0], points[1], value, NULL)
                      : tl_draw_polyline(context, surface, points, count, value, NULL);
}

static tl_status draw_shape(const painter *self, size_t shape) {
    const drawing *shapes = self->shapes;
    size_t ring = first_ring(shapes, shape), rings = first_ring(shapes, shape + 1) - ring;
    if (rings == 1)
        return draw_ring(self, ring, shapes->values[shape]);
    tl_batch with_holes = {.points = shapes->points,
                           .points_d = shapes->points_d,
                           .point_count = shapes->point_count,
                           .rings = {rings, .offsets = shapes->ring_starts + ring},
                           .parts = {.count = 1, .size = rings},
                           .value = shapes->values[shape]};
    return tl_fill_polygons(self->gauge.context, &self->surface, &with_holes, NULL);
}

static void draw_one_by_one(void *state) {
    const painter *self = state;
    for (size_t shape = 0; shape < self->shapes->shape_count; shape++)
        require_ok(draw_shape(self, shape));
}

contender topleft_per_call(const drawing *shapes, const canvas *target, setup how) {
    contender entry = topleft_batch(shapes, target, how);
    entry.name = "per-call";
    entry.run = draw_one_by_one;
    return entry;
}

static void count_span(void *user, tl_span span, tl_value value) {
    (void)value;
    *(size_t *)user += (size_t)span.length;
}

static void store_pixels(void *state) {
    _Static_assert(sizeof(wchar_t) == sizeof(uint32_t), "wmemset is the C library's 32-bit fill");
    const painter *self = state;
    size_t area = (size_t)self->surface.width * (size_t)self->surface.height;
    for (size_t left = self->stored_pixels; left > 0;) {
        size_t count = left < area ? left : area;
        wmemset(self->surface.pixels, (wchar_t)self->shapes->values[0], count);
        left -= count;
    }
}

contender store_limit(const drawing *shapes, const canvas *target) {
    contender entry = topleft_batch(shapes, target, REFERENCE_SETUP);
    painter *self = entry.state;
    self->batch.values = NULL;
    self->surface = (tl_surface){.width = target->width,
                                 .height = target->height,
                                 .format = TL_FORMAT_SPANS,
                                 .on_span = count_span,
                                 .user = &self->stored_pixels};
    draw_batch(self);
    self->surface = canvas_surface(target);
    entry.name = "limit";
    entry.run = store_pixels;
    return entry;
}
