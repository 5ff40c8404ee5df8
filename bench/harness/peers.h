/* Enters another 2D library into a race, after a look at what it draws. */
#ifndef BENCH_HARNESS_PEERS_H
#define BENCH_HARNESS_PEERS_H

#include "bench/harness/report.h"

#define SMOOTH_SLACK 16 /* levels: cairo samples 15 rows in a pixel */

/* Whether it is asked for and built. Adds its absence to `common`. */
static inline bool peer_runs(const settings *asked, const char *name, bool is_built, row *common) {
    if (!wants_contender(asked, name))
        return false;
    if (!is_built)
        row_skip(common, name);
    return is_built;
}

/* Adds to `common` its agreement with `reference`, which holds topleft's picture. */
const contender *admit_peer(race *event, contender entry, const canvas *reference, int slack,
                            row *common);

#endif
