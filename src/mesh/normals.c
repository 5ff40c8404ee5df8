/* Corner normals that respect a crease angle.
 *
 * A face counts by its area times its angle at the corner. The area keeps a large flat face flat
 * beside a fillet, and the angle makes the result less dependent on how polygons were cut up. */
#include "base/context.h"
#include "mesh/source.h"

/* Where more faces than this meet, as at the tip of a fine cone, a corner looks at an even sample
 * of them, so that time stays linear. */
#define MOST_NEIGHBOURS 256

/* Lets faces that are exactly at the crease angle count as within it, in spite of rounding. */
#define COSINE_SLACK 1e-6f

/* Faces or vertices in one item of work: about 0.1 ms. */
#define ITEM_SIZE TL_THRESHOLD(4096, 8)

#define NONE UINT32_MAX

typedef struct face {
    float normal[3];  /* unit, or zero for a face without area */
    float weights[3]; /* for each corner */
} face;

typedef struct smoothing {
    const tl_mesh *mesh;
    float least_cosine, cosine_of_half;
    bool faceted;
    float *normals;

    face *faces;
    uint32_t *table; /* of vertices, by the hash of their position */
    size_t table_size;
    uint32_t *welded;  /* for each vertex, the first at its position */
    uint32_t *starts;  /* for each vertex, where its part of `corners` starts */
    uint32_t *corners; /* grouped by welded vertex */
} smoothing;

/* The angle with this sine and cosine, times any one length. The arc tangent is a polynomial
 * fit, within 2e-5. */
static double angle_of(double sine, double cosine) {
    double t = (abs_real(cosine) - sine) / (abs_real(cosine) + sine), u = t * t;
    double from_right_angle =
        PI / 4 +
        t * (0.9998660 + u * (-0.3302995 + u * (0.1801410 + u * (-0.0851330 + u * 0.0208351))));
    return max_real(PI / 2 + from_right_angle * (2 * (cosine < 0) - 1), 0);
}

static face measure_face(const tl_mesh *mesh, size_t triangle) {
    face result = {0};
    vec3 points[3], sides[3];
    for (size_t k = 0; k < 3; k++) {
        points[k] = corner_position(mesh, 3 * triangle + k);
        if (!vec3_is_within(points[k], COORDINATE_LIMIT))
            return result;
    }
    for (int k = 0; k < 3; k++)
        sides[k] = vec3_sub(points[(k + 1) % 3], points[k]);
    vec3 normal = vec3_cross(sides[0], sides[1]);
    double area = vec3_length(normal);
    if (area == 0)
        return result;
    vec3_to_floats(vec3_scale(normal, 1 / area), result.normal);
    double angle_left = PI;
    for (int k = 0; k < 2; k++) {
        double along = -vec3_dot(sides[k], sides[(k + 2) % 3]);
        double angle = angle_of(area, along);
        result.weights[k] = (float)(area * angle);
        angle_left -= angle;
    }
    result.weights[2] = (float)(area * max_real(angle_left, 0));
    return result;
}

static void measure_faces(void *argument, int worker, size_t item) {
    (void)worker;
    const smoothing *job = argument;
    size_t end = min_size((item + 1) * ITEM_SIZE, job->mesh->triangle_count);
    for (size_t triangle = item * ITEM_SIZE; triangle < end; triangle++)
        job->faces[triangle] = measure_face(job->mesh, triangle);
}

static uint32_t first_at_same_position(const smoothing *job, uint32_t vertex) {
    vec3 position = vertex_position(job->mesh, vertex);
    if (!vec3_is_within(position, COORDINATE_LIMIT))
        return vertex;
    for (size_t probe = tli_hash_position(position);; probe++) {
        uint32_t *slot = &job->table[probe & (job->table_size - 1)];
        if (*slot == NONE)
            *slot = vertex;
        if (vec3_equal(vertex_position(job->mesh, *slot), position))
            return *slot;
    }
}

static void group_corners(const smoothing *job) {
    const tl_mesh *mesh = job->mesh;
    uint32_t corner_count = (uint32_t)(3 * mesh->triangle_count);
    set_bytes(job->table, 0xff, job->table_size * sizeof *job->table);
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++)
        job->welded[vertex] = first_at_same_position(job, vertex);

    set_bytes(job->starts, 0, (mesh->vertex_count + 1) * sizeof *job->starts);
    for (uint32_t corner = 0; corner < corner_count; corner++)
        job->starts[job->welded[vertex_of_corner(mesh, corner)]]++;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++)
        job->starts[vertex + 1] += job->starts[vertex];
    for (uint32_t corner = corner_count; corner-- > 0;)
        job->corners[--job->starts[job->welded[vertex_of_corner(mesh, corner)]]] = corner;
}

/* The faces around one position. */
typedef struct fan {
    size_t count;
    const float *normals[MOST_NEIGHBOURS];
    vec3 weighted[MOST_NEIGHBOURS];
} fan;

static float cosine_between(const float *a, const float *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static vec3 smooth_normal(const smoothing *job, const fan *around, const float *own) {
    bool has_area = own[0] != 0 || own[1] != 0 || own[2] != 0;
    if (has_area && job->faceted)
        return vec3_from_floats(own);
    vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < around->count; i++) {
        if (cosine_between(own, around->normals[i]) >= job->least_cosine || !has_area)
            sum = vec3_add(sum, around->weighted[i]);
    }
    if (vec3_dot(sum, sum) > 0)
        return vec3_unit(sum);
    return has_area ? vec3_from_floats(own) : (vec3){0, 0, 1};
}

/* If every face is within half the angle of the average, all are within the angle of each other. */
static bool has_no_crease(const smoothing *job, const fan *around, float average[3]) {
    vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < around->count; i++)
        sum = vec3_add(sum, around->weighted[i]);
    vec3_to_floats(vec3_unit(sum), average);
    bool close = true;
    for (size_t i = 0; i < around->count; i++)
        close &= cosine_between(average, around->normals[i]) > job->cosine_of_half;
    return close;
}

static void smooth_vertices(void *argument, int worker, size_t item) {
    (void)worker;
    const smoothing *job = argument;
    size_t end = min_size((item + 1) * ITEM_SIZE, job->mesh->vertex_count);
    for (size_t vertex = item * ITEM_SIZE; vertex < end; vertex++) {
        const uint32_t *corners = &job->corners[job->starts[vertex]];
        size_t count = job->starts[vertex + 1] - job->starts[vertex];
        fan around;
        around.count = min_size(count, MOST_NEIGHBOURS);
        for (size_t i = 0; i < around.count; i++) {
            uint32_t corner =
                corners[count > MOST_NEIGHBOURS ? (uint64_t)i * count / MOST_NEIGHBOURS : i];
            const face *neighbour = &job->faces[corner / 3];
            around.normals[i] = neighbour->normal;
            around.weighted[i] =
                vec3_scale(vec3_from_floats(neighbour->normal), neighbour->weights[corner % 3]);
        }
        float average[3];
        bool smooth = count <= MOST_NEIGHBOURS && has_no_crease(job, &around, average);
        for (size_t i = 0; i < count; i++) {
            float *normal = &job->normals[3 * (size_t)corners[i]];
            if (smooth)
                copy_bytes(normal, average, sizeof average);
            else
                vec3_to_floats(smooth_normal(job, &around, job->faces[corners[i] / 3].normal),
                               normal);
        }
    }
}

static size_t lay_out(smoothing *job, void *base) {
    const tl_mesh *mesh = job->mesh;
    tli_layout layout = {base, 0};
    job->table_size = (size_t)2 << highest_bit(mesh->vertex_count + mesh->vertex_count / 2);
    job->faces = tli_layout_array(&layout, mesh->triangle_count, sizeof(face));
    job->table = tli_layout_array(&layout, job->table_size, sizeof(uint32_t));
    job->welded = tli_layout_array(&layout, mesh->vertex_count, sizeof(uint32_t));
    job->starts = tli_layout_array(&layout, mesh->vertex_count + 1, sizeof(uint32_t));
    job->corners = tli_layout_array(&layout, mesh->triangle_count, 3 * sizeof(uint32_t));
    return layout.size;
}

tl_status tl_mesh_normals(tl_context *context, const tl_mesh *mesh, double crease_angle,
                          float *corner_normals) {
    tl_status status = context ? tli_check_mesh(mesh) : TL_ERROR_NULL;
    if (status != TL_OK)
        return status;
    if (!(crease_angle >= 0 && crease_angle <= 180))
        return TL_ERROR_OPTION;
    if (mesh->triangle_count == 0)
        return TL_OK;
    status = corner_normals ? tli_check_indices(mesh) : TL_ERROR_NULL;
    if (status != TL_OK)
        return status;

    smoothing job = {.mesh = mesh,
                     .least_cosine = (float)tli_cosine(crease_angle) - COSINE_SLACK,
                     .cosine_of_half = (float)tli_cosine(crease_angle / 2) + COSINE_SLACK,
                     .faceted = crease_angle == 0,
                     .normals = corner_normals};
    void *scratch = tli_scratch(context, lay_out(&job, NULL));
    if (!scratch)
        return TL_ERROR_MEMORY;
    lay_out(&job, scratch);
    tli_parallel(context, context->threads, (mesh->triangle_count + ITEM_SIZE - 1) / ITEM_SIZE,
                 measure_faces, &job);
    group_corners(&job);
    tli_parallel(context, context->threads, (mesh->vertex_count + ITEM_SIZE - 1) / ITEM_SIZE,
                 smooth_vertices, &job);
    return TL_OK;
}
