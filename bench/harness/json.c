/* Every string here is one of the benchmark's own names, so none needs escaping. */
#include "bench/harness/json.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bench/harness/support.h"

void require_writable(const char *path) {
    char copy[PATH_BYTES];
    snprintf(copy, sizeof copy, "%s", path);
    if (access(access(path, F_OK) == 0 ? path : dirname(copy), W_OK) != 0)
        give_up("%s: %s", path, strerror(errno));
}

static void write_figures(FILE *file, const row *result, figure_kind kind) {
    static const char *const keys[FIGURE_KINDS] = {"ms", "other_ms", "bytes", "agreement"};
    size_t count = result->figure_counts[kind];
    size_t variant_count = kind == FIGURE_OTHER_MS ? result->variant_count : 0;
    if (kind != FIGURE_MS && count + variant_count == 0)
        return;
    fprintf(file, ", \"%s\": {", keys[kind]);
    for (size_t i = 0; i < count; i++)
        fprintf(file, "%s\"%s\": %.*f", i ? ", " : "", result->figures[kind][i].name,
                kind == FIGURE_BYTES ? 0 : 4, result->figures[kind][i].value);
    for (size_t i = 0; i < variant_count; i++)
        fprintf(file, "%s\"%s\": %.4f", count + i ? ", " : "", result->variants[i].name,
                result->variants[i].ms);
    fputc('}', file);
}

static void write_target(FILE *file, const char *key, double value) {
    if (value > 0)
        fprintf(file, ", \"%s\": %.12g", key, value);
}

static void write_variants(FILE *file, const row *result) {
    figure peer = row_fastest_peer(result);
    if (result->variant_count == 0 || !peer.name)
        return;
    fputs(", \"variants\": {", file);
    for (size_t i = 0; i < result->variant_count; i++) {
        variant_figure variant = result->variants[i];
        double ratio = peer.value / variant.ms;
        fprintf(file, "%s\"%s\": {\"ratio\": %.4f", i ? ", " : "", variant.name, ratio);
        write_target(file, "floor", variant.floor);
        fprintf(file, ", \"missed\": %s}", ratio < variant.floor ? "true" : "false");
    }
    fputc('}', file);
}

static void write_row(FILE *file, const row *result) {
    fprintf(file, "{\"workload\": \"%s\", \"threads\": %d, \"isa\": \"%s\"", result->workload,
            result->how.threads, tl_isa_name(result->how.isa));
    for (figure_kind kind = 0; kind < FIGURE_KINDS; kind++)
        write_figures(file, result, kind);
    write_variants(file, result);
    write_target(file, "floor", result->floor);
    write_target(file, "speedup_floor", result->speedup_floor);
    write_target(file, "growth_limit", result->growth_limit);
    write_target(file, "seamless_limit", result->seamless_limit);
    write_target(file, "byte_limit", result->byte_limit);
    if (*result->skipped)
        fprintf(file, ", \"skipped\": \"%s\"", result->skipped);
    fprintf(file, ", \"section\": \"%s\"}", result->section);
}

void write_json(const report *results, const char *path) {
    FILE *file = fopen(path, "w");
    if (!file)
        give_up("%s: %s", path, strerror(errno));
    fputc('[', file);
    for (size_t i = 0; i < results->rows.count; i++) {
        fputs(i ? ",\n " : "", file);
        write_row(file, &results->rows.items[i]);
    }
    fputs("]\n", file);
    if (ferror(file) || fclose(file) != 0)
        give_up("%s: %s", path, strerror(errno));
}
