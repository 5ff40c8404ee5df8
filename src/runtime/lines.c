#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): openat */

#include "runtime/lines.h"

#if defined(__linux__)

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

void tli_lines_open(tli_lines *lines, int folder, const char *path) {
    lines->file = openat(folder, path, O_RDONLY | O_CLOEXEC);
    lines->next = lines->end = 0;
}

void tli_lines_close(tli_lines *lines) {
    if (lines->file >= 0)
        close(lines->file);
}

/* Moves the unfinished line to the front, and reads behind it. */
static bool read_more(tli_lines *lines) {
    lines->end -= lines->next;
    memmove(lines->text, lines->text + lines->next, lines->end);
    lines->next = 0;
    ssize_t count;
    do
        count = read(lines->file, lines->text + lines->end, TL_LINE_BYTES - lines->end);
    while (count < 0 && errno == EINTR);
    lines->end += count > 0 ? (size_t)count : 0;
    return count > 0;
}

char *tli_lines_next(tli_lines *lines) {
    if (lines->file < 0)
        return NULL;
    for (bool too_long = false;;) {
        char *line = lines->text + lines->next;
        char *newline = memchr(line, '\n', lines->end - lines->next);
        if (newline) {
            *newline = '\0';
            lines->next = (size_t)(newline + 1 - lines->text);
            if (!too_long)
                return line;
            too_long = false;
        } else if (lines->end - lines->next == TL_LINE_BYTES) {
            lines->next = lines->end;
            too_long = true;
        } else if (!read_more(lines)) {
            return NULL;
        }
    }
}

#endif
