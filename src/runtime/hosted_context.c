/* Contexts on the heap, with the built-in pool. */
#include <stdlib.h>

#include "base/context.h"
#include "runtime/pool.h"

/* One allocation holds padding, this struct and the pool. */
typedef struct hosted_context {
    tl_context context;
    tli_pool *pool;
    void *block;
    size_t block_size;
} hosted_context;

_Static_assert(sizeof(hosted_context) <= TL_CONTEXT_BYTES, "the pool starts after the context");

static void *heap_allocate(void *user, size_t size) {
    (void)user;
    return malloc(size);
}

static void heap_release(void *user, void *block, size_t size) {
    (void)user, (void)size;
    free(block);
}

static void destroy(tl_context *context) {
    hosted_context *hosted = (hosted_context *)context;
#if TL_HAVE_POOL
    if (hosted->pool)
        tli_pool_stop(hosted->pool);
#endif
    tli_release_scratch(context);
#if !TL_INTEGER_ONLY
    tli_release_held(context);
#endif
    context->allocator.release(context->allocator.user, hosted->block, hosted->block_size);
}

tl_context *tl_context_create(const tl_context_options *options) {
    static const tl_context_options defaults = {0};
    static const tl_allocator heap = {heap_allocate, heap_release, NULL};
    if (!options)
        options = &defaults;
    tl_context context;
    if (!tli_context_configure(&context, options))
        return NULL;
    context.allocator = options->allocator.allocate ? options->allocator : heap;
    context.destroy = destroy;

    bool needs_pool = context.threads > 1 && !context.executor.run;
    size_t size = TL_CACHE_LINE + TL_CONTEXT_BYTES;
#if TL_HAVE_POOL
    size += needs_pool ? tli_pool_size(context.threads) : 0;
#else
    context.threads = needs_pool ? 1 : context.threads;
#endif
    unsigned char *block = context.allocator.allocate(context.allocator.user, size);
    if (!block)
        return NULL;
    void *aligned = block + (0 - (uintptr_t)block) % TL_CACHE_LINE;
    hosted_context *hosted = aligned;
    *hosted = (hosted_context){.context = context, .block = block, .block_size = size};
#if TL_HAVE_POOL
    if (needs_pool) {
        hosted->pool = tli_pool_init((unsigned char *)aligned + TL_CONTEXT_BYTES, context.threads);
        hosted->context.executor = (tl_executor){tli_pool_run, hosted->pool};
    }
#endif
    return &hosted->context;
}
