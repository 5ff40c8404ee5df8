/* Draws every scene with each instruction set and with threads, and compares the hashes with
 * expected.inc.
 *
 *     hashes [ISA]      also requires that ISA is the best that the library finds
 *     hashes --print    prints a new expected.inc
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platforms/display_scenes.h"
#include "platforms/mesh_scenes.h"
#include "platforms/mixing_scenes.h"
#include "platforms/path_scenes.h"
#include "platforms/stack_gauge.h"

typedef struct named_hash {
    const char *name;
    uint64_t hash;
} named_hash;

static const named_hash expected[] = {
#include "platforms/expected.inc"
    {NULL, 0},
};

#define MAX_HASHES 40

/* The hashes that need no floating point come first. */
typedef struct results {
    named_hash hashes[MAX_HASHES];
    size_t stack_bytes[MAX_HASHES];
    size_t count;
} results;

static void require(tl_status status) {
    if (status != TL_OK) {
        printf("a scene failed: %s\n", tl_status_message(status));
        exit(EXIT_FAILURE);
    }
}

/* For the hash that is being made. */
static void note_stack(results *found, size_t bytes) {
    if (bytes > found->stack_bytes[found->count])
        found->stack_bytes[found->count] = bytes;
}

static shape_scene shapes;
static triangle_scene triangles;

/* These draw the scene that has been made, and add it to `hash`. */

static uint64_t with_shapes(results *found, tl_context *context, uint64_t hash) {
    mark_stack();
    tl_status status = draw_shape_scene(context, &shapes);
    note_stack(found, measure_stack());
    require(status);
    return hash_with(hash, board_hash(&shapes.target));
}

static uint64_t with_triangles(results *found, tl_context *context, uint64_t hash) {
    mark_stack();
    tl_status status = draw_triangle_scene(context, &triangles);
    note_stack(found, measure_stack());
    require(status);
    return hash_with(hash_with(hash, board_hash(&triangles.target)), board_hash(&triangles.depth));
}

static void hash_shapes(results *found, tl_context *context, shape_kind first, shape_kind end) {
    static const char *const names[SHAPE_KIND_COUNT] = {
        "rectangles", "spans",    "lines",   "convex",     "polygons",
        "compound",   "outlined", "lines_d", "polygons_d", "all_touched_d"};
    for (shape_kind kind = first; kind < end; kind++) {
        uint64_t hash = 0;
        for (int number = 0; number < SHAPE_SCENE_COUNT; number++) {
            make_shape_scene(&shapes, kind, number);
            hash = with_shapes(found, context, hash);
        }
        found->hashes[found->count++] = (named_hash){names[kind], hash};
    }
}

static void hash_triangles(results *found, tl_context *context) {
    static const char *const names[] = {"triangle_colors", "triangle_ramps", "triangle_values"};
    for (tl_triangle_fill fill = TL_FILL_COLORS; fill <= TL_FILL_VALUES; fill++) {
        uint64_t hash = 0;
        for (int number = 0; number < TRIANGLE_SCENE_COUNT; number++) {
            make_triangle_scene(&triangles, fill, number);
            hash = with_triangles(found, context, hash);
        }
        found->hashes[found->count++] = (named_hash){names[fill], hash};
    }
}

static void hash_display_formats(results *found, tl_context *context) {
    uint64_t hash = 0;
    for (int number = 0; number < DISPLAY_SCENE_COUNT; number++) {
        make_display_shapes(&shapes, number);
        make_display_triangles(&triangles, number);
        hash = with_triangles(found, context, with_shapes(found, context, hash));
    }
    found->hashes[found->count++] = (named_hash){"display_formats", hash};
}

#if !TOPLEFT_INTEGER_ONLY

static void hash_mixing(results *found, tl_context *context) {
    static const char *const names[MIXING_KIND_COUNT] = {
        "hard_over",       "hard_transparent",   "smooth_simple", "smooth_crossing",
        "smooth_compound", "smooth_transparent", "seamless",      "coverage_callback"};
    for (mixing_kind kind = 0; kind < MIXING_KIND_COUNT; kind++) {
        uint64_t hash = 0;
        for (int number = 0; number < MIXING_SCENE_COUNT; number++) {
            make_mixing_scene(&shapes, kind, number);
            hash = with_shapes(found, context, hash);
        }
        found->hashes[found->count++] = (named_hash){names[kind], hash};
    }
}

static void hash_paths(results *found, tl_context *context) {
    static const char *const names[PATH_KIND_COUNT] = {"paths",   "svg_data",  "strokes", "dashes",
                                                       "circles", "gradients", "images",  "masks"};
    static path_scene paths;
    for (path_kind kind = 0; kind < PATH_KIND_COUNT; kind++) {
        uint64_t hash = 0;
        for (int number = 0; number < PATH_SCENE_COUNT; number++) {
            make_path_scene(&paths, kind, number);
            require(draw_path_scene(context, &paths));
            hash = hash_with(hash, board_hash(&paths.target));
        }
        found->hashes[found->count++] = (named_hash){names[kind], hash};
    }
}

/* Adds `count` numbers of 1, 4 or 8 bytes each. */
static void add_numbers(named_hash *to, const void *numbers, size_t count, size_t size) {
    for (const uint8_t *at = numbers; count > 0; count--, at += size) {
        uint32_t word = *at;
        uint64_t wide = 0;
        if (size == sizeof word)
            memcpy(&word, at, sizeof word);
        if (size == sizeof wide)
            memcpy(&wide, at, sizeof wide);
        to->hash = hash_with(to->hash, size == sizeof wide ? wide : word);
    }
}

static mesh_scene meshes;

static void hash_meshes(results *found, tl_context *context) {
    static const char *const names[] = {"mesh_color",      "mesh_depth",   "mesh_face_ids",
                                        "mesh_object_ids", "mesh_normals", "corner_normals",
                                        "cameras"};
    named_hash *hashes = &found->hashes[found->count];
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        found->hashes[found->count++] = (named_hash){names[i], 0};
    for (int number = 0; number < MESH_SCENE_COUNT; number++) {
        require(render_mesh_scene(context, &meshes, number));
        size_t pixels = (size_t)meshes.frame.width * (size_t)meshes.frame.height;
        size_t channels = meshes.frame.color_format <= TL_FORMAT_BGRA32 ? 4 : 3;
        add_numbers(&hashes[0], meshes.color, channels * pixels, 1);
        add_numbers(&hashes[1], meshes.depth, pixels, sizeof(float));
        add_numbers(&hashes[2], meshes.face_ids, pixels, sizeof(int32_t));
        add_numbers(&hashes[3], meshes.object_ids, pixels, sizeof(int32_t));
        add_numbers(&hashes[4], meshes.normals, 3 * pixels, sizeof(float));
        add_numbers(&hashes[5], meshes.torus_normals, 9 * meshes.torus.triangle_count,
                    sizeof(float));
        add_numbers(&hashes[6], &meshes.scene.camera.fx, 1, sizeof(double));
        add_numbers(&hashes[6], meshes.scene.camera.world_to_camera, 16, sizeof(double));
    }
}

static void hash_premultiplied_meshes(results *found, tl_context *context) {
    named_hash *hash = &found->hashes[found->count++];
    *hash = (named_hash){"mesh_premultiplied", 0};
    for (int number = 0; number < 4; number++) { /* one for each supersampling */
        require(render_mesh_scene(context, &meshes, number));
        meshes.frame.color_format =
            number % 2 ? TL_FORMAT_BGRA32_PREMULTIPLIED : TL_FORMAT_RGBA32_PREMULTIPLIED;
        meshes.scene.background = (tl_color){250, 120, 7, 99};
        require(tl_render(context, &meshes.frame, &meshes.scene, NULL));
        add_numbers(hash, meshes.color,
                    4 * (size_t)meshes.frame.width * (size_t)meshes.frame.height, 1);
    }
}

#endif

static results hash_scenes(tl_context *context) {
    results found = {0};
    hash_triangles(&found, context);
    hash_shapes(&found, context, SHAPES_RECTANGLES, SHAPES_LINES_D);
    hash_display_formats(&found, context);
#if !TOPLEFT_INTEGER_ONLY
    hash_shapes(&found, context, SHAPES_LINES_D, SHAPE_KIND_COUNT);
    hash_meshes(&found, context);
    hash_premultiplied_meshes(&found, context);
    hash_mixing(&found, context);
    hash_paths(&found, context);
#endif
    return found;
}

static void print_hash(named_hash entry) {
    printf("{\"%s\", 0x%08lx%08lx},\n", entry.name, (unsigned long)(entry.hash >> 32),
           (unsigned long)(entry.hash & UINT32_MAX));
}

static bool hashes_match(tl_context *context, int threads) {
    results found = hash_scenes(context);
    size_t expected_count = sizeof expected / sizeof *expected - 1, matches = 0;
    for (size_t i = 0; i < found.count; i++) {
        if (i < expected_count && found.hashes[i].hash == expected[i].hash) {
            matches++;
        } else {
            printf("unexpected: ");
            print_hash(found.hashes[i]);
        }
        if (found.stack_bytes[i] > 0)
            printf("stack: %d bytes for %s\n", (int)found.stack_bytes[i], found.hashes[i].name);
    }
    printf("%s, threads <= %d: %d of %d hashes match\n", tl_isa_name(tl_context_isa(context)),
           threads, (int)matches, (int)found.count);
    return matches == found.count;
}

#if TOPLEFT_INTEGER_ONLY

int main(void) {
    static unsigned char memory[TL_CONTEXT_BYTES + TL_POLYGON_BYTES(24)];
    bool same = hashes_match(tl_context_from_buffer(memory, sizeof memory, NULL), 1);
    return same ? EXIT_SUCCESS : EXIT_FAILURE;
}

#else

static tl_context *open_context(tl_isa isa, int threads) {
    tl_context *context = tl_context_create(&(tl_context_options){threads, .max_isa = isa});
    require(context ? TL_OK : TL_ERROR_MEMORY);
    return context;
}

static int print_expected(void) {
    tl_context *context = open_context(TL_ISA_SCALAR, 1);
    results found = hash_scenes(context);
    tl_context_destroy(context);
    for (size_t i = 0; i < found.count; i++)
        print_hash(found.hashes[i]);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "--print") == 0)
        return print_expected();
    bool same = true;
    for (tl_isa isa = TL_ISA_BEST; tl_isa_name(isa); isa++) {
        int threads = isa == TL_ISA_BEST ? 3 : 1;
        tl_context *context = open_context(isa, threads);
        tl_isa used = tl_context_isa(context);
        if (isa == TL_ISA_BEST && argc > 1 && strcmp(argv[1], tl_isa_name(used)) != 0) {
            printf("the best instruction set is %s, not %s\n", tl_isa_name(used), argv[1]);
            same = false;
        } else if (isa == TL_ISA_BEST || used == isa) {
            same &= hashes_match(context, threads);
        }
        tl_context_destroy(context);
    }
    return same ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
