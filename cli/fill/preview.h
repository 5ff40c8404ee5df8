/* A raster in colours, to look at.
 *
 * Where the later feature simply wins, the shapes are drawn again at the preview's size, with
 * smooth edges. Sums, coverage and widened shapes are not what such a drawing shows, so for them
 * the preview samples the raster. */
#ifndef CLI_FILL_PREVIEW_H
#define CLI_FILL_PREVIEW_H

#include "cli/fill/palette.h"
#include "cli/fill/raster.h"
#include "cli/fill/sheet.h"

/* Start with preview_init, and do not move it. */
typedef struct preview {
    const number_survey *amounts;
    tl_color palette[PALETTE_SIZE];
    bool is_smooth;
    raster canvas;      /* for smooth pictures */
    ARRAY(uint8_t) row; /* for sampled ones */
    sheet page;
} preview;

/* `amounts` is the range of a ramp, or NULL to give each label a colour of its own. */
void preview_init(preview *look, const raster *source, output_set *outputs,
                  const number_survey *amounts);

/* Call these for each picture, and then for each band of its raster. */
bool preview_begin_picture(preview *look, size_t index, const grid *plan);
bool preview_add_band(preview *look, const raster *source, const void *pixels, tl_format type);

bool preview_finish(preview *look);
void preview_free(preview *look);

#endif
