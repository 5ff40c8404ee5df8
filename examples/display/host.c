/* On a desktop, the display is the file DISPLAY_FILE, which the build names. */
#include <stdio.h>

#include "display.h"

static FILE *display;
static uint32_t hash = EMPTY_HASH;

void send_strip(const uint16_t *pixels) {
    hash = hash_with_strip(hash, pixels);
    for (int i = 0; i < STRIP_PIXELS; i++) {
        fputc((pixels[i] >> 11) * 255 / 31, display);
        fputc((pixels[i] >> 5 & 63) * 255 / 63, display);
        fputc((pixels[i] & 31) * 255 / 31, display);
    }
}

int main(void) {
    display = fopen(DISPLAY_FILE, "wb");
    if (!display) {
        perror(DISPLAY_FILE);
        return 1;
    }
    fprintf(display, "P6 %d %d 255\n", FRAME_WIDTH, (int)frame_height);
    tl_status status = draw_frame();
    if (status == TL_OK)
        printf("%08lx\n", (unsigned long)hash);
    else
        fprintf(stderr, "%s\n", tl_status_message(status));
    return fclose(display) != 0 || status != TL_OK;
}
