/* What the command line of `topleft fill` asks for. Zero means that an option was not given. */
#ifndef CLI_FILL_REQUEST_H
#define CLI_FILL_REQUEST_H

#include "cli/support/options.h"
#include "topleft/shapes.h"

typedef struct extent {
    double west, south, east, north;
} extent;

typedef struct fill_request {
    const char *shapes, *output, *preview, *legend;

    picture_size size;
    double resolution;
    bool has_bounds, in_pixels;
    extent bounds;

    const char *attribute, *burn;
    bool has_type;
    tl_format type;
    bool no_palette;

    tl_rule rule;
    bool all_touched, outline, add, coverage;
    int threads;
} fill_request;

#endif
