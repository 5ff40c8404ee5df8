/* Between an example that draws a frame in strips, with no heap, and a small RGB565 display. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <topleft/topleft.h>

enum { FRAME_WIDTH = 240, STRIP_HEIGHT = 8, STRIP_PIXELS = FRAME_WIDTH * STRIP_HEIGHT };

/* Each example defines these. It sends the frame from top to bottom. */
extern const int32_t frame_height;
tl_status draw_frame(void);

/* Each board defines this: it takes the next STRIP_HEIGHT rows. */
void send_strip(const uint16_t *pixels);

/* Boards print a hash of what they were sent: FNV-1a, a pixel at a time. */
#define EMPTY_HASH 2166136261u

static inline uint32_t hash_with_strip(uint32_t hash, const uint16_t *pixels) {
    for (int i = 0; i < STRIP_PIXELS; i++)
        hash = (hash ^ pixels[i]) * 16777619u;
    return hash;
}

#endif
