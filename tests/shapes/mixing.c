#include "shapes/mixing.h"

#include <math.h>
#include <string.h>

channels channels_of(tl_format format, tl_value value) {
    channels result = {{0}};
    if (format == TL_FORMAT_F64) {
        memcpy(result.of, &value, sizeof value);
    } else if (format == TL_FORMAT_F32) {
        float number;
        memcpy(&number, &(uint32_t){(uint32_t)value}, sizeof number);
        result.of[0] = number;
    } else if (format == TL_FORMAT_U16 || format == TL_FORMAT_MONO) {
        result.of[0] = (double)(value & (format == TL_FORMAT_U16 ? 0xffff : 1));
    } else if (format_size(format) == 2) {
        value = format == TL_FORMAT_RGB565 ? value : swapped(value);
        result = (channels){
            {(double)(value & 31), (double)(value >> 5 & 63), (double)(value >> 11 & 31)}};
    } else {
        for (size_t i = 0; i < format_size(format); i++)
            result.of[i] = (double)(value >> 8 * i & 255);
    }
    return result;
}

static channels over_straight(channels old, channels paint, double weight) {
    const double above = paint.of[3] / 255 * weight, below = old.of[3] / 255 * (1 - above);
    for (int i = 0; i < 3 && above > 0; i++)
        old.of[i] = (paint.of[i] * above + old.of[i] * below) / (above + below);
    old.of[3] = 255 * (above + below);
    return old;
}

channels mixed_exactly(tl_format format, tl_op op, channels old, channels paint, double weight) {
    if (op == TL_OP_OVER && (format == TL_FORMAT_RGBA32 || format == TL_FORMAT_BGRA32))
        return over_straight(old, paint, weight);
    const bool saturates = format != TL_FORMAT_F32 && format != TL_FORMAT_F64;
    const channels most = channels_of(format, UINT64_MAX);
    const double hiding = op == TL_OP_ADD                                ? 0
                          : op == TL_OP_OVER && is_premultiplied(format) ? paint.of[3] / 255
                                                                         : 1;
    for (int i = 0; i < 4; i++) {
        old.of[i] = old.of[i] * (1 - weight * hiding) + paint.of[i] * weight;
        old.of[i] = saturates ? fmin(old.of[i], most.of[i]) : old.of[i];
    }
    return old;
}

double greatest_difference(channels a, channels b) {
    double greatest = 0;
    for (int i = 0; i < 4; i++)
        greatest = fabs(a.of[i] - b.of[i]) <= greatest ? greatest : fabs(a.of[i] - b.of[i]);
    return greatest;
}
