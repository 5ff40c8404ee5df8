/* Real vector art, from files. */
#include "bench/harness/support.h"
#include "bench/paths/heat.h"
#include "bench/sections.h"

static const struct {
    const char *name, *file;
    double floor;
} workloads[] = {
    {"flag", "scenes/flag.json", 4},
    {"symbols", "scenes/symbols.json", 4},
    {"icons", "scenes/icons.json", 3},
};

void bench_scenes(const settings *asked, report *results) {
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        row common = {.section = "scenes", .workload = workloads[i].name, .how = asked->setups[0]};
        char path[PATH_BYTES];
        if (!wants_workload(asked, common.section, common.workload))
            continue;
        if (!find_data(asked, workloads[i].file, path)) {
            report_skip(results, common, workloads[i].file);
            continue;
        }
        artwork art = read_artwork(path);
        race_artwork(asked, results, &art, common, workloads[i].floor);
        artwork_free(&art);
    }
}
