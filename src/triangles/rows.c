#include "triangles/rows.h"

/* Walking this many empty rows costs about as much as working out that they are empty. A
 * microcontroller has few rows, and no room for that code. */
#define ROWS_WORTH_TRIMMING TL_THRESHOLD(32, 1)

typedef struct quotient {
    uint32_t floor; /* wraps */
    uint32_t remainder;
} quotient;

/* (to - from) * times / divisor. The product's magnitude fits 64 bits. */
TL_INLINE quotient scale(int32_t from, int32_t to, uint32_t times, uint32_t divisor) {
    uint64_t product = (uint64_t)distance_between(min32(from, to), max32(from, to)) * times;
    uint32_t whole = (uint32_t)(product / divisor), remainder = (uint32_t)product - whole * divisor;
    if (to >= from)
        return (quotient){whole, remainder};
    return (quotient){0 - whole - (remainder != 0), remainder ? divisor - remainder : 0};
}

/* The edge must cross `row`. */
static void start_side(tli_side *side, const tli_triangle *triangle, const tl_vertex *upper,
                       const tl_vertex *lower, int32_t row) {
    uint32_t height = distance_between(upper->y, lower->y);
    uint32_t descent = distance_between(upper->y, sample_position(triangle->top + row));
    quotient back = scale(lower->x, upper->x, descent, height);
    quotient step = scale(upper->x, lower->x, TL_SUBPIXELS, height);
    *side = (tli_side){(uint32_t)upper->x - back.floor, step.floor, back.remainder, step.remainder,
                       height};
}

typedef struct interval {
    int32_t low, high;
} interval;

/* Widens `heights` to hold the part of an edge that lies from x = `west` to `east`. */
static void include_edge(interval *heights, const tl_vertex *p, const tl_vertex *q, int32_t west,
                         int32_t east) {
    const tl_vertex *from = p->x < q->x ? p : q, *to = p->x < q->x ? q : p;
    uint32_t width = distance_between(from->x, to->x);
    if (width == 0 || to->x < west || from->x > east)
        return; /* the other two edges reach the ends of an upright one */
    int32_t ends[2] = {max32(from->x, west), min32(to->x, east)};
    for (int i = 0; i < 2; i++) {
        quotient rise = scale(from->y, to->y, distance_between(from->x, ends[i]), width);
        int32_t y = (int32_t)((uint32_t)from->y + rise.floor);
        heights->low = min32(heights->low, y);
        heights->high = max32(heights->high, y);
    }
}

/* Leaves out the rows in which the triangle passes beside its clipped box. */
static void trim_rows(tli_sides *rows, const tli_triangle *triangle) {
    const tl_vertex *a = triangle->a, *b = triangle->b, *c = triangle->c;
    int32_t west = sample_position(triangle->left);
    int32_t east = sample_position(triangle->left + triangle->width - 1);
    if (first_sample(min32(a->x, min32(b->x, c->x))) == triangle->left &&
        first_sample(max32(a->x, max32(b->x, c->x))) == triangle->left + triangle->width)
        return;
    interval heights = {INT32_MAX, INT32_MIN};
    include_edge(&heights, a, b, west, east);
    include_edge(&heights, b, c, west, east);
    include_edge(&heights, c, a, west, east);
    rows->first = max32(rows->first, first_sample(heights.low) - triangle->top);
    rows->end = min32(rows->end, first_sample(heights.high) + 1 - triangle->top);
}

void tli_start_sides(tli_sides *rows, const tli_triangle *triangle) {
    *rows = (tli_sides){.end = triangle->height};
    if (!TL_INTEGER_ONLY && rows->end >= ROWS_WORTH_TRIMMING)
        trim_rows(rows, triangle);
    if (rows->first >= rows->end)
        return;

    /* Clockwise from the top vertex, the right side comes first. */
    const tl_vertex *ring[5] = {triangle->a, triangle->b, triangle->c, triangle->a, triangle->b};
    int highest = ring[1]->y < ring[0]->y;
    highest = ring[2]->y < ring[highest]->y ? 2 : highest;
    const tl_vertex *top = ring[highest], *right = ring[highest + 1], *left = ring[highest + 2];
    rows->bends_left = left->y < right->y;
    const tl_vertex *middle = rows->bends_left ? left : right;
    const tl_vertex *bottom = rows->bends_left ? right : left;

    rows->bend = max32(rows->first, first_sample(middle->y) - triangle->top);
    start_side(rows->bends_left ? &rows->right : &rows->left, triangle, top, bottom, rows->first);
    if (rows->first < rows->bend)
        start_side(rows->bends_left ? &rows->left : &rows->right, triangle, top, middle,
                   rows->first);
    if (rows->bend < rows->end)
        start_side(&rows->lower, triangle, middle, bottom, rows->bend);
}
