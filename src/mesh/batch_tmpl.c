/* Sets up a batch, which is a vector of triangles, for one tile.
 *
 * A small triangle gets three integer edge functions, a plane of inverse depth and its records, and
 * is drawn at once. Any other gets a triangle id and waits for large_tmpl.c.
 *
 * Coverage follows the snapped corners, but depth should follow the exact ones. A vertex has no
 * alpha, so the top byte of its colour carries the difference, the snapping residue:
 *
 *   bits 0-23   red, green, blue
 *   bits 24-27  the residue of x: signed, in 1 / RESIDUE_STEPS of a subsample
 *   bits 28-31  the residue of y
 *
 * That keeps a vertex at 16 bytes, and places it to 1/28 of a subsample rather than 1/2. */
#include "mesh/tile.h"
#include "mesh/wires.h"

/* Floats lose too much in a triangle that is longer than 2^this times its width. */
#define THINNEST_SMALL_BITS 12

/* How the barycentrics of corners 1 and 2 change along x and y. */
typedef struct vgradients {
    vfloat per_x[2], per_y[2];
} vgradients;

/* What makes a plane of values at the corners. */
typedef struct vbasis {
    vgradients barycentrics; /* per sample */
    vfloat to_anchor_x, to_anchor_y;
} vbasis;

/* `dx` and `dy` lead from corner 0 to the others. */
TL_INLINE vgradients gradients_of(const vfloat dx[2], const vfloat dy[2], vfloat area, float unit) {
    vfloat scale = vf_div(vf_set(unit), area), negated = vf_sub(vf_set(0), scale);
    return (vgradients){{vf_mul(dy[1], scale), vf_mul(dy[0], negated)},
                        {vf_mul(dx[1], negated), vf_mul(dx[0], scale)}};
}

TL_INLINE vfloat dot2(vfloat a0, vfloat b0, vfloat a1, vfloat b1) {
    return vf_add(vf_mul(a0, b0), vf_mul(a1, b1));
}

TL_INLINE vplane slopes_of(const vgradients *barycentrics, const vfloat values[3]) {
    vfloat to_1 = vf_sub(values[1], values[0]), to_2 = vf_sub(values[2], values[0]);
    return (vplane){values[0], dot2(to_1, barycentrics->per_x[0], to_2, barycentrics->per_x[1]),
                    dot2(to_1, barycentrics->per_y[0], to_2, barycentrics->per_y[1])};
}

TL_INLINE vplane plane_through(const vbasis *basis, const vfloat values[3]) {
    vplane plane = slopes_of(&basis->barycentrics, values);
    plane.at_anchor =
        vf_add(values[0], dot2(plane.per_x, basis->to_anchor_x, plane.per_y, basis->to_anchor_y));
    return plane;
}

/* The snapping residue of x (at bit 24 of the colour) or of y (at bit 28), in subsamples. */
TL_INLINE vfloat residue_at(vint color, int bit) {
    return vf_mul(vf_from_int(vi_shift_right(vi_shift_left(color, 28 - bit), 28)),
                  vf_set(1.0f / RESIDUE_STEPS));
}

/* See MOST_SLIDE. */
TL_INLINE void slide_onto_true_plane(vtriangle *triangle, const vfloat dx[2], const vfloat dy[2],
                                     vfloat range) {
    vfloat residue_x[3], residue_y[3], true_dx[2], true_dy[2], slides[3];
    for (int k = 0; k < 3; k++) {
        residue_x[k] = residue_at(triangle->color[k], 24);
        residue_y[k] = residue_at(triangle->color[k], 28);
    }
    for (int k = 0; k < 2; k++) {
        true_dx[k] = vf_add(dx[k], vf_sub(residue_x[k + 1], residue_x[0]));
        true_dy[k] = vf_add(dy[k], vf_sub(residue_y[k + 1], residue_y[0]));
    }
    vfloat area = vf_sub(vf_mul(true_dx[0], true_dy[1]), vf_mul(true_dy[0], true_dx[1]));
    vgradients barycentrics = gradients_of(true_dx, true_dy, area, 1);
    vplane plane = slopes_of(&barycentrics, triangle->inverse_depth);
    vfloat limit = vf_mul(range, vf_set(MOST_SLIDE));
    vmask safe = vm_from_bits(ALL_LANES);
    for (int k = 0; k < 3; k++) {
        slides[k] = dot2(plane.per_x, residue_x[k], plane.per_y, residue_y[k]);
        safe = vm_and(safe, vf_less(vf_abs(slides[k]), limit));
    }
    for (int k = 0; k < 3; k++)
        triangle->inverse_depth[k] = vf_select(safe, vf_sub(triangle->inverse_depth[k], slides[k]),
                                               triangle->inverse_depth[k]);
}

/* `x` and `y` count from the anchor, so they and their differences are within 2^14. */
TL_INLINE void set_edges(small_batch *batch, const vint x[3], const vint y[3], vint area) {
    vmask reversed = vi_negative(area);
    for (int k = 0; k < 3; k++) {
        int next = (k + 1) % 3;
        vint per_x = vi_select(reversed, vi_sub(y[k], y[next]), vi_sub(y[next], y[k]));
        vint per_y = vi_select(reversed, vi_sub(x[next], x[k]), vi_sub(x[k], x[next]));
        batch->edge_steps[k] = pack_halves(per_x, per_y);
        /* -1 if the inside lies to the right, or else below: the top-left rule. */
        vint bias = vi_shift_right(vi_add(vi_shift_left(per_x, 16), per_y), 31);
        vint at_anchor = vi_sub(bias, vi_dot_halves(batch->edge_steps[k], pack_halves(x[k], y[k])));
        /* Whole samples never change the low bits, so they can go. */
        batch->edges[k] = vi_shift_right(at_anchor, SUBSAMPLE_BITS);
    }
}

/* Sets the edges and inverse depth, and leaves the corners' inverse depth slid. */
TL_INLINE vbasis set_geometry(small_batch *batch, vtriangle *triangle, const vshape *shape,
                              vfloat range) {
    vint x[3], y[3];
    vfloat dx[2], dy[2];
    for (int k = 0; k < 3; k++) {
        x[k] = vi_sub(triangle->x[k], vi_shift_left(shape->box.x0, SUBSAMPLE_BITS));
        y[k] = vi_sub(triangle->y[k], vi_shift_left(shape->box.y0, SUBSAMPLE_BITS));
    }
    set_edges(batch, x, y, shape->area);
    for (int k = 0; k < 2; k++) {
        dx[k] = vf_from_int(vi_sub(x[k + 1], x[0]));
        dy[k] = vf_from_int(vi_sub(y[k + 1], y[0]));
    }
    slide_onto_true_plane(triangle, dx, dy, range);
    vbasis basis = {gradients_of(dx, dy, vf_from_int(shape->area), SUBSAMPLES),
                    vf_mul(vf_from_int(x[0]), vf_set(-1.0f / SUBSAMPLES)),
                    vf_mul(vf_from_int(y[0]), vf_set(-1.0f / SUBSAMPLES))};
    batch->inverse_depth = plane_through(&basis, triangle->inverse_depth);
    return basis;
}

/* `values` are by channel and corner. */
TL_INLINE void store_records(tli_record *records, const vbasis *basis, const vfloat weights[3],
                             vfloat values[3][3], const vint extras[3]) {
    vint words[3][4];
    for (int channel = 0; channel < 3; channel++) {
        vfloat weighted[3];
        for (int k = 0; k < 3; k++)
            weighted[k] = vf_mul(values[channel][k], weights[k]);
        vplane plane = plane_through(basis, weighted);
        words[AT_ANCHOR][channel] = vf_bits(plane.at_anchor);
        words[PER_X][channel] = vf_bits(plane.per_x);
        words[PER_Y][channel] = vf_bits(plane.per_y);
    }
    for (int term = 0; term < 3; term++) {
        words[term][3] = extras[term];
        vi_store_quads(&records->terms[term], sizeof *records, words[term]);
    }
}

TL_INLINE void record_corners(tile_state *tile, const small_batch *batch, const vbasis *basis,
                              const vtriangle *triangle, const vcorners *corners) {
    const vint *colors = corners->colors;
    vfloat weights[3], values[3][3];
    vint least = vi_min_bytes(vi_min_bytes(colors[0], colors[1]), colors[2]);
    vint most = vi_max_bytes(vi_max_bytes(colors[0], colors[1]), colors[2]);
    for (int k = 0; k < 3; k++) {
        weights[k] = tile->view->perspective ? triangle->inverse_depth[k] : vf_set(1);
        for (int channel = 0; channel < 3; channel++)
            values[channel][k] = channel_of(vi_sub(colors[k], least), channel);
    }
    vint extras[3] = {[EXTRA_ANCHOR] = pack_anchor(batch->anchor_x, batch->anchor_y),
                      [EXTRA_LEAST] = vi_or(least, vi_set(ALPHA_BITS)),
                      [EXTRA_RANGE] = vi_sub(most, least)};
    store_records(&tile->color_records[tile->record_count], basis, weights, values, extras);
    if (!tile->view->frame.normals.pixels)
        return;
    for (int axis = 0; axis < 3; axis++) {
        extras[axis] = vf_bits(corners->normals[0][axis]);
        for (int k = 0; k < 3; k++)
            values[axis][k] = vf_sub(corners->normals[k][axis], corners->normals[0][axis]);
    }
    store_records(&tile->normal_records[tile->record_count], basis, weights, values, extras);
}

static void record_ids(tile_state *tile, size_t first, size_t count) {
    for (size_t lane = 0; lane < count; lane++) {
        const tli_placement *placement = placement_in_queue(tile, first + lane);
        uint32_t id = tile->queue.triangles[first + lane];
        if (placement->mesh->face_ids)
            id = (uint32_t)placement->mesh->face_ids[id];
        int32_t *ids = tile->id_records[tile->record_count + lane];
        ids[0] = (int32_t)(id + (uint32_t)placement->object->first_face_id);
        ids[1] = placement->object->id;
    }
}

static void record_wires(tile_state *tile, size_t first, const small_batch *batch, uint32_t lanes) {
    int32_t x[LANES], y[LANES];
    vi_store(x, batch->anchor_x);
    vi_store(y, batch->anchor_y);
    for (; lanes; lanes &= lanes - 1) {
        size_t lane = (size_t)lowest_bit(lanes);
        tli_set_wires(&tile->wire_records[tile->record_count + lane], tile->view,
                      placement_in_queue(tile, first + lane), tile->queue.triangles[first + lane],
                      tile->x + x[lane], tile->y + y[lane]);
    }
}

/* What a batch hands on about its large triangles. */
typedef struct large_lanes {
    box_lanes boxes;
    float nearest[LANES];
    uint32_t unprojected;
} large_lanes;

static void put_in_waiting(tile_state *tile, size_t first, const large_lanes *large,
                           const vcorners *corners, uint32_t lanes) {
    for (; lanes; lanes &= lanes - 1) {
        if (tile->waiting_count == MOST_WAITING)
            draw_waiting(tile);
        size_t lane = (size_t)lowest_bit(lanes);
        bool unprojected = large->unprojected >> lane & 1;
        large_triangle *waiting = &tile->waiting[tile->waiting_count++];
        waiting->placement = placement_in_queue(tile, first + lane);
        waiting->triangle = tile->queue.triangles[first + lane];
        waiting->record = tile->record_count + (uint32_t)lane;
        waiting->box = unprojected ? tile->box : box_in_lane(&large->boxes, (int)lane);
        waiting->nearest = unprojected ? FLT_MAX : large->nearest[lane];
        for (int k = 0; k < 3; k++) {
            copy_bytes(&waiting->colors[k], element_at(&corners->colors[k], lane, 4), 4);
            for (int axis = 0; axis < 3 && tile->view->frame.normals.pixels; axis++)
                copy_bytes(&waiting->normals[k][axis],
                           element_at(&corners->normals[k][axis], lane, 4), 4);
        }
    }
}

/* Those that floats and 32-bit integers can handle. The last test keeps inverse depth off 0. */
TL_INLINE uint32_t small_lanes(const vshape *shape, vfloat farthest, vfloat range) {
    vint least_area = vi_shift_right(vi_mul(shape->extent, shape->extent), THINNEST_SMALL_BITS);
    vmask fits = vm_and_not(vi_less(shape->extent, vi_set(SMALL_EXTENT)), shape->unprojected);
    return vm_bits(vm_and(vm_and(fits, vi_less(least_area, vi_abs(shape->area))),
                          vf_less(range, vf_abs(farthest))));
}

void draw_batch(tile_state *tile, size_t first, size_t count) {
    TL_ASSERT(count > 0 && count <= LANES && first + count <= tile->queue.count);
    TL_ASSERT(tile->record_count + LANES <= RECORD_COUNT);
    const tli_scene_view *view = tile->view;
    vtriangle triangle =
        gather_triangles(view->vertices, &tile->queue.corners[0][first], 1, QUEUE_SIZE + GROUP);
    vshape shape = measure_triangles(&triangle);
    vfloat nearest = vf_max3(triangle.inverse_depth), farthest = vf_min3(triangle.inverse_depth);
    vfloat range = vf_sub(nearest, farthest);
    uint32_t lanes = first_bits(count, LANES), small = lanes & small_lanes(&shape, farthest, range);

    vcorners corners;
    for (int k = 0; k < 3; k++)
        corners.colors[k] = vi_and(triangle.color[k], vi_set(RGB_BITS));
    if (view->lit || view->has_face_colors || view->frame.normals.pixels)
        light_corners(tile, first, count, &corners);
    if (view->frame.face_ids.pixels || view->frame.object_ids.pixels)
        record_ids(tile, first, count);

    vbox whole_box = vbox_relative(shape.box, tile->x, tile->y);
    small_batch batch;
    batch.box = vbox_within(whole_box, tile->box);
    if (small) {
        batch.anchor_x = whole_box.x0;
        batch.anchor_y = whole_box.y0;
        vbasis basis = set_geometry(&batch, &triangle, &shape, range);
        if (view->frame.color.pixels || view->frame.normals.pixels)
            record_corners(tile, &batch, &basis, &triangle, &corners);
        if (view->wireframe)
            record_wires(tile, first, &batch, small);
        draw_small(tile, &batch, small);
    }
    if (lanes != small) {
        large_lanes large;
        store_boxes(&large.boxes, batch.box);
        vf_store(large.nearest, nearest);
        large.unprojected = vm_bits(shape.unprojected);
        put_in_waiting(tile, first, &large, &corners, lanes & ~small);
    }
    tile->record_count += LANES;
}
