/* Draws the triangles that are large, clipped or very thin into the visibility buffer.
 *
 * Their edge functions would not fit 32 bits, or their planes would lose too much in floats. So
 * each is clipped to a convex polygon, whose edges give an exact span in each row, and its planes
 * are set up in doubles. Their anchor is the tile's top left sample.
 *
 * Overdraw is cut by a hierarchical depth buffer of one level. Each cell of 16 x 16 samples knows
 * its farthest sample, and a triangle skips the cells where all of it lies behind that. Triangles
 * wait and are drawn front to back, so that there is much to skip. */
#include "mesh/clip.h"
#include "mesh/tile.h"
#include "mesh/wires.h"

_Static_assert(CELL_COUNT <= 64 && CELL_COUNT % GROUP == 0, "cells are the bits of a word");

/* Row y holds the samples from left[y] up to right[y]. */
typedef struct row_spans {
    int32_t left[TILE_HEIGHT], right[TILE_HEIGHT];
} row_spans;

/* A linear function of (x, y, 1) is a vec3. */
typedef struct large_planes {
    const tli_clipped_point *points[3]; /* the widest part of the polygon */
    vec3 barycentrics[3];               /* of those points */
    double inverse_depth[3];            /* at those points */
    float farthest, nearest;
} large_planes;

/* The edge crosses row y just before sample ceil((start + dx * y) / dy). Where that matters, the
 * dividend is an exact whole number. Taking 0.5 off it puts the quotient at least 2^-31 from any
 * whole number, which is far more than the rounding. */
static void cross_rows(row_spans *spans, const tile_state *tile, const tli_clipped_point *upper,
                       const tli_clipped_point *lower) {
    TL_ASSERT(upper->y <= lower->y);
    static const double lane_numbers[GROUP] = {0, 1, 2,  3,  4,  5,  6,  7,
                                               8, 9, 10, 11, 12, 13, 14, 15};
    int32_t first = max32(sample_from(upper->y) - tile->y, tile->box.y0);
    int32_t end = min32(sample_from(lower->y) - tile->y, tile->box.y1);
    if (first >= end)
        return;
    /* Each factor is within 2^30. */
    int64_t dx = lower->x - upper->x, dy = lower->y - upper->y;
    int64_t at_top =
        (upper->x - tile->x * SUBSAMPLES) * dy + (tile->y * SUBSAMPLES - upper->y) * dx;
    int64_t start = (at_top + SUBSAMPLES - 1) >> SUBSAMPLE_BITS;
    vdouble per_dy = vd_set(1 / (double)dy);
    for (int32_t y = first & -LANES; y < end; y += LANES) {
        vdouble columns[DOUBLE_PARTS], base = vd_set((double)(start + dx * y) - 0.5);
        for (size_t part = 0; part < DOUBLE_PARTS; part++) {
            vdouble steps = vd_mul(vd_set((double)dx), vd_load(&lane_numbers[part * DOUBLE_LANES]));
            vdouble x = vd_mul(vd_add(base, steps), per_dy);
            columns[part] = vd_ceil(vd_min(vd_max(x, vd_set(tile->box.x0)), vd_set(tile->box.x1)));
        }
        vint x = vd_truncate(columns);
        vint left = vi_load(&spans->left[y]), right = vi_load(&spans->right[y]);
        vmask crosses =
            vi_less_unsigned(vi_add(vi_index(), vi_set(y - first)), vi_set(end - first));
        vi_store(&spans->left[y], vi_select(crosses, vi_min(left, x), left));
        vi_store(&spans->right[y], vi_select(crosses, vi_max(right, x), right));
    }
}

static void find_spans(row_spans *spans, const tile_state *tile, const tli_clipped *polygon) {
    for (int y = 0; y < TILE_HEIGHT; y += LANES) {
        vi_store(&spans->left[y], vi_set(TILE_WIDTH));
        vi_store(&spans->right[y], vi_set(0));
    }
    for (int i = 0, previous = polygon->count - 1; i < polygon->count; previous = i++) {
        const tli_clipped_point *a = &polygon->points[previous], *b = &polygon->points[i];
        cross_rows(spans, tile, a->y < b->y ? a : b, a->y < b->y ? b : a);
    }
}

/* Sets of cells have a bit for each, counted along the rows. */
static uint64_t cells_in_row(int32_t row, int32_t left, int32_t right) {
    uint64_t columns = (1u << (right + CELL - 1) / CELL) - (1u << left / CELL);
    return left < right ? columns << row * CELLS_ACROSS : 0;
}

static uint64_t cells_of_box(tli_box box) {
    uint64_t cells = 0;
    for (int32_t row = 0; row < TILE_HEIGHT / CELL; row++)
        if (box.y0 < (row + 1) * CELL && box.y1 > row * CELL)
            cells |= cells_in_row(row, box.x0, box.x1);
    return cells;
}

static uint64_t cells_of_spans(const row_spans *spans) {
    uint64_t cells = 0;
    for (int32_t row = 0; row < TILE_HEIGHT / CELL; row++) {
        vint least = vi_set(TILE_WIDTH), negated_most = vi_set(0);
        for (int32_t y = row * CELL; y < (row + 1) * CELL; y += LANES) {
            vint left = vi_load(&spans->left[y]), right = vi_load(&spans->right[y]);
            vmask filled = vi_less(left, right);
            least = vi_select(filled, vi_min(least, left), least);
            negated_most = vi_min(negated_most, vi_keep(filled, vi_sub(vi_set(0), right)));
        }
        cells |= cells_in_row(row, vi_least(least), -vi_least(negated_most));
    }
    return cells;
}

static uint64_t cells_that_hide(const tile_state *tile, float nearest) {
    uint64_t cells = 0;
    for (int cell = 0; cell < CELL_COUNT; cell += LANES)
        cells |= (uint64_t)vm_bits(vf_less(vf_set(nearest), vf_load(&tile->cell_farthest[cell])))
                 << cell;
    return cells;
}

/* The barycentrics of a triangle of points, as functions of position. */
static void find_barycentrics(vec3 barycentrics[3], const double x[3], const double y[3]) {
    double x1 = x[1] - x[0], y1 = y[1] - y[0], x2 = x[2] - x[0], y2 = y[2] - y[0];
    double scale = 1 / (x1 * y2 - y1 * x2);
    barycentrics[0] = (vec3){0, 0, 1};
    barycentrics[1] = (vec3){y2 * scale, -x2 * scale, 0};
    barycentrics[2] = (vec3){-y1 * scale, x1 * scale, 0};
    for (int k = 1; k < 3; k++)
        barycentrics[k].z = -(barycentrics[k].x * x[0] + barycentrics[k].y * y[0]);
}

/* barycentrics[0] stands for all three points, and the others for the difference from the first. So
 * equal values give exactly that value everywhere. */
static vec3 plane_through(const vec3 barycentrics[3], const double values[3]) {
    return vec3_add(vec3_scale(barycentrics[0], values[0]),
                    vec3_add(vec3_scale(barycentrics[1], values[1] - values[0]),
                             vec3_scale(barycentrics[2], values[2] - values[0])));
}

/* See MOST_SLIDE. The plane comes from the whole triangle, because clipping adds rounding. */
static void slide_onto_true_plane(large_planes *planes, const vec3 corners[3], bool perspective,
                                  double range) {
    vec3 normal = vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
    double offset = vec3_dot(normal, corners[0]), slid[3];
    vec3 plane = perspective ? vec3_scale(normal, 1 / offset)
                             : vec3_scale((vec3){normal.x, normal.y, -offset}, 1 / normal.z);
    for (int k = 0; k < 3; k++) {
        slid[k] = vec3_dot(plane, (vec3){planes->points[k]->x, planes->points[k]->y, 1});
        if (!is_within(slid[k] - planes->inverse_depth[k], range * MOST_SLIDE))
            return;
    }
    copy_bytes(planes->inverse_depth, slid, sizeof slid);
}

static void set_planes(large_planes *planes, const tile_state *tile, const tli_clipped *polygon) {
    TL_ASSERT(polygon->area != 0);
    double farthest = DBL_MAX, nearest = -DBL_MAX, x[3], y[3];
    for (int i = 0; i < polygon->count; i++) {
        farthest = min_real(farthest, polygon->points[i].inverse_depth);
        nearest = max_real(nearest, polygon->points[i].inverse_depth);
    }
    planes->farthest = (float)farthest;
    planes->nearest = (float)nearest;
    for (int k = 0; k < 3; k++) {
        const tli_clipped_point *point = &polygon->points[k == 0 ? 0 : polygon->widest + k - 1];
        planes->points[k] = point;
        planes->inverse_depth[k] = point->inverse_depth;
        x[k] = (double)point->x / SUBSAMPLES - tile->x;
        y[k] = (double)point->y / SUBSAMPLES - tile->y;
    }
    slide_onto_true_plane(planes, polygon->corners, tile->view->perspective, nearest - farthest);
    find_barycentrics(planes->barycentrics, x, y);
}

/* What the loop over a cell needs. */
typedef struct cell_setup {
    vplane plane;
    vfloat farthest, nearest;
    vint triangle_id;
} cell_setup;

/* Later records may have been drawn already, so a tie goes to the lower number. */
TL_INLINE void draw_cell(tile_state *tile, const row_spans *spans, const cell_setup *setup,
                         int cell) {
    int32_t left = cell % CELLS_ACROSS * CELL, top = cell / CELLS_ACROSS * CELL;
    vfloat farthest = vf_set(FLT_MAX);
    for (int32_t y = top; y < top + CELL; y += BLOCK_HEIGHT) {
        vint from = vi_load_per_quad(&spans->left[y]), to = vi_load_per_quad(&spans->right[y]);
        vfloat in_row = plane_in_row(setup->plane, vf_from_int(vi_add(vi_set(y), lane_rows())));
        for (int32_t i = 0; i < CELL; i += BLOCK_WIDTH) {
            size_t at = block_offset(left + i, y);
            vint x = vi_add(vi_set(left + i), lane_columns()),
                 triangle_ids = vi_load(&tile->visibility[at]);
            vfloat inverse_depth = vf_add(in_row, vf_mul(setup->plane.per_x, vf_from_int(x)));
            inverse_depth = vf_min(vf_max(inverse_depth, setup->farthest), setup->nearest);
            vfloat old = vf_load(&tile->inverse_depth[at]);
            vmask wins = vm_or(
                vf_less(old, inverse_depth),
                vm_and(vf_equal(old, inverse_depth), vi_less(setup->triangle_id, triangle_ids)));
            wins = vm_and(wins, vm_and_not(vi_less(x, to), vi_less(x, from)));
            inverse_depth = vf_select(wins, inverse_depth, old);
            vf_store(&tile->inverse_depth[at], inverse_depth);
            vi_store(&tile->visibility[at], vi_select(wins, setup->triangle_id, triangle_ids));
            farthest = vf_min(farthest, inverse_depth);
        }
    }
    tile->cell_farthest[cell] = vf_least(farthest);
}

/* `values` are by corner of the whole triangle. */
static void set_channel(tli_record *record, int channel, const large_planes *planes,
                        bool perspective, vec3 values) {
    double weighted[3];
    for (int k = 0; k < 3; k++)
        weighted[k] = vec3_dot(planes->points[k]->barycentrics, values) *
                      (perspective ? planes->inverse_depth[k] : 1);
    vec3 plane = plane_through(planes->barycentrics, weighted);
    record->terms[AT_ANCHOR].channels[channel] = (float)plane.z;
    record->terms[PER_X].channels[channel] = (float)plane.x;
    record->terms[PER_Y].channels[channel] = (float)plane.y;
}

static void record_colors(tli_record *record, const large_planes *planes, bool perspective,
                          const uint32_t colors[3]) {
    *record = (tli_record){.terms[EXTRA_LEAST].extra = (uint32_t)ALPHA_BITS};
    for (int channel = 0; channel < 3; channel++) {
        int32_t levels[3];
        for (int k = 0; k < 3; k++)
            levels[k] = (int32_t)(colors[k] >> 8 * channel & 255);
        int32_t least = min32(min32(levels[0], levels[1]), levels[2]);
        int32_t most = max32(max32(levels[0], levels[1]), levels[2]);
        record->terms[EXTRA_LEAST].extra |= (uint32_t)least << 8 * channel;
        record->terms[EXTRA_RANGE].extra |= (uint32_t)(most - least) << 8 * channel;
        set_channel(record, channel, planes, perspective,
                    (vec3){levels[0] - least, levels[1] - least, levels[2] - least});
    }
}

static void record_large(tile_state *tile, const large_triangle *large,
                         const large_planes *planes) {
    const tli_scene_view *view = tile->view;
    record_colors(&tile->color_records[large->record], planes, view->perspective, large->colors);
    for (int axis = 0; axis < 3 && view->frame.normals.pixels; axis++) {
        tli_record *record = &tile->normal_records[large->record];
        float first = large->normals[0][axis];
        copy_bytes(&record->terms[axis].extra, &first, sizeof first);
        set_channel(record, axis, planes, view->perspective,
                    (vec3){0, large->normals[1][axis] - first, large->normals[2][axis] - first});
    }
    if (view->wireframe)
        tli_set_wires(&tile->wire_records[large->record], view, large->placement, large->triangle,
                      tile->x, tile->y);
}

static void draw_large(tile_state *tile, const large_triangle *large) {
    TL_ASSERT(large->record >= FIRST_RECORD && large->record < RECORD_COUNT);
    uint64_t cells = cells_of_box(large->box) & ~cells_that_hide(tile, large->nearest);
    tli_clipped polygon;
    if (!cells || !tli_clip_triangle(&polygon, tile->view, large->placement, large->triangle))
        return;
    row_spans spans;
    find_spans(&spans, tile, &polygon);
    cells &= cells_of_spans(&spans);
    if (!cells)
        return;
    large_planes planes;
    set_planes(&planes, tile, &polygon);
    record_large(tile, large, &planes);
    vec3 plane = plane_through(planes.barycentrics, planes.inverse_depth);
    cell_setup setup = {{vf_set((float)plane.z), vf_set((float)plane.x), vf_set((float)plane.y)},
                        vf_set(planes.farthest),
                        vf_set(planes.nearest),
                        vi_set((int32_t)large->record * TRIANGLE_ID_STEP)};
    for (; cells; cells &= cells - 1)
        draw_cell(tile, &spans, &setup, lowest_bit(cells));
}

/* The order changes no result, only how much is skipped. Each triangle finds its place by counting
 * the nearer ones; its number in the low bits of its key settles ties. */
void draw_waiting(tile_state *tile) {
    size_t count = tile->waiting_count;
    float keys[MOST_WAITING + LANES];
    uint8_t order[MOST_WAITING];
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        copy_bytes(&bits, &tile->waiting[i].nearest, sizeof bits);
        bits = (bits & ~(uint32_t)(MOST_WAITING - 1)) | (uint32_t)i;
        copy_bytes(&keys[i], &bits, sizeof bits);
    }
    vf_store(&keys[count], vf_set(CLEAR_INVERSE_DEPTH));
    for (size_t i = 0; i < count; i++) {
        int nearer = 0;
        for (size_t j = 0; j < count; j += LANES)
            nearer += count_lanes(vm_bits(vf_less(vf_set(keys[i]), vf_load(&keys[j]))));
        order[nearer] = (uint8_t)i;
    }
    for (size_t i = 0; i < count; i++)
        draw_large(tile, &tile->waiting[order[i]]);
    tile->waiting_count = 0;
}
