#include "path/angles.h"
#include "path/outlining.h"

/* A larger circle goes by way of a path, which leaves out what is far away. */
#define MOST_QUARTER_CHORDS 256

/* A regular polygon with the circle's own area, so that small dots have their true weight. */
static void add_polygon(tli_outline *out, tl_point_d centre, double radius, size_t chords,
                        double turn) {
    tl_point_d *points = new_points(out, 4 * chords);
    if (points) {
        const double angle = TL_HALF_TURN / 2 / (double)chords;
        const tl_point_d step = tli_direction_at(angle);
        tl_point_d spoke = {radius * square_root(angle / step.y), 0};
        for (size_t i = 0; i < chords; i++, spoke = turned(spoke, step)) {
            tl_point_d each = spoke;
            for (size_t quarter = 0; quarter < 4; quarter++, each = quarter_turned(each))
                points[quarter * chords + i] = plus(centre, (tl_point_d){each.x, each.y * turn});
        }
    }
    tli_end_ring(out);
}

/* It gets the chords that a radius of `outer` needs. `turn` is 1, or -1 for a hole. */
static void add_circle(tli_outline *out, tl_point_d centre, double radius, double outer,
                       double turn) {
    if (radius <= 0 || out->fault != TL_OK)
        return;
    const double chords = greater(chords_for_quarter(outer, out->tolerance), 2);
    if (chords <= MOST_QUARTER_CHORDS) {
        add_polygon(out, centre, radius, (size_t)chords, turn);
        return;
    }
    uint8_t verbs[TL_FIGURE_VERBS];
    double numbers[TL_FIGURE_NUMBERS];
    tl_path_builder circle = {verbs, TL_FIGURE_VERBS, numbers, .number_room = TL_FIGURE_NUMBERS};
    tl_add_circle(&circle, 0, 0, radius);
    tli_outline_fill(out, &circle.path, &(tl_affine){1, 0, centre.x, 0, turn, centre.y});
}

void tli_outline_circle(tli_outline *out, tl_point_d centre, double radius, double width) {
    if (!is_length(radius) || !is_coordinate(centre.x) || !is_coordinate(centre.y)) {
        out->fault = is_length(radius) ? TL_ERROR_COORDINATE : TL_ERROR_MEASURE;
        return;
    }
    const double outer = radius + width / 2;
    const double reach = outer + lesser(outer, out->tolerance);
    if (!tli_begin_outline(out, widened((tli_bounds){centre, centre}, reach)))
        return;
    out->clip = out->region; /* the two rings stay together */
    add_circle(out, centre, outer, outer, 1);
    /* The sides of a thin ring would cross, or make it uneven, if their chords differed. */
    const double inner = radius - width / 2;
    if (width > 0)
        add_circle(out, centre, inner, width < 16 * out->tolerance ? outer : inner, -1);
}
