/* What the rest of the library gets from a context: scratch memory and threads. */
#ifndef TL_BASE_CONTEXT_H
#define TL_BASE_CONTEXT_H

#include "base/arithmetic.h"
#include "topleft/context.h"

struct tl_context {
    tl_isa isa;
    int threads; /* at least 1 */
    tl_executor executor;
    tl_allocator allocator; /* all NULL for a context in a buffer */
    void *scratch;          /* aligned to a cache line */
    size_t scratch_size;
    void *block; /* the allocation that holds the scratch */
    size_t block_size;
    void (*destroy)(tl_context *context);
#if !TL_INTEGER_ONLY
    void *held; /* the allocation behind tli_hold */
    size_t held_size;
#endif
};

/* Fills in everything but memory. Returns false if an option is out of range. */
bool tli_context_configure(tl_context *context, const tl_context_options *options);

void tli_release_scratch(tl_context *context);
void *tli_grow_scratch(tl_context *context, size_t size);

/* At least `size` bytes with any content, aligned to a cache line, or NULL. There is one block, so
 * a call reserves all that it needs before it draws. `size` is not 0. */
TL_INLINE void *tli_scratch(tl_context *context, size_t size) {
    return size <= context->scratch_size ? context->scratch : tli_grow_scratch(context, size);
}

#if !TL_INTEGER_ONLY

/* A second block like that, for what a call keeps while it fills: whole cache lines, or NULL. It
 * replaces the last. The call ends with tli_let_go, and a heap's block is then kept for the next.
 */
void *tli_hold(tl_context *context, size_t size);
void tli_let_go(tl_context *context);

TL_INLINE void tli_release_held(tl_context *context) {
    if (context->held)
        context->allocator.release(context->allocator.user, context->held, context->held_size);
}

#endif

/* Lays arrays out in a block. Run the same steps twice: without a base to learn the size, and with
 * one to get the pointers. */
typedef struct tli_layout {
    unsigned char *base;
    size_t size;
} tli_layout;

TL_INLINE void *tli_layout_array(tli_layout *layout, size_t count, size_t element_size) {
    void *array = layout->base ? layout->base + layout->size : NULL;
    size_t bytes = size_product(count, element_size);
    layout->size = size_sum(layout->size, size_sum(bytes, (0 - bytes) % TL_CACHE_LINE));
    return array;
}

/* Does one item of a job. `worker` tells apart the calls that may be running at once. */
typedef void (*tli_work)(void *job, int worker, size_t item);

/* Does items 0..item_count-1, handing the next to whichever of `workers` threads is free, and
 * returns when all are done. `workers` is at most context->threads, and `item_count` below 2^30. */
void tli_parallel(const tl_context *context, int workers, size_t item_count, tli_work work,
                  void *job);

/* Whether a public struct's reserved members are all zero. */
#define TL_RESERVED_IS_ZERO(object)                                                                \
    tli_words_are_zero((object)->reserved, sizeof(object)->reserved / sizeof(uint64_t))

TL_INLINE bool tli_words_are_zero(const uint64_t *words, size_t count) {
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= words[i];
    return bits == 0;
}

#endif
