/* Gives each shape windows of cells, and queues the part of its boundary that reaches them. */
#include "area/cells.h"
#include "area/finding.h"
#include "raster/staging.h"

/* Windows wait for each other until they would outgrow the first-level cache. */
#define WAITING_CELLS TL_THRESHOLD(3072, 512)
#define WAITING_WINDOWS TL_THRESHOLD(16, 3)

/* Narrower shapes would gain more blocks by starting on a cache line than they would save. */
#define ALIGNED_WIDTH 64

typedef struct worker {
    tli_edge_queue queue;
    const tli_area_filler *filler;
    tli_cell_window windows[WAITING_WINDOWS];
    size_t window_count;
    int32_t used_cells;
    /* The newest window, and its corner in the coordinates of the edges that are being queued. */
    const tli_cell_window *window;
    double left, top;
} worker;

/* Windows */

static void finish_windows(worker *own) {
    if (own->window_count == 0)
        return;
    TL_VARIANT(tli_trace_queue)(&own->queue, own->filler->memory);
    TL_VARIANT(tli_send_levels)
    (own->windows, own->window_count, own->filler->memory, own->filler->sink);
    own->window_count = 0;
    own->used_cells = 0;
}

/* Flags are read a vector at a time, so more of them are cleared. */
static void clear_cells(tli_area_memory *memory, int32_t end) {
    const size_t done = (size_t)memory->cleared, more = (size_t)end - done;
    set_bytes(memory->cells + 2 * done, 0, 2 * more * sizeof *memory->cells);
    set_bytes(memory->flags + done / TL_BLOCK, 0, more / TL_BLOCK + sizeof(vint));
    memory->cleared = end;
}

TL_INLINE int32_t pitch_for(int32_t width) { return (width + TL_BLOCK) & -TL_BLOCK; }

TL_INLINE void open_window(worker *own, tli_box box, int32_t right, uint64_t value) {
    tli_area_memory *memory = own->filler->memory;
    const int32_t pitch = pitch_for(box.x1 - box.x0), cells = pitch * (box.y1 - box.y0);
    if (own->window_count == WAITING_WINDOWS ||
        own->used_cells + cells > min32(WAITING_CELLS, memory->capacity))
        finish_windows(own);
    own->windows[own->window_count] = (tli_cell_window){box, own->used_cells, pitch, right, value};
    own->window = &own->windows[own->window_count++];
    own->used_cells += cells;
    TL_ASSERT(own->used_cells <= memory->capacity);
    if (TL_UNLIKELY(own->used_cells > memory->cleared))
        clear_cells(memory, own->used_cells);
    own->left = (double)(own->filler->view.x + box.x0);
    own->top = (double)(own->filler->view.y + box.y0);
}

/* Edges */

/* Gives the `count` edges at the end of the queue their window. */
TL_INLINE void commit_edges(worker *own, size_t count) {
    tli_edge_queue *queue = &own->queue;
    const tli_cell_window window = *own->window;
    const vdouble left = vd_set(own->left), top = vd_set(own->top);
    const size_t end = queue->count + count;
    for (size_t at = queue->count; at < end; at += DOUBLE_LANES) {
        vd_store(queue->left + at, left);
        vd_store(queue->top + at, top);
    }
    for (size_t at = queue->count; at < end; at += LANES) {
        vi_store(queue->base + at, vi_set(window.base));
        vi_store(queue->pitch + at, vi_set(window.pitch));
        vi_store(queue->rows + at, vi_set(window.box.y1 - window.box.y0));
    }
    queue->count = end;
    if (end >= QUEUED_EDGES)
        TL_VARIANT(tli_trace_queue)(queue, own->filler->memory);
}

static void queue_edge(void *argument, double x0, double y0, double x1, double y1) {
    worker *own = argument;
    tli_edge_queue *queue = &own->queue;
    const size_t at = queue->count++;
    queue->x0[at] = x0;
    queue->y0[at] = y0;
    queue->x1[at] = x1;
    queue->y1[at] = y1;
    queue->left[at] = own->left;
    queue->top[at] = own->top;
    queue->base[at] = own->window->base;
    queue->pitch[at] = own->window->pitch;
    queue->rows[at] = own->window->box.y1 - own->window->box.y0;
    if (queue->count >= QUEUED_EDGES)
        TL_VARIANT(tli_trace_queue)(queue, own->filler->memory);
}

TL_INLINE void queue_triangle(worker *own, const tli_points *ring) {
    tli_edge_queue *queue = &own->queue;
    for (size_t i = 0; i < 3; i++) {
        const tl_point_d point = real_point(ring, i);
        const size_t from = queue->count + i, to = queue->count + (i + 2) % 3;
        queue->x0[from] = queue->x1[to] = point.x;
        queue->y0[from] = queue->y1[to] = point.y;
    }
    commit_edges(own, 3);
}

static void queue_chain(worker *own, const tli_points *ring, tli_range edges, bool is_reversed) {
    tli_edge_queue *queue = &own->queue;
    while (edges.first < edges.end) {
        const size_t at = queue->count,
                     count = min_size(edges.end - edges.first, QUEUED_EDGES - at);
        double *from_x = (is_reversed ? queue->x1 : queue->x0) + at;
        double *from_y = (is_reversed ? queue->y1 : queue->y0) + at;
        double *to_x = (is_reversed ? queue->x0 : queue->x1) + at;
        double *to_y = (is_reversed ? queue->y0 : queue->y1) + at;
        stage_points_of_any_kind(from_x, from_y, ring, edges.first, count);
        stage_points_of_any_kind(to_x, to_y, ring, edges.first + 1, count - 1);
        edges.first += count;
        stage_point(to_x + count - 1, to_y + count - 1,
                    point_at(ring, next_in_ring(ring, edges.first - 1)), ring->real);
        commit_edges(own, count);
    }
}

/* `boxes` are the ring's own, or NULL. A chain that is beside the window has the cover of one
 * upright edge between its ends. */
static void queue_ring(worker *own, const tli_points *ring, const tli_box *boxes,
                       bool is_reversed) {
    if (!boxes) {
        queue_chain(own, ring, (tli_range){0, ring->count}, is_reversed);
        return;
    }
    const tli_box box = own->window->box;
    for (size_t first = 0; first < ring->count; first += TL_CHAIN_EDGES, boxes++) {
        const size_t end = min_size(first + TL_CHAIN_EDGES, ring->count);
        if (boxes->y1 <= box.y0 || boxes->y0 >= box.y1)
            continue;
        if (boxes->x1 > box.x0 && boxes->x0 < box.x0 + own->window->pitch) {
            queue_chain(own, ring, (tli_range){first, end}, is_reversed);
            continue;
        }
        double x = own->left + (boxes->x1 > box.x0 ? own->window->pitch : -1);
        double from = real_point(ring, first).y,
               to = real_point(ring, next_in_ring(ring, end - 1)).y;
        queue_edge(own, x, is_reversed ? to : from, x, is_reversed ? from : to);
    }
}

static void queue_pieces(worker *own, const tli_pieces *pieces) {
    tli_edge_queue *queue = &own->queue;
    for (size_t first = 0, count; first < pieces->count; first += count) {
        count = min_size(pieces->count - first, QUEUED_EDGES - queue->count);
        for (size_t i = 0; i < count; i += TL_PIECES_SLACK) {
            enum { BYTES = TL_PIECES_SLACK * sizeof(double) };
            copy_bytes(queue->x0 + queue->count + i, pieces->x0 + first + i, BYTES);
            copy_bytes(queue->y0 + queue->count + i, pieces->y0 + first + i, BYTES);
            copy_bytes(queue->x1 + queue->count + i, pieces->x1 + first + i, BYTES);
            copy_bytes(queue->y1 + queue->count + i, pieces->y1 + first + i, BYTES);
        }
        commit_edges(own, count);
    }
}

static tli_pieces *take_at_once(void *own, tli_pieces *pieces) {
    queue_pieces(own, pieces);
    return pieces;
}

/* Shapes */

static void queue_rings(worker *own, const tli_figure *figure) {
    for (size_t index = figure->rings.first; index < figure->rings.end; index++) {
        const tli_points ring = points_of(figure->geometry, only(index));
        if (ring.count < 3)
            continue;
        const uint8_t note = shared_byte(note_of(&own->filler->rings, figure, index));
        const tli_box *boxes = figure->chain_boxes;
        if (note != TL_RING_DROPPED)
            queue_ring(own, &ring, boxes ? boxes + first_chain_of(figure->geometry, index) : NULL,
                       note == TL_RING_REVERSED);
    }
}

static bool is_vast(tli_box extent) {
    return max64((int64_t)extent.x1 - extent.x0, (int64_t)extent.y1 - extent.y0) >
           TL_LARGEST_ORDINARY_SHAPE;
}

/* The strips of a tangled shape. No rows for any other. */
typedef struct strip_grid {
    tli_pixel origin; /* of one of them */
    int32_t rows;     /* a power of two */
} strip_grid;

/* A small shape is one strip. Others get strips that mostly fit a window and a band. */
static strip_grid strips_of(const tli_view *view, tli_box extent) {
    if (is_vast(extent))
        return (strip_grid){{-view->x, -view->y}, 16};
    const int32_t width = extent.x1 - extent.x0;
    if (extent.y1 - extent.y0 <= TL_TALLEST_STRIP && width <= 512)
        return (strip_grid){{extent.x0, extent.y0}, TL_TALLEST_STRIP};
    return (strip_grid){{extent.x0, -view->y},
                        width <= 1024   ? 32
                        : width <= 2048 ? 16
                                        : TL_FEWEST_WINDOW_ROWS};
}

TL_INLINE int64_t strip_holding(strip_grid strips, int32_t row) {
    return row - ((row - strips.origin.y) & (strips.rows - 1));
}

static void queue_strips(worker *own, const tli_figure *figure, strip_grid strips) {
    const tli_box box = own->window->box;
    const tli_view *view = &own->filler->view;
    own->left = (double)(box.x0 - strips.origin.x);
    for (int64_t top = strip_holding(strips, box.y0); top < box.y1; top += strips.rows) {
        const tli_strip_place place = {
            {(double)(view->x + strips.origin.x), (double)(view->y + top)}, top, strips.rows};
        own->top = (double)(box.y0 - top);
        tli_untangle(figure, &place, own->filler->memory->workspace, queue_edge, own);
    }
}

TL_INLINE tli_box box_of(const tli_area_filler *filler, const tli_shape *shape) {
    const tli_box clip = filler->view.clip;
    tli_box box = box_overlap(shape->extent, clip);
    if (filler->aligns_to_clip)
        box.x0 -= (box.x0 - clip.x0) & (TL_BLOCK - 1);
    else if (box.x1 - box.x0 >= ALIGNED_WIDTH)
        box.x0 =
            max32(box.x0 - ((box.x0 - filler->sink->aligned_column) & (TL_BLOCK - 1)), clip.x0);
    return box;
}

static void queue_boundary(worker *own, const tli_figure *figure, const boundary *found,
                           strip_grid strips) {
    if (found->kind == TL_RING_TANGLED) {
        queue_strips(own, figure, strips);
        return;
    }
    if (found->kind != TL_RING_CROSSED) {
        queue_rings(own, figure);
        return;
    }
    own->left -= figure->corner.x;
    own->top -= figure->corner.y;
    tli_pieces room;
    if (!found->cached)
        tli_list_boundary(&found->arrangement, &room, take_at_once, own);
    const double bottom = own->top + (own->window->box.y1 - own->window->box.y0);
    for (const tli_cached_pieces *list = found->cached; list;
         list = list->pieces.count < TL_PIECES ? NULL : list + 1)
        if (list->bottom > own->top && list->top < bottom)
            queue_pieces(own, &list->pieces);
}

static void cover_figure(worker *own, const tli_figure *figure, const tli_shape *shape,
                         tli_box box) {
    const tli_area_filler *filler = own->filler;
    /* A sink that wants rows in order gets columns of one row. */
    const int32_t capacity = filler->memory->capacity;
    const int32_t fewest_rows =
        filler->sink->ordered ? 1 : min32(TL_FEWEST_WINDOW_ROWS, box.y1 - box.y0);
    const int32_t columns = min32(box.x1 - box.x0, (capacity / fewest_rows & -TL_BLOCK) - TL_BLOCK);
    const int32_t rows = capacity / pitch_for(columns);

    boundary found;
    found.kind = TL_RING_TANGLED;
    if (!figure->is_vast)
        find_boundary(&found, filler, figure,
                      shape->extent.y0 < box.y0 || shape->extent.y1 > min32(box.y0 + rows, box.y1));
    const strip_grid strips = found.kind == TL_RING_TANGLED
                                  ? strips_of(&filler->view, shape->extent)
                                  : (strip_grid){.rows = 0};

    for (int32_t y = box.y0, bottom; y < box.y1; y = bottom) {
        bottom = min32(y + rows, box.y1);
        if (bottom < box.y1 && strips.rows > 0 && strip_holding(strips, bottom) > y)
            bottom = (int32_t)strip_holding(strips, bottom);
        for (int32_t x = box.x0; x < box.x1; x += columns) {
            const bool is_last = box.x1 - x <= columns;
            open_window(own, (tli_box){x, y, is_last ? box.x1 : x + columns, bottom},
                        is_last ? filler->view.clip.x1 : x + columns, shape->value);
            queue_boundary(own, figure, &found, strips);
        }
    }
}

TL_NOINLINE static void cover_shape(worker *own, const tli_shape *shape, tli_box box) {
    const tli_geometry *geometry = own->filler->geometry;
    const tli_view *view = &own->filler->view;
    tli_figure figure = {
        geometry,
        only(0),
        only(0),
        .rule = own->filler->sink->value_has_rule ? (tl_rule)(shape->value & 1) : own->filler->rule,
        .is_vast = is_vast(shape->extent),
        .corner = {(double)(view->x + shape->extent.x0), (double)(view->y + shape->extent.y0)}};
    tli_geometry of_ring;
    if (short_ring_size(shape) > 0) {
        of_ring = geometry_of_ring(short_ring_of(geometry, shape));
        figure.geometry = &of_ring;
        figure.first_point = index_of(shape);
    } else {
        figure.parts = members_of(&geometry->shapes, only(index_of(shape)));
        figure.rings = members_of(&geometry->parts, figure.parts);
    }
    figure.point_count = points_of(figure.geometry, figure.rings).count;
    if (has_chain_boxes(figure.geometry, figure.point_count))
        figure.chain_boxes = geometry->chain_boxes;
    cover_figure(own, &figure, shape, box);
}

TL_INLINE void prefetch_points(const tli_geometry *geometry, const tli_shape *shape) {
    const size_t bytes = short_ring_size(shape) * geometry->points.stride;
    if (bytes == 0)
        return;
    const unsigned char *first = point_at(&geometry->points, index_of(shape));
    prefetch(first);
    prefetch(first + bytes / 2);
    prefetch(first + bytes - 1);
}

static void cover_shapes(const tli_area_filler *filler, tli_shapes shapes, tli_shapes upcoming) {
    worker own;
    own.filler = filler;
    own.queue.count = own.window_count = 0;
    own.used_cells = 0;
    for (size_t i = 0; i < shapes.count; i++) {
        const tli_shape *shape = &shapes.items[i];
        if (i < upcoming.count)
            prefetch_points(filler->geometry, &upcoming.items[i]);
        if (box_is_empty(box_overlap(shape->extent, filler->view.clip)))
            continue;
        const tli_box box = box_of(filler, shape);
        const int64_t cells = (int64_t)pitch_for(box.x1 - box.x0) * (box.y1 - box.y0);
        if (short_ring_size(shape) == 3 && cells <= filler->memory->capacity &&
            !is_vast(shape->extent)) {
            const tli_points ring = short_ring_of(filler->geometry, shape);
            open_window(&own, box, filler->view.clip.x1, shape->value);
            queue_triangle(&own, &ring);
        } else {
            cover_shape(&own, shape, box);
        }
    }
    finish_windows(&own);
}

const tli_area_kernel TL_VARIANT(tli_cover_shapes) = cover_shapes;
