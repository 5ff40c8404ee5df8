/* Looks for a point in a ring's kernel by cutting planes: each edge that the centre of the
 * remaining region cannot see cuts that region down. */
#include "area/star.h"

#include "area/sides.h"

#define SAMPLES 16
#define MOST_CUTS 60
#define MOST_ROUNDS 8

/* Convex. A cut adds at most one corner. */
typedef struct region {
    tl_point_d corners[4 + MOST_CUTS];
    size_t count;
} region;

TL_INLINE tl_point_d point_in(const double *x, const double *y, size_t i) {
    return (tl_point_d){x[i], y[i]};
}

/* Of a sample of the points. */
static region box_of(const double *x, const double *y, size_t count) {
    tl_point_d low = {x[0], y[0]}, high = low;
    for (size_t i = 1; i < count; i += count / SAMPLES + 1) {
        low = (tl_point_d){x[i] < low.x ? x[i] : low.x, y[i] < low.y ? y[i] : low.y};
        high = (tl_point_d){x[i] > high.x ? x[i] : high.x, y[i] > high.y ? y[i] : high.y};
    }
    return (region){{low, {high.x, low.y}, high, {low.x, high.y}}, 4};
}

static tl_point_d centre_of(const region *area) {
    tl_point_d sum = {0, 0};
    for (size_t i = 0; i < area->count; i++)
        sum = (tl_point_d){sum.x + area->corners[i].x, sum.y + area->corners[i].y};
    return (tl_point_d){sum.x / (double)area->count, sum.y / (double)area->count};
}

/* Keeps what is on the inner side of an edge. Returns false if no region is left. */
static bool cut(region *area, tl_point_d from, tl_point_d to, int turn) {
    const region old = *area;
    area->count = 0;
    for (size_t i = 0; i < old.count; i++) {
        const tl_point_d a = old.corners[i], b = old.corners[(i + 1) % old.count];
        const double at_a = turn * lean_of(from, to, a), at_b = turn * lean_of(from, to, b);
        if (area->count + 2 > sizeof area->corners / sizeof *area->corners)
            return false;
        if (at_a > 0)
            area->corners[area->count++] = a;
        if ((at_a > 0) != (at_b > 0)) {
            const double share = at_a / (at_a - at_b);
            area->corners[area->count++] =
                (tl_point_d){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
        }
    }
    return area->count >= 3;
}

/* Every edge turns the same way round the centre, so each pass of its row counts. */
static bool winds_once(const double *y, size_t edges, double row) {
    size_t passes = 0;
    for (size_t i = 0; i < edges; i++)
        passes += (y[i] <= row) != (y[i + 1] <= row);
    return passes == 2;
}

/* `turn` is the winding number that the ring would have inside. */
static bool has_kernel(const double *x, const double *y, size_t edges, int turn) {
    region area = box_of(x, y, edges);
    tl_point_d centre = centre_of(&area);
    size_t seen = 0, edge = 0;
    for (uint64_t steps = 0, cuts = 0; seen < edges; steps++) {
        const tl_point_d from = point_in(x, y, edge), to = point_in(x, y, edge + 1);
        if (turn * sure_lean(from, to, centre) > 0) {
            seen++;
            edge = edge + 1 < edges ? edge + 1 : 0;
            continue;
        }
        if (++cuts > MOST_CUTS || steps / MOST_ROUNDS > edges || !cut(&area, from, to, turn))
            return false;
        centre = centre_of(&area);
        seen = 0;
        edge = (edge + edges / 8 * 3) % edges; /* its neighbours would cut the same way */
    }
    return winds_once(y, edges, centre.y);
}

bool tli_is_star_shaped(const double *x, const double *y, size_t edges) {
    return has_kernel(x, y, edges, 1) || has_kernel(x, y, edges, -1);
}
