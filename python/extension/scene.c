/* The items are tuples of bytes, so another thread cannot change them while the GIL is released. */
#include "scene.h"

#include "arguments.h"
#include "calls.h"
#include "paints.h"
#include "strokes.h"

/* What a tl_painted_path points at. */
typedef struct item_parts {
    tl_affine transform;
    tl_stroke stroke;
    held_paint *paint;
} item_parts;

typedef struct scene_request {
    array_surface image;
    tl_draw_options options;
    double opacity;
    bool is_lone_path; /* the caller gave no list, so errors name no item */

    tl_path_scene scene; /* counts the items that are begun */
    tl_affine transform;
    tl_surface mask;
    vector paths, parts;
    bool has_dashes;
} scene_request;

static bool check_unmixed_xor(const scene_request *request, const char *reason) {
    return request->options.op != TL_OP_XOR ||
           fail(PyExc_ValueError, "op: 'xor' does not combine with %s", reason);
}

static bool read_item_paint(scene_request *request, PyObject *paint, bool is_color,
                            tl_painted_path *path, item_parts *parts, uint8_t *alpha) {
    if (is_color)
        return add_image_color(&request->image, paint, &path->value, alpha) ||
               blame("paint", NO_INDEX);
    if (!check_unmixed_xor(request, "a gradient or a Pattern"))
        return false;
    parts->paint = read_paint(paint, &request->image);
    path->paint = parts->paint ? &parts->paint->paint : NULL;
    return path->paint != NULL;
}

static bool read_item(scene_request *request, PyObject *item, tl_painted_path *path,
                      item_parts *parts) {
    const char *verbs, *numbers;
    Py_ssize_t verb_count, number_bytes;
    PyObject *paint, *pen, *transform;
    int is_color, rule;
    double opacity;
    uint8_t alpha = UINT8_MAX;
    *path = (tl_painted_path){0};
    parts->paint = NULL;
    if (!PyArg_ParseTuple(item, "y#y#OpiOOd", &verbs, &verb_count, &numbers, &number_bytes, &paint,
                          &is_color, &rule, &pen, &transform, &opacity) ||
        !read_affine(transform, &parts->transform, &path->transform) ||
        (pen != Py_None && !read_stroke(pen, &parts->stroke)) ||
        !read_item_paint(request, paint, is_color, path, parts, &alpha))
        return false;
    path->path = (tl_path){(const uint8_t *)verbs, (size_t)verb_count, (const void *)numbers,
                           (size_t)number_bytes / sizeof(double)};
    path->rule = (tl_rule)rule;
    path->stroke = pen != Py_None ? &parts->stroke : NULL;
    request->has_dashes |= path->stroke && path->stroke->dash_count > 0;
    /* One rounding of the product keeps the result within a level. */
    path->transparency = (uint32_t)(UINT8_MAX - lround(alpha * opacity * request->opacity));
    const char *reason = alpha < UINT8_MAX ? "an alpha" : "an opacity";
    return path->transparency == 0 ||
           (check_unmixed_xor(request, reason) && check_mixing(&request->image, reason));
}

/* A transparency that all paths have goes into the options, where float64 can take it too. */
static bool share_transparency(scene_request *request) {
    tl_painted_path *paths = request->paths.data;
    size_t count = request->scene.count;
    for (size_t i = 1; i < count; i++)
        if (paths[i].transparency != paths[0].transparency)
            return request->image.surface.format != TL_FORMAT_F64 ||
                   fail(PyExc_ValueError,
                        "items: on float64 all need the same alpha and opacity; use float32");
    request->options.transparency = count > 0 ? paths[0].transparency : 0;
    for (size_t i = 0; i < count; i++)
        paths[i].transparency = 0;
    return true;
}

static bool read_items(scene_request *request, PyObject *items) {
    Py_ssize_t count = PyTuple_GET_SIZE(items);
    tl_painted_path *paths = vector_extend(&request->paths, (size_t)count, sizeof *paths);
    item_parts *parts = paths ? vector_extend(&request->parts, (size_t)count, sizeof *parts) : NULL;
    if (!parts)
        return false;
    request->scene.paths = paths;
    for (Py_ssize_t i = 0; i < count; i++) {
        request->scene.count++;
        if (!read_item(request, PyTuple_GET_ITEM(items, i), &paths[i], &parts[i]))
            return !request->is_lone_path && blame("items", i);
    }
    return share_transparency(request);
}

static bool read_mask(scene_request *request, PyObject *mask) {
    const tl_surface *surface = &request->image.surface;
    if (mask == Py_None)
        return true;
    if (surface->format == TL_FORMAT_SPANS)
        return fail(PyExc_ValueError, "image: a mask needs " DIRECT_LAYOUTS);
    bool ok = true;
    request->mask = (tl_surface){
        .pixels = packed_data(mask, NPY_UINT8, (npy_intp)surface->width * surface->height, &ok),
        .width = surface->width,
        .height = surface->height,
        .stride = surface->width,
        .format = TL_FORMAT_U8,
        .origin_x = surface->origin_x,
        .origin_y = surface->origin_y,
    };
    request->scene.mask = &request->mask;
    return ok;
}

/* The package has checked each argument alone, so what is left comes from several together. */
static bool check_scene_status(const scene_request *request, tl_status status) {
    if (status == TL_ERROR_OPTION && request->options.seamless)
        return fail(PyExc_ValueError,
                    "seamless: needs plain colours, no mask and one rule; a stroke's is 'nonzero'");
    if (status == TL_ERROR_CAMERA)
        return fail(PyExc_ValueError, "transform: together, the transforms are out of range");
    if (status == TL_ERROR_PIECES)
        return check_status(status, request->has_dashes ? "dashes" : "tolerance");
    if (status == TL_ERROR_STOPS)
        return fail(PyExc_ValueError, "stops: a value is NaN, infinite or beyond 1e38");
    return check_status(status, request->is_lone_path ? "path" : "items");
}

static void free_request(scene_request *request) {
    item_parts *parts = request->parts.data;
    for (size_t i = 0; i < request->scene.count; i++)
        PyMem_Free(parts[i].paint);
    vector_free(&request->parts);
    vector_free(&request->paths);
    close_image(&request->image);
}

PyObject *draw_paths(PyObject *Py_UNUSED(module), PyObject *args) {
    scene_request request = {0};
    tl_draw_options *options = &request.options;
    PyObject *image, *items, *transform, *mask, *antialias, *seamless, *premultiplied_flag;
    tl_point origin;
    int is_lone_path, threads;
    bool premultiplied;
    if (!PyArg_ParseTuple(args, "OO!pOdOOOO&dO&OO&", &image, &PyTuple_Type, &items, &is_lone_path,
                          &transform, &request.opacity, &mask, &antialias, &seamless, convert_op,
                          &options->op, &options->tolerance, convert_origin, &origin,
                          &premultiplied_flag, convert_threads, &threads) ||
        !read_flag(antialias, &options->antialias, "antialias") ||
        !read_flag(seamless, &options->seamless, "seamless") ||
        !read_flag(premultiplied_flag, &premultiplied, "premultiplied") ||
        !read_affine(transform, &request.transform, &request.scene.transform))
        return NULL;
    request.is_lone_path = is_lone_path;
    library_call call;
    bool ok = open_image(&request.image, image, origin, options->op, "image") &&
              check_antialias(&request.image, options) &&
              (!premultiplied || make_premultiplied(&request.image)) && read_mask(&request, mask) &&
              read_items(&request, items) && begin_call(&call, threads);
    if (ok) {
        tl_status status =
            tl_draw_paths(call.context, &request.image.surface, &request.scene, options);
        end_call(&call);
        ok = check_scene_status(&request, status);
    }
    free_request(&request);
    return ok ? Py_NewRef(Py_None) : NULL;
}
