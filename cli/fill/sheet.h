/* Lays out the file of a preview, and writes it: one picture, or thumbnails of several. */
#ifndef CLI_FILL_SHEET_H
#define CLI_FILL_SHEET_H

#include "cli/fill/grid.h"

/* Set the first five, and zero the rest. */
typedef struct sheet {
    output_set *outputs;
    const char *path;
    size_t picture_count;
    const tl_color *palette; /* for pixels of one byte; NULL for RGB */
    problem *report;

    int32_t width, columns, cell_side;
    tl_rect cell;   /* of the current picture; y is the next row to add */
    uint8_t *shelf; /* one row of thumbnails; NULL for a single picture, which is not held */
    image_writer *writer;
} sheet;

/* Pictures come in order. The cell then has the size at which this one is shown. */
bool sheet_begin_picture(sheet *page, size_t index, const grid *plan);
bool sheet_add_rows(sheet *page, const uint8_t *rows, int32_t count);
bool sheet_finish(sheet *page);
void sheet_free(sheet *page);

#endif
