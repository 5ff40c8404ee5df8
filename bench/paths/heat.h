/* Races one artwork, on white, and adds a row for each setup. */
#ifndef BENCH_PATHS_HEAT_H
#define BENCH_PATHS_HEAT_H

#include "bench/harness/report.h"
#include "bench/paths/artwork.h"

void race_artwork(const settings *asked, report *results, const artwork *art, row common,
                  double floor);

#endif
