/* Resolves the visibility buffer: from each sample's triangle id to its colour, ids and normal.
 *
 * A record holds planes of attributes times inverse depth, which are linear across the picture.
 * Dividing by the sample's inverse depth makes the interpolation perspective-correct. A block of
 * one triangle broadcasts its record; any other gathers a record for each lane. */
#include "mesh/tile.h"

/* Half the width of a wire, in pixels. Each of an edge's two triangles draws one half. */
#define WIRE_HALF_WIDTH 0.5f

/* Below any inverse depth in perspective, with a reciprocal that is not subnormal and slow. */
#define LEAST_INVERSE_DEPTH 0x1p-100f

/* The records of one block's samples. */
typedef struct vrecord {
    vplane channels[3];
    vint extras[3];
} vrecord;

/* What a pass asks for. */
typedef struct shading_options {
    bool color, depth, face_ids, object_ids, normals, wires, perspective;
} shading_options;

typedef struct block {
    const shaded_row *before;
    shaded_row *after;
    size_t at; /* in those */
    const uint32_t *triangle_ids;
    vmask covered;
    bool is_one_triangle;
    vfloat x, y;
    vfloat dx, dy; /* from the triangle's anchor */
    vfloat scale;  /* undoes the weighting by inverse depth */
} block;

TL_INLINE vrecord load_records(const tli_record *records, const block *samples) {
    vint words[3][4];
    if (samples->is_one_triangle) {
        const int32_t *record = element_at(records, samples->triangle_ids[0], TRIANGLE_ID_UNIT);
        TL_UNROLLED
        for (int term = 0; term < 3; term++)
            for (int i = 0; i < 4; i++)
                words[term][i] = vi_load_everywhere(&record[4 * term + i]);
    } else {
        vi_gather_three_quads(records, TRIANGLE_ID_UNIT, samples->triangle_ids, words);
    }
    vrecord record;
    TL_UNROLLED
    for (int i = 0; i < 3; i++) {
        record.channels[i] = (vplane){vf_from_bits(words[AT_ANCHOR][i]),
                                      vf_from_bits(words[PER_X][i]), vf_from_bits(words[PER_Y][i])};
        record.extras[i] = words[i][3];
    }
    return record;
}

TL_INLINE vfloat channel_at(const vrecord *record, int channel, const block *samples) {
    return vf_mul(plane_at(record->channels[channel], samples->dx, samples->dy), samples->scale);
}

TL_INLINE void store_covered(const block *samples, int plane, vint values) {
    vint before = vi_load(&samples->before->planes[plane][samples->at]);
    vi_store(&samples->after->planes[plane][samples->at],
             vi_select(samples->covered, values, before));
}

TL_INLINE vint with_wires(const tile_state *tile, const block *samples, vint color) {
    const tli_scene_view *view = tile->view;
    vrecord wires = load_records(tile->wire_records, samples);
    vfloat distances[3], mixed[3];
    for (int k = 0; k < 3; k++)
        distances[k] = vf_abs(plane_at(wires.channels[k], samples->dx, samples->dy));
    vfloat reach = vf_set(WIRE_HALF_WIDTH * (float)view->supersampling + 0.5f);
    vfloat coverage = vf_min(vf_max(vf_sub(reach, vf_min3(distances)), vf_set(0)), vf_set(1));
    for (int channel = 0; channel < 3; channel++) {
        vfloat level = channel_of(color, channel);
        vfloat wire = channel_of(vi_set((int32_t)view->wire_color), channel);
        mixed[channel] = vf_add(level, vf_mul(coverage, vf_sub(wire, level)));
    }
    return vi_or(vf_to_bytes(mixed[0], mixed[1], mixed[2]), vi_set(ALPHA_BITS));
}

TL_INLINE void shade_normals(tile_state *tile, const block *samples) {
    vrecord record = load_records(tile->normal_records, samples);
    vfloat normal[3];
    for (int axis = 0; axis < 3; axis++)
        normal[axis] =
            vf_add(vf_from_bits(record.extras[axis]), channel_at(&record, axis, samples));
    vfloat square = vf_dot3(normal, normal), scale = vf_div(vf_set(1), vf_sqrt(square));
    vmask usable = vm_and(vf_less(vf_set(FLT_MIN), square), vf_less(square, vf_set(FLT_MAX)));
    for (int axis = 0; axis < 3; axis++)
        store_covered(samples, NORMALS + axis,
                      vi_select(usable, vf_bits(vf_mul(normal[axis], scale)), record.extras[axis]));
}

TL_INLINE void shade_ids(const tile_state *tile, shading_options wanted, const block *samples) {
    vint words[4];
    vi_gather_quads(tile->id_records, sizeof(int32_t), samples->triangle_ids, 1, words);
    if (wanted.face_ids)
        store_covered(samples, FACE_IDS, words[0]);
    if (wanted.object_ids)
        store_covered(samples, OBJECT_IDS, words[1]);
}

TL_INLINE void interpolate(tile_state *tile, shading_options wanted, block *samples) {
    vrecord record = load_records(tile->color_records, samples);
    samples->dx = vf_sub(samples->x, anchor_x(record.extras[EXTRA_ANCHOR]));
    samples->dy = vf_sub(samples->y, anchor_y(record.extras[EXTRA_ANCHOR]));
    if (wanted.color) {
        vint excess = vf_to_bytes(channel_at(&record, 0, samples), channel_at(&record, 1, samples),
                                  channel_at(&record, 2, samples));
        vint color =
            vi_add(record.extras[EXTRA_LEAST], vi_min_bytes(excess, record.extras[EXTRA_RANGE]));
        if (wanted.wires)
            color = with_wires(tile, samples, color);
        store_covered(samples, COLORS, color);
    }
    if (wanted.normals)
        shade_normals(tile, samples);
}

TL_INLINE void shade_block(tile_state *tile, shading_options wanted, block *samples,
                           vfloat inverse_depth) {
    vfloat depth;
    if (wanted.perspective) {
        samples->scale = depth =
            vf_div(vf_set(1), vf_max(inverse_depth, vf_set(LEAST_INVERSE_DEPTH)));
    } else {
        samples->scale = vf_set(1);
        depth = vf_max(vf_sub(vf_set(0), inverse_depth), vf_set(FLT_MIN));
    }
    if (wanted.depth)
        store_covered(samples, DEPTHS, vf_bits(depth));
    if (wanted.color || wanted.normals)
        interpolate(tile, wanted, samples);
    if (wanted.face_ids || wanted.object_ids)
        shade_ids(tile, wanted, samples);
}

TL_INLINE void keep_block(shading_options wanted, const block *samples) {
    const bool planes[SHADED_PLANES] = {wanted.color,      wanted.depth,   wanted.face_ids,
                                        wanted.object_ids, wanted.normals, wanted.normals,
                                        wanted.normals};
    TL_UNROLLED
    for (int plane = 0; plane < SHADED_PLANES; plane++)
        if (planes[plane])
            vi_store(&samples->after->planes[plane][samples->at],
                     vi_load(&samples->before->planes[plane][samples->at]));
}

TL_INLINE void shade_blocks(tile_state *tile, shading_options wanted, int32_t y,
                            const shaded_row *before, shaded_row *after) {
    int32_t left = tile->box.x0 & -BLOCK_WIDTH;
    size_t row = block_offset(0, y), end = block_offset(tile->box.x1, 0);
    block samples;
    samples.before = before;
    samples.after = after;
    samples.x = vf_from_int(vi_add(vi_set(left), lane_columns()));
    samples.y = vf_from_int(vi_add(vi_set(y), lane_rows()));
    for (samples.at = block_offset(left, 0); samples.at < end; samples.at += LANES) {
        uint32_t *triangle_ids = &tile->visibility[row + samples.at];
        vfloat inverse_depth = vf_load(&tile->inverse_depth[row + samples.at]);
        samples.triangle_ids = triangle_ids;
        samples.covered = vi_less(vi_set(0), vi_load(triangle_ids));
        samples.is_one_triangle =
            vm_bits(vi_equal(vi_load(triangle_ids), vi_load_everywhere(triangle_ids))) == ALL_LANES;
        if (!samples.is_one_triangle) { /* NOLINT(bugprone-branch-clone): compiled for each case */
            shade_block(tile, wanted, &samples, inverse_depth);
        } else if (triangle_ids[0]) {
            shade_block(tile, wanted, &samples, inverse_depth);
        } else {
            keep_block(wanted, &samples);
        }
        vi_store(triangle_ids, vi_set(0));
        samples.x = vf_add(samples.x, vf_set(BLOCK_WIDTH));
    }
}

void shade_row(tile_state *tile, int32_t y, const shaded_row *before, shaded_row *after) {
    TL_ASSERT(y >= 0 && y < tile->box.y1 && y % BLOCK_HEIGHT == 0);
    TL_ASSERT(tile->waiting_count == 0);
    const tli_scene_view *view = tile->view;
    const tl_frame *frame = &view->frame;
    shading_options wanted = {frame->color.pixels,    frame->depth.pixels,
                              frame->face_ids.pixels, frame->object_ids.pixels,
                              frame->normals.pixels,  view->wireframe,
                              view->perspective};
    /* The commonest options get a loop without the tests for the others. */
    if (wanted.color && !wanted.face_ids && !wanted.object_ids && !wanted.normals && !wanted.wires)
        shade_blocks(tile,
                     (shading_options){
                         .color = true, .depth = wanted.depth, .perspective = wanted.perspective},
                     y, before, after);
    else
        shade_blocks(tile, wanted, y, before, after);
}
