/* The same bytes for every instruction set, thread count, window, layout and choice of outputs. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mesh/fixtures.h"

enum { WIDTH = 290, HEIGHT = 170, MODELS = 5, MOST_OBJECTS = 12, SOUP = 300 };

typedef struct stage {
    model models[MODELS];
    float *normals;
    int32_t quads[12];
    tl_object objects[MOST_OBJECTS];
} stage;

static void open_stage(stage *set, tl_context *context) {
    *set = (stage){.models = {new_ball(48, 0.01), new_ball(7, 0.2), new_cube(), new_square(),
                              new_model(3 * SOUP, SOUP)}};
    tl_mesh *smooth = &set->models[0].mesh, *cube = &set->models[2].mesh;
    set->normals = malloc(9 * smooth->triangle_count * sizeof(float));
    assert_int_equal(tl_mesh_normals(context, smooth, 60, set->normals), TL_OK);
    smooth->normals = set->normals;
    smooth->normals_per_corner = true;
    set->models[1].mesh.normals = set->models[1].positions;
    for (int32_t i = 0; i < 12; i++)
        set->quads[i] = i / 2;
    cube->face_ids = set->quads;
    cube->colors = set->models[0].colors;
    cube->colors_per_face = true;

    rng random = {7};
    model *soup = &set->models[4];
    soup->mesh.indices = NULL;
    for (int i = 0; i < 9 * SOUP; i++) {
        double size = i % 9 < 3 ? 1 : pow(0.5, i / 9 % 8);
        soup->positions[i] =
            (i % 9 < 3 ? 0 : soup->positions[i - 3]) + (float)random_real(&random, -size, size);
    }
    soup->positions[100] = NAN;
}

static void close_stage(stage *set) {
    for (int i = 0; i < MODELS; i++)
        free_model(&set->models[i]);
    free(set->normals);
}

static tl_scene random_scene(stage *set, rng *random) {
    tl_scene scene = {.objects = set->objects,
                      .object_count = (size_t)random_int(random, 1, MOST_OBJECTS),
                      .camera = pinhole(WIDTH, HEIGHT, 150),
                      .shading = (tl_shading)random_int(random, 0, 2),
                      .cull_back_faces = random_int(random, 0, 2) == 0,
                      .wireframe = random_int(random, 0, 3) == 0,
                      .background = {10, 20, 30, (uint8_t)(random_int(random, 0, 3) * 85)}};
    if (random_int(random, 0, 2) == 0)
        scene.supersampling = random_int(random, 2, 4);
    if (random_int(random, 0, 3) == 0) {
        scene.camera.orthographic = true;
        scene.camera.fx = scene.camera.fy = 40;
    }
    for (size_t i = 0; i < scene.object_count; i++) {
        tl_object *object = &set->objects[i];
        *object = (tl_object){.mesh = &set->models[random_int(random, 0, MODELS - 1)].mesh,
                              .id = (int32_t)i};
        const double shift[] = {random_real(random, -3, 3), random_real(random, -2, 2),
                                random_real(random, 0, 7)};
        random_pose(random, object->transform, random_real(random, 0.1, 2), shift);
    }
    return scene;
}

/* Calls `check` with each of some random scenes and its picture. */
static void for_random_scenes(void **state, uint64_t seed, int count,
                              void (*check)(void **state, rng *, tl_scene *, const picture *)) {
    stage set;
    open_stage(&set, fastest_context(state));
    picture whole = new_picture(WIDTH, HEIGHT);
    whole.frame.origin_x = -9;
    whole.frame.origin_y = -5;
    rng random = {seed};
    for (int i = 0; i < (int)test_rounds((size_t)count); i++) {
        tl_scene scene = random_scene(&set, &random);
        render(fastest_context(state), &whole, &scene);
        check(state, &random, &scene, &whole);
    }
    free_picture(&whole);
    close_stage(&set);
}

static picture picture_like(const picture *whole) {
    picture image = new_picture(WIDTH, HEIGHT);
    image.frame.origin_x = whole->frame.origin_x;
    image.frame.origin_y = whole->frame.origin_y;
    return image;
}

static void check_contexts(void **state, rng *random, tl_scene *scene, const picture *whole) {
    (void)random;
    const context_set *set = *state;
    picture image = picture_like(whole);
    for (size_t i = 0; i < set->count; i++) {
        render(set->contexts[i], &image, scene);
        assert_is_crop(&image, whole);
    }
    free_picture(&image);
}

/* The contexts of the best instruction set come last. */
static void check_threads(void **state, rng *random, tl_scene *scene, const picture *whole) {
    const context_set *set = *state;
    context_set best = {{set->contexts[set->count - 2], set->contexts[set->count - 1]}, 2};
    check_contexts(&(void *){&best}, random, scene, whole);
}

static void check_windows(void **state, rng *random, tl_scene *scene, const picture *whole) {
    const context_set *set = *state;
    for (size_t i = 0; i < 4; i++) {
        picture part = new_picture(random_int(random, 1, WIDTH), random_int(random, 1, HEIGHT));
        part.frame.origin_x =
            whole->frame.origin_x + random_int(random, 0, WIDTH - part.frame.width);
        part.frame.origin_y =
            whole->frame.origin_y + random_int(random, 0, HEIGHT - part.frame.height);
        render(set->contexts[random_bits(random) % set->count], &part, scene);
        assert_is_crop(&part, whole);
        free_picture(&part);
    }
}

/* One plane at a time; all but colour with another supersampling. */
static void check_single_planes(void **state, rng *random, tl_scene *scene, const picture *whole) {
    picture image = picture_like(whole);
    for (int wanted = 0; wanted < 5; wanted++) {
        tl_frame frame = image.frame;
        tl_plane *planes[] = {&frame.color, &frame.depth, &frame.face_ids, &frame.object_ids,
                              &frame.normals};
        for (int i = 0; i < 5; i++)
            if (i != wanted)
                planes[i]->pixels = NULL;
        assert_int_equal(tl_render(fastest_context(state), &frame, scene, NULL), TL_OK);
        scene->supersampling = random_int(random, 1, 8);
    }
    assert_is_crop(&image, whole);
    free_picture(&image);
}

/* Bottom-up rows with a gap between them, which must stay as it was. */
static void check_formats(void **state, rng *random, tl_scene *scene, const picture *whole) {
    const context_set *set = *state;
    tl_frame frame = whole->frame;
    frame.color_format = (tl_format)random_int(random, TL_FORMAT_RGBA32, TL_FORMAT_BGR24);
    size_t size = frame.color_format <= TL_FORMAT_BGRA32 ? 4 : 3, stride = WIDTH * size + 4;
    bool swapped = frame.color_format == TL_FORMAT_BGRA32 || frame.color_format == TL_FORMAT_BGR24;
    if (size == 3) { /* without alpha, the background is opaque */
        uint8_t alpha = scene->background.a;
        scene->background.a = 255;
        render(fastest_context(state), whole, scene);
        scene->background.a = alpha;
    }
    guarded memory = guarded_allocate(HEIGHT * stride, true);
    uint8_t *top = (uint8_t *)memory.bytes + (HEIGHT - 1) * stride;
    frame.color = (tl_plane){top, -(ptrdiff_t)stride};
    assert_int_equal(
        tl_render(set->contexts[random_bits(random) % set->count], &frame, scene, NULL), TL_OK);
    for (size_t y = 0; y < HEIGHT; y++) {
        uint8_t row[WIDTH * 4 + 4] = {0};
        for (size_t x = 0; x < WIDTH; x++) {
            tl_color c = whole->color[y * WIDTH + x];
            memcpy(&row[x * size], swapped ? &(tl_color){c.b, c.g, c.r, c.a} : &c, size);
        }
        assert_memory_equal(top - y * stride, row, stride);
    }
    guarded_release(memory);
}

static void assert_premultiplied(tl_color found, tl_color straight, bool is_averaged) {
    const uint8_t *levels = (const uint8_t *)&found, *plain = (const uint8_t *)&straight;
    /* An average is rounded once here, and the straight one's colour and alpha once each. */
    assert_near(found.a, straight.a, is_averaged ? 1 : 0);
    for (size_t i = 0; i < 3; i++) {
        assert_in_range(levels[i], 0, found.a);
        assert_near(levels[i], plain[i] * straight.a / 255.0, is_averaged ? 2 : 0.5);
    }
}

static void check_premultiplied(void **state, rng *random, tl_scene *scene, const picture *whole) {
    const context_set *set = *state;
    scene->background = (tl_color){250, 120, 7, (uint8_t)random_int(random, 0, 255)};
    render(set->contexts[0], whole, scene);
    picture rgba = new_picture(WIDTH, HEIGHT), bgra = new_picture(WIDTH, HEIGHT);
    rgba.frame.origin_x = bgra.frame.origin_x = whole->frame.origin_x;
    rgba.frame.origin_y = bgra.frame.origin_y = whole->frame.origin_y;
    rgba.frame.color_format = TL_FORMAT_RGBA32_PREMULTIPLIED;
    bgra.frame.color_format = TL_FORMAT_BGRA32_PREMULTIPLIED;
    render(set->contexts[0], &rgba, scene);
    render(set->contexts[random_bits(random) % set->count], &bgra, scene);
    for (size_t i = 0; i < whole->size; i++) {
        tl_color c = rgba.color[i], swapped = {c.b, c.g, c.r, c.a};
        assert_premultiplied(c, whole->color[i], scene->supersampling > 1);
        assert_memory_equal(&bgra.color[i], &swapped, sizeof swapped);
    }
    free_picture(&bgra);
    free_picture(&rgba);
}

static void every_context_agrees(void **state) { for_random_scenes(state, 1, 24, check_contexts); }
static void thread_counts_agree(void **state) { for_random_scenes(state, 5, 8, check_threads); }
static void a_window_is_a_crop(void **state) { for_random_scenes(state, 2, 30, check_windows); }
static void planes_are_independent(void **state) {
    for_random_scenes(state, 3, 20, check_single_planes);
}
static void formats_agree(void **state) { for_random_scenes(state, 4, 24, check_formats); }
static void premultiplied_colors_agree(void **state) {
    for_random_scenes(state, 6, 16, check_premultiplied);
}

static void interleaved_attributes_equal_packed_ones(void **state) {
    typedef struct vertex {
        tl_color color;
        float normal[3];
        double exact[3];
        float position[3];
    } vertex;
    model ball = new_ball(11, 0.1);
    ball.mesh.normals = ball.positions;
    guarded memory = guarded_allocate(ball.mesh.vertex_count * sizeof(vertex), false);
    vertex *vertices = memory.bytes;
    for (size_t i = 0; i < 3 * ball.mesh.vertex_count; i++) {
        vertex *v = &vertices[i / 3];
        v->exact[i % 3] = v->position[i % 3] = v->normal[i % 3] = ball.positions[i];
        v->color = ball.colors[i / 3];
    }
    tl_object object = {.mesh = &ball.mesh};
    set_placement(object.transform, 1, 0, 0, 3);
    tl_scene scene = {.objects = &object, .object_count = 1, .camera = pinhole(90, 90, 100)};
    picture packed = new_picture(90, 90), strided = new_picture(90, 90);
    render(fastest_context(state), &packed, &scene);
    ball.mesh.normals = vertices->normal;
    ball.mesh.colors = &vertices->color;
    ball.mesh.position_stride = ball.mesh.normal_stride = ball.mesh.color_stride = sizeof(vertex);
    for (int doubles = 0; doubles < 2; doubles++) {
        ball.mesh.positions = doubles ? NULL : vertices->position;
        ball.mesh.positions_d = doubles ? vertices->exact : NULL;
        render(fastest_context(state), &strided, &scene);
        assert_is_crop(&strided, &packed);
    }
    free_picture(&packed);
    free_picture(&strided);
    guarded_release(memory);
    free_model(&ball);
}

/* An argument picks tests by name. */
int main(int argc, char **argv) {
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_context_agrees),
        cmocka_unit_test(thread_counts_agree),
        cmocka_unit_test(a_window_is_a_crop),
        cmocka_unit_test(planes_are_independent),
        cmocka_unit_test(formats_agree),
        cmocka_unit_test(premultiplied_colors_agree),
        cmocka_unit_test(interleaved_attributes_equal_packed_ones),
    };
    return cmocka_run_group_tests(tests, create_contexts, release_contexts);
}
