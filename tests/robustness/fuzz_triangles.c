#include "robustness/fuzz_3d.h"
#include "shapes/random_drawings.h"

enum { MOST_VERTICES = 120 };

typedef struct target {
    image color, z;
} target;

static target before, first, other;

static int32_t take_position(input *in, int32_t origin, int32_t previous) {
    int64_t corner = (int64_t)origin * TL_SUBPIXELS, position;
    switch (take_choice(in, 6)) {
    case 0:
        position = (int64_t)previous + take_signed(in, 1);
        break;
    case 1:
        return take_signed(in, 4);
    case 2:
        position = corner + take_signed(in, 3);
        break;
    case 3:
        position = corner + take_signed(in, 2);
        break;
    default:
        position = corner + (take_choice(in, 256) - 16) * (TL_SUBPIXELS / 2);
    }
    return (int32_t)lesser(greater(position, INT32_MIN), INT32_MAX);
}

static size_t take_vertices(tl_vertex *vertices, input *in, image_spec spec) {
    size_t count = 0;
    for (tl_vertex last = {0}; count < MOST_VERTICES && in->left > 0; count++) {
        last.x = take_position(in, spec.origin_x, last.x);
        last.y = take_position(in, spec.origin_y, last.y);
        last.z = take_choice(in, 2) ? last.z : (uint32_t)take_bytes(in, 4);
        uint8_t level = (uint8_t)take_bytes(in, 1);
        last.color = (tl_color){level, (uint8_t)~level, level & 1 ? 255 : 0, (uint8_t)(level * 37)};
        vertices[count] = last;
    }
    return count;
}

static void copy_target(target *to, const target *from) {
    image_copy(&to->color, &from->color);
    image_copy(&to->z, &from->z);
}

static bool targets_match(const target *a, const target *b) {
    return images_match(&a->color, &b->color, false) && images_match(&a->z, &b->z, false);
}

/* Draws only `area`, through a clip. */
static tl_status draw(tl_context *context, target *onto, region area, bool with_z,
                      const tl_triangles *triangles) {
    area = intersect(area, onto->color.visible);
    tl_rect clip = {0};
    if (!is_empty(area))
        clip = (tl_rect){(int32_t)area.left, (int32_t)area.top, (int32_t)(area.right - area.left),
                         (int32_t)(area.bottom - area.top)};
    tl_surface surface = onto->color.surface;
    surface.clip = &clip;
    return tl_draw_triangles(context, &surface, with_z ? &onto->z.surface : NULL, triangles);
}

static void open_background(input *in, rng *random) {
    image_spec spec = random_image_spec(take_choice(in, 4) ? 70 : 400, 70, random);
    spec.format = (tl_format)(take_choice(in, 26) % (TL_FORMAT_RGB565_SWAPPED + 1));
    image_open(&before.color, spec);
    image_scramble(&before.color, random);
    spec.format = take_choice(in, 2) ? TL_FORMAT_U16 : TL_FORMAT_U32;
    spec.clipped = false;
    image_open(&before.z, spec);
    image_scramble(&before.z, random);
}

void fuzz_triangles(input *in, const context_set *set) {
    rng random = {take_bytes(in, 2)};
    open_background(in, &random);
    image_spec spec = before.color.spec;
    bool with_z = take_choice(in, 2), indexed = take_choice(in, 2);
    tl_vertex vertices[MOST_VERTICES];
    uint32_t indices[3 * MOST_VERTICES];
    tl_value values[MOST_VERTICES];
    tl_triangles triangles = {.vertices = vertices, .indices = indexed ? indices : NULL};
    bool has_colors = spec.format <= TL_FORMAT_RGB565 || spec.format > TL_FORMAT_SPANS;
    triangles.fill = has_colors ? TL_FILL_COLORS : TL_FILL_RAMP;
    if (take_choice(in, 3) == 0 || (triangles.fill == TL_FILL_RAMP && spec.format != TL_FORMAT_U8))
        triangles.fill = TL_FILL_VALUES, triangles.values = values;
    triangles.vertex_count = take_vertices(vertices, in, spec);
    triangles.triangle_count = triangles.vertex_count / (indexed ? 1 : 3);
    for (size_t i = 0; i < 3 * triangles.triangle_count; i++) {
        indices[i] = (uint32_t)(random_bits(&random) % triangles.vertex_count);
        values[i / 3] = random_bits(&random);
    }

    region whole = before.color.visible, left = whole, right = whole;
    left.right = right.left = (int64_t)spec.origin_x + random_int(&random, 0, spec.width);
    copy_target(&first, &before);
    require(draw(set->contexts[0], &first, whole, with_z, &triangles) == TL_OK, "triangles draw");
    for (size_t i = 1; i < set->count; i++) {
        copy_target(&other, &before);
        require(draw(set->contexts[i], &other, whole, with_z, &triangles) == TL_OK, "all draw");
        require(targets_match(&other, &first), "all contexts draw the same triangles");
    }
    tl_context *context = set->contexts[random_bits(&random) % set->count];
    copy_target(&other, &before);
    draw(context, &other, left, with_z, &triangles);
    draw(context, &other, right, with_z, &triangles);
    require(targets_match(&other, &first), "two clips make up the whole");
}
