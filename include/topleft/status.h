/* The version, and what every call returns. */
#ifndef TOPLEFT_STATUS_H
#define TOPLEFT_STATUS_H

#define TL_VERSION_MAJOR 1
#define TL_VERSION_MINOR 0
#define TL_VERSION_PATCH 0

#if defined(_WIN32) && defined(TL_BUILDING_SHARED)
#define TL_API __declspec(dllexport)
#elif defined(__GNUC__) && defined(TL_BUILDING_SHARED)
#define TL_API __attribute__((visibility("default")))
#else
#define TL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum tl_status {
    TL_OK = 0,
    TL_ERROR_NULL,       /* a required pointer is NULL */
    TL_ERROR_OPTION,     /* an option is out of range, or a reserved member is not zero */
    TL_ERROR_MEMORY,     /* the context's buffer is too small, or its allocator failed */
    TL_ERROR_SIZE,       /* a width, height or origin is out of range */
    TL_ERROR_STRIDE,     /* a stride is too short, or memory is not aligned for its type */
    TL_ERROR_FORMAT,     /* the pixel format is unknown, or does not suit the call */
    TL_ERROR_COORDINATE, /* a coordinate is NaN, infinite or beyond 1e15 */
    TL_ERROR_OFFSETS,    /* offsets decrease, or point past what they group */
    TL_ERROR_INDEX,      /* a vertex index is out of range */
    TL_ERROR_CAMERA,     /* a camera or a transform is not finite, or cannot project */
    TL_ERROR_LIMIT,      /* a count is beyond its stated limit */
    TL_ERROR_PATH,       /* a path is malformed, or its builder failed */
    TL_ERROR_MEASURE, /* a width, radius, angle, miter limit, dash or tolerance is out of range */
    TL_ERROR_STOPS,   /* a gradient has no stops, or they are out of order or out of range */
    TL_ERROR_PIECES   /* a path would be cut into more than TL_MOST_PIECES pieces */
} tl_status;

/* A short English phrase that names the cause. Never NULL. */
TL_API const char *tl_status_message(tl_status status);

/* The version of the library that is linked, such as "1.0.0". */
TL_API const char *tl_version(void);

#ifdef __cplusplus
}
#endif

#endif
