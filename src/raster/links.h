/* The links of polylines, packed so that a vector of them is set up at once.
 *
 * An end is 32 bits: from the lowest up, 16 of x and 15 of y, counted from an origin, and one that
 * leaves the end's own pixel out. A link with an end beyond that reach holds the index of its last
 * point instead, and is drawn from the batch's own points. */
#ifndef TL_RASTER_LINKS_H
#define TL_RASTER_LINKS_H

#include "raster/line.h"
#include "simd/dispatch.h"

typedef struct tli_packed_link {
    uint32_t from, to;
    uint64_t value;
} tli_packed_link;

#define TL_LINK_COLUMNS 0xffffu /* the x after the last marks a link by index */
#define TL_LINK_ROWS 0x8000u
#define TL_SKIP_END 0x80000000u

/* Puts the clip in the middle of the ends' reach. */
TL_INLINE tli_pixel link_origin(tli_box clip) {
    return (tli_pixel){((int64_t)clip.x0 + clip.x1 - TL_LINK_COLUMNS) / 2,
                       ((int64_t)clip.y0 + clip.y1 - TL_LINK_ROWS) / 2};
}

/* By index, `from` has 14 bits of it and whether the link is a lone point, and `to` 31 bits. */
#define TL_MOST_LINKED_POINTS (SIZE_MAX >> (sizeof(size_t) > 4 ? 19 : 1))

TL_INLINE tli_packed_link link_by_index(tli_link link, uint64_t value) {
    uint32_t high = (uint32_t)((uint64_t)link.to >> 31) << 1 | (link.from == link.to);
    return (tli_packed_link){TL_LINK_COLUMNS | high << 16 | (link.skip_from ? TL_SKIP_END : 0),
                             ((uint32_t)link.to & ~TL_SKIP_END) | (link.skip_to ? TL_SKIP_END : 0),
                             value};
}

TL_INLINE tli_link indexed_link(const tli_packed_link *packed) {
    uint32_t high = (packed->from & ~TL_SKIP_END) >> 16;
    size_t to = (size_t)((uint64_t)(high >> 1) << 31 | (packed->to & ~TL_SKIP_END));
    return (tli_link){high & 1 ? to : to - 1, to, packed->from >> 31, packed->to >> 31};
}

typedef struct tli_pen {
    tli_sink *sink;
    tli_view view;
    const tli_points *points; /* all of the batch's */
    tli_pixel origin;         /* of packed ends, on the surface */
} tli_pen;

typedef void (*tli_link_drawer)(const tli_pen *pen, const tli_packed_link *links, size_t count);
TL_DECLARE_VARIANTS(tli_link_drawer, tli_draw_links);

#endif
