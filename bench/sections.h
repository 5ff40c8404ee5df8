/* The parts of the benchmark. Each runs those of its workloads that are asked for. */
#ifndef BENCH_SECTIONS_H
#define BENCH_SECTIONS_H

#include "bench/harness/report.h"

void bench_shapes(const settings *asked, report *results);
void bench_sizes(const settings *asked, report *results); /* skips what bench_shapes has run */
void bench_smooth(const settings *asked, report *results);
void bench_scenes(const settings *asked, report *results);
void bench_marks(const settings *asked, report *results);
void bench_meshes(const settings *asked, report *results);
void bench_ladder(const settings *asked, report *results);
void bench_cliffs(const settings *asked, report *results);
void bench_triangles(const settings *asked, report *results);
void bench_scale(const settings *asked, report *results);
void bench_commands(const settings *asked, report *results);

#endif
