/* Exact arithmetic here means sums of doubles that lose no bit, after Dekker and Shewchuk. Every
 * input is 0 or between 2^-100 and 2^51 in magnitude, so nothing overflows or underflows. */
#include "raster/segment.h"

/* rounded + error is the exact result. */
typedef struct exact {
    double rounded, error;
} exact;

static exact exact_sum(double a, double b) {
    double sum = a + b, b_share = sum - a;
    return (exact){sum, (a - (sum - b_share)) + (b - b_share)};
}

/* The upper 26 bits, so that products of halves are exact. */
static double upper_half(double value) {
    double scaled = value * (0x1p27 + 1);
    return scaled - (scaled - value);
}

static exact exact_product(double a, double b) {
    double a_high = upper_half(a), a_low = a - a_high;
    double b_high = upper_half(b), b_low = b - b_high;
    double product = a * b;
    double error = (((a_high * b_high - product) + a_high * b_low) + a_low * b_high);
    return (exact){product, error + a_low * b_low};
}

/* A sum kept as terms of rising magnitude that share no bit, so the last one has its sign. */
typedef struct expansion {
    double terms[16];
    int count;
} expansion;

static void add_term(expansion *sum, double term) {
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        exact step = exact_sum(term, sum->terms[i]);
        if (step.error != 0)
            sum->terms[kept++] = step.error;
        term = step.rounded;
    }
    if (term != 0)
        sum->terms[kept++] = term;
    sum->count = kept;
}

/* Adds eight terms. */
static void add_product(expansion *sum, exact a, exact b) {
    exact products[] = {exact_product(a.error, b.error), exact_product(a.error, b.rounded),
                        exact_product(a.rounded, b.error), exact_product(a.rounded, b.rounded)};
    for (int i = 0; i < 4; i++) {
        add_term(sum, products[i].error);
        add_term(sum, products[i].rounded);
    }
}

bool tli_is_right_or_on(const tli_segment *segment, double x, double y) {
    exact across = exact_sum(x, -segment->x0), height = exact_sum(segment->y1, -segment->y0);
    exact down = exact_sum(y, -segment->y0), width = exact_sum(segment->x1, -segment->x0);
    if (across.error == 0 && height.error == 0 && down.error == 0 && width.error == 0) {
        exact left = exact_product(across.rounded, height.rounded);
        exact right = exact_product(down.rounded, width.rounded);
        return left.rounded != right.rounded ? left.rounded > right.rounded
                                             : left.error >= right.error;
    }
    expansion difference = {.count = 0};
    add_product(&difference, across, height);
    add_product(&difference, down, (exact){-width.rounded, -width.error});
    return difference.count == 0 || difference.terms[difference.count - 1] > 0;
}

/* From an end this far out, an estimate is too rough to settle most crossings. */
#define FAR_AWAY TL_THRESHOLD(0x1p36, 0x1p8)

/* The numerator is exact until its terms are summed, so nothing is lost to cancellation. */
double tli_x_at(const tli_segment *segment, double y) {
    expansion weighted = {.count = 0};
    add_product(&weighted, (exact){segment->x0, 0}, exact_sum(segment->y1, -y));
    add_product(&weighted, (exact){segment->x1, 0}, exact_sum(y, -segment->y0));
    double sum = 0;
    for (int i = 0; i < weighted.count; i++)
        sum += weighted.terms[i];
    return sum / (segment->y1 - segment->y0);
}

tli_segment tli_segment_between(const tl_point_d *a, const tl_point_d *b, double near_y) {
    const tl_point_d *upper = a->y <= b->y ? a : b, *lower = a->y <= b->y ? b : a;
    double x0 = flush_tiny(upper->x), y0 = flush_tiny(upper->y);
    double x1 = flush_tiny(lower->x), y1 = flush_tiny(lower->y);
    tli_segment segment = {x0, y0, x1, y1, y0 < y1 ? (x1 - x0) / (y1 - y0) : 0, x0, y0};
    if (magnitude(x0) > FAR_AWAY && y0 < near_y && near_y < y1) {
        segment.anchor_x = tli_x_at(&segment, near_y);
        segment.anchor_y = near_y;
    }
    return segment;
}

int64_t tli_first_column(const tli_segment *segment, double y, double phase, int64_t low,
                         int64_t high) {
    double across = (y - segment->anchor_y) * segment->slope;
    double estimate = segment->anchor_x + across - phase;
    /* The anchor is off by under 20 roundings, and the rest adds 8. Each is at most 2^-53 of this
     * size, so the slack has a factor of two to spare. */
    double size = magnitude(segment->anchor_x) + magnitude(across) + 1, slack = size * 0x1p-47;
    int64_t first = min64(max64(ceil_real(estimate - slack), low), high);
    int64_t last = min64(max64(ceil_real(estimate + slack), low), high);
    while (first < last) {
        int64_t middle = first + (last - first) / 2;
        if (tli_is_right_or_on(segment, (double)middle + phase, y))
            last = middle;
        else
            first = middle + 1;
    }
    return first;
}
