#include "bench/harness/race.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "bench/harness/support.h"

enum { ROUNDS_FOR_ALL = 3 };
static const double far_behind = 1.5;

double now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

contender *race_enter(race *event, contender entry) {
    if (event->count == CONTENDERS_MAX)
        give_up("%s: too many contenders", event->workload);
    event->entries[event->count] = entry;
    return &event->entries[event->count++];
}

static double time_once(const race *event, const contender *entry) {
    if (entry->target)
        canvas_clear(entry->target);
    double start = now_ms();
    entry->run(entry->state);
    double ms = now_ms() - start;
    if (entry->expected && canvas_hash(entry->target) != *entry->expected)
        give_up("%s: %s drew other pixels than the scalar path", event->workload, entry->name);
    return entry->own_ms ? *entry->own_ms : ms;
}

static int compare_doubles(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Leaves the values sorted. */
static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

/* Each round has another order, since a contender warms the cache for one that shares its input. */
static void shuffle(size_t *order, size_t count, rng *random) {
    for (size_t i = 0; i < count; i++) {
        size_t other = (size_t)random_below(random, (int32_t)i + 1);
        order[i] = order[other];
        order[other] = i;
    }
}

/* Even its best time is far behind another peer's median. `times` are sorted. */
static bool is_outrun(const race *event, const contender *entry, const double *times) {
    double fastest = INFINITY;
    for (size_t i = 0; i < event->count; i++)
        if (event->entries[i].is_warm_peer)
            fastest = fmin(fastest, event->entries[i].ms);
    return entry->is_warm_peer && times[0] > far_behind * fastest;
}

void race_run(race *event, int repeats) {
    size_t rounds = (size_t)repeats;
    double *times = allocate(event->count * rounds, sizeof *times);
    for (size_t i = 0; i < event->count; i++)
        if (!event->entries[i].is_warm_peer)
            time_once(event, &event->entries[i]);
    bool sits_out[CONTENDERS_MAX] = {false};
    rng random = {3};
    for (size_t round = 0; round < rounds; round++) {
        size_t order[CONTENDERS_MAX] = {0};
        shuffle(order, event->count, &random);
        for (size_t i = 0; i < event->count; i++) {
            if (sits_out[order[i]])
                continue;
            contender *entry = &event->entries[order[i]];
            double *own = &times[order[i] * rounds];
            own[round] = time_once(event, entry);
            entry->ms = median(own, round + 1);
        }
        for (size_t i = 0; round + 1 == ROUNDS_FOR_ALL && i < event->count; i++)
            sits_out[i] = is_outrun(event, &event->entries[i], &times[i * rounds]);
    }
    free(times);
}

static void release(const contender *entry) {
    if (entry->release)
        entry->release(entry->state);
}

void race_release(race *event) {
    while (event->count > 0)
        release(&event->entries[--event->count]);
}

uint64_t run_once(const contender *entry) {
    canvas_clear(entry->target);
    entry->run(entry->state);
    return canvas_hash(entry->target);
}

uint64_t reference_hash(contender entry) {
    uint64_t hash = run_once(&entry);
    release(&entry);
    return hash;
}
