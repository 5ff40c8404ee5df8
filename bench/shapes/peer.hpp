// Makes a contender of a C++ class that has a constructor and draw().
#ifndef BENCH_SHAPES_PEER_HPP
#define BENCH_SHAPES_PEER_HPP

#include "bench/shapes/contenders.h"

template <class Peer, class Workload>
contender make_contender(const char *name, const Workload *work, const canvas *target) {
    contender entry{};
    entry.name = name;
    entry.state = new Peer(*work, *target);
    entry.run = [](void *state) { static_cast<Peer *>(state)->draw(); };
    entry.release = [](void *state) { delete static_cast<Peer *>(state); };
    entry.target = target;
    return entry;
}

#endif
