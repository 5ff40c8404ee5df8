/* Times contenders in turn, so that a drift in the machine's speed meets them all alike. */
#ifndef BENCH_HARNESS_RACE_H
#define BENCH_HARNESS_RACE_H

#include "bench/harness/canvas.h"
#include "bench/harness/settings.h"

typedef struct contender {
    const char *name;
    void *state;
    void (*run)(void *state);
    void (*release)(void *state); /* may be NULL */

    /* Optional. Cleared before each run, outside the timing, so that all find the cache alike. */
    const canvas *target;
    /* Optional. The hash that `target` must have after every run. */
    const uint64_t *expected;
    /* Optional. Where `run` leaves its own time, if it works in another process. */
    const double *own_ms;
    /* Optional. The most memory that it has held. */
    const size_t *peak_bytes;

    /* Another library, which has run once already. */
    bool is_warm_peer;

    double ms; /* the median, after race_run */
} contender;

#define CONTENDERS_MAX 96

typedef struct race {
    const char *workload;
    contender entries[CONTENDERS_MAX];
    size_t count;
} race;

contender *race_enter(race *event, contender entry);

/* One round to warm up, then `repeats` timed ones. A peer that is far behind another one after
 * three of them decides no ratio, and sits out the rest. */
void race_run(race *event, int repeats);
void race_release(race *event);

/* Runs once on a cleared target, and returns its hash. */
uint64_t run_once(const contender *entry);

/* The same, and releases the contender. */
uint64_t reference_hash(contender entry);

double now_ms(void);

#endif
