/* The lines and polygons that have floors. */
#include "bench/harness/support.h"
#include "bench/sections.h"
#include "bench/shapes/catalogue.h"
#include "bench/shapes/heat.h"

typedef struct workload {
    const char *name;
    double floor;
    bool scales; /* two threads must pay */
} workload;

static const workload workloads[] = {
    {"line-16", .floor = 2.5},
    {"line-16f", .floor = 2.5},
    {"line-256", .floor = 3},
    {"tri-8", .floor = 10},
    {"tri-8f", .floor = 7},
    {"tri-32", .floor = 10},
    {"tri-32f", .floor = 7},
    {"quad-48", .floor = 7},
    {"tri-256", .floor = 8, .scales = true},
    {"poly10-32", .floor = 12},
    {"poly10-32f", .floor = 9},
    {"poly24-40f", .floor = 9},
    {"poly40-256", .floor = 11, .scales = true},
    {"counties", .floor = 4, .scales = true},
    {"countries", .floor = 3.5},
    {"coco", .floor = 8},
};

void bench_shapes(const settings *asked, report *results) {
    for (const workload *work = workloads; work < workloads + COUNT_OF(workloads); work++) {
        row common = {.section = "shapes", .workload = work->name, .how = asked->setups[0]};
        if (!wants_workload(asked, common.section, work->name))
            continue;
        const char *missing = missing_file(asked, work->name);
        if (missing) {
            report_skip(results, common, missing);
            continue;
        }
        drawing shapes = named_drawing(asked, work->name);
        race_drawing(asked, results, &shapes, common, work->floor, work->scales);
        drawing_free(&shapes);
    }
}
