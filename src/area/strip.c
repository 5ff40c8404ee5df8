#include "area/strip.h"

#include "raster/extent.h"
#include "raster/segment.h"

/* On an edge of up to this size, plain arithmetic finds a point to 2^-30 of a pixel. */
#define NEARBY 0x1p20

typedef struct cutter {
    tli_strip *strip;
    double left, top, rows; /* in the shape's plane */
    uint32_t first_of_ring; /* among the edges */
} cutter;

/* Edges */

static bool is_nearby(double distance) { return distance > -NEARBY && distance < NEARBY; }

static double x_between(const cutter *cut, tl_point_d upper, tl_point_d lower, double y) {
    const double width = lower.x - upper.x, height = lower.y - upper.y;
    if (is_nearby(width) && is_nearby(height))
        return (upper.x - cut->left) + width * ((y - upper.y) / height);
    const tli_segment segment = tli_segment_between(&upper, &lower, upper.y);
    return tli_x_at(&segment, y) - cut->left;
}

/* Rounding to the places of a cell keeps every slope finite. */
static double in_strip(const cutter *cut, double y) {

    y -= cut->top;
    y = y < 0 ? 0 : y;
    return in_cell_places(y < cut->rows ? y : cut->rows);
}

/* `later` follows `earlier` round their ring. */
static void join(tli_strip *strip, uint32_t earlier, uint32_t later) {
    tli_strip_edge *a = &strip->edges[earlier], *b = &strip->edges[later];
    if (a->direction > 0) {
        a->below = later;
        a->ends_with_below = b->direction < 0;
    }
    if (b->direction < 0) {
        b->below = earlier;
        b->ends_with_below = a->direction > 0;
    }
    if (a->direction < 0 && b->direction > 0 && a->y0 > 0)
        a->slot = later;
}

static void add_edge(const cutter *cut, tl_point_d from, tl_point_d to, double from_y,
                     double to_y) {
    tli_strip *strip = cut->strip;
    const bool descends = from_y < to_y;
    const tl_point_d upper = descends ? from : to, lower = descends ? to : from;
    const double y0 = descends ? from_y : to_y, y1 = descends ? to_y : from_y;
    const double bottom = cut->top + cut->rows;
    const double x0 =
        upper.y < cut->top ? x_between(cut, upper, lower, cut->top) : upper.x - cut->left;
    const double x1 = lower.y > bottom ? x_between(cut, upper, lower, bottom) : lower.x - cut->left;
    const uint32_t index = strip->edge_count++;
    strip->edges[index] = (tli_strip_edge){x0,
                                           y0,
                                           y1,
                                           (x1 - x0) / (y1 - y0),
                                           .part = strip->part_count,
                                           .direction = descends ? 1 : -1,
                                           .slot = TL_NONE};
    if (index > cut->first_of_ring)
        join(strip, index - 1, index);
}

static void add_chain(const cutter *cut, const tli_points *ring, size_t first, size_t end) {
    tl_point_d from = real_point(ring, first);
    double from_y = in_strip(cut, from.y);
    for (size_t i = first; i < end; i++) {
        const tl_point_d to = real_point(ring, next_in_ring(ring, i));
        const double to_y = in_strip(cut, to.y);
        if (from_y != to_y)
            add_edge(cut, from, to, from_y, to_y);
        from = to;
        from_y = to_y;
    }
}

static void add_ring(cutter *cut, const tli_figure *figure, size_t index,
                     const tli_strip_place *place) {
    const tli_points ring = points_of(figure->geometry, only(index));
    if (ring.count < 3)
        return;
    cut->first_of_ring = cut->strip->edge_count;
    if (figure->chain_boxes) {
        const tli_box *box = figure->chain_boxes + first_chain_of(figure->geometry, index);
        for (size_t first = 0; first < ring.count; first += TL_CHAIN_EDGES, box++)
            if (box->y1 > place->top && box->y0 < place->top + place->rows)
                add_chain(cut, &ring, first, min_size(first + TL_CHAIN_EDGES, ring.count));
    } else {
        add_chain(cut, &ring, 0, ring.count);
    }
    if (cut->strip->edge_count > cut->first_of_ring)
        join(cut->strip, cut->strip->edge_count - 1, cut->first_of_ring);
}

/* Order */

typedef enum sort_key { BY_X, BY_SLOPE, BY_Y } sort_key;

/* Half of the bits of an integer that sorts as the number does. */
static uint32_t key_word(const tli_strip_edge *edge, sort_key key, bool is_low) {
    const double number = (key == BY_X ? edge->x0 : key == BY_Y ? edge->y0 : edge->slope) + 0.0;
    uint64_t bits;
    copy_bytes(&bits, &number, sizeof bits);
    bits ^= bits >> 63 ? UINT64_MAX : (uint64_t)1 << 63;
    return (uint32_t)(is_low ? bits : bits >> 32);
}

/* Edges that start at one point are in the order of their slopes. */
static void sort_entries(const tli_strip_edge *edges, tli_keyed *entries, size_t count,
                         sort_key key, bool is_low, void *workspace) {
    if (count < 2)
        return;
    for (size_t i = 0; i < count; i++)
        entries[i].key = key_word(&edges[entries[i].index], key, is_low);
    tli_sort(entries, count, workspace);
    if (is_low && key != BY_X)
        return;
    for (size_t first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && entries[end].key == entries[first].key;)
            end++;
        if (end - first > 1)
            sort_entries(edges, entries + first, end - first, is_low ? BY_SLOPE : key, !is_low,
                         workspace);
    }
}

static void list_entries(tli_strip *strip, void *workspace) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < strip->edge_count; i++) {
        strip->entries[count].index = i;
        count += strip->edges[i].y0 == 0;
    }
    strip->top_count = count;
    for (uint32_t i = 0; i < strip->edge_count; i++)
        if (strip->edges[i].slot != TL_NONE)
            strip->entries[count++].index = i;
    strip->entry_count = count;
    sort_entries(strip->edges, strip->entries, strip->top_count, BY_X, false, workspace);
    sort_entries(strip->edges, strip->entries + strip->top_count, count - strip->top_count, BY_Y,
                 false, workspace);
}

void tli_cut_strip(tli_strip *strip, const tli_figure *figure, const tli_strip_place *place,
                   void *workspace) {
    cutter cut = {strip, place->origin.x, place->origin.y, place->rows, 0};
    strip->edge_count = strip->part_count = 0;
    for (size_t part = figure->parts.first; part < figure->parts.end; part++) {
        const tli_range rings = members_of(&figure->geometry->parts, only(part));
        const uint32_t before = strip->edge_count;
        for (size_t ring = rings.first; ring < rings.end; ring++)
            add_ring(&cut, figure, ring, place);
        strip->part_count += strip->edge_count > before;
    }
    list_entries(strip, workspace);
}
