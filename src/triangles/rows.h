/* Walks down a triangle's two sides with exact error terms, and gives the columns of each row. */
#ifndef TL_TRIANGLES_ROWS_H
#define TL_TRIANGLES_ROWS_H

#include "triangles/triangle.h"

/* An edge crosses the current row at x - slack / height. */
typedef struct tli_side {
    uint32_t x, x_step; /* in subpixels; they wrap, and x fits int32_t all along the edge */
    uint32_t slack, slack_step, height;
} tli_side;

/* Rows and columns count from the corner of the triangle's box. */
typedef struct tli_sides {
    tli_side left, right;
    tli_side lower; /* replaces a side at the middle vertex */
    bool bends_left;
    int32_t first, bend, end;
} tli_sides;

void tli_start_sides(tli_sides *rows, const tli_triangle *triangle);

/* The first column at or to the right of the side, which then moves down a row. */
TL_INLINE int32_t step_side(tli_side *side, const tli_triangle *triangle) {
    int32_t column = first_sample((int32_t)side->x) - triangle->left;
    uint32_t borrow = side->slack < side->slack_step;
    side->slack += (side->height & (0 - borrow)) - side->slack_step;
    side->x += side->x_step + borrow;
    return max32(0, min32(column, triangle->width));
}

/* Columns `begin` up to `end`, which may be none. */
typedef struct tli_run {
    int32_t begin, end;
} tli_run;

/* Call it for each row from rows->first up to rows->end, in turn. */
TL_INLINE tli_run next_row(tli_sides *rows, const tli_triangle *triangle, int32_t row) {
    if (TL_UNLIKELY(row == rows->bend)) {
        if (rows->bends_left)
            rows->left = rows->lower;
        else
            rows->right = rows->lower;
    }
    int32_t begin = step_side(&rows->left, triangle);
    return (tli_run){begin, step_side(&rows->right, triangle)};
}

#endif
