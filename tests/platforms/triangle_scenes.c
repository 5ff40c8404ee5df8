#include "platforms/triangle_scenes.h"

#include "triangles/random_triangles.h"

static tl_format format_for(tl_triangle_fill fill, int number) {
    if (fill == TL_FILL_VALUES)
        return (tl_format)(number % (TL_FORMAT_SPANS + 1));
    return fill == TL_FILL_RAMP ? TL_FORMAT_U8 : (tl_format)(number % (TL_FORMAT_RGB565 + 1));
}

void make_triangle_scene(triangle_scene *scene, tl_triangle_fill fill, int number) {
    make_triangle_scene_in(scene, fill, number, format_for(fill, number));
}

void make_triangle_scene_in(triangle_scene *scene, tl_triangle_fill fill, int number,
                            tl_format format) {
    rng *random = &(rng){(uint64_t)(1000 * (int)fill + number)};
    bool large = number == TRIANGLE_SCENE_COUNT - 1;
    tl_rect window = random_window(random, large);
    open_board(&scene->target, format, window, 0);
    open_board(&scene->depth, number % 3 == 1 ? TL_FORMAT_U16 : TL_FORMAT_U32, window, 0xff);
    scene->has_depth = number % 3 != 2;
    size_t count = large ? SCENE_MAX_TRIANGLES : 8;
    for (size_t i = 0; i < count; i++) {
        random_triangle(random, window, &scene->vertices[3 * i]);
        scene->values[i] = random_pixel(random, format);
        put_pixel(scene->pixels, i, format, scene->values[i]);
    }
    scene->triangles = (tl_triangles){.vertices = scene->vertices,
                                      .vertex_count = 3 * count,
                                      .triangle_count = count,
                                      .fill = fill,
                                      .values = scene->pixels};
}

tl_status draw_triangle_scene(tl_context *context, const triangle_scene *scene) {
    return tl_draw_triangles(context, &scene->target.surface,
                             scene->has_depth ? &scene->depth.surface : NULL, &scene->triangles);
}
