/* No sine is computed here, since libm's differ between platforms. */
#include "platforms/figures.h"

#include <stdio.h>

#define DEGREE (QUARTER_TURN / 90)

typedef struct rotation {
    int degrees;
    double cosine, sine;
} rotation;

static const rotation rotations[] = {
    {0, 1, 0}, {30, 0.8660254037844386, 0.5}, {120, -0.5, 0.8660254037844386}};

tl_point_d random_point(rng *random, tl_point_d centre, double reach) {
    centre.x += random_real(random, -reach, reach);
    centre.y += random_real(random, -reach, reach);
    return centre;
}

static tl_point_d spoke(const tl_ellipse *ellipse, rotation turn, int quarter) {
    static const double cosines[] = {1, 0, -1, 0};
    double x = ellipse->radius_x * cosines[(quarter + 4) % 4];
    double y = ellipse->radius_y * cosines[(quarter + 7) % 4];
    return (tl_point_d){x * turn.cosine - y * turn.sine, x * turn.sine + y * turn.cosine};
}

static step random_arc(rng *random, tl_point_d from, double reach) {
    static const int sweeps[] = {-3, -1, 1, 3};
    rotation turn = PICK(random, rotations);
    step arc = {STEP_ARC, {from}, .ellipse.rotation = turn.degrees * DEGREE};
    arc.ellipse.radius_x = random_real(random, 0.2, 0.7) * reach;
    arc.ellipse.radius_y = random_real(random, 0.2, 0.7) * reach;
    arc.start_quarter = random_int(random, 0, 3);
    arc.quarters = PICK(random, sweeps);
    tl_point_d first = spoke(&arc.ellipse, turn, arc.start_quarter);
    tl_point_d last = spoke(&arc.ellipse, turn, arc.start_quarter + arc.quarters);
    arc.ellipse.centre = (tl_point_d){from.x - first.x, from.y - first.y};
    arc.points[1] = (tl_point_d){arc.ellipse.centre.x + last.x, arc.ellipse.centre.y + last.y};
    return arc;
}

static tl_point_d end_of(const step *piece) {
    return piece->points[piece->kind == STEP_ARC ? 1 : piece->kind];
}

/* Where SVG's T and S put the first control point. */
static tl_point_d reflected_control(const step *before) {
    tl_point_d end = end_of(before), control = before->points[before->kind - 1];
    return (tl_point_d){2 * end.x - control.x, 2 * end.y - control.y};
}

static void add_steps(figure *shape, rng *random, tl_point_d centre, double reach) {
    tl_point_d from = random_point(random, centre, reach);
    for (step *next = shape->steps; next < shape->steps + FIGURE_STEPS; from = end_of(next++)) {
        *next = (step){STEP_LINE, .points = {from}};
        if (shape->kind == FIGURE_CURVES)
            next->kind = (step_kind)random_int(random, STEP_ARC, STEP_CUBIC);
        for (size_t i = 1; i <= next->kind; i++)
            next->points[i] = random_point(random, centre, reach);
        bool is_first = next == shape->steps;
        if (next->kind == STEP_ARC)
            *next = random_arc(random, from, reach);
        else if (next->kind > STEP_LINE && !is_first && next[-1].kind == next->kind)
            next->points[1] = reflected_control(next - 1);
        else if (next->kind == STEP_LINE && !is_first && one_in(random, 3))
            next->points[1] = (next - shape->steps) % 2 ? (tl_point_d){next->points[1].x, from.y}
                                                        : (tl_point_d){from.x, next->points[1].y};
    }
    shape->closed = one_in(random, 2);
}

figure random_figure(rng *random, figure_kind kind, tl_point_d centre, double reach) {
    figure shape = {kind, .step_count = FIGURE_STEPS, .closed = true};
    double x = random_real(random, 0.3, 1) * reach, y = random_real(random, 0.3, 1) * reach;
    if (kind == FIGURE_CIRCLE || kind == FIGURE_ELLIPSE) {
        tl_ellipse ellipse = {centre, x, x, 0};
        if (kind == FIGURE_ELLIPSE)
            ellipse = (tl_ellipse){centre, x, y, random_real(random, -7, 7)};
        shape.steps[0] = (step){STEP_ARC, .ellipse = ellipse, .quarters = 4};
        shape.step_count = 1;
    } else if (kind == FIGURE_ROUNDED_RECT) {
        for (int i = 0; i < FIGURE_STEPS; i++) {
            tl_point_d corner = {centre.x + (i % 3 ? -x : x), centre.y + (i < 2 ? y : -y)};
            shape.steps[i] = (step){STEP_ARC, .ellipse = {corner, reach / 3, reach / 3, 0},
                                    .start_quarter = i, .quarters = 1};
        }
    } else {
        add_steps(&shape, random, centre, reach);
    }
    return shape;
}

static void build_steps(tl_path_builder *builder, const figure *shape) {
    tl_move_to(builder, shape->steps->points->x, shape->steps->points->y);
    for (const step *each = shape->steps; each < shape->steps + shape->step_count; each++) {
        const tl_point_d *p = each->points;
        if (each->kind == STEP_ARC)
            tl_add_arc(builder, each->ellipse, each->start_quarter * QUARTER_TURN,
                       each->quarters * QUARTER_TURN);
        else if (each->kind == STEP_LINE)
            tl_line_to(builder, p[1].x, p[1].y);
        else if (each->kind == STEP_QUADRATIC)
            tl_quadratic_to(builder, p[1].x, p[1].y, p[2].x, p[2].y);
        else
            tl_cubic_to(builder, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    }
    if (shape->closed)
        tl_close_path(builder);
}

void build_figure(tl_path_builder *builder, const figure *shape) {
    const tl_ellipse first = shape->steps[0].ellipse;
    const tl_point_d near = shape->steps[2].ellipse.centre, far = first.centre;
    const double radius = first.radius_x;
    if (shape->kind == FIGURE_CIRCLE)
        tl_add_circle(builder, first.centre.x, first.centre.y, radius);
    else if (shape->kind == FIGURE_ELLIPSE)
        tl_add_ellipse(builder, first);
    else if (shape->kind == FIGURE_ROUNDED_RECT)
        tl_add_rect(builder, near.x - radius, near.y - radius, far.x - near.x + 2 * radius,
                    far.y - near.y + 2 * radius, radius);
    else
        build_steps(builder, shape);
}

/* SVG path data */

typedef struct speller {
    char text[1024];
    size_t length;
    rng *random;
    tl_point_d origin; /* of the current command's points */
} speller;

static void put_command(speller *out, char capital, tl_point_d from) {
    bool is_relative = one_in(out->random, 2);
    out->origin = is_relative ? from : (tl_point_d){0, 0};
    out->text[out->length++] = (char)(is_relative ? capital - 'A' + 'a' : capital);
}

/* To six places, by integers alone, which every printf rounds alike. */
static void put_number(speller *out, double number) {
    long millionths = (long)((number < 0 ? -number : number) * 1e6);
    const char *lead = number < 0 ? "-" : " ";
    char *end = out->text + out->length;
    out->length +=
        (size_t)(one_in(out->random, 3) ? sprintf(end, "%s%lde-6", lead, millionths)
                                        : sprintf(end, "%s%ld.%06ld", lead, millionths / 1000000,
                                                  millionths % 1000000));
}

static void put_point(speller *out, tl_point_d point) {
    put_number(out, point.x - out->origin.x);
    put_number(out, point.y - out->origin.y);
}

static void put_step(speller *out, const step *piece, bool follows_its_kind) {
    const tl_point_d from = piece->points[0], to = end_of(piece);
    if (piece->kind == STEP_ARC) {
        put_command(out, 'A', from);
        put_number(out, piece->ellipse.radius_x);
        put_number(out, piece->ellipse.radius_y);
        put_number(out, piece->ellipse.rotation / DEGREE);
        out->length += (size_t)sprintf(out->text + out->length, ",%d%d", piece->quarters % 3 == 0,
                                       piece->quarters > 0);
        put_point(out, to);
    } else if (piece->kind == STEP_LINE && (to.x == from.x || to.y == from.y)) {
        put_command(out, to.x == from.x ? 'V' : 'H', from);
        put_number(out, to.x == from.x ? to.y - out->origin.y : to.x - out->origin.x);
    } else {
        bool is_smooth = follows_its_kind && piece->kind != STEP_LINE;
        put_command(out, (is_smooth ? "LTS" : "LQC")[piece->kind - 1], from);
        for (size_t i = is_smooth ? 2 : 1; i <= piece->kind; i++)
            put_point(out, piece->points[i]);
    }
}

void spell_figure(tl_path_builder *builder, const figure *shape, rng *random) {
    speller out = {.random = random};
    put_command(&out, 'M', (tl_point_d){0, 0});
    put_point(&out, shape->steps->points[0]);
    for (size_t i = 0; i < shape->step_count; i++)
        put_step(&out, &shape->steps[i], i > 0 && shape->steps[i - 1].kind == shape->steps[i].kind);
    if (shape->closed)
        put_command(&out, 'Z', (tl_point_d){0, 0});
    tl_add_svg_path(builder, out.text, out.length, NULL);
}
