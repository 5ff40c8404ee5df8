/* Small integer helpers. */
#ifndef TL_BASE_ARITHMETIC_H
#define TL_BASE_ARITHMETIC_H

#include "base/compiler.h"

/* Doubles up to this keep every pixel centre, and every difference of two pixels, exact. */
#define TL_COORDINATE_LIMIT 1e15

TL_INLINE int32_t min32(int32_t a, int32_t b) { return a < b ? a : b; }
TL_INLINE int32_t max32(int32_t a, int32_t b) { return a > b ? a : b; }
TL_INLINE int64_t min64(int64_t a, int64_t b) { return a < b ? a : b; }
TL_INLINE int64_t max64(int64_t a, int64_t b) { return a > b ? a : b; }
TL_INLINE size_t min_size(size_t a, size_t b) { return a < b ? a : b; }
TL_INLINE size_t max_size(size_t a, size_t b) { return a > b ? a : b; }
TL_INLINE int64_t abs64(int64_t value) { return value < 0 ? -value : value; }

#if !TL_INTEGER_ONLY
TL_INLINE double magnitude(double value) {
#if defined(__GNUC__) || defined(__clang__)
    return __builtin_fabs(value);
#else
    return value < 0 ? -value : value;
#endif
}
TL_INLINE double lesser(double a, double b) { return a < b ? a : b; }
TL_INLINE double greater(double a, double b) { return a > b ? a : b; }
#endif

TL_STEP int32_t clamp32(int64_t value, int32_t low, int32_t high) {
    return (int32_t)min64(max64(value, low), high);
}

/* Rounds towards minus infinity. `divisor` is positive. */
TL_INLINE int64_t floor_divide(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0);
}

/* Sizes saturate, so that an impossible one fails to allocate instead of wrapping to a small one.
 */
TL_INLINE size_t size_sum(size_t a, size_t b) { return a > SIZE_MAX - b ? SIZE_MAX : a + b; }
TL_INLINE size_t size_product(size_t count, size_t size) {
#if SIZE_MAX <= UINT32_MAX
    uint64_t product = (uint64_t)count * size;
    return product > SIZE_MAX ? SIZE_MAX : (size_t)product;
#else
    return size != 0 && count > SIZE_MAX / size ? SIZE_MAX : count * size;
#endif
}

#endif
