/* The libraries that draw lines and polygons beside topleft. */
#ifndef BENCH_SHAPES_PEERS_H
#define BENCH_SHAPES_PEERS_H

#include "bench/harness/peers.h"
#include "bench/shapes/contenders.h"

#ifndef HAVE_OPENCV
#define opencv_contender NULL
#endif
#ifndef HAVE_CAIRO
#define cairo_contender NULL
#define cairo_smooth_contender NULL
#endif
#ifndef HAVE_AGG
#define agg_contender NULL
#define agg_smooth_contender NULL
#endif

typedef struct peer {
    const char *name;
    contender (*create)(const drawing *shapes, const canvas *target); /* NULL if not built */
} peer;

typedef struct peer_trial {
    const drawing *shapes;
    const canvas *target, *reference; /* the second holds topleft's picture */
    int slack;                        /* as for canvas_agreement */
} peer_trial;

/* Adds the peer's agreement, or its absence, to `common`. NULL if it does not run. */
const contender *enter_peer(const settings *asked, race *event, const peer *library,
                            const peer_trial *trial, row *common);

#endif
