/* One lane that is 1 to 4 bytes in memory: the definition of these operations. */
#ifndef TL_SIMD_SCALAR_NARROW_H
#define TL_SIMD_SCALAR_NARROW_H

#include "simd/scalar/lanes.h"

/* Whether the memory under the lanes outside a mask is left untouched. */
#define MASKS_ARE_FREE 1

/* Three bytes come lowest first. The lanes outside `mask` load as anything. */
TL_INLINE vint load_narrow(vmask mask, const void *from, size_t size) {
    if (!mask)
        return 0;
    const uint8_t *bytes = from;
    if (size == 1 || size == 3)
        return size == 1 ? bytes[0] : bytes[0] | bytes[1] << 8 | bytes[2] << 16;
    return size == 2 ? *(const uint16_t *)from : *(const int32_t *)from;
}

/* Stores the low `size` bytes of each lane in `mask`; three bytes go lowest first. */
TL_INLINE void store_narrow(vmask mask, void *to, size_t size, vint value) {
    if (!mask)
        return;
    if (size == 4) {
        *(int32_t *)to = value;
    } else if (size == 2) {
        *(uint16_t *)to = (uint16_t)value;
    } else {
        for (size_t i = 0; i < size; i++)
            ((uint8_t *)to)[i] = (uint8_t)(value >> 8 * i);
    }
}

#endif
