/* The command line of `topleft fill`. */
#include "cli/commands.h"
#include "cli/fill/job.h"
#include "cli/fill/numbers.h"
#include "cli/support/context.h"
#include "cli/support/messages.h"
#include "cli/support/progress.h"
#include "formats/images/image.h"

static const char command[] = "topleft fill";

static const char help[] =
    "Usage: topleft fill SHAPES -o OUT [OPTIONS]\n"
    "\n"
    "Turns GeoJSON, COCO or LabelMe shapes into a raster of numbers on a background\n"
    "of 0. SHAPES may be - for standard input. OUT is a .png, .tif or .npy file, or\n"
    "for COCO a folder that gets a PNG for each image.\n"
    "\n"
    "The grid:\n"
    "  --size WxH            default: a map's longer side gets 4096 pixels, and\n"
    "                        annotations get the size of their image\n"
    "  --resolution R        the side of a pixel in the file's units, instead\n"
    "  --bounds W S E N      west, south, east and north of a map; default: the data's\n"
    "  --pixels              take coordinates as they are, with y running down\n"
    "\n"
    "The values (default: 1, 2, 3... for GeoJSON, category_id for COCO, label for LabelMe):\n"
    "  --attribute NAME      burn this property; text gets numbers and OUT.legend.json\n"
    "  --legend FILE         take those numbers from a legend instead of writing one\n"
    "  --burn VALUE          burn this one number\n"
    "  --add                 add where shapes overlap; otherwise the later one wins\n"
    "  --dtype T             uint8, int8, uint16, int16, uint32, int32, uint64, int64,\n"
    "                        float32 or float64; default: the smallest that fits\n"
    "  --coverage            instead, the share of each pixel that the shapes cover, as\n"
    "                        float32 in a .tif or .npy; COCO gets a .tif for each image\n"
    "\n"
    "The pixels (default: those whose centre is inside):\n"
    "  --rule R              evenodd (default) or nonzero\n"
    "  --all-touched         also every pixel that an edge or a line passes through\n"
    "  --outline             also a line along each edge, as OpenCV and Pillow draw\n"
    "\n"
    "Other options:\n"
    "  -o, --output OUT      where the raster goes\n"
    "  --preview FILE.png    also write a picture in colours, to look at\n"
    "  --no-palette          write an 8-bit PNG as grey, which OpenCV reads as labels\n"
    "  --threads N           default: one for each CPU\n"
    "\n"
    "Examples:\n"
    "  topleft fill counties.geojson -o counties.tif --preview counties.png\n"
    "  topleft fill world.geojson -o world.tif --bounds -180 -90 180 90 --resolution 0.01\n"
    "  topleft fill parcels.geojson -o use.png --attribute landuse\n"
    "  topleft fill ranges.geojson -o richness.npy --burn 1 --add --all-touched\n"
    "  topleft fill lakes.geojson -o water.tif --resolution 0.25 --coverage\n"
    "  topleft fill instances_val.json -o masks --no-palette\n"
    "  topleft fill photo.json -o photo_mask.png --legend classes.json\n";

enum { TYPE_COUNT = TL_FORMAT_F64 - TL_FORMAT_U8 + 1 };

static bool read_options(command_line *line, int argc, char **argv, fill_request *request,
                         bool *has_resolution) {
    static const char *const rules[] = {"evenodd", "nonzero", NULL};
    const char *types[TYPE_COUNT + 1] = {0};
    for (int i = 0; i < TYPE_COUNT; i++)
        types[i] = sample_type_of((tl_format)(TL_FORMAT_U8 + i))->name;
    int rule = 0, type = 0;
    double bounds[4] = {0};
    const option options[] = {
        {"--output", "-o", .text = &request->output},
        {"--size", .size = &request->size},
        {"--resolution", .number = &request->resolution, .given = has_resolution},
        {"--bounds", .number = bounds, .count = 4, .given = &request->has_bounds},
        {"--pixels", .given = &request->in_pixels},
        {"--attribute", .text = &request->attribute},
        {"--legend", .text = &request->legend},
        {"--burn", .text = &request->burn},
        {"--add", .given = &request->add},
        {"--coverage", .given = &request->coverage},
        {"--dtype", .choice = &type, .choices = types, .given = &request->has_type},
        {"--rule", .choice = &rule, .choices = rules},
        {"--all-touched", .given = &request->all_touched},
        {"--outline", .given = &request->outline},
        {"--preview", .text = &request->preview},
        {"--no-palette", .given = &request->no_palette},
        threads_option(&request->threads),
        {0}};
    line->options = options;
    bool go_on = parse_command_line(line, argc, argv);
    line->options = NULL;
    request->rule = rule ? TL_RULE_NON_ZERO : TL_RULE_EVEN_ODD;
    request->type = (tl_format)(TL_FORMAT_U8 + type);
    request->bounds = (extent){bounds[0], bounds[1], bounds[2], bounds[3]};
    return go_on;
}

/* These return what is wrong, or NULL. */

static const char *check_coverage(const fill_request *request) {
    if (request->burn || request->attribute || request->legend || request->add)
        return "--coverage measures the union of the shapes, so it allows no --burn, --attribute, "
               "--legend or --add";
    if (request->all_touched || request->outline)
        return "--coverage gives true areas, so it allows no --all-touched or --outline";
    if (request->has_type && request->type != TL_FORMAT_F32 && request->type != TL_FORMAT_F64)
        return "--coverage gives fractions, so its --dtype must be float32 or float64";
    if (image_format_of(request->output) == IMAGE_PNG)
        return "a PNG cannot hold the fractions of --coverage; write a .tif or .npy, and see them "
               "with --preview";
    return NULL;
}

static const char *check_options(const fill_request *request, bool has_resolution) {
    const extent *box = &request->bounds;
    number burn;
    sample_kind kind;
    if (!request->output)
        return "give the output with -o";
    if (has_resolution && request->resolution <= 0)
        return "--resolution must be above 0";
    if (has_resolution && request->size.width)
        return "give --size or --resolution, not both";
    if (request->in_pixels && (request->has_bounds || has_resolution))
        return "--pixels takes coordinates as they are, so it allows no --bounds or --resolution";
    if (request->has_bounds && (box->west >= box->east || box->south >= box->north))
        return "--bounds takes WEST SOUTH EAST NORTH, with WEST < EAST and SOUTH < NORTH";
    if (request->burn && (request->attribute || request->legend))
        return "--burn gives every shape one value, so it allows no --attribute or --legend";
    if (request->burn && !number_parse(request->burn, &burn, &kind))
        return "--burn needs a number";
    if (request->preview && image_format_of(request->preview) != IMAGE_PNG)
        return "the name of the --preview must end in .png";
    return request->coverage ? check_coverage(request) : NULL;
}

static const char *check_against_file(const fill_request *request, const shape_file *file) {
    image_format format = image_format_of(request->output);
    bool is_coco = file->format == SHAPES_COCO;
    if (is_coco && format != IMAGE_UNKNOWN)
        return request->coverage ? "COCO gives a TIFF for each image, so -o must name a folder"
                                 : "COCO gives a PNG for each image, so -o must name a folder";
    if (!is_coco && format == IMAGE_UNKNOWN)
        return request->coverage ? "the name of the output must end in .tif or .npy"
                                 : "the name of the output must end in .png, .tif or .npy";
    bool writes_png = is_coco ? !request->coverage : format == IMAGE_PNG;
    if (writes_png && request->has_type && request->type != TL_FORMAT_U8 &&
        request->type != TL_FORMAT_U16)
        return "the --dtype of a PNG must be uint8 or uint16";
    if (request->has_bounds && file->format != SHAPES_GEOJSON)
        return "--bounds is for GeoJSON; annotations cover their image";
    if (request->legend && !file->attribute_name)
        return "--legend needs --attribute, to say which property it numbers";
    return NULL;
}

/* COCO made for detection has only boxes, and would give empty masks without a word. */
static void warn_of_missing_segmentations(const shape_file *file, problem *report) {
    size_t count = 0;
    for (size_t i = 0; i < file->features.count; i++)
        count += file->features.items[i].part_count == 0;
    if (count > 0 && file->format == SHAPES_COCO)
        warning(report, "left out %zu of %zu annotations, for having no segmentation", count,
                file->features.count);
}

static int run(tl_context *context, const fill_request *request) {
    problem report = {.on_warning = print_warning};
    shape_file file = {0};
    input source;
    bool was_read = input_open(&source, request->shapes, &report) &&
                    shapes_read(&source, request->attribute, progress_reading, &file);
    input_close(&source);

    const char *mistake = was_read ? check_against_file(request, &file) : NULL;
    if (was_read && !mistake) {
        warn_of_missing_segmentations(&file, &report);
        fill_shapes(context, &file, request, &report);
    }
    shapes_free(&file);
    if (mistake)
        return print_usage_error(command, "%s", mistake);
    return report.failed ? print_failure(&report) : EXIT_DONE;
}

int fill_command(int argc, char **argv) {
    command_line line = {.command = command, .help = help};
    fill_request request = {0};
    bool has_resolution = false;
    if (!read_options(&line, argc, argv, &request, &has_resolution))
        return line.exit_status;
    if (line.operand_count != 1)
        return print_usage_error(command, "give one file of shapes, not %zu", line.operand_count);
    request.shapes = line.operands[0];
    const char *mistake = check_options(&request, has_resolution);
    if (mistake)
        return print_usage_error(command, "%s", mistake);

    tl_context *context;
    int status = create_context(request.threads, &context);
    if (status == EXIT_DONE)
        status = run(context, &request);
    tl_context_destroy(context);
    return status;
}
