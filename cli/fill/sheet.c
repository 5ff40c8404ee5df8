#include "cli/fill/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_SIDE = 4096, LONGEST_THUMBNAIL_SIDE = 256 };

static size_t pixel_bytes(const sheet *page) { return page->palette ? 1 : 3; }

static size_t shelf_bytes(const sheet *page) {
    return (size_t)page->width * (size_t)page->cell_side * pixel_bytes(page);
}

/* Shrinks, but never enlarges. */
static tl_rect fit(const grid *plan, int32_t side) {
    double scale = fmin(side / fmax(plan->width, plan->height), 1);
    return (tl_rect){.width = (int32_t)fmax(round(plan->width * scale), 1),
                     .height = (int32_t)fmax(round(plan->height * scale), 1)};
}

/* Returns the height. */
static int32_t lay_out(sheet *page, const grid *first) {
    double columns = ceil(sqrt((double)page->picture_count));
    page->columns = (int32_t)columns;
    if (page->picture_count == 1) {
        tl_rect whole = fit(first, page->cell_side = LONGEST_SIDE);
        page->width = whole.width;
        return whole.height;
    }
    page->cell_side = (int32_t)fmin(fmax(LONGEST_SIDE / columns, 1), LONGEST_THUMBNAIL_SIDE);
    page->width = page->columns * page->cell_side;
    return (int32_t)ceil((double)page->picture_count / columns) * page->cell_side;
}

static bool begin_file(sheet *page, const grid *first) {
    int32_t height = lay_out(page, first);
    if (page->picture_count > 1 && !(page->shelf = calloc(shelf_bytes(page), 1)))
        return fail_memory(page->report);
    image_layout layout = {.width = page->width,
                           .height = height,
                           .sample = TL_FORMAT_U8,
                           .channels = (int)pixel_bytes(page),
                           .palette = page->palette};
    page->writer = image_begin(page->outputs, page->path, &layout, page->report);
    return page->writer != NULL;
}

static bool write_shelf(sheet *page) {
    bool written = image_add_rows(page->writer, page->shelf, page->cell_side, page->report);
    memset(page->shelf, 0, shelf_bytes(page));
    return written;
}

bool sheet_begin_picture(sheet *page, size_t index, const grid *plan) {
    if (index == 0 && !begin_file(page, plan))
        return false;
    page->cell = fit(plan, page->cell_side);
    page->cell.x = (int32_t)(index % (size_t)page->columns) * page->cell_side;
    return index == 0 || page->cell.x > 0 || write_shelf(page);
}

bool sheet_add_rows(sheet *page, const uint8_t *rows, int32_t count) {
    int32_t top = page->cell.y;
    page->cell.y += count;
    if (!page->shelf)
        return image_add_rows(page->writer, rows, count, page->report);
    size_t row_bytes = (size_t)page->cell.width * pixel_bytes(page);
    for (int32_t y = top; y < top + count; y++, rows += row_bytes) {
        size_t start = (size_t)y * (size_t)page->width + (size_t)page->cell.x;
        memcpy(page->shelf + start * pixel_bytes(page), rows, row_bytes);
    }
    return true;
}

bool sheet_finish(sheet *page) {
    if (page->shelf && !write_shelf(page))
        return false;
    bool finished = image_finish(page->writer, page->report);
    page->writer = NULL;
    return finished;
}

void sheet_free(sheet *page) {
    image_discard(page->writer);
    free(page->shelf);
}
