/* The textbook methods, beside the library without and with vectors. */
#include "bench/harness/support.h"
#include "bench/ladder/rungs.h"
#include "bench/sections.h"
#include "bench/shapes/contenders.h"
#include "bench/shapes/scatter.h"

typedef struct climber {
    const char *name;
    size_t corners;
    rung *draw;
    const drawing *shapes;
    const canvas *picture;
} climber;

static const climber climbers[] = {
    {"call per pixel", 3, .draw = fill_by_pixels},       {"spans", 3, .draw = fill_by_spans},
    {"integer edges", 3, .draw = fill_by_integer_edges}, {"Bresenham", 2, .draw = line_by_pixels},
    {"run-length slices", 2, .draw = line_by_runs},
};

static const struct {
    const char *name, *shapes;
    size_t count;
} workloads[] = {
    {"ladder-tri-32", "tri-32", 50000},
    {"ladder-tri-256", "tri-256", 4000},
    {"ladder-line-16", "line-16", 100000},
    {"ladder-line-256", "line-256", 20000},
};

static void climb(void *state) {
    const climber *self = state;
    const drawing *shapes = self->shapes;
    for (size_t i = 0; i < shapes->shape_count; i++)
        self->draw(self->picture, &shapes->points[i * self->corners], shapes->values[i]);
}

static void run_heat(const settings *asked, const drawing *shapes, row *result) {
    canvas picture = canvas_create(shapes->width, shapes->height, 4);
    uint64_t hash = reference_hash(topleft_batch(shapes, &picture, REFERENCE_SETUP));
    race event = {.workload = result->workload};
    race_enter(&event, topleft_batch(shapes, &picture, result->how));
    size_t corners = shapes->point_count / shapes->shape_count;
    climber states[COUNT_OF(climbers)];
    for (size_t i = 0; i < COUNT_OF(climbers); i++) {
        states[i] = climbers[i];
        states[i].shapes = shapes;
        states[i].picture = &picture;
        if (states[i].corners == corners)
            race_enter(&event, (contender){states[i].name, &states[i], climb, .target = &picture});
    }
    race_enter(&event, topleft_batch(shapes, &picture, REFERENCE_SETUP))->name = "topleft, scalar";
    for (size_t i = 0; i < event.count; i++)
        event.entries[i].expected = &hash;
    race_run(&event, asked->repeats);

    for (size_t i = 0; i < event.count; i++)
        row_add(result, i ? FIGURE_OTHER_MS : FIGURE_MS, event.entries[i].name,
                event.entries[i].ms);
    race_release(&event);
    canvas_free(&picture);
}

void bench_ladder(const settings *asked, report *results) {
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        row result = {.section = "ladder", .workload = workloads[i].name, .how = asked->setups[0]};
        if (!wants_workload(asked, result.section, result.workload))
            continue;
        drawing shapes = scatter_named(workloads[i].shapes, workloads[i].count);
        run_heat(asked, &shapes, &result);
        report_add(results, &result);
        drawing_free(&shapes);
    }
}
