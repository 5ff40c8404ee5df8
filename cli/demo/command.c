/* `topleft demo`: one picture of what the library draws, from no file. */
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/demo/design.h"
#include "cli/demo/objects.h"
#include "cli/support/context.h"
#include "cli/support/messages.h"
#include "cli/support/options.h"
#include "formats/images/image.h"
#include "formats/meshes/stage.h"

#define COMMAND "topleft demo"
#define EYE_DISTANCE 6.0
#define OBJECT_SCALE 0.57 /* units of the design to one of the objects' */

enum { WIDTH = 1800, HEIGHT = 800 };

static const char help[] =
    "Usage: topleft demo [-o FILE]\n"
    "\n"
    "Draws a picture that needs no file: a tiling without seams, translucent ribbons,\n"
    "strokes with caps, joins and dashes, one curve filled with gradients under the\n"
    "even-odd and the non-zero rule, and two shaded objects that pass through each\n"
    "other.\n"
    "\n"
    "Options:\n"
    "  -o, --output FILE   .png, .tif or .npy (default demo.png)\n"
    "\n"
    "Examples:\n"
    "  topleft demo\n"
    "  topleft demo -o poster.tif\n";

typedef struct demo_layers {
    tl_color objects[HEIGHT][WIDTH];
    uint8_t picture[HEIGHT][WIDTH][3];
} demo_layers;

static tl_status render_objects(tl_context *context, const stage *staged, demo_layers *layers) {
    double focal = OBJECT_SCALE * EYE_DISTANCE * HEIGHT / DEMO_HEIGHT;
    tl_scene scene = {
        .objects = staged->objects,
        .object_count = staged->object_count,
        .camera = {.fx = focal, .fy = focal, .cx = (WIDTH - 1) / 2.0, .cy = (HEIGHT - 1) / 2.0},
        .lighting = &demo_lighting,
        .supersampling = 4};
    tl_frame frame = {
        .width = WIDTH, .height = HEIGHT, .color = {layers->objects, sizeof *layers->objects}};
    vec3 eye = vec3_scale(vec3_unit((vec3){0.14, 0.16, 1}), EYE_DISTANCE);
    tl_status status = tl_camera_look_at(&scene.camera, (double[]){eye.x, eye.y, eye.z},
                                         (double[]){0, 0, 0}, (double[]){0, 1, 0});
    return status == TL_OK ? tl_render(context, &frame, &scene, NULL) : status;
}

static tl_status lay_objects_on(tl_context *context, const tl_surface *picture,
                                demo_layers *layers) {
    tl_surface objects = {layers->objects, WIDTH, HEIGHT, .format = TL_FORMAT_RGBA32};
    tl_paint paint = {.kind = TL_PAINT_IMAGE, .image = &objects, .filter = TL_FILTER_NEAREST};
    uint8_t verbs[TL_FIGURE_VERBS];
    double numbers[TL_FIGURE_NUMBERS];
    tl_path_builder all = {verbs, TL_FIGURE_VERBS, numbers, .number_room = TL_FIGURE_NUMBERS};
    tl_add_rect(&all, 0, 0, WIDTH, HEIGHT, 0);
    tl_path_scene scene = {&(tl_painted_path){all.path, .paint = &paint}, .count = 1};
    return tl_draw_paths(context, picture, &scene, &(tl_draw_options){.op = TL_OP_OVER});
}

static bool draw_demo(tl_context *context, demo_layers *layers, problem *report) {
    model whole = {0};
    stage staged = {0};
    bool done = add_demo_objects(&whole, report) &&
                stage_build(&staged, &whole, &(stage_options){.smooth = true}, context, report);
    tl_status status = done ? render_objects(context, &staged, layers) : TL_OK;
    stage_free(&staged);
    model_free(&whole);

    tl_surface picture = {layers->picture, WIDTH, HEIGHT, .format = TL_FORMAT_RGB24};
    tl_affine view = {HEIGHT / DEMO_HEIGHT, 0, WIDTH / 2.0, 0, HEIGHT / DEMO_HEIGHT, HEIGHT / 2.0};
    if (status == TL_OK)
        status = draw_demo_tiling(context, &picture, &view);
    if (status == TL_OK)
        status = draw_demo_curves(context, &picture, &view);
    if (status == TL_OK)
        status = lay_objects_on(context, &picture, layers);
    return done && (status == TL_OK || fail(report, "%s", tl_status_message(status)));
}

static bool write_demo(tl_context *context, const char *path, problem *report) {
    demo_layers *layers = calloc(1, sizeof *layers);
    if (!layers)
        return fail_memory(report);
    image_layout layout = {.width = WIDTH, .height = HEIGHT, .sample = TL_FORMAT_U8, .channels = 3};
    output_set *outputs = outputs_create(NULL, 0, report);
    bool done = outputs && draw_demo(context, layers, report) &&
                image_write(outputs, path, &layout, layers->picture, report) &&
                outputs_commit(outputs, report);
    outputs_destroy(outputs);
    free(layers);
    return done;
}

int demo_command(int argc, char **argv) {
    const char *path = "demo.png";
    const option options[] = {{"--output", "-o", .text = &path}, {0}};
    command_line line = {.command = COMMAND, .help = help, .options = options};
    if (!parse_command_line(&line, argc, argv))
        return line.exit_status;
    if (line.operand_count > 0)
        return print_usage_error(COMMAND, "the demo reads no file; to name its picture, use -o %s",
                                 line.operands[0]);
    if (image_format_of(path) == IMAGE_UNKNOWN)
        return print_usage_error(
            COMMAND, "--output must end in .png, .tif or .npy, and '%s' does not", path);

    tl_context *context = NULL;
    problem report = {0};
    int status = create_context(0, &context);
    if (status == EXIT_DONE && !write_demo(context, path, &report))
        status = print_failure(&report);
    tl_context_destroy(context);
    return status;
}
