/* Reads the short lines of Linux's /proc and /sys without stdio, which would allocate. */
#ifndef TL_RUNTIME_LINES_H
#define TL_RUNTIME_LINES_H

#include <stddef.h>

#define TL_LINE_BYTES 2048

typedef struct tli_lines {
    int file;
    size_t next, end; /* what has been read into `text` and not yet returned */
    char text[TL_LINE_BYTES];
} tli_lines;

/* `folder` is a descriptor. A file that cannot be opened has no lines. */
void tli_lines_open(tli_lines *lines, int folder, const char *path);
void tli_lines_close(tli_lines *lines);

/* The next line without its newline, or NULL. The caller may change it, and it lasts until the next
 * call. Lines that do not fit or have no newline are skipped, since a part could mislead. */
char *tli_lines_next(tli_lines *lines);

#endif
