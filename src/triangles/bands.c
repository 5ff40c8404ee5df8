/* Takes a batch through horizontal bands of the surface. Each band sees every triangle in order,
 * so the result does not depend on how many there are or on which thread draws them. */
#include "base/context.h"
#include "triangles/job.h"

/* Costs are in the time of one pixel of a triangle's box. */
#define SET_UP_COST 256
/* Less than this is done before another thread has woken. */
#define COST_WORTH_SHARING TL_THRESHOLD(400000, 1)
/* One more band is allowed for this much of each triangle's cost. Looking at a triangle that misses
 * the band then takes a few percent of the time, and the band's rows stay in the cache. */
#define COST_FOR_A_BAND TL_THRESHOLD(1024, 1)
/* Thinner bands repeat the set-up of large triangles too often. */
#define MIN_BAND_ROWS TL_THRESHOLD(48, 1)
/* How many triangles stand for the batch when its cost is estimated. */
#define SAMPLE_COUNT 32

TL_INLINE const tl_vertex *corner_vertex(const tli_triangle_job *job, size_t corner) {
    size_t index = job->indices ? job->indices[corner] : corner;
    return (const tl_vertex *)(const void *)(job->vertices + index * job->vertex_stride);
}

/* The clip, in the picture. */
TL_INLINE tli_box picture_clip(const tli_triangle_job *job) {
    return (tli_box){job->clip.x0 + job->origin_x, job->clip.y0 + job->origin_y,
                     job->clip.x1 + job->origin_x, job->clip.y1 + job->origin_y};
}

/* Finds a triangle's vertices and box. Returns false if it is outside `band` of the picture. */
TL_INLINE bool place_triangle(tli_triangle *triangle, const tli_triangle_job *job, size_t index,
                              const tli_box *band) {
    const tl_vertex *a = triangle->a = corner_vertex(job, 3 * index);
    const tl_vertex *b = triangle->b = corner_vertex(job, 3 * index + 1);
    const tl_vertex *c = triangle->c = corner_vertex(job, 3 * index + 2);
    int32_t north = min32(a->y, min32(b->y, c->y)), south = max32(a->y, max32(b->y, c->y));
    int32_t y0 = max32(first_sample(north), band->y0), y1 = min32(first_sample(south), band->y1);
    if (y0 >= y1)
        return false;
    int32_t west = min32(a->x, min32(b->x, c->x)), east = max32(a->x, max32(b->x, c->x));
    int32_t x0 = max32(first_sample(west), band->x0), x1 = min32(first_sample(east), band->x1);
    if (x0 >= x1)
        return false;
    triangle->left = x0;
    triangle->top = y0;
    triangle->x = x0 - job->origin_x;
    triangle->y = y0 - job->origin_y;
    triangle->width = x1 - x0;
    triangle->height = y1 - y0;
    triangle->compact =
        (distance_between(west, east) | distance_between(north, south)) < COMPACT_EXTENT;
    return true;
}

static void draw_strip(const tli_triangle_job *job, const tli_box *strip) {
    tli_triangle triangle;
    triangle.pixel = job->painter.sink.value;
    for (size_t i = 0; i < job->triangle_count; i++) {
        if (!place_triangle(&triangle, job, i, strip) ||
            !tli_set_up_triangle(&triangle, &job->shading))
            continue;
        if (job->values)
            triangle.pixel =
                load_pixel(job->values + i * job->value_stride, job->painter.pixel_size);
        job->kernel(job, &triangle);
    }
}

/* Draws rows `top` up to `bottom` of the picture. */
static void draw_rows(const tli_triangle_job *job, int32_t top, int32_t bottom) {
    tli_box strip = picture_clip(job);
    strip.y1 = max32(top, first_sample(INT32_MIN));
    bottom = min32(bottom, first_sample(INT32_MAX));
    while (strip.y1 < bottom) {
        strip.y0 = strip.y1;
        strip.y1 =
            job->shading.channel_count ? min32(bottom, (strip.y0 | (STRIP_ROWS - 1)) + 1) : bottom;
        draw_strip(job, &strip);
    }
}

/* Equal bands divide the rows where the triangles seem to be, and the outer two reach the clip. */
typedef struct band_plan {
    const tli_triangle_job *job;
    int32_t top, bottom;
    int32_t band_count;
    int workers;
} band_plan;

static int32_t band_top(const band_plan *plan, int32_t band) {
    if (band == 0)
        return plan->job->clip.y0 + plan->job->origin_y;
    if (band == plan->band_count)
        return plan->job->clip.y1 + plan->job->origin_y;
    return plan->top + (int32_t)((int64_t)(plan->bottom - plan->top) * band / plan->band_count);
}

static void draw_band(void *argument, int worker, size_t band) {
    (void)worker;
    const band_plan *plan = argument;
    draw_rows(plan->job, band_top(plan, (int32_t)band), band_top(plan, (int32_t)band + 1));
}

/* Returns false if the batch is best drawn in one go. */
static bool plan_bands(band_plan *plan, const tli_triangle_job *job, int threads) {
    tli_box clip = picture_clip(job);
    size_t samples = min_size(job->triangle_count, SAMPLE_COUNT);
    uint64_t cost = 0; /* boxes hold at most 2^48 pixels */
    *plan = (band_plan){.job = job, .top = clip.y1, .bottom = clip.y0};
    for (size_t i = 0; i < samples; i++) {
        tli_triangle triangle;
        if (!place_triangle(&triangle, job, job->triangle_count / samples * i, &clip))
            continue;
        cost += SET_UP_COST + (uint64_t)triangle.height * (uint64_t)triangle.width;
        plan->top = min32(plan->top, triangle.top);
        plan->bottom = max32(plan->bottom, triangle.top + triangle.height);
    }
    if (cost == 0 || cost / samples < COST_WORTH_SHARING / job->triangle_count)
        return false;
    int64_t affordable = (int64_t)(cost / samples / COST_FOR_A_BAND);
    int64_t rounds = max64(1, affordable / threads);
    plan->band_count = (int32_t)min64(rounds * threads, (plan->bottom - plan->top) / MIN_BAND_ROWS);
    plan->workers = threads;
    return plan->band_count > 1;
}

void tli_draw_triangle_bands(const tl_context *context, const tli_triangle_job *job) {
    /* A callback gets one triangle after another, and a microcontroller has no cache to suit. */
    bool may_split = !TL_INTEGER_ONLY && job->painter.canvas.format != TL_FORMAT_SPANS;
    band_plan plan;
    if (may_split && plan_bands(&plan, job, context->threads))
        tli_parallel(context, plan.workers, (size_t)plan.band_count, draw_band, &plan);
    else
        draw_rows(job, job->clip.y0 + job->origin_y, job->clip.y1 + job->origin_y);
}
