#include "mesh/wires.h"

#define NONE UINT32_MAX

/* The distance given for an edge that is not drawn, and the most for any. */
#define FAR_AWAY 1e6

static size_t end_of_polygon(const tl_mesh *mesh, size_t first) {
    size_t end = first + 1;
    while (end < mesh->triangle_count && mesh->face_ids[end] == mesh->face_ids[first])
        end++;
    return end;
}

/* A power of two above the number of edges by a third at least. */
static uint64_t table_size_for(size_t triangles) {
    return (uint64_t)4 << highest_bit(2 * (uint64_t)triangles - 1);
}

size_t tli_seam_table_size(const tl_mesh *mesh) {
    size_t longest = 1;
    for (size_t first = 0, end; mesh->face_ids && first < mesh->triangle_count; first = end) {
        end = end_of_polygon(mesh, first);
        longest = max_size(longest, end - first);
    }
    return longest > 1 ? size_product((size_t)(table_size_for(longest) / 4), 4) : 0;
}

static size_t next_corner(size_t corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }

/* The edge met earlier that has the same ends as this one, or else NONE. */
static uint32_t find_twin(const tl_mesh *mesh, uint32_t *table, size_t size, size_t corner) {
    vec3 from = corner_position(mesh, corner), to = corner_position(mesh, next_corner(corner));
    if (!vec3_is_within(from, COORDINATE_LIMIT) || !vec3_is_within(to, COORDINATE_LIMIT))
        return NONE;
    for (size_t probe = tli_hash_position(from) + tli_hash_position(to);; probe++) {
        uint32_t *slot = &table[probe & (size - 1)];
        if (*slot == NONE) {
            *slot = (uint32_t)corner;
            return NONE;
        }
        vec3 a = corner_position(mesh, *slot), b = corner_position(mesh, next_corner(*slot));
        if ((vec3_equal(a, to) && vec3_equal(b, from)) ||
            (vec3_equal(a, from) && vec3_equal(b, to)))
            return *slot;
    }
}

static void find_mesh_seams(const tl_mesh *mesh, uint32_t *table, uint8_t *seams) {
    set_bytes(seams, 0, mesh->triangle_count);
    for (size_t first = 0, end; mesh->face_ids && first < mesh->triangle_count; first = end) {
        end = end_of_polygon(mesh, first);
        if (end - first == 1)
            continue;
        size_t size = (size_t)table_size_for(end - first);
        set_bytes(table, 0xff, size * sizeof *table);
        for (size_t corner = 3 * first; corner < 3 * end; corner++) {
            uint32_t twin = find_twin(mesh, table, size, corner);
            if (twin == NONE)
                continue;
            seams[corner / 3] |= (uint8_t)(1 << corner % 3);
            seams[twin / 3] |= (uint8_t)(1 << twin % 3);
        }
    }
}

void tli_find_seams(const tli_scene_view *view, uint32_t *table) {
    for (uint32_t i = 0; i < view->placement_count; i++) {
        const tli_placement *placement = &view->placements[i];
        find_mesh_seams(placement->mesh, table, &view->seams[placement->first_group * GROUP]);
    }
}

/* In homogeneous coordinates the line through two points is their cross product, even if one of
 * them is behind the camera. So the edges that clipping adds get no wire. */
void tli_set_wires(tli_record *record, const tli_scene_view *view, const tli_placement *placement,
                   size_t triangle, int32_t x, int32_t y) {
    TL_ASSERT(triangle < placement->mesh->triangle_count);
    unsigned seams = view->seams ? view->seams[placement->first_group * GROUP + triangle] : 0;
    vec3 points[3];
    for (size_t k = 0; k < 3; k++) {
        vec3 at =
            affine_point(&placement->to_clip, corner_position(placement->mesh, 3 * triangle + k));
        double divisor = view->perspective ? at.z : 1;
        points[k] =
            (vec3){at.x / SUBSAMPLES - x * divisor, at.y / SUBSAMPLES - y * divisor, divisor};
    }
    *record = (tli_record){0};
    for (int k = 0; k < 3; k++) {
        vec3 line = vec3_cross(points[k], points[(k + 1) % 3]);
        line = vec3_scale(line, 1 / square_root(line.x * line.x + line.y * line.y));
        if (seams >> k & 1 || !vec3_is_within(line, FAR_AWAY))
            line = (vec3){0, 0, FAR_AWAY};
        record->terms[AT_ANCHOR].channels[k] = (float)line.z;
        record->terms[PER_X].channels[k] = (float)line.x;
        record->terms[PER_Y].channels[k] = (float)line.y;
    }
}
