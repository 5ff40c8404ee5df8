#ifndef TL_AREA_STAR_H
#define TL_AREA_STAR_H

#include "base/compiler.h"

/* Whether some point sees the whole ring go round it once, which makes the ring simple however
 * close its edges lie. The arrays end with the first point again. */
bool tli_is_star_shaped(const double *x, const double *y, size_t edges);

#endif
