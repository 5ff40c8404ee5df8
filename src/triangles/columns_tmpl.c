/* Draws many triangles. They are set up a vector at a time (setup.h).
 *
 * A triangle is then cut into columns that are a vector wide and aligned in memory. With a column
 * in each lane, its edges give the rows that every column may need. Down those rows each plane
 * takes one addition, and the edge functions decide the pixels. */
#include "triangles/columns.h"

#include "triangles/shader.h"

#if LANES == 1

const tli_column_kernels TL_VARIANT(tli_column_shaders) = {NULL, NULL};

#else

#include "triangles/setup.h"

/* A wider triangle is faster row by row, unless most of it is hidden. */
#define WIDEST TL_THRESHOLD(256, 40)

typedef struct band {
    const tli_triangle_job *job;
    tli_box clip;
    int32_t grid; /* where the first column starts */
    size_t cell_pitch;
} band;

TL_INLINE band band_of(const tli_triangle_job *job, tli_box clip) {
    TL_ASSERT(clip.x1 - clip.x0 >= LANES && job->paint != PAINT_SPANS);
    return (band){job, clip, clip.x0 - ((clip.x0 - job->painter.sink.aligned_column) & (LANES - 1)),
                  cell_pitch(clip)};
}

/* Rows of a triangle's box, for each of LANES columns. */
typedef struct vrows {
    vint first, end;
} vrows;

TL_INLINE vfloat line_at(const line_lanes *line, int lane, vfloat x) {
    return vf_add(vf_set(line->start[lane]), vf_mul(x, vf_set(line->slope[lane])));
}

TL_INLINE vint row_in_box(vfloat row, vfloat height) {
    return vf_truncate(vf_max(vf_min(row, height), vf_set(0)));
}

TL_INLINE vint column_offsets(int32_t first) {
    return vi_add(vi_shift_left(vi_index(), highest_bit(LANES)), vi_set(first));
}

/* The first column starts `offset` pixels into the box. */
TL_INLINE vrows rows_of_columns(const triangle_lanes *all, int lane, int32_t offset) {
    vint starts = column_offsets(offset);
    vfloat x = vf_from_int(starts);
    vfloat height =
        vf_from_int(vi_keep(vi_less(starts, vi_set(all->width[lane])), vi_set(all->height[lane])));
    vfloat first = vf_max(line_at(&all->above[0], lane, x), line_at(&all->above[1], lane, x));
    vfloat end = vf_min(line_at(&all->below[0], lane, x), line_at(&all->below[1], lane, x));
    return (vrows){row_in_box(first, height), row_in_box(end, height)};
}

/* Hidden surfaces */

/* The cells of a triangle's first rows, and the top of those cells counted from its box. */
TL_INLINE size_t first_cells(const band *b, const triangle_lanes *all, int lane, int32_t offset,
                             int32_t *row) {
    int32_t down = all->top[lane] - b->clip.y0;
    *row = -(down % TL_CELL_ROWS);
    return (size_t)(down / TL_CELL_ROWS) * b->cell_pitch +
           (size_t)(all->left[lane] + offset - b->grid) / LANES;
}

TL_INLINE void add_occluder(const band *b, const triangle_lanes *all, int lane, uint32_t *cells) {
    const vint farthest = vi_set((int32_t)all->farthest[lane]);
    for (int32_t offset = 0; offset < all->width[lane]; offset += LANES * LANES) {
        vrows rows = rows_of_columns(all, lane, offset);
        int32_t row;
        uint32_t *cell = cells + first_cells(b, all, lane, offset, &row);
        for (; row + TL_CELL_ROWS <= all->height[lane];
             row += TL_CELL_ROWS, cell += b->cell_pitch) {
            vmask hides = vm_and_not(vi_less(vi_set(row + TL_CELL_ROWS - 1), rows.end),
                                     vi_less(vi_set(row), rows.first));
            vint old = vi_load(cell);
            vi_store(cell, vi_select(hides, vi_min_unsigned(old, farthest), old));
        }
    }
}

/* Drops the hidden cells from both ends of each column. */
TL_INLINE vrows open_rows(const band *b, const triangle_lanes *all, int lane, int32_t offset,
                          vrows rows, const uint32_t *cells) {
    const vint nearest = vi_set((int32_t)all->nearest[lane]);
    vrows open = {vi_set(INT32_MAX), vi_set(0)};
    int32_t row;
    const uint32_t *cell = cells + first_cells(b, all, lane, offset, &row);
    for (; row < all->height[lane]; row += TL_CELL_ROWS, cell += b->cell_pitch) {
        vint first = vi_max(rows.first, vi_set(row));
        vint end = vi_min(rows.end, vi_set(row + TL_CELL_ROWS));
        vmask shows = vm_and_not(vi_less(first, end), vi_less_unsigned(vi_load(cell), nearest));
        open.first = vi_select(shows, vi_min(open.first, first), open.first);
        open.end = vi_select(shows, end, open.end);
    }
    return open;
}

/* Shading */

TL_INLINE vint plane_at(const plane_lanes *plane, size_t lane, vint columns, vint rows) {
    return vi_add(vi_set(plane->start[lane]),
                  vi_dot(vi_set(plane->dx[lane]), vi_set(plane->dy[lane]), columns, rows));
}

TL_INLINE uint64_t joined(const int32_t *low, const int32_t *high, size_t lane) {
    return (uint64_t)(uint32_t)high[lane] << 32 | (uint32_t)low[lane];
}

/* The columns of some triangles, in order. */
#define COLUMNS (4 * LANES)

typedef struct column_list {
    _Alignas(
        TL_CACHE_LINE) uint32_t places[COLUMNS + LANES]; /* the offset in the box, above the lane */
    uint32_t rows[COLUMNS + LANES];                      /* the end, above the first */
    size_t count;
    uint32_t pixels[LANES]; /* for flat fills, by lane */
} column_list;

TL_INLINE uint16_t half_of(const uint32_t *word, int half) {
    uint16_t value;
    copy_bytes(&value, (const uint16_t *)word + half, sizeof value);
    return value;
}

/* Where a column's top left pixel is. One that sticks out of the clip moves in. */
typedef struct column {
    size_t lane;
    int32_t offset, first, count;
    int32_t x, y;
} column;

TL_INLINE column column_at(const column_list *list, size_t i, const triangle_lanes *all,
                           tli_box clip) {
    size_t lane = half_of(&list->places[i], 0);
    int32_t offset = half_of(&list->places[i], 1), first = half_of(&list->rows[i], 0);
    return (column){lane,
                    offset,
                    first,
                    half_of(&list->rows[i], 1) - first,
                    min32(max32(all->left[lane] + offset, clip.x0), clip.x1 - LANES),
                    all->top[lane] + first};
}

TL_INLINE void start_depth(samples *at, samples *down, const triangle_lanes *all, size_t lane,
                           int32_t across, int32_t rows) {
    uint64_t dx = joined(all->depth_low.dx, all->depth_high.dx, lane);
    uint64_t dy = joined(all->depth_low.dy, all->depth_high.dy, lane);
    uint64_t start = joined(all->depth_low.start, all->depth_high.start, lane);
    samples spread;
    spread_depth(&spread, dx);
    set_depth(at, start + dx * (uint64_t)across + dy * (uint64_t)rows);
    advance_depth(at, &spread);
    down->depth = vi_set(all->depth_high.dy[lane]);
    down->depth_fraction = vi_set(all->depth_low.dy[lane]);
}

TL_INLINE void draw_columns(style how, const band *b, const triangle_lanes *all,
                            const column_list *list) {
    const tli_canvas colors = b->job->painter.canvas, z_buffer = b->job->depth;
    const size_t pixel_size = pixel_size_in(how, b->job);
    const tli_box clip = b->clip;
    for (size_t index = 0; index < list->count; index++) {
        const column own = column_at(list, index, all, clip);
        const size_t lane = own.lane;
        int32_t across = own.x - all->left[lane];
        vint columns = vi_add(vi_index(), vi_set(across)), rows = vi_set(own.first), edges[3],
             steps[3];
        for (int i = 0; i < 3; i++) {
            edges[i] = plane_at(&all->edges[i], lane, columns, rows);
            steps[i] = vi_set(all->edges[i].dy[lane]);
        }
        if (TL_UNLIKELY(across != own.offset)) /* the pixels that it gains are another column's */
            edges[0] =
                vi_select(vi_less_unsigned(vi_sub(columns, vi_set(own.offset)), vi_set(LANES)),
                          edges[0], vi_set(INT32_MAX / 2));
        samples at = {.channels = {vi_set((int32_t)list->pixels[lane])}}, down = at;
        for (int i = 0; i < channel_count(how.paint); i++) {
            at.channels[i] = plane_at(&all->channels[i], lane, columns, rows);
            down.channels[i] = vi_set(all->channels[i].dy[lane]);
        }
        if (how.depth_size)
            start_depth(&at, &down, all, lane, across, own.first);

        unsigned char *pixels = canvas_address(&colors, pixel_size, own.x, own.y);
        unsigned char *depths =
            how.depth_size ? canvas_address(&z_buffer, how.depth_size, own.x, own.y) : NULL;
        /* Each row fetches one of the next column's. */
        const column next = column_at(list, index + 1, all, clip);
        const size_t to_pixels =
            (size_t)(canvas_address(&colors, pixel_size, next.x, next.y) - pixels);
        const size_t to_depths =
            how.depth_size
                ? (size_t)(canvas_address(&z_buffer, how.depth_size, next.x, next.y) - depths)
                : 0;
        for (int32_t count = own.count;;) {
            vmask covered = vi_negative(vi_and(vi_and(edges[0], edges[1]), edges[2]));
            if (how.depth_size) {
                prefetch_beyond(depths, to_depths);
                covered = test_depths(how, &at, covered, true, depths);
            }
            prefetch_beyond(pixels, to_pixels);
            store_masked(covered, true, pixels, pixel_size, pixels_of(how, &at));
            advance(&at, &down, how);
            for (int i = 0; i < 3; i++)
                edges[i] = vi_add(edges[i], steps[i]);
            if (--count == 0)
                break;
            pixels += colors.stride;
            depths = how.depth_size ? depths + z_buffer.stride : NULL;
        }
    }
}

typedef void column_drawer(const band *b, const triangle_lanes *all, const column_list *list);

#define DEFINE_DRAWER(paint, depth_size)                                                           \
    static void draw_##paint##_##depth_size(const band *b, const triangle_lanes *all,              \
                                            const column_list *list) {                             \
        draw_columns((style){paint, depth_size}, b, all, list);                                    \
    }
#define DEFINE_DRAWERS(paint)                                                                      \
    DEFINE_DRAWER(paint, 0) DEFINE_DRAWER(paint, 2) DEFINE_DRAWER(paint, 4)
#define LIST_DRAWERS(paint) [paint] = {draw_##paint##_0, draw_##paint##_2, draw_##paint##_4},
#define EACH_PAINT(X)                                                                              \
    X(PAINT_FLAT)                                                                                  \
    X(PAINT_RAMP) X(PAINT_565) X(PAINT_565_SWAPPED) X(PAINT_24) X(PAINT_32) X(PAINT_PREMULTIPLIED)

EACH_PAINT(DEFINE_DRAWERS)

static column_drawer *const drawers[PAINT_COUNT][3] = {EACH_PAINT(LIST_DRAWERS)};

/* Batches */

/* Sets up to LANES triangles, from `first` on. */
TL_INLINE vtriangle set_up_from(triangle_lanes *all, const band *b, tli_triangle_records records,
                                size_t first, bool culls) {
    size_t count = min_size(records.count - first, LANES);
    const tli_triangle_record *some = records.items + first;
    tli_triangle_record padded[LANES];
    if (count < LANES) {
        for (size_t i = 0; i < LANES; i++)
            padded[i] = some[min_size(i, count - 1)];
        some = padded;
    }
    vtriangle triangles = set_up_boxes(all, b->job, b->clip, b->grid, some);
    all->visible &= ((uint32_t)1 << count) - 1;
    if (culls)
        set_up_depth_range(all, b->job, &triangles, some);
    return triangles;
}

static void find_occluders(const tli_triangle_job *job, tli_box clip, tli_triangle_records records,
                           uint32_t *cells) {
    const band b = band_of(job, clip);
    for (size_t first = 0; first < records.count; first += LANES) {
        triangle_lanes all;
        vtriangle triangles = set_up_from(&all, &b, records, first, true);
        set_up_edges(&all, &triangles, true);
        for (uint32_t lanes = all.visible & all.compact; lanes; lanes &= lanes - 1)
            add_occluder(&b, &all, lowest_bit(lanes), cells);
    }
}

static void flush_columns(const band *b, const triangle_lanes *all, column_list *list) {
    if (list->count == 0)
        return;
    list->places[list->count] = list->places[0];
    list->rows[list->count] = list->rows[0];
    drawers[b->job->paint][b->job->shading.depth_size / 2](b, all, list);
    list->count = 0;
}

TL_INLINE void list_columns(column_list *list, const band *b, const triangle_lanes *all, int lane,
                            const uint32_t *cells) {
    int32_t offset = 0;
    do {
        vrows rows = rows_of_columns(all, lane, offset);
        if (cells)
            rows = open_rows(b, all, lane, offset, rows, cells);
        uint32_t columns = vm_bits(vi_less(rows.first, rows.end));
        vi_store_chosen(columns, list->places + list->count,
                        vi_or(vi_shift_left(column_offsets(offset), 16), vi_set(lane)));
        vi_store_chosen(columns, list->rows + list->count,
                        vi_or(vi_shift_left(rows.end, 16), rows.first));
        list->count += (size_t)count_lanes(columns);
        if (list->count >= COLUMNS)
            flush_columns(b, all, list);
    } while ((offset += LANES * LANES) < all->width[lane]);
}

TL_INLINE void prefetch_vertices(const tli_triangle_job *job, const tli_triangle_record *record) {
    for (int i = 0; i < 3; i++)
        prefetch(vertex_at(job, record->vertices[i]));
}

static void draw_triangles(const tli_triangle_job *job, tli_box clip, tli_triangle_records records,
                           tli_triangle_records upcoming, const uint32_t *cells) {
    const band b = band_of(job, clip);
    column_list list;
    list.count = 0;
    for (size_t first = 0; first < records.count; first += LANES) {
        triangle_lanes all;
        vtriangle triangles = set_up_from(&all, &b, records, first, cells != NULL);
        set_up_edges(&all, &triangles, false);
        if (job->shading.depth_size)
            set_up_depth(&all, &triangles);
        if (job->shading.channel_count)
            set_up_colors(&all, &triangles, &job->shading);
        uint32_t in_columns = all.compact;
        in_columns &= cells ? UINT32_MAX : vm_bits(vi_less(vi_load(all.width), vi_set(WIDEST)));
        for (uint32_t lanes = all.visible; lanes; lanes &= lanes - 1) {
            int lane = lowest_bit(lanes);
            size_t place = first + (size_t)lane;
            if (place < upcoming.count)
                prefetch_vertices(job, &upcoming.items[place]);
            if (job->paint == PAINT_FLAT)
                list.pixels[lane] = (uint32_t)value_of_triangle(job, records.items[place].index);
            if (in_columns >> lane & 1) {
                list_columns(&list, &b, &all, lane, cells);
            } else {
                flush_columns(&b, &all, &list);
                tli_draw_triangle(job, records.items[place].index, &clip);
            }
        }
        flush_columns(&b, &all, &list);
    }
}

const tli_column_kernels TL_VARIANT(tli_column_shaders) = {find_occluders, draw_triangles};

#endif
