#include "bench/harness/peers.h"

#include "bench/harness/support.h"

/* Peers have other rules at edges, and the smallest shapes are nearly all edge. A peer that drew
 * the wrong shapes or values would agree in next to no pixel. */
static const double least_agreement = 0.1;

const contender *admit_peer(race *event, contender entry, const canvas *reference, int slack,
                            row *common) {
    run_once(&entry);
    double agreement = canvas_agreement(reference, entry.target, slack);
    if (agreement < least_agreement)
        give_up("%s: %s drew another picture", common->workload, entry.name);
    row_add(common, FIGURE_AGREEMENT, entry.name, agreement);
    entry.is_warm_peer = true;
    return race_enter(event, entry);
}
