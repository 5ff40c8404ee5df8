/* Rows of results: printed as they come, and kept for the JSON file. */
#ifndef BENCH_HARNESS_REPORT_H
#define BENCH_HARNESS_REPORT_H

#include "bench/harness/race.h"
#include "formats/support/array.h"

typedef enum figure_kind {
    FIGURE_MS,        /* of topleft, which comes first, and of real peers */
    FIGURE_OTHER_MS,  /* of anything else */
    FIGURE_BYTES,     /* of working memory, or a process's peak */
    FIGURE_AGREEMENT, /* see canvas_agreement */
    FIGURE_KINDS
} figure_kind;

typedef struct figure {
    const char *name;
    double value;
} figure;

/* topleft with other options, against the same peers' times. */
typedef struct variant_figure {
    const char *name;
    double ms, floor;
} variant_figure;

#define FIGURES_MAX 8
#define VARIANTS_MAX 9

typedef struct row {
    const char *section, *workload;
    setup how;
    figure figures[FIGURE_KINDS][FIGURES_MAX];
    size_t figure_counts[FIGURE_KINDS];
    variant_figure variants[VARIANTS_MAX];
    size_t variant_count;
    char skipped[128]; /* what was missing */

    /* Targets, each 0 for none. */
    double floor;          /* least ratio to the fastest peer */
    double speedup_floor;  /* least ratio to topleft on one thread */
    double growth_limit;   /* greatest ratio to a tenth of the work; see race_growth */
    double seamless_limit; /* greatest ratio of the first other time to topleft's */
    double byte_limit;     /* the most memory */
} row;

typedef struct report {
    ARRAY(row) rows;
    int missed_targets;
} report;

void row_add(row *result, figure_kind kind, const char *name, double value);
void row_add_time(row *result, figure_kind kind, const contender *entry); /* unless NULL */
void row_skip(row *result, const char *missing);

/* Its name is NULL if no peer ran. */
figure row_fastest_peer(const row *result);

/* Sets the targets that apply to the row's setup, from those for one thread and for two. AVX2 has
 * a share of the floor, and any other instruction set has none if it is forced. */
void row_set_floors(row *result, double floor, bool scales);

void report_add(report *results, const row *result);
bool report_has(const report *results, const char *workload);

/* Adds a row that has no figures. */
void report_skip(report *results, row result, const char *missing);

#endif
