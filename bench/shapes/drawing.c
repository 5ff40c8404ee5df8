#include "bench/shapes/drawing.h"

#include <stdlib.h>

#include "bench/harness/support.h"
#include "formats/shapes/shapes.h"

/* An odd factor makes the first 2^24 all different. */
uint32_t *distinct_colors(size_t count) {
    uint32_t *values = allocate(count, sizeof *values);
    for (size_t i = 0; i < count; i++)
        values[i] = 0xFF000000 | (uint32_t)(i + 1) * 0x9E3779;
    return values;
}

void fade_colors(drawing *shapes, uint8_t alpha) {
    uint8_t *channels = (uint8_t *)shapes->values;
    for (size_t i = 0; i < shapes->shape_count * sizeof *shapes->values; i++)
        channels[i] = (uint8_t)((channels[i] * alpha + 127) / 255);
}

drawing blank_drawing(int32_t width, int32_t height, size_t shape_count, size_t ring_size) {
    drawing shapes = {.width = width,
                      .height = height,
                      .shape_count = shape_count,
                      .ring_count = shape_count,
                      .point_count = shape_count * ring_size,
                      .values = distinct_colors(shape_count),
                      .points_d = allocate(shape_count * ring_size, sizeof(tl_point_d)),
                      .ring_starts = allocate(shape_count + 1, sizeof(int64_t)),
                      .shape_starts = allocate(shape_count + 1, sizeof(int64_t))};
    for (size_t i = 0; i <= shape_count; i++) {
        shapes.ring_starts[i] = (int64_t)(i * ring_size);
        shapes.shape_starts[i] = (int64_t)i;
    }
    return shapes;
}

static tl_point_d to_pixels(const drawing *shapes, tl_point_d point, const map_bounds *map) {
    if (!map)
        return point;
    return (tl_point_d){(point.x - map->west) * (shapes->width / (map->east - map->west)),
                        (map->north - point.y) * (shapes->height / (map->north - map->south))};
}

static void add_polygon(drawing *shapes, const shape_file *file, shape_part part,
                        const map_bounds *bounds) {
    const size_t *starts = file->ring_starts.items;
    for (size_t ring = part.first; ring < part.first + part.count; ring++) {
        for (size_t i = starts[ring]; i < starts[ring + 1]; i++)
            shapes->points_d[shapes->point_count++] =
                to_pixels(shapes, file->points.items[i], bounds);
        end_ring(shapes);
    }
    shapes->shape_starts[++shapes->shape_count] = (int64_t)shapes->ring_count;
}

drawing read_drawing(const char *path, int32_t width, int32_t height, const map_bounds *bounds) {
    problem trouble = {0};
    input source;
    shape_file file = {0};
    if (!input_open(&source, path, &trouble) || !shapes_read(&source, NULL, NULL, &file))
        give_up("%s", trouble.message);
    input_close(&source);

    drawing shapes = {.width = width,
                      .height = height,
                      .values = distinct_colors(file.parts.count),
                      .points_d = allocate(file.points.count, sizeof(tl_point_d)),
                      .ring_starts = allocate(file.ring_starts.count, sizeof(int64_t)),
                      .shape_starts = allocate(file.parts.count + 1, sizeof(int64_t))};
    for (size_t i = 0; i < file.parts.count; i++)
        if (file.parts.items[i].kind == PART_POLYGON)
            add_polygon(&shapes, &file, file.parts.items[i], bounds);
    shapes_free(&file);
    return shapes;
}

void drawing_free(drawing *shapes) {
    free(shapes->values);
    free(shapes->points);
    free(shapes->points_d);
    free(shapes->ring_starts);
    free(shapes->shape_starts);
}
