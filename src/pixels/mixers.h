/* The writers that mix paint with pixels, rather than store it. */
#ifndef TL_PIXELS_MIXERS_H
#define TL_PIXELS_MIXERS_H

#include "pixels/writers.h"

typedef enum tli_mix_style {
    TL_MIX_GREY,
    TL_MIX_TRIPLE,
    TL_MIX_QUAD,
    TL_MIX_STRAIGHT, /* source-over on straight alpha */
    TL_MIX_565,
    TL_MIX_565_SWAPPED,
    TL_MIX_FLOAT,
    TL_MIX_PLAIN, /* the other formats, pixel by pixel */
    TL_MIX_STYLES
} tli_mix_style;

/* Returns TL_MIX_STYLES for labels, which mean nothing when mixed. */
tli_mix_style tli_mix_style_for(tl_format format, tl_op op);

/* Blocks whose pixels each have a paint of their own. A level has the opacity in it. */
typedef struct tli_painted_blocks {
    int32_t right;
    size_t count;
    const int32_t *x, *y, *levels;
    const void *paints; /* channels as mix.h has them, or for TL_MIX_FLOAT and PLAIN doubles */
} tli_painted_blocks;

typedef struct tli_mixer_set {
    tli_writer_set hard;
    void (*coverage)(const tli_sink *sink, const tli_coverage *list);
    void (*painted)(const tli_painter *painter, const tli_painted_blocks *list);
} tli_mixer_set;

typedef struct tli_vector_mixers {
    tli_mixer_set by_style[TL_MIX_STYLES];
} tli_vector_mixers;

TL_DECLARE_VARIANTS(tli_vector_mixers, tli_mixers);

/* Hands coverage to the surface's on_coverage. */
typedef void (*tli_coverage_writer)(const tli_sink *sink, const tli_coverage *list);
TL_DECLARE_VARIANTS(tli_coverage_writer, tli_call_back_coverage);

/* A native pixel of a format that holds one number. */
double tli_number_of(tl_format format, uint64_t pixel);

/* TL_MIX_PLAIN, for one pixel. */
void tli_mix_number(const tli_painter *painter, int32_t x, int32_t y, double paint, double weight);

#endif
