/* The lines and polygons that have floors. */
#include "bench/harness/support.h"
#include "bench/sections.h"
#include "bench/shapes/heat.h"
#include "bench/shapes/scatter.h"

typedef struct workload {
    const char *name;
    double floor;
    bool scales;      /* two threads must pay */
    size_t count;     /* of the shapes that the name describes */
    const char *file; /* instead of those */
    int32_t width, height;
    const map_bounds *bounds;
} workload;

static const map_bounds united_states = {-125, 24, -66, 50}, world = {-180, -90, 180, 90};

static const workload workloads[] = {
    {"line-16", 2.5, .count = 100000},
    {"line-16f", 2.5, .count = 100000},
    {"line-256", 3, .count = 20000},
    {"tri-8", 10, .count = 100000},
    {"tri-8f", 7, .count = 100000},
    {"tri-32", 10, .count = 50000},
    {"tri-32f", 7, .count = 50000},
    {"quad-48", 7, .count = 20000},
    {"tri-256", 8, .scales = true, .count = 4000},
    {"poly10-32", 12, .count = 20000},
    {"poly10-32f", 9, .count = 20000},
    {"poly24-40f", 9, .count = 10000},
    {"poly40-256", 11, .scales = true, .count = 1000},
    {"counties", 4, .scales = true, .file = "counties.geojson", 4096, 2048, &united_states},
    {"countries", 3.5, .file = "countries.geojson", 4096, 2048, &world},
    {"coco", 8, .file = "coco.json", 640, 640},
};

void bench_shapes(const settings *asked, report *results) {
    for (const workload *work = workloads; work < workloads + COUNT_OF(workloads); work++) {
        row common = {.section = "shapes", .workload = work->name, .how = asked->setups[0]};
        if (!wants_workload(asked, common.section, work->name))
            continue;
        char path[PATH_BYTES];
        if (work->file && !find_data(asked, work->file, path)) {
            report_skip(results, common, work->file);
            continue;
        }
        drawing shapes = work->file ? read_drawing(path, work->width, work->height, work->bounds)
                                    : scatter_named(work->name, work->count);
        race_drawing(asked, results, &shapes, common, work->floor, work->scales);
        drawing_free(&shapes);
    }
}
