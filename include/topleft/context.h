/* A context owns what drawing needs besides pixels: scratch memory, threads and the choice of
 * instruction set. None of them changes a result.
 *
 * One context serves one thread at a time. Separate contexts share nothing.
 */
#ifndef TOPLEFT_CONTEXT_H
#define TOPLEFT_CONTEXT_H

#include <stddef.h>
#include <stdint.h>

#include "topleft/status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_context tl_context;

typedef enum tl_isa {
    TL_ISA_BEST = 0,
    TL_ISA_SCALAR,
    TL_ISA_NEON,
    TL_ISA_AVX2,
    TL_ISA_AVX512
} tl_isa;

/* Set both functions or neither. They are called only from the thread that calls the library.
 * `allocate` returns NULL on failure; its blocks need no particular alignment. */
typedef struct tl_allocator {
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *block, size_t size);
    void *user;
} tl_allocator;

/* The caller's own thread pool. `run` calls task(argument, i) once for each i in 0..count-1 and
 * returns when all have returned. Tasks never wait for each other, so any order will do. */
typedef struct tl_executor {
    void (*run)(void *user, void (*task)(void *argument, int index), void *argument, int count);
    void *user;
} tl_executor;

/* One thread for each CPU that the process may use: on Linux, within its affinity and its
 * container's CPU quota. */
#define TL_THREADS_ALL (-1)
#define TL_THREADS_MAX 256 /* a larger count is lowered to this */

typedef struct tl_context_options {
    int threads;            /* the most that a call may use, the caller's included; default 1 */
    tl_isa max_isa;         /* use the best instruction set that the CPU has, up to this one */
    tl_allocator allocator; /* default: malloc and free */
    tl_executor executor;   /* default: a built-in pool */
    uint64_t reserved[4];
} tl_context_options;

/* Makes a context whose scratch memory grows on demand and is kept, so that a repeated call
 * allocates nothing. Returns NULL if memory is short or an option is out of range.
 *
 * The built-in pool starts with the first job that is worth sharing, and again after a fork. If
 * a thread cannot start, the others do its work.
 * Not in a freestanding build. */
TL_API tl_context *tl_context_create(const tl_context_options *options);

/* Makes a context inside `buffer`, and uses the rest of it as scratch. It never allocates, and has
 * threads only through an executor. Returns NULL if `size` is below TL_CONTEXT_BYTES or an option
 * is out of range.
 *
 * Spans, lines and screen-space triangles need no scratch. Nor does a convex ring, unless it has
 * an outline or all_touched and also adds, XORs, blends or goes to a callback. For that and for
 * other polygons see TL_POLYGON_BYTES and TL_ANTIALIAS_BYTES. More than the minimum lets faster
 * methods run. */
TL_API tl_context *tl_context_from_buffer(void *buffer, size_t size,
                                          const tl_context_options *options);

#define TL_CONTEXT_BYTES 256

/* Stops the context's threads and frees its memory. NULL is allowed. A context in a buffer holds
 * nothing, so destroying it is optional. */
TL_API void tl_context_destroy(tl_context *context);

/* The instruction set that the context uses. */
TL_API tl_isa tl_context_isa(const tl_context *context);

/* "best", "scalar", "neon", "avx2" or "avx512"; NULL for a value past the last. */
TL_API const char *tl_isa_name(tl_isa isa);

#ifdef __cplusplus
}
#endif

#endif
