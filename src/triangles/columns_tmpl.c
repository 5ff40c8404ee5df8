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

/* The first column starts `offset` pixels into the box. */
TL_INLINE vrows rows_of_columns(const triangle_lanes *all, int lane, int32_t offset) {
    vint starts = vi_add(vi_shift_left(vi_index(), highest_bit(LANES)), vi_set(offset));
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

TL_INLINE vint plane_at(const plane_lanes *plane, int lane, vint columns, vint rows) {
    return vi_add(vi_set(plane->start[lane]),
                  vi_dot(vi_set(plane->dx[lane]), vi_set(plane->dy[lane]), columns, rows));
}

TL_INLINE uint64_t joined(const int32_t *low, const int32_t *high, int lane) {
    return (uint64_t)(uint32_t)high[lane] << 32 | (uint32_t)low[lane];
}

/* What the columns of one triangle share. */
typedef struct shader {
    samples down, across; /* only depth has the second */
    vint flat_pixel;
    tli_depth_plane depth;
} shader;

TL_INLINE shader shader_of(style how, const triangle_lanes *all, int lane, uint64_t pixel) {
    shader s = {.flat_pixel = vi_set((int32_t)pixel)};
    for (int i = 0; i < channel_count(how.paint); i++)
        s.down.channels[i] = vi_set(all->channels[i].dy[lane]);
    if (how.depth_size) {
        s.depth = (tli_depth_plane){joined(all->depth_low.start, all->depth_high.start, lane),
                                    joined(all->depth_low.dx, all->depth_high.dx, lane),
                                    joined(all->depth_low.dy, all->depth_high.dy, lane)};
        set_depth(&s.down, s.depth.dy);
        spread_depth(&s.across, s.depth.dx);
    }
    return s;
}

TL_INLINE void draw_column(const band *b, style how, const shader *s, const triangle_lanes *all,
                           int lane, int32_t offset, int32_t first, int32_t end) {
    /* A column that sticks out of the clip moves in, and disowns the pixels that it gains. */
    int32_t own_x = all->left[lane] + offset,
            x = min32(max32(own_x, b->clip.x0), b->clip.x1 - LANES);
    int32_t column = x - all->left[lane], y = all->top[lane] + first;
    vint columns = vi_add(vi_index(), vi_set(column)), rows = vi_set(first), edges[3];
    for (int i = 0; i < 3; i++)
        edges[i] = plane_at(&all->edges[i], lane, columns, rows);
    if (TL_UNLIKELY(x != own_x))
        edges[0] = vi_select(vi_less_unsigned(vi_sub(columns, vi_set(offset)), vi_set(LANES)),
                             edges[0], vi_set(INT32_MAX / 2));

    samples at = {.channels = {s->flat_pixel}};
    for (int i = 0; i < channel_count(how.paint); i++)
        at.channels[i] = plane_at(&all->channels[i], lane, columns, rows);
    if (how.depth_size) {
        set_depth(&at,
                  s->depth.start + s->depth.dx * (uint64_t)column + s->depth.dy * (uint64_t)first);
        advance_depth(&at, &s->across);
    }

    const tli_triangle_job *job = b->job;
    const size_t pixel_size = pixel_size_in(how, job);
    const ptrdiff_t pixel_stride = job->painter.canvas.stride, depth_stride = job->depth.stride;
    unsigned char *pixels = canvas_address(&job->painter.canvas, pixel_size, x, y);
    unsigned char *depths =
        how.depth_size ? canvas_address(&job->depth, how.depth_size, x, y) : NULL;
    const vint steps[] = {vi_set(all->edges[0].dy[lane]), vi_set(all->edges[1].dy[lane]),
                          vi_set(all->edges[2].dy[lane])};
    for (int32_t count = end - first;; pixels += pixel_stride) {
        vmask covered = vi_negative(vi_and(vi_and(edges[0], edges[1]), edges[2]));
        if (how.depth_size)
            covered = test_depths(how, &at, covered, true, depths);
        store_masked(covered, true, pixels, pixel_size, pixels_of(how, &at));
        if (--count == 0)
            return;
        advance(&at, &s->down, how);
        for (int i = 0; i < 3; i++)
            edges[i] = vi_add(edges[i], steps[i]);
        if (how.depth_size)
            depths += depth_stride;
    }
}

TL_INLINE void draw_in_style(const band *b, style how, const triangle_lanes *all, int lane,
                             uint64_t pixel, const uint32_t *cells) {
    for (int32_t offset = 0; offset < all->width[lane]; offset += LANES * LANES) {
        vrows rows = rows_of_columns(all, lane, offset);
        if (cells)
            rows = open_rows(b, all, lane, offset, rows, cells);
        uint32_t columns = vm_bits(vi_less(rows.first, rows.end));
        if (!columns)
            continue;
        int32_t first[LANES], end[LANES];
        vi_store(first, rows.first);
        vi_store(end, rows.end);
        const shader s = shader_of(how, all, lane, pixel);
        for (; columns; columns &= columns - 1) {
            int i = lowest_bit(columns);
            draw_column(b, how, &s, all, lane, offset + i * LANES, first[i], end[i]);
        }
    }
}

typedef void lane_drawer(const band *b, const triangle_lanes *all, int lane, uint64_t pixel,
                         const uint32_t *cells);

#define DEFINE_DRAWER(paint, depth_size)                                                           \
    static void draw_##paint##_##depth_size(const band *b, const triangle_lanes *all, int lane,    \
                                            uint64_t pixel, const uint32_t *cells) {               \
        draw_in_style(b, (style){paint, depth_size}, all, lane, pixel, cells);                     \
    }
#define DEFINE_DRAWERS(paint)                                                                      \
    DEFINE_DRAWER(paint, 0) DEFINE_DRAWER(paint, 2) DEFINE_DRAWER(paint, 4)
#define LIST_DRAWERS(paint) [paint] = {draw_##paint##_0, draw_##paint##_2, draw_##paint##_4},
#define EACH_PAINT(X) X(PAINT_FLAT) X(PAINT_RAMP) X(PAINT_565) X(PAINT_24) X(PAINT_32)

EACH_PAINT(DEFINE_DRAWERS)

static lane_drawer *const drawers[PAINT_COUNT][3] = {EACH_PAINT(LIST_DRAWERS)};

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

static void draw_triangles(const tli_triangle_job *job, tli_box clip, tli_triangle_records records,
                           tli_triangle_records upcoming, const uint32_t *cells) {
    const band b = band_of(job, clip);
    lane_drawer *draw = drawers[job->paint][job->shading.depth_size / 2];
    for (size_t first = 0; first < records.count; first += LANES) {
        triangle_lanes all;
        vtriangle triangles = set_up_from(&all, &b, records, first, cells != NULL);
        set_up_edges(&all, &triangles, false);
        if (job->shading.depth_size)
            set_up_depth(&all, &triangles);
        if (job->shading.channel_count)
            set_up_colors(&all, &triangles, &job->shading);
        for (uint32_t lanes = all.visible; lanes; lanes &= lanes - 1) {
            int lane = lowest_bit(lanes);
            size_t place = first + (size_t)lane, index = records.items[place].index;
            for (int i = 0; place < upcoming.count && i < 3; i++)
                prefetch(vertex_at(job, upcoming.items[place].vertices[i]));
            if (all.compact >> lane & 1 && (cells || all.width[lane] <= WIDEST))
                draw(&b, &all, lane, value_of_triangle(job, index), cells);
            else
                tli_draw_triangle(job, index, &clip);
        }
    }
}

const tli_column_kernels TL_VARIANT(tli_column_shaders) = {find_occluders, draw_triangles};

#endif
