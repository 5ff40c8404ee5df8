#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): MAP_ANONYMOUS */

#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define SEEDS_PER_FAMILY 1000000000u

void *zeroed(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        abort();
    return memory;
}

guarded guarded_allocate(size_t size, bool tight_start) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t inner = (size + page - 1) / page * page, whole = inner + 2 * page;
    unsigned char *mapping = mmap(NULL, whole, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(mapping != MAP_FAILED); /* NOLINT(performance-no-int-to-ptr) */
    assert_int_equal(mprotect(mapping + page, inner, PROT_READ | PROT_WRITE), 0);
    return (guarded){mapping + page + (tight_start ? 0 : inner - size), mapping, whole};
}

void guarded_release(guarded memory) { munmap(memory.mapping, memory.mapping_size); }

/* Only on x86-64 does the library hold instruction sets that the CPU may lack. */
static bool is_optional(tl_isa isa) {
#if defined(__x86_64__)
    return isa == TL_ISA_AVX2 || isa == TL_ISA_AVX512;
#else
    (void)isa;
    return false;
#endif
}

static void report_skipped(tl_isa isa) {
    static unsigned reported;
    if (is_optional(isa) && !(reported >> isa & 1))
        printf("%s: skipped, because this CPU lacks it\n", tl_isa_name(isa));
    reported |= 1u << isa;
}

static context_set contexts_with(const int *thread_counts, size_t count) {
    context_set set = {0};
    for (tl_isa isa = TL_ISA_SCALAR; tl_isa_name(isa); isa++) {
        for (size_t i = 0; i < count; i++) {
            tl_context_options options = {.threads = thread_counts[i], .max_isa = isa};
            tl_context *context = tl_context_create(&options);
            assert_non_null(context);
            if (tl_context_isa(context) == isa) {
                set.contexts[set.count++] = context;
            } else {
                report_skipped(isa);
                tl_context_destroy(context);
            }
        }
    }
    return set;
}

context_set all_contexts(void) { return contexts_with((const int[]){1, 2, 5}, 3); }
context_set serial_contexts(void) { return contexts_with((const int[]){1}, 1); }

void destroy_contexts(context_set *set) {
    while (set->count > 0)
        tl_context_destroy(set->contexts[--set->count]);
}

void run_backwards(void *user, void (*task)(void *, int), void *argument, int count) {
    (void)user;
    while (count > 0)
        task(argument, --count);
}

size_t test_rounds(size_t usual) {
    const char *percent = getenv("TOPLEFT_TEST_PERCENT");
    return percent ? 1 + usual * strtoul(percent, NULL, 10) / 100 : usual;
}

seed_range test_seeds(uint64_t family, uint64_t count) {
    const char *only = getenv("TOPLEFT_TEST_SEED");
    if (only) {
        uint64_t seed = strtoull(only, NULL, 10);
        return (seed_range){seed, seed + (seed / SEEDS_PER_FAMILY == family)};
    }

    return (seed_range){family * SEEDS_PER_FAMILY, family * SEEDS_PER_FAMILY + test_rounds(count)};
}
