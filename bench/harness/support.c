#include "bench/harness/support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2 };

void give_up(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("topleft-bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void bad_usage(const char *cause, const char *text) {
    fprintf(stderr, "topleft-bench: %s '%s' (see --help)\n", cause, text);
    exit(EXIT_USAGE);
}

void require_ok(tl_status status) {
    if (status != TL_OK)
        give_up("%s", tl_status_message(status));
}

void *allocate(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    if (!block)
        give_up("out of memory");
    return block;
}

double random_unit(rng *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return (double)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

int32_t random_below(rng *random, int32_t limit) { return (int32_t)(random_unit(random) * limit); }
