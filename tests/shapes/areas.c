/* Edges are cut to the window's rows in rational numbers. The plane is then cut into slabs at every
 * row, vertex and crossing, of two edges or of an edge and a column's side. Within a slab the
 * length that is inside a pixel is linear in y, so its middle line gives the area. */
#include "shapes/areas.h"

#include <gmp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Counted from the window's corner. */
typedef struct edge {
    double x0, y0, x1, y1;
    int direction;
    size_t part;
    double x; /* in the current slab */
} edge;

typedef struct cuts {
    double *ys;
    size_t count, capacity;
} cuts;

/* Where the line through two points is at height y, less `left`. */
static double x_on_line(tl_point_d a, tl_point_d b, double y, double left) {
    const double numbers[] = {a.x, a.y, b.x, b.y, y, left};
    enum { AX, AY, BX, BY, Y, LEFT, COUNT };
    mpq_t q[COUNT];
    for (int i = 0; i < COUNT; i++) {
        mpq_init(q[i]);
        mpq_set_d(q[i], numbers[i]);
    }
    mpq_sub(q[BX], q[BX], q[AX]);
    mpq_sub(q[BY], q[BY], q[AY]);
    mpq_sub(q[Y], q[Y], q[AY]);
    mpq_mul(q[Y], q[Y], q[BX]);
    mpq_div(q[Y], q[Y], q[BY]);
    mpq_add(q[Y], q[Y], q[AX]);
    mpq_sub(q[Y], q[Y], q[LEFT]);
    double x = mpq_get_d(q[Y]);
    for (int i = 0; i < COUNT; i++)
        mpq_clear(q[i]);
    return x;
}

static tl_point_d centred(const drawing *job, size_t index) {
    double shift = job->integers ? 0.5 : 0;
    return (tl_point_d){job->points[index].x + shift, job->points[index].y + shift};
}

static bool cut_edge(edge *cut, tl_point_d a, tl_point_d b, region window) {
    const double left = (double)window.left, top = (double)window.top;
    const double y0 = fmax(fmin(a.y, b.y), top), y1 = fmin(fmax(a.y, b.y), (double)window.bottom);
    if (y0 - top >= y1 - top)
        return false;
    *cut = (edge){x_on_line(a, b, y0, left), y0 - top, x_on_line(a, b, y1, left), y1 - top,
                  .direction = a.y < b.y ? 1 : -1};
    return true;
}

static size_t list_edges(edge *edges, const drawing *job, size_t shape, region window) {
    size_t count = 0;
    for (size_t part = job->shapes.starts[shape]; part < job->shapes.starts[shape + 1]; part++) {
        for (size_t ring = job->parts.starts[part]; ring < job->parts.starts[part + 1]; ring++) {
            size_t first = job->rings.starts[ring], end = job->rings.starts[ring + 1];
            for (size_t i = first; i < end; i++)
                if (cut_edge(&edges[count], centred(job, i),
                             centred(job, i + 1 < end ? i + 1 : first), window))
                    edges[count++].part = part - job->shapes.starts[shape];
        }
    }
    return count;
}

static double x_of(const edge *of, double y) {
    return of->x0 + (of->x1 - of->x0) * ((y - of->y0) / (of->y1 - of->y0));
}

static void add_cut(cuts *list, double y) {
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 64;
        double *grown = realloc(list->ys, list->capacity * sizeof *list->ys);
        if (!grown)
            abort();
        list->ys = grown;
    }
    list->ys[list->count++] = y;
}

static void add_crossing(cuts *list, const edge *a, const edge *b) {
    double top = fmax(a->y0, b->y0), bottom = fmin(a->y1, b->y1);
    if (top >= bottom)
        return;
    double above = x_of(a, top) - x_of(b, top), below = x_of(a, bottom) - x_of(b, bottom);
    if ((above < 0) != (below < 0))
        add_cut(list, top + (bottom - top) * above / (above - below));
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static int compare_edges(const void *a, const void *b) {
    return compare_numbers(&((const edge *)a)->x, &((const edge *)b)->x);
}

static cuts cut_into_slabs(const edge *edges, size_t count, int width, int height) {
    cuts list = {0};
    add_cut(&list, 0);
    for (int row = 1; row <= height; row++)
        add_cut(&list, row);
    for (size_t i = 0; i < count; i++) {
        add_cut(&list, edges[i].y0);
        add_cut(&list, edges[i].y1);
        for (int column = 0; column <= width; column++)
            add_crossing(&list, &edges[i], &(edge){column, 0, column, .y1 = height});
        for (size_t k = 0; k < i; k++)
            add_crossing(&list, &edges[i], &edges[k]);
    }
    qsort(list.ys, list.count, sizeof *list.ys, compare_numbers);
    return list;
}

static bool is_inside(tl_rule rule, int winding) {
    return rule == TL_RULE_EVEN_ODD ? winding % 2 != 0 : winding != 0;
}

static void add_interval(double *row, int width, double from, double to, double height) {
    from = fmax(from, 0);
    to = fmin(to, width);
    for (int column = from < to ? (int)from : width; column < to; column++)
        row[column] += (fmin(to, column + 1) - fmax(from, column)) * height;
}

void true_areas(const drawing *job, size_t shape, region window, double *areas) {
    const int width = (int)(window.right - window.left), height = (int)(window.bottom - window.top);
    const size_t points = first_point_of(job, shape + 1) - first_point_of(job, shape);
    edge *edges = zeroed(points + 1, sizeof *edges), *active = zeroed(points + 1, sizeof *edges);
    int *windings =
        zeroed(job->shapes.starts[shape + 1] - job->shapes.starts[shape] + 1, sizeof(int));
    const size_t count = list_edges(edges, job, shape, window);
    const cuts slabs = cut_into_slabs(edges, count, width, height);
    memset(areas, 0, (size_t)(width * height) * sizeof *areas);
    for (size_t slab = 0; slab + 1 < slabs.count; slab++) {
        const double thickness = slabs.ys[slab + 1] - slabs.ys[slab],
                     y = slabs.ys[slab] + thickness / 2;
        size_t active_count = 0;
        for (size_t i = 0; thickness > 0 && i < count; i++) {
            edges[i].x = x_of(&edges[i], y);
            if (edges[i].y0 <= y && y < edges[i].y1)
                active[active_count++] = edges[i];
        }
        qsort(active, active_count, sizeof *active, compare_edges);
        int parts_inside = 0;
        for (const edge *at = active; at < active + active_count; at++) {
            if (parts_inside > 0)
                add_interval(areas + (int)y * width, width, at[-1].x, at->x, thickness);
            parts_inside -= is_inside(job->options.rule, windings[at->part]);
            windings[at->part] += at->direction;
            parts_inside += is_inside(job->options.rule, windings[at->part]);
        }
    }
    free(slabs.ys);
    free(edges);
    free(active);
    free(windings);
}
