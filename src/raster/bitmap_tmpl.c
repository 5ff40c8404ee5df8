/* The bitmap filler, which needs no sort. Each edge marks where it crosses each row, and a running
 * sum along the rows turns the marks into coverage. A shape goes strip by strip, and a strip that
 * is too wide for the scratch goes window by window. window.h has the layout. */
#include "raster/edge_lanes.h"
#include "raster/fillers.h"
#include "raster/window.h"

/* A strip is cut into windows rather than made lower than this, as each sets its edges up again. */
#define FEWEST_ROWS 32

typedef struct shape {
    const tli_filler *filler;
    tli_range parts, rings;
    const tli_box *chain_boxes; /* NULL for a shape of few points */
    const tli_box *extent;
    int bits;
} shape;

/* Holds the rings that reach a strip, so that its windows need not look at all the others. */
#define RING_RUNS TL_THRESHOLD(128, 2)
typedef struct ring_runs {
    size_t count;
    tli_range runs[RING_RUNS];
} ring_runs;

TL_INLINE void add_ring(ring_runs *list, size_t ring) {
    if (list->count == RING_RUNS || (list->count > 0 && list->runs[list->count - 1].end == ring))
        list->runs[list->count - 1].end = ring + 1;
    else
        list->runs[list->count++] = only(ring);
}

/* Summing */

/* `inside` is all ones where the row enters the tile inside the shape. */
TL_INLINE vint sum_parity(vint flips, vint *inside) {
    for (int distance = 1; distance < TILE_WIDTH; distance *= 2)
        flips = vi_xor(flips, vi_shift_left(flips, distance));
    vint tile = vi_xor(flips, *inside);
    *inside = vi_shift_right(tile, 31);
    return tile;
}

/* Each word is a number with a digit for each counter. Multiplying by `ones` sums the digits, and
 * adding `signs` then leaves each one positive, so that no borrow remains. */
TL_INLINE vint sum_windings(const uint32_t *counters, size_t pitch, int bits, vint *winding) {
    const uint32_t ones = UINT32_MAX / (UINT32_MAX >> (32 - bits)), signs = ones << (bits - 1);
    const vint sign_bits = vi_set((int32_t)signs), low_bits = vi_set((int32_t)~signs);
    vint total = vi_load(counters);
    for (int i = 1; i < bits; i++)
        total = vi_add(total, vi_load(counters + (size_t)i * pitch));
    vint before = vi_sub(vi_mul(vi_add(total, *winding), vi_set((int32_t)ones)), total);
    vint sum = vi_add(before, sign_bits), tile = vi_set(0);
    for (int i = 0; i < bits; i++) {
        sum = vi_add(sum, vi_load(counters + (size_t)i * pitch));
        vint not_zero = vi_and(vi_add(vi_and(sum, low_bits), low_bits), sign_bits);
        tile = vi_or(vi_shift_right_unsigned(tile, 1), not_zero);
    }
    *winding = vi_shift_right(vi_xor(sum, sign_bits), 32 - bits);
    return tile;
}

/* Adds the inside of a part to the coverage, unless it `is_first` and replaces it. `windings` are
 * those left of the box, or NULL if the part lies within its columns. */
TL_INLINE void sum_counters(const tli_window *window, const int32_t *windings, bool is_first,
                            int bits) {
    const tli_window w = *window;
    const size_t pitch = (size_t)w.pitch;
    for (size_t row = 0; row < pitch; row += LANES) {
        vint state = windings ? vi_load(windings + row) : vi_set(0);
        if (bits == 1)
            state = vi_shift_right(vi_shift_left(state, 31), 31);
        const uint32_t *counters = w.counters + row;
        uint32_t *coverage = w.coverage + row;
        for (int32_t x = w.left; x < w.box.x1; x += TILE_WIDTH, coverage += pitch) {
            vint tile = bits == 1 ? sum_parity(vi_load(counters), &state)
                                  : sum_windings(counters, pitch, bits, &state);
            counters += (size_t)bits * pitch;
            if (windings)
                tile = vi_and(tile, columns_within(w.box, x));
            vi_store(coverage, is_first ? tile : vi_or(tile, vi_load(coverage)));
        }
    }
}

static void sum_any_counters(const tli_window *window, const int32_t *windings, bool is_first) {
    if (window->bits == 1 && is_first && !windings)
        sum_counters(window, NULL, true, 1);
    else if (window->bits == 1)
        sum_counters(window, windings, is_first, 1);
    else if (window->bits == 4)
        sum_counters(window, windings, is_first, 4);
    else if (window->bits == 8)
        sum_counters(window, windings, is_first, 8);
    else if (window->bits == 16)
        sum_counters(window, windings, is_first, 16);
    else
        sum_counters(window, windings, is_first, 32);
}

/* Windows */

/* With those that marks may reach beyond the box's right side. */
TL_INLINE size_t tiles_of(int32_t left, int32_t right) {
    return (size_t)(right - left) / TILE_WIDTH + 2;
}

TL_INLINE void clear_tiles(uint32_t *words, const tli_window *window, int bits) {
    size_t count = tiles_of(window->left, window->box.x1) * (size_t)(bits * window->pitch);
    set_bytes(words, 0, count * sizeof *words);
}

/* `reach` holds the part's edges in the window's rows. */
static void cover_part(const shape *whole, const tli_window *window, const tli_range *rings,
                       size_t runs, tli_box reach, bool is_first) {
    int32_t entering[MOST_ROWS + 1];
    bool is_cut = reach.x0 < window->box.x0 || reach.x1 > window->box.x1;
    if (is_cut)
        set_bytes(entering, 0, (size_t)(window->pitch + 1) * sizeof *entering);
    clear_tiles(window->counters, window, window->bits);
    for (size_t i = 0; i < runs; i++)
        TL_VARIANT(tli_mark_crossings)
    (window, whole->filler, rings[i], whole->chain_boxes, entering);
    for (int32_t row = 1; is_cut && row < window->pitch; row++)
        entering[row] += entering[row - 1];
    sum_any_counters(window, is_cut ? entering : NULL, is_first);
}

TL_INLINE tli_box reach_of_ring(const shape *whole, size_t ring, tli_box strip) {
    const tli_geometry *geometry = whole->filler->geometry;
    const tli_box *chain = whole->chain_boxes + first_chain_of(geometry, ring);
    size_t count = points_of(geometry, only(ring)).count;
    tli_box reach = TL_NO_BOX;
    for (size_t first = 0; first < count; first += TL_CHAIN_EDGES, chain++)
        if (chain->y0 < strip.y1 && chain->y1 > strip.y0)
            reach = box_around(reach, *chain);
    return reach;
}

/* A box that holds the edges which some of the shape's rings have in the rows of `strip`. */
static tli_box reach_of(const shape *whole, tli_range rings, tli_box strip) {
    tli_box reach = TL_NO_BOX;
    if (!whole->chain_boxes) {
        tli_points points = points_of(whole->filler->geometry, rings);
        if (points.count > 0)
            TL_VARIANT(tli_extents).of_points(&whole->filler->view, &points, &reach);
        return reach;
    }
    for (size_t ring = rings.first; ring < rings.end; ring++)
        reach = box_around(reach, reach_of_ring(whole, ring, strip));
    return reach;
}

/* A part gets a window of its own columns, on the shape's coverage. */
static void add_part(const shape *whole, const tli_window *window, tli_range rings) {
    tli_box reach = reach_of(whole, rings, window->box), own = box_overlap(reach, window->box);
    if (box_is_empty(own))
        return;
    int32_t skipped = (own.x0 - window->left) / TILE_WIDTH;
    tli_window narrow = *window;
    narrow.box.x0 = own.x0;
    narrow.box.x1 = own.x1;
    narrow.left += skipped * TILE_WIDTH;
    narrow.coverage += skipped * window->pitch;
    cover_part(whole, &narrow, &rings, 1, reach, false);
}

static void cover_parts(const shape *whole, const tli_window *window, const ring_runs *nearby) {
    const tl_groups *parts = &whole->filler->geometry->parts;
    clear_tiles(window->coverage, window, 1);
    size_t part = whole->parts.first;
    for (const tli_range *run = nearby->runs; run < nearby->runs + nearby->count; run++) {
        part = max_size(part, group_holding(parts, run->first));
        for (; part < whole->parts.end && group_start(parts, part) < run->end; part++)
            add_part(whole, window, members_of(parts, only(part)));
    }
}

static void fill_window(const shape *whole, tli_box box, int32_t left, tli_box reach,
                        const ring_runs *nearby) {
    const tli_filler *filler = whole->filler;
    tli_window window = {.box = box,
                         .left = left,
                         .pitch = (box.y1 - box.y0 + LANES - 1) / LANES * LANES,
                         .bits = whole->bits,
                         .coverage = filler->scratch};
    size_t words = tiles_of(left, box.x1) * (size_t)window.pitch;
    TL_ASSERT(words * (size_t)(1 + window.bits) * sizeof(uint32_t) <= filler->scratch_size);
    window.counters = window.coverage + words;
    if (whole->parts.end - whole->parts.first == 1)
        cover_part(whole, &window, nearby->runs, nearby->count, reach, true);
    else
        cover_parts(whole, &window, nearby);
    for (size_t i = 0; has_boundary(filler->options) && i < nearby->count; i++)
        TL_VARIANT(tli_mark_boundary)(&window, filler, nearby->runs[i], whole->chain_boxes);
    TL_VARIANT(tli_send_window)(&window, filler);
}

/* Strips */

TL_INLINE int32_t tile_start(const tli_filler *filler, int32_t x) {
    return x - ((x - filler->sink->aligned_column) & (tile_alignment(filler) - 1));
}

/* How many words of coverage the scratch holds beside their counters. */
TL_INLINE uint32_t capacity_of(const shape *whole) {
    uint32_t bytes = (uint32_t)min_size(whole->filler->scratch_size, TL_BITMAP_BYTES);
    return bytes / ((uint32_t)(whole->bits + 1) * (uint32_t)sizeof(uint32_t));
}

/* Returns a box that holds their edges in those rows. */
static tli_box find_rings(ring_runs *nearby, const shape *whole, tli_box strip) {
    nearby->count = !whole->chain_boxes;
    nearby->runs[0] = whole->rings;
    if (!whole->chain_boxes)
        return *whole->extent;
    tli_box reach = TL_NO_BOX;
    for (size_t ring = whole->rings.first; ring < whole->rings.end; ring++) {
        tli_box own = reach_of_ring(whole, ring, strip);
        if (own.y0 < own.y1) {
            reach = box_around(reach, own);
            add_ring(nearby, ring);
        }
    }
    return reach;
}

static void fill_strip(const shape *whole, tli_box strip, uint32_t capacity) {
    ring_runs nearby;
    tli_box reach = find_rings(&nearby, whole, strip);
    strip = box_overlap(strip, reach);
    if (box_is_empty(strip))
        return;
    uint32_t pitch = (uint32_t)(strip.y1 - strip.y0 + LANES - 1) / LANES * LANES;
    int32_t columns = min32((int32_t)(capacity / pitch - 2), TL_WINDOW_COLUMNS / TILE_WIDTH + 1);
    columns *= TILE_WIDTH;
    TL_ASSERT(columns > 0);
    for (int32_t left = tile_start(whole->filler, strip.x0); left < strip.x1; left += columns)
        fill_window(whole, box_within(strip, left, strip.y0, left + columns, strip.y1), left, reach,
                    &nearby);
}

static int32_t rows_of_strips(const tli_filler *filler, tli_box box, uint32_t capacity) {
    uint32_t tiles = (uint32_t)(box.x1 - box.x0) / TILE_WIDTH + TL_SPARE_TILES;
    uint32_t rows = capacity / tiles;
    if (!filler->sink->ordered && rows < FEWEST_ROWS)
        rows = (uint32_t)min_size(FEWEST_ROWS, capacity / TL_SPARE_TILES);
    return min32((int32_t)rows, TL_THRESHOLD(MOST_ROWS, 48)) / LANES * LANES;
}

static void fill_bitmap(const tli_filler *filler, tli_range parts, const tli_box *extent) {
    const tli_geometry *geometry = filler->geometry;
    tli_range rings = members_of(&geometry->parts, parts);
    size_t points = points_of(geometry, rings).count;
    bool counts = !even_odd_will_do(filler->options, rings.end - rings.first, points);
    shape whole = {.filler = filler,
                   .parts = parts,
                   .rings = rings,
                   .chain_boxes = has_chain_boxes(geometry, points) ? geometry->chain_boxes : NULL,
                   .extent = extent,
                   .bits = counts ? counter_bits_for(points) : 1};
    tli_box box = box_overlap(*extent, filler->view.clip);
    if (filler->occlusion)
        box = TL_VARIANT(tli_open_rows)(filler->occlusion, box);
    uint32_t capacity = capacity_of(&whole);
    int32_t rows = rows_of_strips(filler, box, capacity);
    TL_ASSERT(rows > 0);
    for (int32_t y = box.y0; y < box.y1; y += rows)
        fill_strip(&whole, (tli_box){box.x0, y, box.x1, min32(y + rows, box.y1)}, capacity);
}

const tli_bitmap_filler TL_VARIANT(tli_fill_bitmap) = fill_bitmap;
