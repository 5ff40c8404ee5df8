#include "raster/touched.h"

tli_rows tli_start_touching(tli_segment *segment, const tli_view *view, const tli_points *ring,
                            size_t from, size_t to) {
    tl_point_d a = real_point(ring, from), b = real_point(ring, to);
    *segment = tli_segment_between(&a, &b, (double)(view->y + view->clip.y0));
    return rows_in_clip(view, floor_real(segment->y0), ceil_real(segment->y1));
}

/* Within a row the edge covers an interval of x, and touches the columns from the floor of its left
 * end up to the ceiling of its right end. A floor is a ceiling seen in a mirror. */
tli_columns tli_touched_columns(const tli_segment *segment, const tli_view *view, int32_t row) {
    bool rightwards = segment->x0 <= segment->x1;
    double top = (double)(view->y + row), bottom = top + 1;
    bool starts_here = segment->y0 >= top, ends_here = segment->y1 <= bottom;
    int64_t low = view->x + view->clip.x0, high = view->x + view->clip.x1, first, end;

    if (rightwards ? starts_here : ends_here) {
        first = floor_real(rightwards ? segment->x0 : segment->x1);
    } else {
        tli_segment mirrored = {-segment->x0,    segment->y0,        -segment->x1,     segment->y1,
                                -segment->slope, -segment->anchor_x, segment->anchor_y};
        first = -tli_first_column(&mirrored, rightwards ? top : bottom, 0, -high, -low);
    }
    if (rightwards ? ends_here : starts_here)
        end = ceil_real(rightwards ? segment->x1 : segment->x0);
    else
        end = tli_first_column(segment, rightwards ? bottom : top, 0, low, high);
    return columns_in_clip(view, first, end);
}

void tli_draw_touched(const tli_sink *sink, const tli_view *view, const tli_points *ring) {
    for (size_t from = 0; from < ring->count; from++) {
        size_t to = next_in_ring(ring, from);
        int side = side_of_clip(view, ring, from);
        if (side != 0 && side == side_of_clip(view, ring, to))
            continue;
        tli_segment segment;
        tli_rows rows = tli_start_touching(&segment, view, ring, from, to);
        for (int32_t row = rows.first; row < rows.end; row++)
            send_columns(sink, tli_touched_columns(&segment, view, row), row);
    }
}
