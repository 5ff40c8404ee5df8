/* Gives each pixel of a shape's coverage its paint and its share of the mask, a few blocks at a
 * time, and hands those to the mixers. */
#include "paint/gradient.h"
#include "paint/sampler.h"
#include "paint/shading.h"

#define BLOCKS_AT_ONCE (LANES > 1 ? 16 : 4)

typedef struct shader {
    const tli_painter *painter;
    const tl_paint *paint; /* NULL for the painter's value */
    tl_affine to_paint;
    gradient ramps;
    sampler image;
    float opacity;
    int32_t right;

    size_t count;
    int32_t x[BLOCKS_AT_ONCE], y[BLOCKS_AT_ONCE];
    _Alignas(TL_CACHE_LINE) int32_t levels[BLOCKS_AT_ONCE * TL_BLOCK];
    union {
        int32_t channels[BLOCKS_AT_ONCE * TL_BLOCK];
        double numbers[BLOCKS_AT_ONCE * TL_BLOCK];
    } paints;
} shader;

/* Paint */

/* The pixel's own coordinates go in whole, so that a window changes no bit. */
TL_INLINE vplaces places_of(const shader *with, int32_t x, int32_t y) {
    const tl_point_d origin = with->painter->shading->origin;
    const tl_affine *map = &with->to_paint;
    const vwide columns = vw_plus(vw_from_int(vi_index()), origin.x + x + 0.5);
    const double row = origin.y + y + 0.5;
    return (vplaces){within_reach(vw_plus(vw_times(columns, map->xx), map->xy * row + map->x0)),
                     within_reach(vw_plus(vw_times(columns, map->yx), map->yy * row + map->y0))};
}

TL_INLINE vint channels_for(tl_format format, tli_mix_style style, vcolour colour) {
    const vfloat *of = colour.channels;
    if (style == TL_MIX_GREY) { /* tl_color_value's weights */
        const vfloat grey = vf_add(
            vf_add(vf_mul(of[RED], vf_set(77.0f / 256)), vf_mul(of[GREEN], vf_set(150.0f / 256))),
            vf_mul(of[BLUE], vf_set(29.0f / 256)));
        return vf_to_bytes(grey, vf_set(0), vf_set(0));
    }
    if (size_of_style(style) == 2)
        return vf_to_bytes(vf_mul(of[BLUE], vf_set(31.0f / 255)),
                           vf_mul(of[GREEN], vf_set(63.0f / 255)),
                           vf_mul(of[RED], vf_set(31.0f / 255)));
    const vint alpha =
        style == TL_MIX_QUAD ? vf_to_bytes(of[ALPHA], of[ALPHA], of[ALPHA]) : vi_set(255);
    const vint three = has_blue_first(format) ? vf_to_bytes(of[BLUE], of[GREEN], of[RED])
                                              : vf_to_bytes(of[RED], of[GREEN], of[BLUE]);
    return vi_or(three, vi_shift_left(alpha, 24));
}

/* Where the pixels keep no alpha of the paint's, source-over puts it into the level. */
TL_INLINE void paint_lanes(shader *with, size_t at, vcolour colour, bool is_multiplied) {
    const tli_painter *painter = with->painter;
    const tli_mix_style style = painter->mixer.style;
    if (is_multiplied != is_premultiplied(painter->canvas.format))
        colour = is_multiplied ? unpremultiplied(colour) : premultiplied(colour);
    vfloat level = vf_mul(vf_from_int(vi_load(with->levels + at)), vf_set(with->opacity));
    if (painter->shading->is_over && style != TL_MIX_QUAD)
        level =
            vf_mul(level, vf_max(vf_mul(colour.channels[ALPHA], vf_set(1.0f / 255)), vf_set(0)));
    vi_store(with->levels + at, vi_min(vf_truncate(level), vi_set(TL_FULL_LEVEL)));
    if (mixes_numbers(style)) {
        vwide numbers;
        vd_widen(colour.channels[RED], numbers.parts);
        vw_store(with->paints.numbers + at, numbers);
    } else {
        vi_store(with->paints.channels + at, channels_for(painter->canvas.format, style, colour));
    }
}

static void paint_with_gradient(shader *with) {
    for (size_t at = 0; at < with->count * TL_BLOCK; at += LANES) {
        const size_t block = at / TL_BLOCK;
        const vplaces places =
            places_of(with, with->x[block] + (int32_t)(at % TL_BLOCK), with->y[block]);
        paint_lanes(with, at, sample_gradient(&with->ramps, places), false);
    }
}

static void paint_with_image(shader *with) {
    for (size_t at = 0; at < with->count * TL_BLOCK; at += LANES) {
        const size_t block = at / TL_BLOCK;
        const vplaces places =
            places_of(with, with->x[block] + (int32_t)(at % TL_BLOCK), with->y[block]);
        paint_lanes(with, at, sample_image(&with->image, places),
                    samples_premultiplied(&with->image));
    }
}

/* Blocks */

static void flush_blocks(shader *with) {
    const tli_painter *painter = with->painter;
    const tli_mixer_set *mixers = &TL_VARIANT(tli_mixers).by_style[painter->mixer.style];
    if (!with->paint) {
        mixers->coverage(&painter->sink, &(tli_coverage){with->right, with->count, with->x, with->y,
                                                         .levels = with->levels});
    } else {
        if (with->paint->kind == TL_PAINT_IMAGE)
            paint_with_image(with);
        else
            paint_with_gradient(with);
        mixers->painted(painter, &(tli_painted_blocks){with->right, with->count, with->x, with->y,
                                                       with->levels, &with->paints});
    }
    with->count = 0;
}

static void apply_mask(const tli_shading *shading, int32_t x, int32_t y, int32_t *levels) {
    const int32_t count = clamp32((int64_t)shading->mask.clip.x1 - x, 0, TL_BLOCK);
    uint8_t cut[TL_BLOCK] = {0};
    for (int32_t i = 0; count < TL_BLOCK && i < count; i++)
        cut[i] = *mask_at(shading, x + i, y);
    const uint8_t *mask = count < TL_BLOCK ? cut : mask_at(shading, x, y);
    for (int i = 0; i < TL_BLOCK; i += LANES) {
        const vfloat share = vf_mul(vf_from_int(load_narrow(vm_from_bits(ALL_LANES), mask + i, 1)),
                                    vf_set(1.0f / 255));
        vi_store(levels + i, vf_truncate(vf_mul(vf_from_int(vi_load(levels + i)), share)));
    }
}

TL_INLINE int32_t *next_levels(shader *with) { return with->levels + with->count * TL_BLOCK; }

/* Takes the block in next_levels, unless it would change nothing. */
TL_INLINE void add_block(shader *with, int32_t x, int32_t y) {
    int32_t *levels = next_levels(with);
    if (with->painter->shading->mask.pixels)
        apply_mask(with->painter->shading, x, y, levels);
    uint32_t covered = 0;
    for (int i = 0; i < TL_BLOCK; i += LANES)
        covered |= vm_bits(vi_less(vi_set(0), vi_load(levels + i)));
    with->x[with->count] = x;
    with->y[with->count] = y;
    if (covered && x < with->right && ++with->count == BLOCKS_AT_ONCE)
        flush_blocks(with);
}

TL_INLINE void add_run(shader *with, int32_t x, int32_t y, int32_t length, int32_t level) {
    for (int64_t done = 0; done < length; done += TL_BLOCK) {
        for (int i = 0; i < TL_BLOCK; i += LANES)
            vi_store(
                next_levels(with) + i,
                vi_keep(vi_less(vi_index(), vi_set((int32_t)(length - done - i))), vi_set(level)));
        add_block(with, (int32_t)(x + done), y);
    }
}

/* Returns false if the path's map is singular. */
static bool take_paint(shader *with, const tl_painted_path *path) {
    const tli_painter *painter = with->painter;
    const tl_paint *paint = path->paint;
    tl_affine room;
    if (!map_to_paint(paint, chained(path->transform, painter->shading->scene->transform, &room),
                      &with->to_paint))
        return false;
    with->opacity = solid_paint_of(TL_MIX_PLAIN, &painter->mixer, painter->sink.value).opacity;
    if (paint->kind != TL_PAINT_IMAGE) {
        with->ramps = (gradient){paint, .gives_numbers = mixes_numbers(painter->mixer.style)};
        return true;
    }
    const tl_surface *image = paint->image;
    with->image = (sampler){.width = image->width,
                            .height = image->height,
                            .style = tli_mix_style_for(image->format, TL_OP_REPLACE),
                            .extend = paint->extend,
                            .filter = paint->filter};
    with->to_paint.x0 -= image->origin_x;
    with->to_paint.y0 -= image->origin_y;
    return tli_open_canvas(&with->image.image, image) == TL_OK;
}

static void shade(const tli_painter *painter, const tl_painted_path *path,
                  const tli_coverage *list) {
    shader with;
    with.painter = painter;
    with.paint = path->paint;
    with.right = list->right;
    with.count = 0;
    if (path->paint && !take_paint(&with, path))
        return;
    for (size_t i = 0; i < list->block_count; i++) {
        copy_bytes(next_levels(&with), list->levels + i * TL_BLOCK, TL_BLOCK * sizeof(int32_t));
        add_block(&with, list->x[i], list->y[i]);
    }
    for (size_t i = 0; i < list->run_count; i++)
        add_run(&with, list->run_x[i], list->run_y[i], list->run_end[i] - list->run_x[i],
                list->run_levels[i]);
    flush_blocks(&with);
}

const tli_shader TL_VARIANT(tli_shade) = shade;
