/* In the path scenes, whose hashes every platform must match, each pixel gets the paint that is
 * due, by a coverage that the true figure and the tolerance allow. The large scenes are left out.
 */
#include <math.h>

#include "platforms/figure_regions.h"
#include "platforms/paint_colors.h"
#include "shapes/mixing.h"
#include "support/testing.h"

static path_scene scene;
static board before;
static figure_region area;

static tl_point_d undone(const tl_affine *map, tl_point_d point) {
    if (!map)
        return point;
    double x = point.x - map->x0, y = point.y - map->y0;
    double determinant = map->xx * map->yy - map->xy * map->yx;
    return (tl_point_d){(map->yy * x - map->xy * y) / determinant,
                        (map->xx * y - map->yx * x) / determinant};
}

static tl_point_d on_path(const tl_painted_path *path, tl_point_d point) {
    return undone(path->transform, undone(scene.whole.transform, point));
}

/* The lesser singular value. */
static double least_stretch(const tl_affine *map) {
    return map ? fabs(hypot(map->xx + map->yy, map->yx - map->xy) -
                      hypot(map->xx - map->yy, map->yx + map->xy)) /
                     2
               : 1;
}

/* Coverage */

typedef struct interval {
    double least, most;
} interval;

/* 1 or -1 if all within `radius` pixels is inside or outside any outline that is allowed. */
static int side_of(const tl_painted_path *path, tl_point_d point, double radius) {
    double tolerance = scene.options.tolerance > 0 ? scene.options.tolerance : 0.1;
    double stretch = least_stretch(path->transform) * least_stretch(scene.whole.transform);
    double depth = depth_at(&area, on_path(path, point));
    bool is_sure = (fabs(depth) - REGION_ERROR) * stretch > radius + tolerance;
    return !is_sure ? 0 : depth > 0 ? 1 : -1;
}

static interval coverage_at(const tl_painted_path *path, int32_t x, int32_t y) {
    enum { CELLS = 4 }; /* along a pixel's side */
    const double half_diagonal = sqrt(0.5), cell_area = 1.0 / (CELLS * CELLS);
    bool is_smooth = scene.options.antialias;
    int side = side_of(path, (tl_point_d){x + 0.5, y + 0.5}, is_smooth ? half_diagonal : 0);
    interval coverage = {side > 0, side >= 0};
    for (int row = 0; is_smooth && side == 0 && row < CELLS; row++) {
        for (int column = 0; column < CELLS; column++) {
            tl_point_d centre = {x + (column + 0.5) / CELLS, y + (row + 0.5) / CELLS};
            int cell_side = side_of(path, centre, half_diagonal / CELLS);
            coverage.least += cell_side > 0 ? cell_area : 0;
            coverage.most -= cell_side < 0 ? cell_area : 0;
        }
    }
    return coverage;
}

static double opacity_at(const tl_painted_path *path, int32_t x, int32_t y) {
    const tl_rect clip = scene.target.clip;
    if (x < clip.x || y < clip.y || x >= clip.x + clip.width || y >= clip.y + clip.height)
        return 0;
    double opacity = 1 - path->transparency / 255.0;
    if (!scene.whole.mask)
        return opacity;
    x -= scene.mask.origin_x;
    y -= scene.mask.origin_y;
    return x < 0 || y < 0 ? 0 : opacity * scene.mask_memory[y][x] / 255;
}

/* Colour */

/* Opaque, in the format's own order and levels. */
static channels channels_for(tl_format format, paint_color color) {
    static const tl_color primaries[] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}};
    if (format >= TL_FORMAT_U8 && format <= TL_FORMAT_F64)
        return (channels){{format == TL_FORMAT_U8 ? color.rgb[0] : color.number}};
    channels sum = {{0}};
    for (size_t i = 0; i < COUNT_OF(primaries); i++) {
        channels primary = channels_of(format, tl_color_value(format, primaries[i]));
        for (int k = 0; k < 3; k++)
            sum.of[k] += primary.of[k] * color.rgb[i] / 255;
        sum.of[3] = primary.of[3];
    }
    return sum;
}

static channels due_at(const tl_painted_path *path, int32_t x, int32_t y, double weight) {
    const tl_format format = scene.target.surface.format;
    channels old = channels_of(format, board_value(&before, x, y));
    if (!path->paint)
        return mixed_exactly(format, scene.options.op, old, channels_of(format, path->value),
                             weight);
    tl_point_d centre = on_path(path, (tl_point_d){x + 0.5, y + 0.5});
    paint_color color = paint_at(&scene, path->paint, undone(path->paint->transform, centre));
    return mixed_exactly(format, TL_OP_OVER, old, channels_for(format, color),
                         weight * color.alpha / 255);
}

/* Scenes */

static double slack_for(const tl_painted_path *path) {
    const tl_format format = scene.target.surface.format;
    if (format == TL_FORMAT_F32 || format == TL_FORMAT_F64)
        return 1e-5;
    if (format == TL_FORMAT_U32)
        return 0;
    return path->paint ? 1.5 : 1; /* a paint's colour is rounded before it is mixed */
}

static bool is_between(channels found, channels one, channels other, double slack) {
    for (int i = 0; i < 4; i++)
        if (!(found.of[i] >= fmin(one.of[i], other.of[i]) - slack &&
              found.of[i] <= fmax(one.of[i], other.of[i]) + slack))
            return false;
    return true;
}

/* Returns the area that is known to be covered. */
static double confirm_mark(path_kind kind, int number, size_t index) {
    const tl_painted_path *path = &scene.paths[index];
    const tl_surface *surface = &scene.target.surface;
    make_region(&area, &scene.marks[index].shape, path->rule, path->stroke);
    double covered = 0;
    for (int32_t y = surface->origin_y; y < surface->origin_y + surface->height; y++) {
        for (int32_t x = surface->origin_x; x < surface->origin_x + surface->width; x++) {
            double opacity = opacity_at(path, x, y);
            interval coverage = opacity > 0 ? coverage_at(path, x, y) : (interval){0, 0};
            tl_value found = board_value(&scene.target, x, y);
            covered += coverage.least;
            if (coverage.most == 0
                    ? found != board_value(&before, x, y)
                    : !is_between(channels_of(surface->format, found),
                                  due_at(path, x, y, coverage.least * opacity),
                                  due_at(path, x, y, coverage.most * opacity), slack_for(path)))
                fail_msg("kind %d, scene %d, path %zu: pixel (%d, %d), of coverage %g to %g", kind,
                         number, index, x, y, coverage.least, coverage.most);
        }
    }
    return covered;
}

static void confirm_scene(tl_context *context, path_kind kind, int number) {
    make_path_scene(&scene, kind, number);
    double covered = 0;
    for (size_t index = 0, count = scene.whole.count; index < count; index++) {
        before = scene.target;
        before.surface.pixels = before.memory;
        make_path_scene(&scene, kind, number);
        scene.whole.count = index + 1;
        assert_int_equal(draw_path_scene(context, &scene), TL_OK);
        covered += confirm_mark(kind, number, index);
    }
    assert_true(covered > 50);
}

static void paths_cover_and_paint_what_they_should(void **state) {
    (void)state;
    tl_context *context = tl_context_create(NULL);
    for (path_kind kind = 0; kind < PATH_KIND_COUNT; kind++)
        for (int number = 0; number < PATH_SCENE_COUNT - 1; number++)
            confirm_scene(context, kind, number);
    tl_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(paths_cover_and_paint_what_they_should)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
