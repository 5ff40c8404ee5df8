/* The general filler. A table of all edges, sorted by first row, feeds a table of the active ones,
 * sorted by column, which is walked from left to right in each row. */
#include "raster/fillers.h"
#include "raster/line.h"
#include "raster/sort.h"
#include "raster/touched.h"

/* An edge either changes its part's winding number, or covers some columns of each row outright. */
typedef enum role { UPWARDS = -1, TOUCHING, DOWNWARDS, OUTLINING } role;

typedef struct entry {
    union {
        tli_edge edge;
        tli_line line;
    };
    int32_t end_row;
    role role;
    union {
        uint32_t part;      /* UPWARDS and DOWNWARDS */
        int32_t end_column; /* the others, in the current row */
    };
} entry;

typedef struct tables {
    entry *entries;
    tli_keyed *waiting; /* by first row */
    tli_keyed *active;  /* by column */
    int32_t *windings;  /* for each part that has entries; 0 between rows */
    void *sort_workspace;
    uint32_t entry_count, part_count;
    size_t active_count;
} tables;

#define BYTES_PER_ENTRY (sizeof(entry) + 2 * sizeof(tli_keyed) + sizeof(int32_t))

static size_t most_entries(const tl_draw_options *options, size_t points, bool with_boundary) {
    return points * (1 + (size_t)with_boundary * ((size_t)options->all_touched + options->outline));
}

size_t tli_sweep_scratch(const tl_draw_options *options, size_t points, bool with_boundary) {
    size_t entries = most_entries(options, points, with_boundary);
    return size_sum(size_product(entries, BYTES_PER_ENTRY), tli_sort_workspace(entries));
}

TL_STEP tables empty_tables(void *scratch, size_t capacity) {
    tables result = {.entries = scratch};
    result.waiting = (tli_keyed *)(result.entries + capacity);
    result.active = result.waiting + capacity;
    result.windings = (int32_t *)(result.active + capacity);
    result.sort_workspace = result.windings + capacity;
    return result;
}

/* Building the table of all edges */

static entry *next_entry(tables *table) { return &table->entries[table->entry_count]; }

static void keep_if_visible(tables *table, tli_rows rows, role kind) {
    if (rows.first >= rows.end)
        return;
    entry *added = next_entry(table);
    added->end_row = rows.end;
    added->role = kind;
    added->part = table->part_count;
    table->waiting[table->entry_count] = (tli_keyed){(uint32_t)rows.first, table->entry_count};
    table->entry_count++;
}

TL_STEP void add_boundary(tables *table, const tli_filler *filler, const tli_points *ring,
                          size_t from, size_t to) {
    const tli_view *view = &filler->view;
    if (filler->options->outline) {
        tli_line line = line_between(pixel_of(view, ring, from), pixel_of(view, ring, to));
        next_entry(table)->line = line;
        int64_t top = view->y + line.y;
        keep_if_visible(table, rows_in_clip(view, top, top + line.dy + 1), OUTLINING);
    }
#if !TL_INTEGER_ONLY
    if (filler->options->all_touched) {
        tli_segment *segment = &next_entry(table)->edge.real;
        keep_if_visible(table, tli_start_touching(segment, view, ring, from, to), TOUCHING);
    }
#endif
}

/* A run of points beside the clip winds round its pixels as one edge between the run's ends does,
 * so however it zigzags, it costs no more than that edge. */
TL_STEP size_t end_of_edge(const tli_view *view, const tli_points *ring, size_t from) {
    int side = side_of_clip(view, ring, from);
    size_t last = from;
    while (side != 0 && last + 1 < ring->count && side_of_clip(view, ring, last + 1) == side)
        last++;
    return last > from ? last : from + 1;
}

static void add_ring(tables *table, const tli_filler *filler, const tli_points *ring,
                     bool with_boundary) {
    for (size_t from = 0, end; from < ring->count; from = end) {
        end = end_of_edge(&filler->view, ring, from);
        size_t to = end < ring->count ? end : 0;
        tli_rows rows = tli_start_edge(&next_entry(table)->edge, &filler->view, ring, from, to);
        keep_if_visible(table, rows, edge_direction(ring, from, to) > 0 ? DOWNWARDS : UPWARDS);
        if (with_boundary)
            add_boundary(table, filler, ring, from, to);
    }
}

TL_NOINLINE static void add_part(tables *table, const tli_filler *filler, size_t part,
                                 bool with_boundary) {
    tli_range rings = members_of(&filler->geometry->parts, only(part));
    uint32_t entries_before = table->entry_count;
    for (size_t index = rings.first; index < rings.end; index++) {
        tli_points ring = points_of(filler->geometry, only(index));
        add_ring(table, filler, &ring, with_boundary);
    }
    if (table->entry_count > entries_before)
        table->windings[table->part_count++] = 0;
}

/* Sweeping */

static int32_t advance_entry(entry *edge, const tli_view *view, int32_t row, bool real) {
    tli_columns covered;
    if (edge->role == OUTLINING)
        covered = tli_line_columns(&edge->line, view, row);
#if !TL_INTEGER_ONLY
    else if (edge->role == TOUCHING)
        covered = tli_touched_columns(&edge->edge.real, view, row);
#endif
    else
        return next_crossing(&edge->edge, view, row, real);
    edge->end_column = covered.end;
    return covered.first;
}

/* Drops the entries that have ended, and puts the others in order for `row`. */
static void advance_active(tables *table, const tli_filler *filler, int32_t row) {
    size_t kept = 0;
    for (size_t i = 0; i < table->active_count; i++) {
        uint32_t index = table->active[i].index;
        entry *edge = &table->entries[index];
        if (edge->end_row > row) {
            int32_t column = advance_entry(edge, &filler->view, row, filler->geometry->points.real);
            table->active[kept++] = (tli_keyed){(uint32_t)column, index};
        }
    }
    table->active_count = kept;
    tli_sort(table->active, kept, table->sort_workspace);
}

TL_STEP void send_row(const tables *table, const tli_filler *filler, int32_t row) {
    int32_t winding_bits = filler->options->rule == TL_RULE_EVEN_ODD ? 1 : -1;
    int32_t parts_inside = 0;
    tli_columns span = {0, 0};
    for (size_t i = 0; i < table->active_count; i++) {
        const entry *edge = &table->entries[table->active[i].index];
        int32_t column = (int32_t)table->active[i].key;
        if (parts_inside == 0 && column > span.end) {
            send_columns(filler->sink, span, row);
            span.first = column;
        }
        span.end = max32(span.end, column);
        if (edge->role == UPWARDS || edge->role == DOWNWARDS) {
            int32_t *winding = &table->windings[edge->part];
            parts_inside -= (*winding & winding_bits) != 0;
            *winding += edge->role;
            parts_inside += (*winding & winding_bits) != 0;
        } else {
            span.end = max32(span.end, edge->end_column);
        }
    }
    send_columns(filler->sink, span, row);
}

void tli_sweep(const tli_filler *filler, tli_range parts, bool with_boundary) {
    const tli_geometry *geometry = filler->geometry;
    size_t points = points_of(geometry, members_of(&geometry->parts, parts)).count;
    tables table =
        empty_tables(filler->scratch, most_entries(filler->options, points, with_boundary));
    for (size_t part = parts.first; part < parts.end; part++)
        add_part(&table, filler, part, with_boundary);
    tli_sort(table.waiting, table.entry_count, table.sort_workspace);

    const tli_keyed *next = table.waiting, *end = next + table.entry_count;
    for (uint32_t row = 0; next < end || table.active_count > 0; row++) {
        if (table.active_count == 0)
            row = next->key;
        while (next < end && next->key == row)
            table.active[table.active_count++] = *next++;
        advance_active(&table, filler, (int32_t)row);
        send_row(&table, filler, (int32_t)row);
    }
}
