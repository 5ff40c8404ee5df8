#include <math.h>
#include <string.h>

#include "robustness/fuzz_3d.h"

enum { MOST_VERTICES = 48, MOST_TRIANGLES = 80, MOST_SIDE = 72, PLANES = 5, UNTOUCHED = 0xa5 };

typedef struct model {
    tl_mesh mesh;
    float positions[3 * MOST_VERTICES];
    double positions_d[3 * MOST_VERTICES];
    uint32_t indices[3 * MOST_TRIANGLES];
    float normals[9 * MOST_TRIANGLES];
    tl_color colors[MOST_TRIANGLES];
    int32_t face_ids[MOST_TRIANGLES];
} model;

/* Colour, depth, face ids, object ids and normals, each with the same stride. */
typedef struct pictures {
    uint32_t planes[PLANES][MOST_SIDE][3 * MOST_SIDE];
    tl_render_report report;
} pictures;

/* Mostly within 2 of `usual`, in steps that make ties. */
static double take_number(input *in, double usual) {
    static const double awkward[] = {NAN, INFINITY, 1e15, -1e15, 1e38, 1e300, 1e-40, 1e-300, 0};
    switch (take_choice(in, 64)) {
    case 61:
        return take_choice(in, 2) ? take_double(in) : awkward[take_choice(in, COUNT_OF(awkward))];
    case 62:
    case 63: {
        double size = take_signed(in, 2);
        return ldexp(size, take_choice(in, 80) - 45);
    }
    default:
        return usual + take_signed(in, 1) / 64.0;
    }
}

static void take_transform(double matrix[16], input *in) {
    if (take_choice(in, 2) == 0)
        return;
    for (int i = 0; i < 12; i++)
        matrix[i] = take_number(in, i % 5 == 0);
    matrix[15] = 1;
}

static void take_attributes(model *made, input *in, rng *random) {
    tl_mesh *mesh = &made->mesh;
    int flags = take_choice(in, 256);
    mesh->positions = flags & 1 ? NULL : made->positions;
    mesh->positions_d = flags & 1 ? made->positions_d : NULL;
    mesh->normals = flags & 2 ? made->normals : NULL;
    mesh->normals_per_corner = flags & 4;
    mesh->colors = flags & 8 ? made->colors : NULL;
    mesh->colors_per_face = flags & 16;
    mesh->face_ids = flags & 32 ? made->face_ids : NULL;
    mesh->indices = flags >> 6 ? made->indices : NULL;
    for (size_t i = 0; i < COUNT_OF(made->normals); i++)
        made->normals[i] = (float)random_int(random, -2, 2);
    made->normals[0] = (float)take_number(in, 0);
    for (int i = 0; i < MOST_TRIANGLES; i++) {
        uint32_t bits = (uint32_t)random_bits(random);
        memcpy(&made->colors[i], &bits, sizeof bits);
        made->face_ids[i] = i / 2;
    }
}

/* Returns whether all indices are in range. */
static bool take_geometry(model *made, input *in, rng *random) {
    tl_mesh *mesh = &made->mesh;
    while (mesh->vertex_count < MOST_VERTICES && (in->left > 0 || mesh->vertex_count == 0)) {
        for (size_t axis = 0, i = 3 * mesh->vertex_count; axis < 3; axis++, i++) {
            made->positions_d[i] = take_number(in, axis == 2 ? 1.5 : 0);
            made->positions[i] = (float)made->positions_d[i];
        }
        mesh->vertex_count++;
    }
    mesh->triangle_count =
        mesh->indices ? (size_t)random_int(random, 0, MOST_TRIANGLES) : mesh->vertex_count / 3;
    size_t corners = 3 * mesh->triangle_count;
    for (size_t i = 0; i < corners; i++)
        made->indices[i] = (uint32_t)(random_bits(random) % mesh->vertex_count);
    if (!mesh->indices || corners == 0 || !one_in(random, 30))
        return true;
    made->indices[random_bits(random) % corners] =
        one_in(random, 2) ? UINT32_MAX : (uint32_t)mesh->vertex_count;
    return false;
}

static tl_scene take_scene(input *in, const tl_frame *frame) {
    tl_scene scene = {.shading = (tl_shading)take_choice(in, 3)};
    int flags = take_choice(in, 256);
    scene.cull_back_faces = flags & 1;
    scene.wireframe = flags & 2;
    scene.background = flags & 4 ? (tl_color){9, 99, 199, 128} : (tl_color){0};
    scene.supersampling = flags & 8 ? take_choice(in, 9) : 1;
    tl_camera *camera = &scene.camera;
    camera->orthographic = (flags & 48) == 48;
    camera->fx = take_number(in, 2.5) * 8;
    camera->fy = take_number(in, 2.5) * 8;
    camera->cx = take_number(in, frame->origin_x + frame->width / 2.0);
    camera->cy = take_number(in, frame->origin_y + frame->height / 2.0);
    camera->skew = flags & 64 ? take_number(in, 0) : 0;
    if (flags & 128) {
        camera->z_near = fabs(take_number(in, 0));
        camera->z_far = take_number(in, 4);
    }
    take_transform(camera->world_to_camera, in);
    return scene;
}

/* Renders `area` of the frame, to where it belongs in the pictures. `wanted` has a bit a plane. */
static tl_status render(tl_context *context, tl_frame frame, tl_rect area, int wanted,
                        const tl_scene *scene, pictures *out) {
    tl_plane *planes[PLANES] = {&frame.color, &frame.depth, &frame.face_ids, &frame.object_ids,
                                &frame.normals};
    const size_t sizes[PLANES] = {format_size(frame.color_format), 4, 4, 4, 12};
    for (int i = 0; i < PLANES; i++) {
        unsigned char *row = (unsigned char *)out->planes[i][area.y];
        if (wanted >> i & 1)
            *planes[i] = (tl_plane){row + (size_t)area.x * sizes[i], sizeof out->planes[0][0]};
    }
    frame.origin_x += area.x;
    frame.origin_y += area.y;
    frame.width = area.width;
    frame.height = area.height;
    return tl_render(context, &frame, scene, &out->report);
}

static void blank(pictures *out) {
    memset(out->planes, UNTOUCHED, sizeof out->planes);
    out->report = (tl_render_report){0};
}

static bool same_planes(const pictures *a, const pictures *b) {
    return memcmp(a->planes, b->planes, sizeof a->planes) == 0;
}

static tl_status compare_renders(const context_set *set, tl_frame frame, int wanted,
                                 const tl_scene *scene, rng *random) {
    static pictures first, other;
    tl_rect whole = {0, 0, frame.width, frame.height};
    blank(&first);
    tl_status status = render(set->contexts[0], frame, whole, wanted, scene, &first);
    blank(&other);
    require(status == TL_OK || same_planes(&first, &other), "an error draws nothing");
    for (size_t i = 1; i < set->count; i++) {
        require(render(set->contexts[i], frame, whole, wanted, scene, &other) == status,
                "all contexts give the same status");
        require(same_planes(&first, &other), "all contexts render the same");
        require(first.report.skipped_triangles == other.report.skipped_triangles,
                "all contexts skip as many triangles");
        blank(&other);
    }
    if (status != TL_OK)
        return status;
    int32_t x = random_int(random, 0, frame.width), y = random_int(random, 0, frame.height);
    const tl_rect windows[] = {{0, 0, frame.width, y},
                               {0, y, x, frame.height - y},
                               {x, y, frame.width - x, frame.height - y}};
    for (size_t i = 0; i < COUNT_OF(windows); i++)
        if (windows[i].width > 0 && windows[i].height > 0)
            render(set->contexts[set->count - 1], frame, windows[i], wanted, scene, &other);
    require(same_planes(&first, &other), "windows make up the whole");
    return status;
}

static void compare_normals(const context_set *set, const tl_mesh *mesh, double crease_angle,
                            bool valid) {
    float normals[2][9 * MOST_TRIANGLES] = {0};
    for (size_t i = 0; i < 2; i++) {
        tl_context *context = set->contexts[i * (set->count - 1)];
        require(tl_mesh_normals(context, mesh, crease_angle, normals[i]) ==
                    (valid ? TL_OK : TL_ERROR_INDEX),
                "only a bad index stops normals");
    }
    for (size_t i = 0; i < 9 * mesh->triangle_count; i++)
        require(fabsf(normals[0][i]) <= 1.0001f && normals[0][i] == normals[1][i],
                "normals are finite, and the same from all contexts");
}

void fuzz_meshes(input *in, const context_set *set) {
    rng random = {take_bytes(in, 2)};
    static const tl_format formats[] = {TL_FORMAT_RGBA32,
                                        TL_FORMAT_BGRA32,
                                        TL_FORMAT_RGB24,
                                        TL_FORMAT_BGR24,
                                        TL_FORMAT_RGBA32_PREMULTIPLIED,
                                        TL_FORMAT_BGRA32_PREMULTIPLIED};
    tl_frame frame = {.color_format = formats[take_choice(in, COUNT_OF(formats))]};
    frame.width = 1 + take_choice(in, MOST_SIDE);
    frame.height = 1 + take_choice(in, MOST_SIDE);
    frame.origin_x = frame.origin_y = take_choice(in, 4) ? 0 : take_signed(in, 2);
    int wanted = take_choice(in, 1 << PLANES);
    tl_scene scene = take_scene(in, &frame);

    model made = {0};
    tl_object objects[] = {{.mesh = &made.mesh, .id = 5},
                           {.mesh = &made.mesh, .id = 6, .first_face_id = 1000}};
    scene.objects = objects;
    scene.object_count = 1 + (size_t)take_choice(in, 2);
    take_transform(objects[scene.object_count - 1].transform, in);
    take_attributes(&made, in, &random);
    bool valid = take_geometry(&made, in, &random);

    tl_status status = compare_renders(set, frame, wanted, &scene, &random);
    require(valid ? status != TL_ERROR_INDEX : status != TL_OK, "a bad index is refused");
    compare_normals(set, &made.mesh, random_int(&random, 0, 6) * 30, valid);
}
