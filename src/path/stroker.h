/* Draws one run of a stroke: a subpath, or a dash.
 *
 * The pen is a bar as long as the stroke is wide. It moves in *steps*, each of which sweeps a
 * quadrilateral, and a join or a cap adds a wedge. All of these wind the same way, and the outline
 * is their sum with the shared sides left out. So under the non-zero rule it is their union,
 * wherever they overlap.
 *
 * In a turn that is tighter than half the width, the bar's two places cross, on the curve's
 * evolute. That step is *folded*: it is two triangles, of which the far one has to be reversed. See
 * Nehab, "Converting stroked primitives to filled primitives" (2020).
 *
 * The left side's points go straight into the outline. The right side's wait at the end of its
 * array, backwards, until the run ends. */
#ifndef TL_PATH_STROKER_H
#define TL_PATH_STROKER_H

#include "path/contour.h"

/* A vector that is longer than this can be made a unit. */
#define TL_VANISHING 0x1p-400

/* As the pen heads along the x axis, y grows to its right. */
typedef enum tli_stroke_side { TL_LEFT, TL_RIGHT, TL_NO_SIDE } tli_stroke_side;

typedef struct tli_stroker {
    tli_follower follower; /* first */
    const tl_stroke *stroke;
    double radius; /* half the width */
    double tolerance;
    double miter_limit;
    tli_bounds region;    /* holds the outline's, in the pen's coordinates */
    bool is_vast;         /* the radius is longer than that region */
    double period;        /* of the dashes, or 0 */
    bool sweeps_far_side; /* of folded steps. Round caps and joins cover that anyway */
    /* Of round caps and joins. The rotation is found when it is first needed. */
    double half_turn_chords;
    tl_point_d rotation;

    /* The run. */
    bool is_closed;
    size_t steps, right_count;
    tl_point_d position, tangent;
    tl_point_d start, first_tangent;
    tli_stroke_side folded; /* in the last step */
    /* How much of each side of a straight step a join may still cut off; negative on a curve. */
    double spare[2], first_spare[2];
} tli_stroker;

/* A subpath often ends a rounding error from its start, in no real direction. */
TL_INLINE bool has_direction(double length, tl_point_d end) {
    return length > 0x1p-46 * rough_length(end) + TL_VANISHING;
}

void tli_put_pen_down(tli_stroker *pen, tl_point_d start, bool is_closed);

/* `heading` is a unit vector, and `length` is above 0. */
void tli_stroke_straight(tli_stroker *pen, tl_point_d to, tl_point_d heading, double length);

/* Followers, for segments that start at the pen's position. */
void tli_stroke_line(tli_follower *pen, tl_point_d from, tl_point_d to);
void tli_stroke_cubic(tli_follower *follower, const tli_cubic *curve);

/* A run without a length is a dot, whose square cap lies along `heading`. */
void tli_lift_pen(tli_stroker *pen, tl_point_d heading);

/* For curves. Tangents are unit vectors. */

/* Makes the join with which a curve starts. */
void tli_start_curve(tli_stroker *pen, tl_point_d tangent);

/* The chord is within 45 degrees of the tangents at both ends. */
void tli_step_pen(tli_stroker *pen, tl_point_d to, tl_point_d tangent);

/* Turns on the spot, as at a cusp. */
void tli_swing_pen(tli_stroker *pen, tl_point_d tangent);

/* Whole subpaths */

void tli_stroke_contour(tli_stroker *pen, const tli_contour *contour);

/* The period is above 0. */
void tli_dash_contour(tli_stroker *pen, const tli_contour *contour);

#endif
