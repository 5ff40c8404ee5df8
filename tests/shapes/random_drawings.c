#include "shapes/random_drawings.h"

#include <math.h>

/* From 1 to `most`. Half are spread over the orders of magnitude, and the rest are large. */
static int32_t random_size(int32_t most, rng *random) {
    if (one_in(random, 2))
        return random_int(random, (most + 1) / 2, most);
    return (int32_t)lesser(most, (int64_t)exp(random_real(random, 0, log(most + 1.0))));
}

static int32_t clamp32(int64_t value) {
    return (int32_t)lesser(greater(value, INT32_MIN), INT32_MAX);
}

static int32_t random_origin(int kind, int32_t size, rng *random) {
    switch (kind) {
    case 0:
        return one_in(random, 2) ? INT32_MIN + random_int(random, 0, 2)
                                 : INT32_MAX - size - random_int(random, 0, 2);
    case 1: { /* across a power of two, where narrow arithmetic would end */
        int32_t power = (int32_t)1 << random_int(random, 7, 30);
        return (one_in(random, 2) ? power : -power) - random_int(random, 0, size);
    }
    case 2:
    case 3:
        return random_int(random, -size, 20);
    default:
        return 0;
    }
}

static void random_interval(int32_t origin, int32_t size, int32_t *start, int32_t *length,
                            rng *random) {
    *start = clamp32((int64_t)origin + random_int(random, -3, size / 2));
    *length = one_in(random, 30) ? random_int(random, -2, 1) : random_int(random, size / 3, size);
    if (one_in(random, 15))
        *length = INT32_MAX;
}

image_spec random_image_spec(int32_t width, int32_t height, rng *random) {
    image_spec spec = {.format = (tl_format)random_int(random, 0, TL_FORMAT_RGB565_SWAPPED)};
    spec.format = one_in(random, 10) ? TL_FORMAT_SPANS : spec.format;
    spec.width = random_size(width, random);
    spec.height = random_size(height, random);
    int kind = random_int(random, 0, 7);
    spec.origin_x = random_origin(kind, spec.width, random);
    spec.origin_y = random_origin(kind, spec.height, random);
    spec.clipped = one_in(random, 3);
    random_interval(spec.origin_x, spec.width, &spec.clip.x, &spec.clip.width, random);
    random_interval(spec.origin_y, spec.height, &spec.clip.y, &spec.clip.height, random);
    spec.padding = one_in(random, 2) ? 0 : random_int(random, 1, 9);
    spec.bottom_up = one_in(random, 4);
    spec.tight_start = one_in(random, 2);
    return spec;
}

static int32_t random_offset(int kind, int32_t origin, rng *random) {
    switch (kind) {
    case 0:
        return random_int(random, -40, 40);
    case 1: /* brings the points back near 0 */
        return clamp32((int64_t)origin + random_int(random, 0, 8));
    case 2:
        return one_in(random, 2) ? random_int(random, INT32_MIN, INT32_MAX)
                                 : random_origin(0, 0, random);
    default:
        return 0;
    }
}

tl_draw_options random_options(image_spec target, rng *random) {
    tl_draw_options options = {.op = (tl_op)random_int(random, 0, TL_OP_ADD)};
    int kind = random_int(random, 0, 9);
    options.offset_x = random_offset(kind, target.origin_x, random);
    options.offset_y = random_offset(kind, target.origin_y, random);
    return options;
}

tl_value random_value(tl_format format, rng *random) {
    if (format == TL_FORMAT_F32 || format == TL_FORMAT_F64)
        return tl_float_value(format, random_real(random, -4, 4));
    uint64_t bits = random_bits(random);
    /* Small values saturate seldom, so a pixel that is added twice shows. */
    return one_in(random, 2) ? bits : (bits & 0x0303030303030303u) | 1;
}

static void place_shape(ring_plan *plan, const drawing *job, recipe kind, rng *random) {
    static const double scales[] = {0.1, 0.5, 1, 1, 1, 1.3, 3, 20};
    image_spec target = job->target;
    double scale = PICK(random, scales);
    plan->width = kind.extent ? random_size(kind.extent, random) : target.width * scale;
    plan->height = kind.extent ? random_size(kind.extent, random) : target.height * scale;
    plan->x = (double)target.origin_x - job->options.offset_x;
    plan->y = (double)target.origin_y - job->options.offset_y;
    double overhang = one_in(random, 2) ? 0 : one_in(random, 8) ? 1.2 : 0.5;
    plan->x +=
        random_real(random, -overhang * plan->width, target.width + (overhang - 1) * plan->width);
    plan->y += random_real(random, -overhang * plan->height,
                           target.height + (overhang - 1) * plan->height);
}

/* What a case's rings share, so that uniform batches come up too. */
typedef struct habits {
    ring_form form;
    number_style style;
    int points;     /* or -1 for any number */
    bool any_form;  /* `form` is only the first ring's */
    bool compounds; /* shapes may have several parts and holes, or none */
} habits;

static void add_random_shape(drawing *job, recipe kind, habits habit, rng *random) {
    ring_plan plan = {.form = habit.form, .style = habit.style};
    place_shape(&plan, job, kind, random);
    int parts = habit.compounds && one_in(random, 2) ? random_int(random, 0, 4) : 1;
    for (int part = 0; part < parts; part++) {
        int rings = habit.compounds && one_in(random, 2) ? random_int(random, 0, 4) : 1;
        for (int ring = 0; ring < rings; ring++) {
            if (habit.any_form)
                plan.form = (ring_form)random_int(random, 0, FORM_COUNT - 1);
            plan.points = habit.points >= 0    ? habit.points
                          : one_in(random, 20) ? random_int(random, 0, 2)
                                               : 2 + random_size(kind.points - 2, random);
            add_random_ring(job, plan, random);
        }
        end_part(job);
        if (one_in(random, 3))
            place_shape(&plan, job, kind, random);
    }
}

static void choose_fill(drawing *job, recipe kind, habits habit, rng *random) {
    tl_draw_options *options = &job->options;
    options->rule = one_in(random, 2) ? TL_RULE_EVEN_ODD : TL_RULE_NON_ZERO;
    options->all_touched = !kind.plain && one_in(random, 3);
    options->outline = !kind.plain && one_in(random, 4);
    if (kind.convex || one_in(random, 4))
        options->hint = (tl_hint)random_int(random, 0, TL_HINT_COMPLEX);
    bool simple = !habit.any_form && habit.form <= FORM_SKYLINE;
    bool convex = simple && habit.form == FORM_CONVEX && !habit.compounds;
    job->false_hint = !kind.lines && ((options->hint == TL_HINT_CONVEX && !convex) ||
                                      (options->hint == TL_HINT_SIMPLE && !simple));
}

void random_drawing(drawing *job, recipe kind, uint64_t seed) {
    static const tl_format commonest[] = {TL_FORMAT_U8, TL_FORMAT_U16, TL_FORMAT_RGBA32};
    rng *random = &(rng){seed};
    start_drawing(job, seed, random_image_spec(kind.width, kind.height, random));
    job->options = random_options(job->target, random);
    if (one_in(random, 4) != kind.plain) {
        job->target.format = PICK(random, commonest);
        job->options.op = TL_OP_REPLACE;
    }
    job->lines = kind.lines;
    job->integers = one_in(random, 2);

    habits habit = {.form = (ring_form)random_int(random, 0, FORM_COUNT - 1)};
    habit.form = kind.convex ? FORM_CONVEX : kind.near_misses ? FORM_NEAR_MISSES : habit.form;
    habit.style = (number_style)random_int(random, 0, STYLE_COUNT - 1);
    habit.points = one_in(random, 3) ? random_int(random, 3, 4) : -1;
    habit.points = kind.points <= 3 ? kind.points : habit.points;
    habit.any_form = !kind.convex && one_in(random, 4);
    habit.compounds = !kind.plain && !kind.convex && one_in(random, 2);
    choose_fill(job, kind, habit, random);

    bool one_value = one_in(random, 5);
    size_t largest_shape = 40 * (size_t)kind.points + 40;
    for (int shapes = random_size(kind.shapes, random); shapes > 0; shapes--) {
        add_random_shape(job, kind, habit, random);
        tl_value value = random_value(job->target.format, random);
        end_shape(job, one_value && job->shapes.count ? job->values[0] : value);
        if (job->point_count + largest_shape > DRAWING_CAPACITY)
            break;
    }
}
