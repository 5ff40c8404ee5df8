#include "platforms/paint_colors.h"

#include <math.h>

/* Brings a place into 0..size. NaN where there is no paint. */
static double extended(double place, double size, tl_extend extend) {
    switch (extend) {
    case TL_EXTEND_PAD:
        return fmin(fmax(place, 0), size);
    case TL_EXTEND_REPEAT:
        return place - size * floor(place / size);
    case TL_EXTEND_REFLECT:
        return fabs(remainder(place, 2 * size));
    default:
        return place >= 0 && place <= size ? place : NAN;
    }
}

/* A radial gradient's first circle is inside its second, so just one circle meets the point. */
static double gradient_place(const tl_paint *paint, tl_point_d point) {
    double dx = paint->to.x - paint->from.x, dy = paint->to.y - paint->from.y;
    double x = point.x - paint->from.x, y = point.y - paint->from.y;
    if (paint->kind == TL_PAINT_LINEAR)
        return (x * dx + y * dy) / (dx * dx + dy * dy);
    double radius = paint->from_radius, growth = paint->to_radius - radius;
    double a = growth * growth - dx * dx - dy * dy, b = x * dx + y * dy + radius * growth;
    return (sqrt(b * b + a * (x * x + y * y - radius * radius)) - b) / a;
}

static void add_color(paint_color *sum, tl_color color, double weight) {
    sum->rgb[0] += color.r * weight;
    sum->rgb[1] += color.g * weight;
    sum->rgb[2] += color.b * weight;
}

static paint_color gradient_color(const tl_paint *paint, tl_point_d point) {
    paint_color sum = {0};
    double place = extended(gradient_place(paint, point), 1, paint->extend);
    if (isnan(place))
        return sum;
    const tl_stop *stops = paint->stops;
    while (place > stops[1].offset)
        stops++;
    double share = (place - stops[0].offset) / (stops[1].offset - stops[0].offset);
    for (int i = 0; i < 2; i++) {
        double weight = i ? share : 1 - share;
        add_color(&sum, stops[i].color, weight);
        sum.alpha += stops[i].color.a * weight;
        sum.number += stops[i].number * weight;
    }
    return sum;
}

/* Texels are weighed by their alpha. */
static paint_color image_color(const path_scene *scene, const tl_paint *paint, tl_point_d point) {
    if (paint->filter == TL_FILTER_NEAREST)
        point = (tl_point_d){floor(point.x) + 0.5, floor(point.y) + 0.5};
    paint_color sum = {0};
    for (int i = 0; i < 4; i++) {
        double x = floor(point.x - 0.5) + 0.5 + (i & 1), y = floor(point.y - 0.5) + 0.5 + (i >> 1);
        double weight = (1 - fabs(x - point.x)) * (1 - fabs(y - point.y));
        x = extended(x, IMAGE_WIDTH, paint->extend);
        y = extended(y, IMAGE_HEIGHT, paint->extend);
        if (isnan(x) || isnan(y))
            continue;
        tl_color texel =
            scene->texels[(int)fmin(y, IMAGE_HEIGHT - 1)][(int)fmin(x, IMAGE_WIDTH - 1)];
        add_color(&sum, texel, weight * texel.a);
        sum.alpha += weight * texel.a;
    }
    for (int i = 0; i < 3 && sum.alpha > 0; i++)
        sum.rgb[i] /= sum.alpha;
    return sum;
}

paint_color paint_at(const path_scene *scene, const tl_paint *paint, tl_point_d point) {
    return paint->kind == TL_PAINT_IMAGE ? image_color(scene, paint, point)
                                         : gradient_color(paint, point);
}
