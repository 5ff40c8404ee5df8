#include "bench/shapes/peers.h"

const contender *enter_peer(const settings *asked, race *event, const peer *library,
                            const peer_trial *trial, row *common) {
    if (!peer_runs(asked, library->name, library->create != NULL, common))
        return NULL;
    return admit_peer(event, library->create(trial->shapes, trial->target), trial->reference,
                      trial->slack, common);
}
