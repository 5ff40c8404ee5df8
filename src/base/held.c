/* Memory that stays where it is while the scratch grows. */
#include "base/context.h"

/* In a buffer it is the front of the scratch. */
void tli_let_go(tl_context *context) {
    if (context->allocator.allocate)
        return;
    context->scratch = (unsigned char *)context->scratch - context->held_size;
    context->scratch_size += context->held_size;
    context->held_size = 0;
}

void *tli_hold(tl_context *context, size_t size) {
    TL_ASSERT(size % TL_CACHE_LINE == 0 || size == SIZE_MAX);
    if (!context->allocator.allocate) {
        tli_let_go(context);
        unsigned char *front = context->scratch;
        if (size > context->scratch_size)
            return NULL;
        context->scratch = front + size;
        context->scratch_size -= context->held_size = size;
        return front;
    }
    if (size > SIZE_MAX / 2)
        return NULL;
    if (size + TL_CACHE_LINE > context->held_size) {
        tli_release_held(context);
        context->held = context->allocator.allocate(context->allocator.user, size + TL_CACHE_LINE);
        context->held_size = context->held ? size + TL_CACHE_LINE : 0;
    }
    return context->held
               ? (unsigned char *)context->held + (0 - (uintptr_t)context->held) % TL_CACHE_LINE
               : NULL;
}
