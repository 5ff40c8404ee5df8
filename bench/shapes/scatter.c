#include "bench/shapes/scatter.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "bench/harness/support.h"
#include "formats/meshes/vector.h"

enum { WIDTH = 1920, HEIGHT = 1080 };
enum { CORNERS_MIN = 3, CORNERS_MAX = 10000, BOX_MIN = 4, BOX_MAX = HEIGHT };

static const struct {
    const char *prefix;
    scatter_kind kind;
    int32_t corners; /* 0 if the name gives them */
} families[] = {
    {"line", SCATTER_LINES, 2},    {"polyline", SCATTER_LINES, 0}, {"tri", SCATTER_POLYGONS, 3},
    {"quad", SCATTER_POLYGONS, 4}, {"poly", SCATTER_POLYGONS, 0},  {"mixed", SCATTER_MIXED, 12},
    {"holed", SCATTER_HOLED, 0},
};

static bool take_text(const char **rest, const char *text) {
    bool found = strncmp(*rest, text, strlen(text)) == 0;
    *rest += found ? strlen(text) : 0;
    return found;
}

static bool take_number(const char **rest, long least, long most, int32_t *number) {
    if (!isdigit((unsigned char)**rest))
        return false;
    char *end;
    long value = strtol(*rest, &end, 10);
    *rest = end;
    *number = (int32_t)value;
    return least <= value && value <= most;
}

bool parse_scatter(const char *name, scatter *recipe) {
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const char *rest = name;
        *recipe = (scatter){.kind = families[i].kind, .corners = families[i].corners};
        if (take_text(&rest, families[i].prefix) &&
            (recipe->corners || take_number(&rest, CORNERS_MIN, CORNERS_MAX, &recipe->corners)) &&
            take_text(&rest, "-") && take_number(&rest, BOX_MIN, BOX_MAX, &recipe->box)) {
            recipe->fractional = take_text(&rest, "f");
            return !*rest;
        }
    }
    return false;
}

typedef struct square {
    int32_t left, top, size;
} square;

static void add_point(drawing *shapes, square box, double x, double y) {
    shapes->points_d[shapes->point_count++] = (tl_point_d){box.left + x, box.top + y};
}

static void add_uniform_ring(drawing *shapes, square box, int32_t corners, rng *random) {
    for (int32_t i = 0; i < corners; i++) {
        double x = random_unit(random) * box.size;
        double y = random_unit(random) * box.size;
        add_point(shapes, box, x, y);
    }
    end_ring(shapes);
}

static void add_regular_ring(drawing *shapes, square box, int32_t corners, double radius,
                             double first_angle, double direction) {
    for (int32_t i = 0; i < corners; i++) {
        double angle = first_angle + direction * 2 * PI * i / corners;
        add_point(shapes, box, box.size / 2.0 + radius * cos(angle),
                  box.size / 2.0 + radius * sin(angle));
    }
    end_ring(shapes);
}

static int32_t random_between(rng *random, int32_t least, int32_t most) {
    return least + random_below(random, most - least + 1);
}

static void add_shape(drawing *shapes, scatter recipe, rng *random) {
    if (recipe.kind == SCATTER_MIXED) {
        recipe.corners = random_between(random, CORNERS_MIN, recipe.corners);
        recipe.box = random_between(random, BOX_MIN, recipe.box);
    }
    square box = {.size = recipe.box};
    box.left = random_between(random, 0, WIDTH - box.size);
    box.top = random_between(random, 0, HEIGHT - box.size);
    if (recipe.kind != SCATTER_HOLED) {
        add_uniform_ring(shapes, box, recipe.corners, random);
        return;
    }
    /* The hole winds the other way, so that it is one under both fill rules. */
    double radius = (box.size - 1) / 2.0, angle = 2 * PI * random_unit(random);
    add_regular_ring(shapes, box, recipe.corners, radius, angle, 1);
    add_regular_ring(shapes, box, recipe.corners, radius / 2, angle, -1);
}

static void snap_to_pixels(drawing *shapes) {
    shapes->points = allocate(shapes->point_count, sizeof(tl_point));
    for (size_t i = 0; i < shapes->point_count; i++)
        shapes->points[i] =
            (tl_point){(int32_t)shapes->points_d[i].x, (int32_t)shapes->points_d[i].y};
    free(shapes->points_d);
    shapes->points_d = NULL;
}

drawing scatter_shapes(scatter recipe, size_t shape_count) {
    size_t ring_room = recipe.kind == SCATTER_HOLED ? 2 * shape_count : shape_count;
    size_t point_room = ring_room * (size_t)recipe.corners;
    drawing shapes = {.width = WIDTH,
                      .height = HEIGHT,
                      .shape_count = shape_count,
                      .values = distinct_colors(shape_count),
                      .lines = recipe.kind == SCATTER_LINES,
                      .inside = true,
                      .points_d = allocate(point_room, sizeof(tl_point_d)),
                      .ring_starts = allocate(ring_room + 1, sizeof(int64_t))};
    if (recipe.kind == SCATTER_HOLED)
        shapes.shape_starts = allocate(shape_count + 1, sizeof(int64_t));
    rng random = {1};
    for (size_t i = 0; i < shape_count; i++) {
        add_shape(&shapes, recipe, &random);
        if (shapes.shape_starts)
            shapes.shape_starts[i + 1] = (int64_t)shapes.ring_count;
    }
    if (!recipe.fractional)
        snap_to_pixels(&shapes);
    return shapes;
}

drawing scatter_named(const char *name, size_t shape_count) {
    scatter recipe;
    if (!parse_scatter(name, &recipe))
        give_up("'%s' names no shapes", name);
    return scatter_shapes(recipe, shape_count);
}
