/* Clips lines by arithmetic, and sends them as run-length slices or as DDAs. */
#include "raster/steps.h"

/* Long multiplication by bytes, reduced at each step so that no sum reaches 2^63. */
TL_NOINLINE static division multiply_divide_long(int64_t a, int64_t b, int64_t c, int64_t d) {
    division result = {0, 0};
    for (int shift = 48; shift >= 0; shift -= 8) {
        int64_t carried = result.quotient * 256;
        result = divide(result.remainder * 256 + a * (b >> shift & 255) + (shift ? 0 : c), d);
        result.quotient += carried;
    }
    return result;
}

/* (a * b + c) / d. None is negative, and each of them and the quotient is below 2^54. */
TL_INLINE division multiply_divide(int64_t a, int64_t b, int64_t c, int64_t d) {
    return (a | b) >> 31 == 0 ? divide(a * b + c, d) : multiply_divide_long(a, b, c, d);
}

static int64_t level_of_step(const proportions *line, int64_t step) {
    if (step == 0 || line->major == 0)
        return 0;
    return multiply_divide(2 * line->minor, step, line->major, 2 * line->major).quotient;
}

/* For a level from 1 to minor + 1; `minor` is not 0. */
static division first_step_of_level(const proportions *line, int64_t level) {
    return multiply_divide(line->major, 2 * level - 1, 2 * line->minor - 1, 2 * line->minor);
}

/* Narrows `kept` to the steps whose levels are among `levels`. */
static void keep_levels(steps *kept, const proportions *line, const steps *levels) {
    if (levels->first > line->minor || levels->last < 0) {
        *kept = (steps){1, 0};
        return;
    }
    if (levels->first > 0)
        kept->first = max64(kept->first, first_step_of_level(line, levels->first).quotient);
    if (levels->last < line->minor)
        kept->last = min64(kept->last, first_step_of_level(line, levels->last + 1).quotient - 1);
}

TL_STEP void clip_steps(stepped_line *line, const tli_box *clip) {
    steps down = {clip->y0 - line->y, clip->y1 - 1 - line->y};
    steps across = {clip->x0 - line->x, clip->x1 - 1 - line->x};
    if (line->x_direction < 0)
        across = (steps){-across.last, -across.first};
    const steps *along = line->steep ? &down : &across;
    line->drawn.first = max64(line->drawn.first, along->first);
    line->drawn.last = min64(line->drawn.last, along->last);
    keep_levels(&line->drawn, &line->slope, line->steep ? &across : &down);
}

/* The run is inside the clip, so its pixels can be found in 32 bits that wrap. */
TL_INLINE void send_run(const tli_sink *sink, const stepped_line *line, uint32_t first,
                        uint32_t last, uint32_t level) {
    uint32_t x = (uint32_t)line->x, y = (uint32_t)line->y;
    if (line->steep) {
        x += level * (uint32_t)line->x_direction;
        for (uint32_t step = first; step != last + 1; step++)
            sink->span(sink, (int32_t)x, (int32_t)(y + step), 1);
    } else {
        x += line->x_direction < 0 ? 0 - last : first;
        sink->span(sink, (int32_t)x, (int32_t)(y + level), (int32_t)(last - first + 1));
    }
}

/* Every inner run has one of two lengths, so there is one decision for each. */
TL_NOINLINE static void send_slices(const tli_sink *sink, const stepped_line *line) {
    int64_t major = line->slope.major, minor = line->slope.minor;
    int64_t step = line->drawn.first, level = level_of_step(&line->slope, step);
    /* A horizontal or vertical line is one run, and a diagonal one has runs of one pixel. */
    division next = {INT64_MAX, 0}, run = {1, 0};
    if (minor > 0 && minor == major) {
        next.quotient = step + 1;
    } else if (minor > 0) {
        next = first_step_of_level(&line->slope, level + 1);
        run = divide(2 * major, 2 * minor);
    }
    for (;; level++) {
        send_run(sink, line, (uint32_t)step, (uint32_t)min64(next.quotient - 1, line->drawn.last),
                 (uint32_t)level);
        if (next.quotient > line->drawn.last)
            return;
        step = next.quotient;
        bool is_long = next.remainder + run.remainder >= 2 * minor;
        next.quotient += run.quotient + is_long;
        next.remainder += run.remainder - (is_long ? 2 * minor : 0);
    }
}

/* Returns whether the line lies wholly inside the clip. */
TL_STEP bool plan_steps(stepped_line *line, const tli_view *view, const tli_points *points,
                        const tli_link *ends) {
    tli_pixel from = pixel_of(view, points, ends->from), to = pixel_of(view, points, ends->to);
    tli_line downwards = line_between(from, to);
    *line = stepped_line_of(&downwards);
    line->drawn.first += to.y < from.y ? ends->skip_to : ends->skip_from;
    line->drawn.last -= to.y < from.y ? ends->skip_from : ends->skip_to;
    return is_inside(from, view->clip) && is_inside(to, view->clip);
}

TL_INLINE void draw_link(const tli_sink *sink, const tli_view *view, const tli_points *points,
                         const tli_link *ends) {
    stepped_line line;
    if (!plan_steps(&line, view, points, ends))
        clip_steps(&line, &view->clip);
    if (line.drawn.first > line.drawn.last)
        return;
#if !TL_INTEGER_ONLY
    if (sink->line && suits_dda(&line)) {
        tli_dda dda = dda_of(&line);
        sink->line(sink, &dda);
        return;
    }
#endif
    send_slices(sink, &line);
}

#if !TL_INTEGER_ONLY
void tli_draw_link(const tli_sink *sink, const tli_view *view, const tli_points *points,
                   const tli_link *ends) {
    draw_link(sink, view, points, ends);
}
#endif

TL_STEP bool share_a_pixel(const tli_view *view, const tli_points *points, size_t i, size_t j) {
    tli_pixel a = pixel_of(view, points, i), b = pixel_of(view, points, j);
    return a.x == b.x && a.y == b.y;
}

void tli_draw_polyline(const tli_sink *sink, const tli_view *view, const tli_points *points) {
    if (!TL_INTEGER_ONLY && points->count == 2) {
        draw_link(sink, view, points, &(tli_link){.from = 0, .to = 1});
        return;
    }
    size_t last = points->count - 1;
    while (last > 0 && share_a_pixel(view, points, last, last - 1))
        last--;
    bool closed = last > 0 && share_a_pixel(view, points, last, 0);
    /* Point 0 joined to itself gives the first pixel. Each line then leaves out its start. */
    for (size_t i = 0; i <= last; i++)
        draw_link(sink, view, points, &(tli_link){i - (i > 0), i, i > 0, closed && i == last});
}

void tli_draw_outline(const tli_sink *sink, const tli_view *view, const tli_points *ring) {
    for (size_t i = 0; i < ring->count; i++)
        draw_link(sink, view, ring, &(tli_link){.from = i, .to = next_in_ring(ring, i)});
}

tli_columns tli_line_columns(const tli_line *line, const tli_view *view, int32_t row) {
    proportions axes = slope_of(line);
    int64_t down = row - line->y;
    steps across = {0, axes.major};
    if (is_steep(line)) {
        across.first = across.last = level_of_step(&axes, down);
    } else {
        if (down > 0)
            across.first = first_step_of_level(&axes, down).quotient;
        if (down < axes.minor)
            across.last = first_step_of_level(&axes, down + 1).quotient - 1;
    }
    if (line->dx < 0)
        across = (steps){-across.last, -across.first};
    return (tli_columns){clamp32(line->x + across.first, view->clip.x0, view->clip.x1),
                         clamp32(line->x + across.last + 1, view->clip.x0, view->clip.x1)};
}
