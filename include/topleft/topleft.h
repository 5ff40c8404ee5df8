/* topleft: an exact, fast CPU rasterizer. This header includes the whole API.
 *
 * What holds for every call:
 * - x grows to the right and y downwards. docs/pixel-rules.md says which pixels a shape gets.
 * - A call that returns an error has drawn nothing. The library never prints, aborts or exits.
 * - In a struct, zero means the default, and a NULL options pointer means all defaults.
 * - `reserved` members must be zero: later versions grow into them. Initialise with `= {0}` or
 *   with designated initialisers.
 * - Strides are in bytes, and 0 means tightly packed.
 * - No pointer is kept after a call returns, except those that a context was made with.
 */
#ifndef TOPLEFT_TOPLEFT_H
#define TOPLEFT_TOPLEFT_H

#include "topleft/camera.h"
#include "topleft/context.h"
#include "topleft/mesh.h"
#include "topleft/paints.h"
#include "topleft/paths.h"
#include "topleft/shapes.h"
#include "topleft/status.h"
#include "topleft/surface.h"
#include "topleft/triangles.h"

#endif
