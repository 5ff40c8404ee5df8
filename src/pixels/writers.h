/* The functions that a painter chooses from. */
#ifndef TL_PIXELS_WRITERS_H
#define TL_PIXELS_WRITERS_H

#include "pixels/painter.h"
#include "simd/dispatch.h"

/* The general writers. Between them they serve every format and operation. */
tli_span_writer tli_replace_span, tli_xor_span, tli_add_span;
tli_span_writer tli_replace_bits, tli_xor_bits, tli_add_bits;

/* What an operation does to the bits of a format. */
typedef enum tli_blend {
    TL_BLEND_REPLACE,
    TL_BLEND_XOR,
    TL_BLEND_ADD_CHANNELS, /* of eight bits, or those of RGB565 */
    TL_BLEND_ADD_SWAPPED,  /* the channels of RGB565_SWAPPED */
    TL_BLEND_ADD_UNSIGNED,
    TL_BLEND_ADD_SIGNED,
    TL_BLEND_ADD_FLOATS,
    TL_BLEND_COUNT
} tli_blend;

TL_INLINE tli_blend addition_for(tl_format format) {
    switch (format) {
    case TL_FORMAT_U8:
    case TL_FORMAT_U16:
    case TL_FORMAT_U32:
    case TL_FORMAT_U64:
        return TL_BLEND_ADD_UNSIGNED;
    case TL_FORMAT_I8:
    case TL_FORMAT_I16:
    case TL_FORMAT_I32:
    case TL_FORMAT_I64:
        return TL_BLEND_ADD_SIGNED;
    case TL_FORMAT_F32:
    case TL_FORMAT_F64:
        return TL_BLEND_ADD_FLOATS;
    case TL_FORMAT_RGB565_SWAPPED:
        return TL_BLEND_ADD_SWAPPED;
    default:
        return TL_BLEND_ADD_CHANNELS;
    }
}

/* The vector writers, for pixels of whole bytes. A NULL `span` keeps the general one. */
typedef struct tli_writer_set {
    tli_span_writer *span;
    void (*line)(const tli_sink *sink, const tli_dda *line);
    tli_fragment_writer *masks, *pixels;
    tli_block_writer *block;
} tli_writer_set;

typedef struct tli_vector_writers {
    tli_writer_set by_blend_and_size[TL_BLEND_COUNT][sizeof(uint64_t) + 1];
} tli_vector_writers;

TL_DECLARE_VARIANTS(tli_vector_writers, tli_writers);

#endif
