#ifndef TL_BASE_RANGE_H
#define TL_BASE_RANGE_H

#include "base/compiler.h"

/* The indices from `first` up to but not including `end`. */
typedef struct tli_range {
    size_t first, end;
} tli_range;

TL_INLINE tli_range only(size_t index) { return (tli_range){index, index + 1}; }

#endif
