/* A line is `major` steps along one axis and `minor` steps along the other. Step i lies at level
 * floor((2 * minor * i + major) / (2 * major)) of the minor axis, and the steps that share a level
 * are a run. The first and the last run come out about half as long as the others. */
#ifndef TL_RASTER_STEPS_H
#define TL_RASTER_STEPS_H

#include "raster/line.h"

/* A DDA's slope is too large by at most one unit. Over fewer steps than this, that stays below
 * 1 / (2 * steps), the least distance from which a pixel does not reach the next level. */
#define TL_LONGEST_DDA TL_THRESHOLD(1 << (TL_DDA_BITS - 1) / 2, 40)

/* Horizontal runs of this length are faster as spans than as the single pixels of a DDA. */
#define TL_SHORTEST_SLICED_RUN TL_THRESHOLD(32, 4)

typedef struct division {
    int64_t quotient, remainder;
} division;

/* Neither is negative. Dividing unsigned is faster, and on small cores needs no second routine. */
TL_INLINE division divide(int64_t dividend, int64_t divisor) {
    return (division){(int64_t)((uint64_t)dividend / (uint64_t)divisor),
                      (int64_t)((uint64_t)dividend % (uint64_t)divisor)};
}

typedef struct proportions {
    int64_t major, minor;
} proportions;

TL_INLINE proportions slope_of(const tli_line *line) {
    return (proportions){max64(abs64(line->dx), line->dy), min64(abs64(line->dx), line->dy)};
}

TL_INLINE bool is_steep(const tli_line *line) { return line->dy > abs64(line->dx); }

typedef struct steps {
    int64_t first, last;
} steps;

/* A line as the rule sees it, with the steps that are to be drawn. */
typedef struct stepped_line {
    int64_t x, y;
    proportions slope;
    int32_t x_direction;
    bool steep;
    steps drawn;
} stepped_line;

TL_INLINE stepped_line stepped_line_of(const tli_line *line) {
    proportions axes = slope_of(line);
    return (stepped_line){line->x,        line->y,        axes, line->dx < 0 ? -1 : 1,
                          is_steep(line), {0, axes.major}};
}

TL_INLINE bool is_inside(tli_pixel pixel, tli_box clip) {
    return (pixel.x >= clip.x0) & (pixel.x < clip.x1) & (pixel.y >= clip.y0) & (pixel.y < clip.y1);
}

TL_INLINE bool suits_dda(const stepped_line *line) {
    bool long_runs = line->slope.major >= TL_SHORTEST_SLICED_RUN * (line->slope.minor + 1);
    return line->slope.major < TL_LONGEST_DDA && !(long_runs && !line->steep);
}

TL_INLINE tli_dda dda_of(const stepped_line *line) {
    int64_t rise =
        divide(line->slope.minor << TL_DDA_BITS, max64(line->slope.major, 1)).quotient + 1;
    int64_t first = line->drawn.first, error = (1 << (TL_DDA_BITS - 1)) + first * rise;
    int64_t level = error >> TL_DDA_BITS, exchange = (first ^ level) & -(int64_t)line->steep;
    return (tli_dda){
        .x = (int32_t)(line->x + (first ^ exchange) * line->x_direction),
        .y = (int32_t)(line->y + (level ^ exchange)),
        .count = (int32_t)(line->drawn.last - first + 1),
        .heading = line->steep * TL_STEEP + (line->x_direction & TL_LEFTWARDS),
        .error = (uint32_t)error % (1u << TL_DDA_BITS),
        .slope = (uint32_t)rise,
    };
}

#endif
