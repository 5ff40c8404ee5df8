#include <stdlib.h>

#include "bench/harness/meter.h"
#include "bench/harness/support.h"
#include "bench/paths/contenders.h"

typedef struct artist {
    const artwork *art;
    meter gauge;
    tl_surface surface;
    tl_draw_options options;
    tl_painted_path *paths;
} artist;

static void draw_scene(void *state) {
    const artist *self = state;
    tl_path_scene scene = {.paths = self->paths, .count = self->art->count};
    require_ok(tl_draw_paths(self->gauge.context, &self->surface, &scene, &self->options));
}

static void draw_batch(void *state) {
    const artist *self = state;
    const artwork *art = self->art;
    tl_context *context = self->gauge.context;
    tl_batch batch = {.points = art->batch->points,
                      .points_d = art->batch->points_d,
                      .point_count = art->batch->point_count,
                      .rings = {art->batch->ring_count, .offsets = art->batch->ring_starts},
                      .values = art->batch->values};
    require_ok(art->radius > 0 ? tl_draw_circles(context, &self->surface, &batch, &art->radius, 1,
                                                 0, &self->options)
                               : tl_stroke_lines(context, &self->surface, &batch,
                                                 &art->marks->stroke, &self->options));
}

static void release(void *state) {
    artist *self = state;
    meter_close(&self->gauge);
    free(self->paths);
    free(self);
}

static tl_painted_path *painted_paths(const artwork *art) {
    tl_painted_path *paths = allocate(art->count, sizeof *paths);
    for (size_t i = 0; i < art->count; i++) {
        const mark *each = &art->marks[i];
        paths[i] = (tl_painted_path){.path = each->path,
                                     .stroke = each->stroke.width > 0 ? &each->stroke : NULL,
                                     .rule = each->rule,
                                     .value = tl_color_value(ARTWORK_FORMAT, each->color),
                                     .paint = art->paint};
    }
    return paths;
}

contender topleft_artist(const artwork *art, const canvas *target, setup how) {
    artist *self = allocate(1, sizeof *self);
    *self = (artist){.art = art,
                     .surface = canvas_surface(target),
                     .options = {.op = TL_OP_OVER, .antialias = !art->is_hard},
                     .paths = art->batch ? NULL : painted_paths(art)};
    self->surface.format = ARTWORK_FORMAT;
    meter_open(&self->gauge, how);
    return (contender){"topleft", self, art->batch ? draw_batch : draw_scene, release,
                       .target = target};
}
