/* The sizes and vertex counts between the rows that have floors, to show that no cliff lies there.
 * Many sit on either side of a power of two, where one path is likely to give way to another. */
#include "bench/harness/support.h"
#include "bench/sections.h"
#include "bench/shapes/catalogue.h"
#include "bench/shapes/heat.h"

static const char *const workloads[] = {
    "line-4f",     "line-32f",     "line-64f",    "line-128f",   "polyline8-32f", "polyline64-128f",
    "tri-4f",      "tri-12f",      "tri-16f",     "tri-24f",     "tri-33f",       "tri-48f",
    "tri-64f",     "tri-65f",      "tri-96f",     "tri-128f",    "tri-129f",      "tri-192f",
    "tri-384f",    "tri-512f",     "poly5-16f",   "poly16-16f",  "poly17-16f",    "poly32-16f",
    "poly33-16f",  "poly64-16f",   "poly65-16f",  "poly100-16f", "poly5-64f",     "poly16-64f",
    "poly17-64f",  "poly32-64f",   "poly33-64f",  "poly64-64f",  "poly65-64f",    "poly100-64f",
    "poly5-192f",  "poly16-192f",  "poly17-192f", "poly32-192f", "poly33-192f",   "poly64-192f",
    "poly65-192f", "poly100-192f", "mixed-64",    "mixed-64f",   "holed8-32f",    "holed32-128f",
};

static void run_workload(const settings *asked, report *results, const char *name) {
    if (report_has(results, name) || !names_drawing(name))
        return;
    drawing shapes = named_drawing(asked, name);
    race_drawing(asked, results, &shapes, (row){.section = "sizes", .workload = name}, 0, false);
    drawing_free(&shapes);
}

void bench_sizes(const settings *asked, report *results) {
    if (list_matches(&asked->only, "sizes"))
        for (size_t i = 0; i < COUNT_OF(workloads); i++)
            run_workload(asked, results, workloads[i]);
    for (size_t i = 0; i < asked->only.count; i++)
        run_workload(asked, results, asked->only.items[i]);
}
