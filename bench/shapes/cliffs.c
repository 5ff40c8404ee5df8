/* Shapes that make a careless filler quadratic, each beside a tenth of itself. */
#include "bench/harness/growth.h"
#include "bench/harness/support.h"
#include "bench/sections.h"
#include "bench/shapes/contenders.h"
#include "formats/meshes/vector.h"

static tl_point_d polar(const drawing *shapes, double radius, double angle) {
    return (tl_point_d){shapes->width / 2.0 + radius * cos(angle),
                        shapes->height / 2.0 + radius * sin(angle)};
}

/* A rough coast of a million vertices. */
static drawing ring(size_t tenths) {
    drawing shapes = blank_drawing(4096, 4096, 1, 100000 * tenths);
    rng random = {4};
    for (size_t i = 0; i < shapes.point_count; i++)
        shapes.points_d[i] = polar(&shapes, 2000 + 4 * random_unit(&random),
                                   2 * PI * (double)i / (double)shapes.point_count);
    return shapes;
}

/* Scales a square drawing down into the middle one of three by three pixels. */
static drawing into_one_pixel(drawing shapes) {
    for (size_t i = 0; i < shapes.point_count; i++)
        shapes.points_d[i] = (tl_point_d){1 + shapes.points_d[i].x / shapes.width,
                                          1 + shapes.points_d[i].y / shapes.height};
    shapes.width = shapes.height = 3;
    return shapes;
}

static drawing ring_in_pixel(size_t tenths) { return into_one_pixel(ring(tenths)); }

/* 100,000 vertices. No edges cross, but any level line meets a large share of them. */
static drawing star_in_pixel(size_t tenths) {
    drawing shapes = blank_drawing(1024, 1024, 1, 10000 * tenths);
    for (size_t i = 0; i < shapes.point_count; i++)
        shapes.points_d[i] =
            polar(&shapes, i % 2 ? 100 : 500, 2 * PI * (double)i / (double)shapes.point_count);
    return into_one_pixel(shapes);
}

/* 100,000 edges that are all active in every row. */
static drawing comb(size_t tenths) {
    size_t edges = 10000 * tenths;
    drawing shapes = blank_drawing(200000, 256, 1, edges + 1);
    for (size_t i = 0; i <= edges; i++)
        shapes.points_d[i] = (tl_point_d){1.9 * (double)i + 0.3, i % 2 ? 0.2 : 255.7};
    return shapes;
}

/* A star of 20,001 points, in which every edge crosses all but its neighbours. */
static drawing scribble(size_t tenths) {
    size_t count = 2000 * tenths + 1;
    drawing shapes = blank_drawing(1024, 1024, 1, count);
    for (size_t i = 0; i < count; i++)
        shapes.points_d[i] = polar(&shapes, 510, (PI - PI / (double)count) * (double)i);
    return shapes;
}

/* Three pixels wide, from corner to corner. */
static drawing diagonal(size_t tenths) {
    drawing shapes = blank_drawing(32768, 32768, 1, 4);
    double end = shapes.width * (double)tenths / 10;
    const tl_point_d corners[] = {{0.3, 0}, {3.3, 0}, {end, end}, {end - 3, end}};
    memcpy(shapes.points_d, corners, sizeof corners);
    return shapes;
}

/* 2,000 vertices at 1e15, with every other edge through the picture. A tenth has a tenth of the
 * vertices, at a tenth of the distance. */
static drawing far_away(size_t tenths) {
    drawing shapes = blank_drawing(1024, 1024, 1, 200 * tenths);
    double distance = 0.99e14 * (double)tenths;
    rng random = {5};
    for (size_t i = 0; i < shapes.point_count; i += 2) {
        double angle = 2 * PI * random_unit(&random);
        double miss = 500 * random_unit(&random) / distance;
        shapes.points_d[i] = polar(&shapes, distance, angle + miss);
        shapes.points_d[i + 1] = polar(&shapes, -distance, angle - miss);
    }
    return shapes;
}

/* 32,000 diamonds whose edges pass through a pixel's centre in every row. */
static drawing ties(size_t tenths) {
    enum { RADIUS = 8, COLUMNS = 250 };
    drawing shapes = blank_drawing(4096, 2064, 3200 * tenths, 4);
    for (size_t i = 0; i < shapes.shape_count; i++) {
        size_t column = i % COLUMNS, line = i / COLUMNS;
        double x = (double)(2 * column + 1) * RADIUS + 0.5;
        double y = (double)(2 * line + 1) * RADIUS + 0.5;
        const tl_point_d corners[] = {
            {x, y - RADIUS}, {x + RADIUS, y}, {x, y + RADIUS}, {x - RADIUS, y}};
        memcpy(&shapes.points_d[4 * i], corners, sizeof corners);
    }
    return shapes;
}

typedef struct cliff {
    const char *name;
    drawing (*create)(size_t tenths);
    const tl_draw_options *options;
} cliff;

static const tl_draw_options even_odd = {.rule = TL_RULE_EVEN_ODD};
static const tl_draw_options non_zero = {.rule = TL_RULE_NON_ZERO};
static const tl_draw_options smooth = {.rule = TL_RULE_NON_ZERO, .antialias = true};

static const cliff cliffs[] = {
    {"ring", ring, &even_odd},
    {"ring-nonzero", ring, &non_zero},
    {"comb", comb, &even_odd},
    {"comb-nonzero", comb, &non_zero},
    {"scribble", scribble, &even_odd},
    {"scribble-nonzero", scribble, &non_zero},
    {"diagonal", diagonal, &even_odd},
    {"diagonal-nonzero", diagonal, &non_zero},
    {"far", far_away, &even_odd},
    {"far-nonzero", far_away, &non_zero},
    {"ties", ties, &even_odd},
    {"ties-nonzero", ties, &non_zero},
    {"aa-ring", ring, &smooth},
    {"aa-ring-in-pixel", ring_in_pixel, &smooth},
    {"aa-star-in-pixel", star_in_pixel, &smooth},
    {"aa-comb", comb, &smooth},
};

static contender checked_batch(const drawing *shapes, const cliff *work, const canvas *picture,
                               setup how, uint64_t *hash) {
    *hash = reference_hash(topleft_batch_with(shapes, picture, REFERENCE_SETUP, *work->options));
    contender entry = topleft_batch_with(shapes, picture, how, *work->options);
    entry.expected = hash;
    return entry;
}

static void run_cliff(const settings *asked, report *results, const cliff *work) {
    row result = {"cliffs", work->name, asked->setups[0], .growth_limit = LINEAR_GROWTH_LIMIT};
    if (!wants_workload(asked, result.section, result.workload))
        return;
    drawing whole = work->create(10), tenth = work->create(1);
    canvas picture = canvas_create(whole.width, whole.height, 1);
    uint64_t hashes[2];
    bool is_heavy = work->create == diagonal || work->options->antialias;
    race_growth(&result, checked_batch(&whole, work, &picture, result.how, &hashes[0]),
                checked_batch(&tenth, work, &picture, result.how, &hashes[1]),
                is_heavy ? few_repeats(asked) : asked->repeats);
    report_add(results, &result);
    canvas_free(&picture);
    drawing_free(&tenth);
    drawing_free(&whole);
}

/* 20,000 random edges cross 46 million times. The true area depends on each crossing, so the cost
 * is not linear, and the row has no tenth. It is too slow to repeat. */
static void run_smooth_scribble(const settings *asked, report *results) {
    row result = {.section = "cliffs", .workload = "aa-scribble", .how = asked->setups[0]};
    if (!wants_workload(asked, result.section, result.workload))
        return;
    drawing shapes = blank_drawing(1024, 1024, 1, 20000);
    rng random = {6};
    for (size_t i = 0; i < shapes.point_count; i++) {
        shapes.points_d[i].x = shapes.width * random_unit(&random);
        shapes.points_d[i].y = shapes.height * random_unit(&random);
    }
    canvas picture = canvas_create(shapes.width, shapes.height, 1);
    contender entry = topleft_batch_with(&shapes, &picture, result.how, smooth);
    double start = now_ms();
    entry.run(entry.state);
    row_add(&result, FIGURE_MS, entry.name, now_ms() - start);
    row_add(&result, FIGURE_BYTES, entry.name, (double)*entry.peak_bytes);
    report_add(results, &result);
    entry.release(entry.state);
    canvas_free(&picture);
    drawing_free(&shapes);
}

void bench_cliffs(const settings *asked, report *results) {
    for (size_t i = 0; i < COUNT_OF(cliffs); i++)
        run_cliff(asked, results, &cliffs[i]);
    if (wants_long_run(asked))
        run_smooth_scribble(asked, results);
}
