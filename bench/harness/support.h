/* Failure, memory and random numbers. A benchmark that cannot go on just ends. */
#ifndef BENCH_HARNESS_SUPPORT_H
#define BENCH_HARNESS_SUPPORT_H

#include <stddef.h>
#include <stdint.h>

#include "formats/support/problem.h"
#include "topleft/status.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

PRINTF_LIKE(1) _Noreturn void give_up(const char *format, ...);
_Noreturn void bad_usage(const char *cause, const char *text);
void require_ok(tl_status status);

/* Zeroed, and never NULL. */
void *allocate(size_t count, size_t size);

/* SplitMix64, so that every machine draws the same scenes. */
typedef struct rng {
    uint64_t state;
} rng;

double random_unit(rng *random); /* 0 up to but not including 1 */
int32_t random_below(rng *random, int32_t limit);

#endif
