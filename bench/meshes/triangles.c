/* The soups again, already in screen space, through tl_draw_triangles. Its peer is tl_render, which
 * has all of the same work to do, and the projection besides. */
#include <math.h>
#include <stdlib.h>

#include "bench/harness/meter.h"
#include "bench/harness/race.h"
#include "bench/harness/support.h"
#include "bench/meshes/contenders.h"
#include "bench/sections.h"
#include "topleft/shapes.h"
#include "topleft/triangles.h"

enum { WIDTH = 1920, HEIGHT = 1080 };

static const struct {
    const char *name;
    size_t count;
    int32_t box;
} workloads[] = {{"screen-32", 50000, 32}, {"screen-512", 2000, 512}};

typedef struct mode {
    const char *name;
    tl_triangle_fill fill;
    size_t z_bytes;
} mode;

/* The first, Gouraud with a 32-bit z-buffer, is the row's own figure. */
static const mode modes[] = {
    {"topleft", TL_FILL_COLORS, 4}, {"16-bit z", TL_FILL_COLORS, 2},   {"no z", TL_FILL_COLORS, 0},
    {"flat", TL_FILL_VALUES, 4},    {"flat, no z", TL_FILL_VALUES, 0},
};

typedef struct painter {
    meter gauge;
    tl_surface colors, z_buffer;
    tl_triangles triangles;
} painter;

static void draw(void *state) {
    const painter *self = state;
    const tl_surface *z_buffer = self->z_buffer.pixels ? &self->z_buffer : NULL;
    if (z_buffer)
        require_ok(tl_clear(self->gauge.context, z_buffer, UINT32_MAX));
    require_ok(tl_draw_triangles(self->gauge.context, &self->colors, z_buffer, &self->triangles));
}

static void release(void *state) {
    painter *self = state;
    meter_close(&self->gauge);
    free(self);
}

/* The target holds a plane of colours, then room for the z-buffer. */
static contender screen_contender(const tl_triangles *triangles, const canvas *target, mode style,
                                  setup how) {
    painter *self = allocate(1, sizeof *self);
    meter_open(&self->gauge, how);
    self->triangles = *triangles;
    self->triangles.fill = style.fill;
    self->colors =
        canvas_surface(&(canvas){target->pixels, WIDTH, HEIGHT, .pixel_bytes = sizeof(tl_color)});
    self->colors.format = TL_FORMAT_RGBA32;
    if (style.z_bytes)
        self->z_buffer = canvas_surface(&(canvas){(tl_color *)target->pixels + canvas_area(target),
                                                  WIDTH, HEIGHT, .pixel_bytes = style.z_bytes});
    return (contender){style.name, self, draw, release, .target = target};
}

static tl_vertex project(position point, tl_color color) {
    double distance = EYE_DISTANCE - point.z, scale = FOCAL_LENGTH * HEIGHT / distance;
    double depth = (1 / Z_NEAR - 1 / distance) / (1 / Z_NEAR - 1 / Z_FAR);
    return (tl_vertex){(int32_t)lround((WIDTH / 2.0 + point.x * scale) * TL_SUBPIXELS),
                       (int32_t)lround((HEIGHT / 2.0 - point.y * scale) * TL_SUBPIXELS),
                       (uint32_t)(fmin(fmax(depth, 0), 1) * UINT32_MAX), color};
}

static void run_heat(const settings *asked, const stage *soup, row *result) {
    tl_vertex *vertices = allocate(soup->vertex_count, sizeof *vertices);
    for (size_t i = 0; i < soup->vertex_count; i++)
        vertices[i] = project(soup->positions[i], soup->colors[i]);
    tl_triangles triangles = {.vertices = vertices,
                              .vertex_count = soup->vertex_count,
                              .triangle_count = soup->triangle_count,
                              .values = soup->colors};
    canvas picture = canvas_create(WIDTH, HEIGHT, FRAME_PIXEL_BYTES);
    race event = {.workload = result->workload};
    uint64_t hashes[COUNT_OF(modes)];
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        hashes[i] =
            reference_hash(screen_contender(&triangles, &picture, modes[i], REFERENCE_SETUP));
        race_enter(&event, screen_contender(&triangles, &picture, modes[i], result->how))
            ->expected = &hashes[i];
    }
    uint64_t render_hash = reference_hash(topleft_renderer(soup, &picture, REFERENCE_SETUP));
    contender *peer = race_enter(&event, topleft_renderer(soup, &picture, result->how));
    peer->name = "tl_render";
    peer->expected = &render_hash;
    race_run(&event, asked->repeats);

    for (size_t i = 0; i < COUNT_OF(modes); i++)
        row_add(result, i ? FIGURE_OTHER_MS : FIGURE_MS, event.entries[i].name,
                event.entries[i].ms);
    row_add(result, FIGURE_MS, peer->name, peer->ms);
    race_release(&event);
    canvas_free(&picture);
    free(vertices);
}

void bench_triangles(const settings *asked, report *results) {
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        row common = {.section = "triangles", .workload = workloads[i].name};
        if (!wants_workload(asked, common.section, common.workload))
            continue;
        stage soup = random_soup(workloads[i].count, workloads[i].box, WIDTH, HEIGHT);
        for (size_t j = 0; j < asked->setup_count; j++) {
            row result = common;
            result.how = asked->setups[j];
            if (j > 0 && result.how.threads > 1)
                continue;
            /* Both use the same instruction set, so the floor does not depend on it. */
            result.floor = result.how.threads == 1 ? 1 : 0;
            run_heat(asked, &soup, &result);
            report_add(results, &result);
        }
        stage_free(&soup);
    }
}
