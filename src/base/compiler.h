/* Everything that depends on the compiler, and the switches that the build sets. */
#ifndef TL_BASE_COMPILER_H
#define TL_BASE_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__FAST_MATH__)
#error "Exact results need IEEE arithmetic: compile without -ffast-math"
#endif

#ifndef TL_INTEGER_ONLY
#define TL_INTEGER_ONLY 0
#endif

/* A threshold, and the value it takes in the test build that lets small inputs reach rare paths. */
#if TL_TINY_THRESHOLDS
#define TL_THRESHOLD(usual, tiny) (tiny)
#else
#define TL_THRESHOLD(usual, tiny) (usual)
#endif

/* States a precondition. Builds without NDEBUG, such as the sanitizers', check it. */
#if defined(__clang_analyzer__)
#define TL_ASSERT(condition) ((condition) ? (void)0 : __builtin_trap())
#elif defined(NDEBUG) || TL_FREESTANDING
#define TL_ASSERT(condition) ((void)(false && (condition)))
#else
#include <assert.h>
#define TL_ASSERT(condition) assert(condition)
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define TL_BIG_ENDIAN 1
#else
#define TL_BIG_ENDIAN 0
#endif

#define TL_CACHE_LINE 64

/* TL_INLINE marks a function that is specialised by the constant arguments of its callers.
 * TL_STEP is the same, except in a build for size. There it stays a call, so that its temporaries
 * leave the stack before its caller goes deeper. */
#if defined(__GNUC__) || defined(__clang__)

#if defined(__OPTIMIZE_SIZE__)
#define TL_INLINE static inline
#define TL_STEP static __attribute__((noinline, unused))
#elif TL_TINY_THRESHOLDS /* forced inlining makes the sanitizers' builds five times slower */
#define TL_INLINE static inline
#define TL_STEP TL_INLINE
#else
#define TL_INLINE static inline __attribute__((always_inline))
#define TL_STEP TL_INLINE
#endif
#define TL_NOINLINE __attribute__((noinline))
#define TL_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

TL_INLINE void prefetch(const void *address) { __builtin_prefetch(address); }

/* Makes the compiler load what it has just stored there, rather than pick it out of a vector, which
 * takes more instructions. */
TL_INLINE void keep_in_memory(const void *address) { __asm__("" : : "r"(address) : "memory"); }

/* `bits` must not be 0. */
TL_INLINE int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
TL_INLINE int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }

TL_INLINE void copy_bytes(void *to, const void *from, size_t size) {
    __builtin_memcpy(to, from, size);
}
TL_INLINE void move_bytes(void *to, const void *from, size_t size) {
    __builtin_memmove(to, from, size);
}
TL_INLINE void set_bytes(void *to, int byte, size_t size) { __builtin_memset(to, byte, size); }

#elif defined(_MSC_VER)

#include <intrin.h>
#include <string.h>

#define TL_INLINE static __forceinline
#define TL_STEP TL_INLINE
#define TL_NOINLINE __declspec(noinline)
#define TL_UNLIKELY(condition) (condition)

TL_INLINE void prefetch(const void *address) { (void)address; }
TL_INLINE void keep_in_memory(const void *address) { (void)address; }

TL_INLINE int lowest_bit(uint64_t bits) {
    unsigned long index;
    _BitScanForward64(&index, bits);
    return (int)index;
}

TL_INLINE int highest_bit(uint64_t bits) {
    unsigned long index;
    _BitScanReverse64(&index, bits);
    return (int)index;
}

TL_INLINE void copy_bytes(void *to, const void *from, size_t size) { memcpy(to, from, size); }
TL_INLINE void move_bytes(void *to, const void *from, size_t size) { memmove(to, from, size); }
TL_INLINE void set_bytes(void *to, int byte, size_t size) { memset(to, byte, size); }

#else
#error "This compiler needs its own section in base/compiler.h"
#endif

/* The result may lie outside the object, and is only for prefetching. */
TL_INLINE const void *address_beyond(const void *address, size_t bytes) {
    return (const void *)((uintptr_t)address + bytes); /* NOLINT(performance-no-int-to-ptr) */
}

TL_INLINE void prefetch_beyond(const void *address, size_t bytes) {
    prefetch(address_beyond(address, bytes));
}

#endif
