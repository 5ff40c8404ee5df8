#include <stdio.h>
#include <stdlib.h>

#include "bench/harness/json.h"
#include "bench/harness/race.h"
#include "bench/harness/support.h"
#include "bench/sections.h"
#include "bench/shapes/variants.h"

int main(int argc, char **argv) {
    settings asked = parse_settings(argc, argv);
    require_known_variants(&asked);
    if (asked.json)
        require_writable(asked.json);
    report results = {0};
    double start = now_ms();
    bench_shapes(&asked, &results);
    bench_sizes(&asked, &results);
    bench_smooth(&asked, &results);
    bench_scenes(&asked, &results);
    bench_marks(&asked, &results);
    bench_meshes(&asked, &results);
    bench_ladder(&asked, &results);
    bench_cliffs(&asked, &results);
    bench_triangles(&asked, &results);
    bench_scale(&asked, &results);
    bench_commands(&asked, &results);
    if (results.rows.count == 0)
        give_up("no workload matches --only");
    printf("\n%zu rows in %.0f s; targets missed: %d\n", results.rows.count,
           (now_ms() - start) / 1e3, results.missed_targets);
    if (asked.json)
        write_json(&results, asked.json);
    free(results.rows.items);
    return EXIT_SUCCESS;
}
