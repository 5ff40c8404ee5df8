/* A batch of polylines, in bands. Each link is binned on its own, so a long polyline costs a band
 * only what lies in it. */
#include "draw/binners.h"
#include "raster/links.h"

static tli_points points_in(const tli_job *job, tli_range range) {
    tli_points points = job->geometry.points;
    points.first = point_at(&points, range.first);
    points.count = range.end - range.first;
    return points;
}

static size_t sample_link(const void *argument, size_t point, tli_box *box) {
    const tli_job *job = argument;
    const tl_groups *rings = &job->geometry.rings;
    tli_range ring = members_of(rings, only(group_holding(rings, point)));
    size_t first = point > ring.first ? point - 1 : point;
    tli_points ends = points_in(job, (tli_range){first, min_size(first + 2, ring.end)});
    *box = (tli_box){0};
    if (!measure_extent(job->filler.isa, &job->filler.view, &ends, box))
        return 0;
    /* A line has about a pixel for each row, whatever its box. */
    *box = box_overlap(*box, job->filler.view.clip);
    if (!box_is_empty(*box))
        box->x1 = box->x0 + 1;
    return 1;
}

static bool check_points(const void *job, tli_range points) {
    return are_points_allowed(job, points_in(job, points));
}

static void draw_band(const void *argument, tli_band *band) {
    const tli_job *job = argument;
    tli_painter painter = job->painter;
    tli_pen pen = {&painter.sink, job->filler.view, &job->geometry.points,
                   link_origin(job->filler.view.clip)};
    pen.view.clip = band->clip;
    while (tli_next_chunk(band))
        (*TL_SELECT(tli_draw_links, job->filler.isa))(&pen, band->current.first,
                                                      band->current.count);
}

bool tli_draw_lines_in_bands(tl_context *context, const tli_job *job, tl_status *status) {
    tli_range rings = rings_of(&job->geometry, shapes_of(job));
    tli_range points = members_of(&job->geometry.rings, rings);
    size_t count = points.end - points.first, ring_count = rings.end - rings.first;
    if (!allows_bands(job, count) || points.end > TL_MOST_LINKED_POINTS)
        return false;
    tli_bands bands = bands_of(job, points, count);
    size_t links = max_size(count - min_size(count, ring_count), min_size(count, ring_count));
    bands.work = tli_estimate_work(job, sample_link, points, links, bands.clip);
    bands.record_size = sizeof(tli_packed_link);
    bands.bin = *TL_SELECT(tli_bin_links, context->isa);
    bands.check = check_points;
    bands.draw = draw_band;
    if (!tli_plan_bands(&bands, context) || !tli_reserve_bands(&bands, context, 0, 0))
        return false;
    *status = tli_draw_bands(&bands, context);
    return true;
}
