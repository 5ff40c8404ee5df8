/* Curves, strokes and circles. Not in an integer-only build.
 *
 * Each becomes a polygon that is within the options' tolerance of it, and is filled as one. All of
 * tl_draw_options applies but `hint`, `all_touched` and `outline`; set `antialias` for smooth
 * edges. Pixel (x, y) has its centre at (x + 0.5, y + 0.5). Angles are in radians, from the x axis
 * towards the y axis, which on the screen is clockwise.
 *
 * The plane is drawn in squares of 4,096 pixels from (0, 0), so a callback gets its spans in order
 * within each. Within the clip, the box round all that a call draws may reach 2^20 squares.
 */
#ifndef TOPLEFT_PATHS_H
#define TOPLEFT_PATHS_H

#include "topleft/paints.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Paths */

/* Each takes the next few of a path's numbers. */
typedef enum tl_verb {
    TL_VERB_MOVE,      /* x y. Starts a subpath */
    TL_VERB_LINE,      /* x y */
    TL_VERB_QUADRATIC, /* x1 y1 x y */
    TL_VERB_CUBIC,     /* x1 y1 x2 y2 x y */
    TL_VERB_CONIC,     /* x1 y1 x y weight: an arc of an ellipse, for 0 < weight < 1 */
    TL_VERB_CLOSE      /* goes back to the subpath's start, where the next one also starts */
} tl_verb;

/* The first verb is a move. A fill closes every subpath. */
typedef struct tl_path {
    const uint8_t *verbs;
    size_t verb_count;
    const double *numbers;
    size_t number_count;
} tl_path;

/* Appends to a path in the caller's arrays. Set the first four members and zero the rest.
 *
 * The first fault stays in `status`, is returned by every later call, and leaves a path that no
 * call draws. So checking once at the end is enough. After TL_ERROR_MEMORY the path's counts go on,
 * and say how much room it takes. Between calls, the arrays may be moved to larger ones. */
typedef struct tl_path_builder {
    uint8_t *verbs;
    size_t verb_room;
    double *numbers;
    size_t number_room;

    tl_path path;
    tl_status status;
    bool is_open;               /* a subpath is begun, and not closed */
    tl_point_d start, position; /* of that subpath, and where it has got to */
} tl_path_builder;

/* In an empty path, a line or curve starts at its own first point. */
TL_API tl_status tl_move_to(tl_path_builder *builder, double x, double y);
TL_API tl_status tl_line_to(tl_path_builder *builder, double x, double y);
TL_API tl_status tl_quadratic_to(tl_path_builder *builder, double x1, double y1, double x,
                                 double y);
TL_API tl_status tl_cubic_to(tl_path_builder *builder, double x1, double y1, double x2, double y2,
                             double x, double y);
TL_API tl_status tl_close_path(tl_path_builder *builder);

/* Its first axis is turned by `rotation` from the x axis. Angles may be up to 1e6 in magnitude. */
typedef struct tl_ellipse {
    tl_point_d centre;
    double radius_x, radius_y, rotation;
} tl_ellipse;

/* Each of the next four adds at most TL_FIGURE_VERBS verbs and TL_FIGURE_NUMBERS numbers. */
#define TL_FIGURE_VERBS 10
#define TL_FIGURE_NUMBERS 30

/* Goes `sweep` round the ellipse from `angle`, at most a whole turn. An open subpath gets a line to
 * the arc's start; otherwise a new one starts there. */
TL_API tl_status tl_add_arc(tl_path_builder *builder, tl_ellipse ellipse, double angle,
                            double sweep);

/* Each adds a closed subpath that goes clockwise on the screen. A rectangle's corners have
 * `radius`, or half its shorter side if that is less. */
TL_API tl_status tl_add_ellipse(tl_path_builder *builder, tl_ellipse ellipse);
TL_API tl_status tl_add_circle(tl_path_builder *builder, double x, double y, double radius);
TL_API tl_status tl_add_rect(tl_path_builder *builder, double x, double y, double width,
                             double height, double radius);

typedef struct tl_syntax_error {
    size_t position;      /* in bytes from the start of the text */
    const char *expected; /* a short English phrase, such as "a number" */
} tl_syntax_error;

/* Adds SVG path data: the `d` attribute, with all its commands. For bad data it returns
 * TL_ERROR_PATH and fills in `error`, which may be NULL. */
TL_API tl_status tl_add_svg_path(tl_path_builder *builder, const char *text, size_t length,
                                 tl_syntax_error *error);

/* Strokes */

typedef enum tl_cap { TL_CAP_BUTT = 0, TL_CAP_ROUND, TL_CAP_SQUARE } tl_cap;
typedef enum tl_join { TL_JOIN_MITER = 0, TL_JOIN_ROUND, TL_JOIN_BEVEL } tl_join;

#define TL_MOST_DASH_LENGTHS 1024

/* The region that SVG defines. It is painted once, also where it overlaps itself. */
typedef struct tl_stroke {
    double width; /* 0 draws nothing */
    tl_cap cap;
    tl_join join;
    double miter_limit; /* a longer miter than this many widths is a bevel. At least 1; default 4 */
    const double *dashes; /* lengths that are on and off in turn. If all are 0, it is solid */
    size_t dash_count;
    double dash_offset; /* how far into that pattern each subpath starts */
    bool closed;        /* closes every subpath, and every polyline of a batch */
    bool unscaled;      /* the width and the dashes are in pixels, whatever the transform */
    uint64_t reserved[2];
} tl_stroke;

/* Drawing */

/* Curves, round caps and joins, and dashes may add this many points to one path. Beyond it the call
 * returns TL_ERROR_PIECES. What is far from the clip does not count. */
#define TL_MOST_PIECES (1 << 22)

/* Scratch that is enough, beyond TL_CONTEXT_BYTES, if no path becomes more than `points` points.
 * At the default tolerance a circle of radius r has about 7 sqrt(r), and its stroke twice that. For
 * a seamless call, count the points of all the paths together. */
#define TL_PATH_BYTES(points) (512 + 18 * (size_t)(points) + TL_ANTIALIAS_BYTES(points))

TL_API tl_status tl_fill_path(tl_context *context, const tl_surface *surface, const tl_path *path,
                              tl_value value, const tl_draw_options *options);
TL_API tl_status tl_stroke_path(tl_context *context, const tl_surface *surface, const tl_path *path,
                                const tl_stroke *stroke, tl_value value,
                                const tl_draw_options *options);

typedef struct tl_painted_path {
    tl_path path;
    const tl_affine *transform; /* of the path, its stroke and its paint */
    const tl_stroke *stroke;    /* NULL to fill */
    tl_rule rule;               /* of a fill, in place of the options' */
    uint32_t transparency;      /* on top of the options' own. Not for TL_FORMAT_F64 */
    tl_value value;
    const tl_paint *paint; /* instead of `value` */
    uint64_t reserved[2];
} tl_painted_path;

typedef struct tl_path_scene {
    const tl_painted_path *paths;
    size_t count;
    const tl_affine *transform; /* after each path's own */
    /* NULL, or a TL_FORMAT_U8 window of the picture, outside which nothing is drawn. Coverage is
     * multiplied by its value over 255. With XOR, or on a format that cannot be mixed, it lets
     * pixels through from 128 up. Not to a callback. */
    const tl_surface *mask;
    uint64_t reserved[3];
} tl_path_scene;

/* Draws the paths in order, on the context's threads. To be seamless they need one rule, of which
 * a stroke's is non-zero, and no paint or mask. */
TL_API tl_status tl_draw_paths(tl_context *context, const tl_surface *surface,
                               const tl_path_scene *scene, const tl_draw_options *options);

/* Strokes each ring of a batch as a polyline. The rings of one shape are painted once together. An
 * integer point stands for the centre of its pixel. */
TL_API tl_status tl_stroke_lines(tl_context *context, const tl_surface *surface,
                                 const tl_batch *batch, const tl_stroke *stroke,
                                 const tl_draw_options *options);

/* Draws a circle round each point of a batch, so n separate ones are `.rings = {.count = n, .size =
 * 1}`. There is one radius for all, or one for each point. A `width` of 0 fills them. */
TL_API tl_status tl_draw_circles(tl_context *context, const tl_surface *surface,
                                 const tl_batch *batch, const double *radii, size_t radius_count,
                                 double width, const tl_draw_options *options);

#ifdef __cplusplus
}
#endif

#endif
