#include "mesh/view.h"

#include <float.h>

#include "base/context.h"

/* The planes that stand in for none. They keep inverse depth, and its products with colours and
 * slopes, far inside the range of a float. */
#define NEAREST_Z 1e-18
#define FARTHEST_Z 1e18

#define INTRINSIC_LIMIT 1e30
#define MOST_SUPERSAMPLING 8

static const tl_color default_surface = {200, 200, 204, 255};
static const tl_color default_wire = {32, 34, 40, 255};

/* A warm key light from the upper left, a cool fill from the right and a weak bounce from below.
 * No two sides of a box come out alike, and nothing is brighter than its own colour. */
static const tl_light studio_lights[] = {
    {{-0.45f, -0.65f, -0.62f}, {0.72f, 0.70f, 0.66f}},
    {{0.70f, -0.05f, -0.70f}, {0.23f, 0.245f, 0.28f}},
    {{-0.20f, 0.90f, -0.35f}, {0.10f, 0.10f, 0.10f}},
};
static const tl_lighting studio = {.ambient = {0.21f, 0.22f, 0.24f},
                                   .lights = studio_lights,
                                   .light_count = sizeof studio_lights / sizeof *studio_lights,
                                   .follows_camera = true};

static uint32_t color_or(tl_color color, tl_color fallback) {
    return packed_color(packed_color(color) ? color : fallback) & RGB_BITS;
}

static bool camera_can_project(const tl_camera *camera, affine *to_camera) {
    const double intrinsics[] = {camera->fx, camera->fy, camera->cx, camera->cy, camera->skew};
    for (size_t i = 0; i < sizeof intrinsics / sizeof *intrinsics; i++)
        if (!is_within(intrinsics[i], INTRINSIC_LIMIT))
            return false;
    return camera->fx != 0 && camera->fy != 0 && camera->z_near >= 0 && camera->z_near <= DBL_MAX &&
           (camera->z_far == 0 || camera->z_far > camera->z_near) &&
           tli_affine_from_matrix(to_camera, camera->world_to_camera) &&
           affine_determinant(to_camera) != 0;
}

static tl_status open_lights(tli_lights *lights, const tl_lighting *lighting,
                             const affine *to_camera) {
    if (lighting->light_count > TL_LIGHTS_MAX)
        return TL_ERROR_LIMIT;
    if (lighting->light_count > 0 && !lighting->lights)
        return TL_ERROR_NULL;
    if (!TL_RESERVED_IS_ZERO(lighting) ||
        !vec3_is_within(vec3_from_floats(lighting->ambient), COORDINATE_LIMIT))
        return TL_ERROR_OPTION;
    copy_bytes(lights->ambient, lighting->ambient, sizeof lights->ambient);
    lights->count = lighting->light_count;
    for (size_t i = 0; i < lights->count; i++) {
        tl_light *light = &lights->each[i];
        *light = lighting->lights[i];
        vec3 direction = vec3_from_floats(light->direction);
        if (!vec3_is_within(direction, FLT_MAX) || vec3_is_within(direction, 0) ||
            !vec3_is_within(vec3_from_floats(light->color), COORDINATE_LIMIT))
            return TL_ERROR_OPTION;
        if (!lighting->follows_camera)
            direction = affine_direction(to_camera, direction);
        vec3_to_floats(vec3_unit(direction), light->direction);
    }
    return TL_OK;
}

tl_status tli_open_scene_view(tli_scene_view *view, const tl_scene *scene) {
    const tl_camera *camera = &scene->camera;
    if (!scene->objects && scene->object_count > 0)
        return TL_ERROR_NULL;
    if ((unsigned)scene->shading > TL_SHADING_UNLIT || scene->supersampling < 0 ||
        scene->supersampling > MOST_SUPERSAMPLING || !TL_RESERVED_IS_ZERO(scene) ||
        !TL_RESERVED_IS_ZERO(camera))
        return TL_ERROR_OPTION;
    affine to_camera;
    if (!camera_can_project(camera, &to_camera))
        return TL_ERROR_CAMERA;
    *view = (tli_scene_view){
        .perspective = !camera->orthographic,
        .cull = scene->cull_back_faces,
        .z_near = max_real(camera->z_near, NEAREST_Z),
        .z_far = camera->z_far == 0 ? FARTHEST_Z : min_real(camera->z_far, FARTHEST_Z),
        .lit = scene->shading != TL_SHADING_UNLIT,
        .smooth = scene->shading != TL_SHADING_FLAT,
        .wireframe = scene->wireframe,
        .background = packed_color(scene->background),
        .wire_color = color_or(scene->wire_color, default_wire),
    };
    return open_lights(&view->lights, scene->lighting ? scene->lighting : &studio, &to_camera);
}

/* From camera space to clip space. */
static affine projection(const tl_camera *camera, int32_t supersampling) {
    double scale = (double)supersampling * SUBSAMPLES, middle = (scale - SUBSAMPLES) / 2;
    double cx = camera->cx * scale + middle, cy = camera->cy * scale + middle;
    affine map = {.rows = {{camera->fx * scale, camera->skew * scale, 0},
                           {0, camera->fy * scale, 0},
                           {0, 0, 1}}};
    if (camera->orthographic) {
        map.shift[0] = cx;
        map.shift[1] = cy;
    } else {
        map.rows[0].z = cx;
        map.rows[1].z = cy;
    }
    return map;
}

/* Uses cofactors: they are the inverse transpose up to scale, and a flattening map has them too. */
static void set_inverses(tli_placement *placement, const affine *to_camera, bool perspective) {
    const vec3 *rows = to_camera->rows;
    double determinant = affine_determinant(to_camera), longest = DBL_MIN;
    vec3 cofactors[3];
    for (int i = 0; i < 3; i++) {
        cofactors[i] =
            vec3_scale(vec3_cross(rows[(i + 1) % 3], rows[(i + 2) % 3]), determinant < 0 ? -1 : 1);
        longest = max_real(longest, vec3_length(cofactors[i]));
    }
    const double along_the_view[3] = {0, 0, 1};
    const double *from_eye = perspective ? to_camera->shift : along_the_view;
    placement->eye_weight = perspective ? abs_real(determinant) / longest : 0;
    for (int i = 0; i < 3; i++) {
        vec3 row = vec3_scale(cofactors[i], 1 / longest);
        vec3_to_floats(row, placement->normal_matrix[i]);
        placement->eye = vec3_sub(placement->eye, vec3_scale(row, from_eye[i]));
    }
}

void tli_place_objects(tli_scene_view *view, const tl_scene *scene) {
    const tl_camera *camera = &scene->camera;
    affine to_clip = projection(camera, view->supersampling), world_to_camera, to_world;
    tli_affine_from_matrix(&world_to_camera, camera->world_to_camera);
    tli_placement *next = view->placements;
    uint32_t first_vertex = 0, first_group = 0;
    for (size_t i = 0; i < scene->object_count; i++) {
        const tl_object *object = &scene->objects[i];
        const tl_mesh *mesh = object->mesh;
        if (mesh->triangle_count == 0)
            continue;
        tli_affine_from_matrix(&to_world, object->transform);
        affine to_camera = tli_affine_product(&world_to_camera, &to_world);
        bool mirrors = affine_determinant(&to_camera) < 0;
        *next = (tli_placement){.object = object,
                                .mesh = mesh,
                                .first_vertex = first_vertex,
                                .first_group = first_group,
                                .color = color_or(object->color, default_surface),
                                .mirrored = mirrors != ((camera->fx < 0) != (camera->fy < 0)),
                                .to_clip = tli_affine_product(&to_clip, &to_camera)};
        set_inverses(next, &to_camera, view->perspective);
        view->has_face_colors |= mesh->colors && mesh->colors_per_face;
        first_vertex += (uint32_t)groups_for(mesh->vertex_count) * GROUP;
        first_group += (uint32_t)groups_for(mesh->triangle_count);
        next++;
    }
    *next = (tli_placement){.first_vertex = first_vertex, .first_group = first_group};
}
