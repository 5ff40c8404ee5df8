/* The colours and normals at the corners of a vector of triangles. */
#include "mesh/tile.h"

/* What the meshes say about each lane, in their own space. */
typedef struct vsurface {
    vfloat sides[2][3];   /* from corner 0 to the others */
    vfloat to_eye[3];     /* from corner 0 */
    vfloat normals[3][3]; /* by corner and axis: zero if there is none */
} vsurface;

static void apply_face_colors(const tile_state *tile, size_t first, size_t count, vint colors[3]) {
    int32_t of_faces[LANES];
    vi_store(of_faces, vi_set(-1));
    for (size_t lane = 0; lane < count; lane++) {
        const tl_mesh *mesh = placement_in_queue(tile, first + lane)->mesh;
        if (mesh->colors && mesh->colors_per_face)
            of_faces[lane] = (int32_t)mesh_color(mesh, tile->queue.triangles[first + lane]);
    }
    for (int k = 0; k < 3; k++)
        colors[k] = vi_select(vi_negative(vi_load(of_faces)), colors[k], vi_load(of_faces));
}

TL_INLINE void set_lane(vfloat vectors[3], size_t lane, vec3 value) {
    float axes[3];
    vec3_to_floats(value, axes);
    for (int axis = 0; axis < 3; axis++)
        copy_bytes((unsigned char *)&vectors[axis] + lane * sizeof(float), &axes[axis],
                   sizeof(float));
}

static void read_lane_by_lane(vsurface *surface, const tile_state *tile, size_t first) {
    for (size_t lane = 0; lane < LANES; lane++) {
        const tli_placement *placement = placement_in_queue(tile, first + lane);
        const tl_mesh *mesh = placement->mesh;
        size_t corner = 3 * (size_t)tile->queue.triangles[first + lane];
        vec3 origin = corner_position(mesh, corner);
        for (size_t k = 0; k < 2; k++)
            set_lane(surface->sides[k], lane,
                     vec3_sub(corner_position(mesh, corner + k + 1), origin));
        set_lane(surface->to_eye, lane,
                 vec3_sub(placement->eye, vec3_scale(origin, placement->eye_weight)));
        for (size_t k = 0; k < 3 && tile->view->smooth; k++)
            set_lane(surface->normals[k], lane,
                     mesh->normals ? vec3_from_floats(corner_normal(mesh, corner + k))
                                   : (vec3){0, 0, 0});
    }
}

TL_INLINE void gather_vectors(vfloat vectors[3], const void *array, size_t stride,
                              const uint32_t *at) {
    vint words[4];
    vi_gather_quads(array, stride, at, 1, words);
    for (int axis = 0; axis < 3; axis++)
        vectors[axis] = vf_from_bits(words[axis]);
}

/* The same for one mesh of floats. Returns false if it has the mesh's last vertex or triangle, from
 * which a quad would reach too far. */
TL_INLINE bool read_in_lanes(vsurface *surface, const tile_state *tile, size_t first,
                             const tli_placement *placement) {
    const tl_mesh *mesh = placement->mesh;
    const uint32_t *triangles = &tile->queue.triangles[first];
    uint32_t vertices[3][LANES], has_last = triangles[LANES - 1] + 1 == mesh->triangle_count;
    for (int k = 0; k < 3; k++) {
        vint vertex = vi_sub(vertices_at_offsets(vi_load(&tile->queue.corners[k][first])),
                             vi_set((int32_t)placement->first_vertex));
        has_last |= vm_bits(vi_equal(vertex, vi_set((int32_t)mesh->vertex_count - 1)));
        vi_store(vertices[k], vertex);
    }
    if (has_last)
        return false;
    vfloat points[3][3];
    for (size_t k = 0; k < 3; k++) {
        gather_vectors(points[k], mesh->positions, position_stride(mesh), vertices[k]);
        if (!mesh->normals || !tile->view->smooth)
            surface->normals[k][0] = surface->normals[k][1] = surface->normals[k][2] = vf_set(0);
        else if (mesh->normals_per_corner)
            gather_vectors(surface->normals[k], corner_normal(mesh, k), 3 * normal_stride(mesh),
                           triangles);
        else
            gather_vectors(surface->normals[k], mesh->normals, normal_stride(mesh), vertices[k]);
    }
    const double eye[3] = {placement->eye.x, placement->eye.y, placement->eye.z};
    for (int axis = 0; axis < 3; axis++) {
        for (int k = 0; k < 2; k++)
            surface->sides[k][axis] = vf_sub(points[k + 1][axis], points[0][axis]);
        vdouble parts[DOUBLE_PARTS];
        vd_widen(points[0][axis], parts);
        for (int part = 0; part < DOUBLE_PARTS; part++)
            parts[part] =
                vd_sub(vd_set(eye[axis]), vd_mul(parts[part], vd_set(placement->eye_weight)));
        surface->to_eye[axis] = vd_narrow(parts);
    }
    return true;
}

/* Loads the normal matrix of each lane's object. */
TL_INLINE void load_matrices(const tile_state *tile, size_t first, vfloat matrix[3][3]) {
    const uint32_t *numbers = &tile->queue.placements[first];
    const tli_placement *placements = tile->view->placements;
    for (int row = 0; row < 3; row++) {
        vint words[4];
        if (is_one_object(tile, first))
            for (int column = 0; column < 3; column++)
                words[column] = vf_bits(vf_set(placements[numbers[0]].normal_matrix[row][column]));
        else
            vi_gather_quads(placements->normal_matrix[row], sizeof *placements, numbers, 1, words);
        for (int column = 0; column < 3; column++)
            matrix[row][column] = vf_from_bits(words[column]);
    }
}

/* Takes normals to camera space and to unit length. Those that have no direction get `fallback`. */
TL_INLINE void to_unit_normals(vfloat normal[3], const vfloat given[3], vfloat matrix[3][3],
                               const vfloat fallback[3]) {
    vfloat turned[3];
    for (int axis = 0; axis < 3; axis++)
        turned[axis] = vf_dot3(matrix[axis], given);
    vfloat square = vf_dot3(turned, turned), scale = vf_div(vf_set(1), vf_sqrt(square));
    vmask usable = vm_and(vf_less(vf_set(FLT_MIN), square), vf_less(square, vf_set(FLT_MAX)));
    for (int axis = 0; axis < 3; axis++)
        normal[axis] = vf_select(usable, vf_mul(turned[axis], scale), fallback[axis]);
}

/* On the side seen. */
TL_INLINE void face_normals(vfloat normal[3], const vsurface *surface, vfloat matrix[3][3]) {
    const vfloat towards_camera[3] = {vf_set(0), vf_set(0), vf_set(-1)};
    vfloat sizes[3], a[3], b[3], given[3];
    for (int axis = 0; axis < 3; axis++)
        sizes[axis] = vf_max(vf_abs(surface->sides[0][axis]), vf_abs(surface->sides[1][axis]));
    /* The square of an area may be out of a float's range. */
    vfloat scale = vf_div(vf_set(1), vf_max3(sizes));
    for (int axis = 0; axis < 3; axis++) {
        a[axis] = vf_mul(surface->sides[0][axis], scale);
        b[axis] = vf_mul(surface->sides[1][axis], scale);
    }
    for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3, last = (axis + 2) % 3;
        given[axis] = vf_sub(vf_mul(a[next], b[last]), vf_mul(a[last], b[next]));
    }
    vmask faces_away = vf_less(vf_dot3(given, surface->to_eye), vf_set(0));
    for (int axis = 0; axis < 3; axis++)
        given[axis] = vf_select(faces_away, vf_sub(vf_set(0), given[axis]), given[axis]);
    to_unit_normals(normal, given, matrix, towards_camera);
}

/* Turns the three normals of a triangle to the side seen, whatever its winding. */
TL_INLINE void smooth_normals(vfloat normals[3][3], const vsurface *surface, vfloat matrix[3][3],
                              const vfloat face[3]) {
    const vfloat none[3] = {vf_set(0), vf_set(0), vf_set(0)};
    vfloat agreement = vf_set(0);
    for (int k = 0; k < 3; k++) {
        to_unit_normals(normals[k], surface->normals[k], matrix, none);
        agreement = vf_add(agreement, vf_dot3(normals[k], face));
    }
    vfloat side = vf_select(vf_less(agreement, vf_set(0)), vf_set(-1), vf_set(1));
    for (int k = 0; k < 3; k++) {
        vmask missing = vf_equal(vf_dot3(normals[k], normals[k]), vf_set(0));
        for (int axis = 0; axis < 3; axis++)
            normals[k][axis] = vf_select(missing, face[axis], vf_mul(normals[k][axis], side));
    }
}

TL_INLINE vint lit_color(const tli_lights *lights, vint color, const vfloat normal[3]) {
    vfloat sums[3];
    for (int channel = 0; channel < 3; channel++)
        sums[channel] = vf_set(lights->ambient[channel]);
    for (size_t i = 0; i < lights->count; i++) {
        const tl_light *light = &lights->each[i];
        const vfloat direction[3] = {vf_set(light->direction[0]), vf_set(light->direction[1]),
                                     vf_set(light->direction[2])};
        vfloat strength = vf_max(vf_dot3(normal, direction), vf_set(0));
        for (int channel = 0; channel < 3; channel++)
            sums[channel] = vf_add(sums[channel], vf_mul(strength, vf_set(light->color[channel])));
    }
    for (int channel = 0; channel < 3; channel++)
        sums[channel] = vf_min(vf_mul(sums[channel], channel_of(color, channel)), vf_set(255));
    return vf_to_bytes(sums[0], sums[1], sums[2]);
}

void light_corners(const tile_state *tile, size_t first, size_t count, vcorners *corners) {
    const tli_scene_view *view = tile->view;
    if (view->has_face_colors)
        apply_face_colors(tile, first, count, corners->colors);
    if (!view->lit && !view->frame.normals.pixels)
        return;
    vsurface surface;
    const tli_placement *placement = placement_in_queue(tile, first);
    if (!is_one_object(tile, first) || !placement->mesh->positions ||
        !read_in_lanes(&surface, tile, first, placement))
        read_lane_by_lane(&surface, tile, first);
    vfloat matrix[3][3], face[3];
    load_matrices(tile, first, matrix);
    face_normals(face, &surface, matrix);
    if (view->smooth)
        smooth_normals(corners->normals, &surface, matrix, face);
    for (int k = 0; k < 3; k++) {
        for (int axis = 0; axis < 3 && !view->smooth; axis++)
            corners->normals[k][axis] = face[axis];
        if (view->lit)
            corners->colors[k] = lit_color(&view->lights, corners->colors[k], corners->normals[k]);
    }
}
