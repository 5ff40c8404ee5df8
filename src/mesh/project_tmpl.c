/* Vertices to samples. The arithmetic is in doubles, so that a mesh far from the origin loses
 * nothing, and must match clip.c step for step. */
#include "mesh/clip.h"
#include "mesh/kernels.h"

/* In vertices: enough to hide a cache miss. */
#define LOOK_AHEAD (8 * GROUP)

typedef struct vpoints {
    vdouble axes[3][DOUBLE_PARTS];
} vpoints;

/* Lanes past the last vertex repeat it. */
TL_INLINE vpoints load_positions(const tl_mesh *mesh, size_t first) {
    vpoints points;
    /* A quad takes four bytes of whatever follows a position, so there must be another. */
    if (mesh->positions && first + LANES < mesh->vertex_count) {
        size_t stride = position_stride(mesh);
        vint words[4];
        vi_gather_quads(element_at(mesh->positions, first, stride), stride, consecutive, 1, words);
        for (int axis = 0; axis < 3; axis++)
            vd_widen(vf_from_bits(words[axis]), points.axes[axis]);
        return points;
    }
    double axes[3][LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        vec3 position = vertex_position(mesh, min_size(first + lane, mesh->vertex_count - 1));
        axes[0][lane] = position.x;
        axes[1][lane] = position.y;
        axes[2][lane] = position.z;
    }
    for (int axis = 0; axis < 3; axis++)
        for (size_t part = 0; part < DOUBLE_PARTS; part++)
            points.axes[axis][part] = vd_load(&axes[axis][part * DOUBLE_LANES]);
    return points;
}

TL_INLINE vint load_colors(const tl_mesh *mesh, uint32_t fallback, size_t first) {
    if (!mesh->colors || mesh->colors_per_face)
        return vi_set((int32_t)fallback);
    if (!TL_BIG_ENDIAN && color_stride(mesh) == sizeof(tl_color) &&
        first + LANES <= mesh->vertex_count)
        return vi_and(vi_load(&mesh->colors[first]), vi_set(RGB_BITS));
    uint32_t colors[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        colors[lane] = mesh_color(mesh, min_size(first + lane, mesh->vertex_count - 1));
    return vi_load(colors);
}

TL_INLINE vdouble transformed(const affine *map, int row, const vpoints *points, int part) {
    vdouble sum = vd_add(vd_mul(vd_set(map->rows[row].x), points->axes[0][part]),
                         vd_mul(vd_set(map->rows[row].y), points->axes[1][part]));
    sum = vd_add(sum, vd_mul(vd_set(map->rows[row].z), points->axes[2][part]));
    return vd_add(sum, vd_set(map->shift[row]));
}

/* Returns the snapped coordinate, and sets the residue, in RESIDUE_STEPS. */
TL_INLINE vint snap(const vdouble *exact, vint *residue) {
    vdouble snapped[DOUBLE_PARTS], rest[DOUBLE_PARTS];
    TL_UNROLLED
    for (int part = 0; part < DOUBLE_PARTS; part++) {
        vdouble held = vd_min(vd_max(exact[part], vd_set(-GUARD_BAND)), vd_set(GUARD_BAND));
        snapped[part] = vd_sub(vd_add(held, vd_set(ROUNDER)), vd_set(ROUNDER));
        rest[part] = vd_sub(held, snapped[part]);
    }
    /* The sum's low bits are the nearest whole number, in two's complement. */
    vfloat steps = vf_mul(vd_narrow(rest), vf_set(RESIDUE_STEPS));
    *residue = vi_and(vf_bits(vf_add(steps, vf_set(0x1.8p23f))), vi_set(15));
    return vd_truncate(snapped);
}

/* Returns the lanes that are usable and inside every plane. The others get nothing of use. */
TL_INLINE uint32_t project_lanes(const tli_scene_view *view, const affine *to_clip,
                                 const vpoints *points, vint colors, tli_vertex *vertices) {
    vdouble x[DOUBLE_PARTS], y[DOUBLE_PARTS], inverse_depth[DOUBLE_PARTS];
    uint32_t projected = 0;
    TL_UNROLLED
    for (int part = 0; part < DOUBLE_PARTS; part++) {
        x[part] = transformed(to_clip, 0, points, part);
        y[part] = transformed(to_clip, 1, points, part);
        vdouble z = transformed(to_clip, 2, points, part), guard = vd_set(GUARD_BAND);
        if (view->perspective)
            guard = vd_mul(guard, z);
        /* A NaN in any coordinate makes z one. */
        vdouble largest =
            vd_max(vd_max(vd_abs(points->axes[0][part]), vd_abs(points->axes[1][part])),
                   vd_abs(points->axes[2][part]));
        uint32_t inside = vd_at_most_bits(largest, vd_set(COORDINATE_LIMIT)) &
                          vd_at_most_bits(vd_set(view->z_near), z) &
                          vd_at_most_bits(z, vd_set(view->z_far)) &
                          vd_at_most_bits(vd_max(vd_abs(x[part]), vd_abs(y[part])), guard);
        projected |= inside << part * DOUBLE_LANES;
        if (view->perspective) {
            inverse_depth[part] = vd_div(vd_set(1), z);
            x[part] = vd_mul(x[part], inverse_depth[part]);
            y[part] = vd_mul(y[part], inverse_depth[part]);
        } else {
            inverse_depth[part] = vd_sub(vd_set(0), z);
        }
    }
    vint words[4], x_residue, y_residue;
    words[0] = snap(x, &x_residue);
    words[1] = snap(y, &y_residue);
    words[2] = vf_bits(vd_narrow(inverse_depth));
    words[3] = vi_or(colors, vi_or(vi_shift_left(x_residue, 24), vi_shift_left(y_residue, 28)));
    vi_store_quads(vertices, sizeof *vertices, words);
    return projected;
}

static void mark_unprojected(const tli_scene_view *view, const tli_placement *placement,
                             size_t first, uint32_t lanes, tli_vertex *vertices) {
    for (lanes &= first_bits(placement->mesh->vertex_count - first, LANES); lanes;
         lanes &= lanes - 1) {
        int lane = lowest_bit(lanes);
        vec3 position = vertex_position(placement->mesh, first + (size_t)lane);
        vertices[lane].x = UNPROJECTED;
        vertices[lane].y = vec3_is_within(position, COORDINATE_LIMIT)
                               ? planes_outside(view, affine_point(&placement->to_clip, position))
                               : UNUSABLE;
        vertices[lane].inverse_depth = 1;
    }
}

TL_INLINE void prefetch_lanes(const tl_mesh *mesh, const tli_vertex *vertices, size_t first) {
    const void *positions = mesh->positions ? (const void *)mesh->positions : mesh->positions_d;
    for (size_t i = first; i < first + LANES; i += 4) { /* four vertices to a cache line */
        prefetch(element_at(positions, i, position_stride(mesh)));
        prefetch(&vertices[i]);
    }
}

static void project_range(const tli_scene_view *view, const tli_placement *placement, size_t first,
                          size_t end) {
    tli_vertex *vertices = &view->vertices[placement->first_vertex];
    /* Copies, which the stores below cannot change, stay in registers. */
    const tl_mesh mesh = *placement->mesh;
    const affine to_clip = placement->to_clip;
    for (; first < end; first += LANES) {
        if (first + LOOK_AHEAD + LANES < mesh.vertex_count)
            prefetch_lanes(&mesh, vertices, first + LOOK_AHEAD);
        vpoints points = load_positions(&mesh, first);
        uint32_t projected = project_lanes(
            view, &to_clip, &points, load_colors(&mesh, placement->color, first), &vertices[first]);
        if (TL_UNLIKELY(projected != ALL_LANES))
            mark_unprojected(view, placement, first, ~projected, &vertices[first]);
    }
}

void project_vertices(const tli_scene_view *view, uint32_t first_group, uint32_t end_group) {
    TL_ASSERT(end_group <= view->placements[view->placement_count].first_vertex / GROUP);
    const tli_placement *placement = find_placement(view, view->placements, first_group, true);
    for (uint32_t first = first_group * GROUP, end = end_group * GROUP; first < end;
         first = (++placement)->first_vertex)
        project_range(view, placement, first - placement->first_vertex,
                      min_size(end - placement->first_vertex, placement->mesh->vertex_count));
}
