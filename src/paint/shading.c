#include "paint/shading.h"

/* Returns the path that the sink's value names, and gives `own` the writers and value for it. */
static const tl_painted_path *look_up(tli_painter *own, const tli_sink *sink) {
    *own = *painter_of(sink);
    const tl_painted_path *path = &own->shading->scene->paths[sink->value >> 1];
    own->sink = own->shading->writers;
    own->sink.value = solid_value(own, path);
    return path;
}

static void shade_coverage(const tli_sink *sink, const tli_coverage *list) {
    tli_painter own;
    const tl_painted_path *path = look_up(&own, sink);
    if (path->paint || own.shading->mask.pixels)
        (*TL_SELECT(tli_shade, own.shading->isa))(&own, path, list);
    else
        own.sink.coverage(&own.sink, list);
}

static void send_unmasked(const tli_painter *own, int32_t x, int32_t y, int32_t length) {
    const uint8_t *mask = mask_at(own->shading, x, y);
    for (int32_t first = 0, end; first < length; first = end + 1) {
        for (end = first; end < length && mask[end] >= 128;)
            end++;
        if (end > first)
            own->sink.span(&own->sink, x + first, y, end - first);
    }
}

static void shade_span(const tli_sink *sink, int32_t x, int32_t y, int32_t length) {
    tli_painter own;
    const tl_painted_path *path = look_up(&own, sink);
    const tli_shading *shading = own.shading;
    if (!path->paint && !shading->mask.pixels) {
        own.sink.span(&own.sink, x, y, length);
    } else if (!shading->mixes) {
        send_unmasked(&own, x, y, length);
    } else {
        const int32_t end = x + length, level = TL_FULL_LEVEL;
        const tli_coverage run = {own.canvas.clip.x1, .run_count = 1,  .run_x = &x,
                                  .run_y = &y,        .run_end = &end, .run_levels = &level};
        (*TL_SELECT(tli_shade, shading->isa))(&own, path, &run);
    }
}

void tli_start_shading(tli_shading *shading, tli_painter *painter) {
    tli_sink *sink = &painter->sink;
    shading->writers = *sink;
    painter->shading = shading;
    sink->span = shade_span;
    sink->coverage = shade_coverage;
    sink->line = NULL;
    sink->masks = sink->pixels = NULL;
    sink->block = NULL;
    sink->repeatable = false;
    sink->value_has_rule = true;
}
