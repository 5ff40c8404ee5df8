#include "topleft/status.h"

#define TEXT(token) #token
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *tl_version(void) {
    return VERSION_TEXT(TL_VERSION_MAJOR, TL_VERSION_MINOR, TL_VERSION_PATCH);
}

const char *tl_status_message(tl_status status) {
    switch (status) {
    case TL_OK:
        return "no error";
    case TL_ERROR_NULL:
        return "a required pointer is NULL";
    case TL_ERROR_OPTION:
        return "an option is out of range, or a reserved member is not zero";
    case TL_ERROR_MEMORY:
        return "not enough scratch memory";
    case TL_ERROR_SIZE:
        return "a width, height or origin is out of range";
    case TL_ERROR_STRIDE:
        return "a stride is too short, or memory is not aligned for its type";
    case TL_ERROR_FORMAT:
        return "the pixel format is unknown, or does not suit the call";
    case TL_ERROR_COORDINATE:
        return "a coordinate is NaN, infinite or beyond 1e15";
    case TL_ERROR_OFFSETS:
        return "offsets decrease, or point past what they group";
    case TL_ERROR_INDEX:
        return "a vertex index is out of range";
    case TL_ERROR_CAMERA:
        return "a camera or a transform is not finite, or cannot project";
    case TL_ERROR_LIMIT:
        return "a count is beyond its stated limit";
#if TL_INTEGER_ONLY
    default:
        break;
#else
    case TL_ERROR_PATH:
        return "a path is malformed, or its builder failed";
    case TL_ERROR_MEASURE:
        return "a width, radius, angle, miter limit, dash or tolerance is NaN or out of range";
    case TL_ERROR_STOPS:
        return "a gradient has no stops, or they are out of order or out of range";
    case TL_ERROR_PIECES:
        return "the tolerance, width or dashes would cut a path into over 4 million pieces";
#endif
    }
    return "unknown status";
}
