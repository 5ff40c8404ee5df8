#include "bench/shapes/peers.h"

#include "bench/harness/support.h"

/* Peers have other rules at edges, and the smallest shapes are nearly all edge. A peer that drew
 * the wrong shapes or values would agree in next to no pixel. */
static const double least_agreement = 0.1;

const contender *enter_peer(const settings *asked, race *event, const peer *library,
                            const peer_trial *trial, row *common) {
    if (!wants_contender(asked, library->name))
        return NULL;
    if (!library->create) {
        row_skip(common, library->name);
        return NULL;
    }
    const contender *entry = race_enter(event, library->create(trial->shapes, trial->target));
    run_once(entry);
    double agreement = canvas_agreement(trial->reference, trial->target, trial->slack);
    if (agreement < least_agreement)
        give_up("%s: %s drew another picture", common->workload, library->name);
    row_add(common, FIGURE_AGREEMENT, library->name, agreement);
    return entry;
}
