/* From a tile's planes to the rows of the frame. */
#include "mesh/rows.h"
#include "mesh/tile.h"

/* How far ahead cache lines that are not streamed are fetched: the next row of blocks. */
#define ROWS_AHEAD 4

/* The rows of one row of blocks, with room to read a vector from any sample. */
typedef struct block_rows {
    _Alignas(TL_CACHE_LINE) uint32_t words[BLOCK_HEIGHT][TILE_WIDTH + LINE_WORDS];
} block_rows;

TL_INLINE void load_as_rows(vint rows[BLOCK_HEIGHT], const uint32_t *blocks, int32_t x) {
    TL_UNROLLED
    for (int i = 0; i < BLOCK_HEIGHT; i++)
        rows[i] = vi_load(&blocks[block_offset(x + i * BLOCK_WIDTH, 0)]);
    vi_transpose_quads(rows);
}

TL_INLINE void take_blocks_apart(block_rows *rows, const uint32_t *blocks, bool swap) {
    for (int32_t x = 0; x < TILE_WIDTH; x += LANES) {
        vint vectors[BLOCK_HEIGHT];
        load_as_rows(vectors, blocks, x);
        TL_UNROLLED
        for (int i = 0; i < BLOCK_HEIGHT; i++)
            vi_store(&rows->words[i][x], swap ? swap_red_and_blue(vectors[i]) : vectors[i]);
    }
}

/* The cache lines at the ends of a row may be shared with other tiles, and are then not streamed.
 * This fetches those of a row that is soon to be written. */
TL_INLINE void prefetch_ends(const tile_state *tile, const tl_plane *plane, int32_t y) {
    if (y >= tile->box.y1)
        return;
    const uint32_t *first = address_in(tile->view, *plane, tile->x + tile->box.x0, tile->y + y, 4);
    const uint32_t *end = first + (tile->box.x1 - tile->box.x0);
    if ((uintptr_t)first % TL_CACHE_LINE)
        prefetch(first);
    if ((uintptr_t)end % TL_CACHE_LINE)
        prefetch(end - 1);
}

TL_INLINE bool is_streamed_whole(const tile_state *tile, tli_box box, int plane) {
    const tli_scene_view *view = tile->view;
    const tl_plane *to = frame_plane(&view->frame, plane);
    if (!view->streams || box_area(box) != TILE_WIDTH * BLOCK_HEIGHT ||
        !holds_words(&view->frame, plane) || (plane == COLORS && is_bgr(&view->frame)))
        return false;
    uintptr_t first = (uintptr_t)address_in(view, *to, tile->x, tile->y + box.y0, 4);
    return (first | (uintptr_t)to->stride) % TL_CACHE_LINE == 0;
}

TL_INLINE void stream_blocks(unsigned char *to, ptrdiff_t stride, const uint32_t *blocks) {
    TL_ASSERT(((uintptr_t)to | (uintptr_t)stride) % TL_CACHE_LINE == 0);
    for (int32_t x = 0; x < TILE_WIDTH; x += LANES) {
        vint rows[BLOCK_HEIGHT];
        load_as_rows(rows, blocks, x);
        TL_UNROLLED
        for (int i = 0; i < BLOCK_HEIGHT; i++)
            vi_stream(to + i * stride + 4 * x, rows[i]);
    }
}

/* `box` is the part of the tile that the row of blocks covers. */
static void write_plane(const tile_state *tile, tli_box box, int plane) {
    const tli_scene_view *view = tile->view;
    const tl_plane *to = frame_plane(&view->frame, plane);
    size_t count = (size_t)(box.x1 - box.x0);
    if (is_streamed_whole(tile, box, plane)) {
        stream_blocks(address_in(view, *to, tile->x, tile->y + box.y0, 4), to->stride,
                      tile->current.planes[plane]);
        return;
    }
    block_rows rows;
    take_blocks_apart(&rows, tile->current.planes[plane], plane == COLORS && is_bgr(&view->frame));
    for (int32_t y = box.y0; y < box.y1; y++) {
        const uint32_t *words = &rows.words[y % BLOCK_HEIGHT][box.x0];
        if (!holds_words(&view->frame, plane)) {
            write_colors(view, tile->x + box.x0, tile->y + y, words, 1, count);
            continue;
        }
        prefetch_ends(tile, to, y + ROWS_AHEAD);
        write_words(address_in(view, *to, tile->x + box.x0, tile->y + y, 4), words, 1, count,
                    view->streams);
    }
}

static void write_normals(const tile_state *tile, tli_box box) {
    const tli_scene_view *view = tile->view;
    block_rows axes[3];
    uint32_t normals[3 * TILE_WIDTH + LANES];
    for (int axis = 0; axis < 3; axis++)
        take_blocks_apart(&axes[axis], tile->current.planes[NORMALS + axis], false);
    for (int32_t y = box.y0; y < box.y1; y++) {
        for (int32_t x = 0; x < TILE_WIDTH; x++)
            for (int axis = 0; axis < 3; axis++)
                normals[3 * x + axis] = axes[axis].words[y % BLOCK_HEIGHT][x];
        write_words(address_in(view, view->frame.normals, tile->x + box.x0, tile->y + y, 12),
                    &normals[3 * box.x0], 1, 3 * (size_t)(box.x1 - box.x0), view->streams);
    }
}

/* A covered sample is opaque, and the rest are all zero and stand for the background. Each weighs
 * by its alpha, so a transparent background leaves no fringe. */
TL_INLINE vint average(const tli_scene_view *view, vint even, vint odd) {
    float samples = (float)(view->supersampling * view->supersampling);
    float background_alpha = has_alpha(&view->frame) ? (float)(view->background >> 24) / 255 : 1;
    vint background = vi_set((int32_t)view->background),
         sums[3] = {low_half(even), low_half(odd), high_half(even)};
    vfloat covered = vf_div(vf_from_int(high_half(odd)), vf_set(255));
    vfloat behind = vf_mul(vf_sub(vf_set(samples), covered), vf_set(background_alpha));
    vfloat weight = vf_add(covered, behind), scale = vf_div(vf_set(1), weight), levels[3];
    for (int channel = 0; channel < 3; channel++)
        levels[channel] = vf_mul(scale, vf_add(vf_from_int(sums[channel]),
                                               vf_mul(behind, channel_of(background, channel))));
    vint alpha = vf_truncate(vf_add(vf_mul(weight, vf_set(255 / samples)), vf_set(0.5f)));
    vint color = vi_or(vf_to_bytes(levels[0], levels[1], levels[2]), vi_shift_left(alpha, 24));
    return vi_select(vi_equal(odd, vi_set(0)), background, color);
}

/* The same for premultiplied colours, where it is the plain mean. The sums are exact and all round
 * alike, so no channel exceeds alpha. */
TL_INLINE vint premultiplied_average(const tli_scene_view *view, vint even, vint odd) {
    float samples = (float)(view->supersampling * view->supersampling);
    vint sums[4] = {low_half(even), low_half(odd), high_half(even), high_half(odd)};
    vfloat uncovered = vf_sub(vf_set(samples), vf_div(vf_from_int(sums[3]), vf_set(255)));
    vint color = vi_set(0);
    for (int channel = 3; channel >= 0; channel--) {
        vfloat behind = vf_mul(uncovered, vf_set((float)(view->background >> 8 * channel & 255)));
        vfloat mean = vf_div(vf_add(vf_from_int(sums[channel]), behind), vf_set(samples));
        color = vi_or(vi_shift_left(color, 8), vf_truncate(vf_add(mean, vf_set(0.5f))));
    }
    return color;
}

static void write_averages(const tile_state *tile, const color_sums *columns, int32_t y) {
    const tli_scene_view *view = tile->view;
    int32_t n = view->supersampling;
    size_t count = (size_t)((tile->box.x1 - tile->box.x0) / n);
    color_sums pixels;
    for (size_t i = 0, x = (size_t)tile->box.x0; i < count; i++) {
        uint32_t even = 0, odd = 0;
        for (size_t end = x + (size_t)n; x < end; x++) {
            even += columns->even[x];
            odd += columns->odd[x];
        }
        pixels.even[i] = even;
        pixels.odd[i] = odd;
    }
    vi_store(&pixels.even[count], vi_set(0));
    vi_store(&pixels.odd[count], vi_set(0));
    uint32_t colors[TILE_WIDTH];
    for (size_t i = 0; i < count; i += LANES) {
        vint even = vi_load(&pixels.even[i]), odd = vi_load(&pixels.odd[i]);
        vint color = is_premultiplied(&view->frame) ? premultiplied_average(view, even, odd)
                                                    : average(view, even, odd);
        vi_store(&colors[i], is_bgr(&view->frame) ? swap_red_and_blue(color) : color);
    }
    write_colors(view, (tile->x + tile->box.x0) / n, (tile->y + y) / n, colors, 1, count);
}

static void write_supersampled(tile_state *tile, tli_box box) {
    int32_t n = tile->view->supersampling;
    color_sums *columns = &tile->columns;
    block_rows rows;
    take_blocks_apart(&rows, tile->current.planes[COLORS], false);
    for (int32_t y = box.y0; y < box.y1; y++) {
        vmask continues = vm_from_bits(y % n == 0 ? 0 : ALL_LANES);
        for (int32_t x = 0; x < TILE_WIDTH; x += LANES) {
            vint color = vi_load(&rows.words[y % BLOCK_HEIGHT][x]);
            vint even = vi_and(color, vi_set(0xff00ff));
            vint odd = vi_shift_right_unsigned(vi_xor(color, even), 8);
            vi_store(&columns->even[x],
                     vi_add(vi_keep(continues, vi_load(&columns->even[x])), even));
            vi_store(&columns->odd[x], vi_add(vi_keep(continues, vi_load(&columns->odd[x])), odd));
        }
        if (y % n == n - 1)
            write_averages(tile, columns, y + 1 - n);
    }
}

void write_row(tile_state *tile, int32_t y) {
    TL_ASSERT(y >= 0 && y < tile->box.y1 && y % BLOCK_HEIGHT == 0);
    const tl_frame *frame = &tile->view->frame;
    tli_box box = box_within(tile->box, 0, y, TILE_WIDTH, y + BLOCK_HEIGHT);
    if (tile->view->supersampling > 1) {
        write_supersampled(tile, box);
        return;
    }
    for (int plane = 0; plane < NORMALS; plane++)
        if (frame_plane(frame, plane)->pixels)
            write_plane(tile, box, plane);
    if (frame->normals.pixels)
        write_normals(tile, box);
}
