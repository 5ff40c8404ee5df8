#include "bench/harness/report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "bench/harness/support.h"

static const double avx2_share_of_floor = 0.75, two_thread_floor = 1.6;

void row_add(row *result, figure_kind kind, const char *name, double value) {
    if (result->figure_counts[kind] == FIGURES_MAX)
        give_up("%s: too many figures", result->workload);
    result->figures[kind][result->figure_counts[kind]++] = (figure){name, value};
}

void row_add_time(row *result, figure_kind kind, const contender *entry) {
    if (entry)
        row_add(result, kind, entry->name, entry->ms);
}

void row_skip(row *result, const char *missing) {
    size_t used = strlen(result->skipped);
    snprintf(result->skipped + used, sizeof result->skipped - used, "%sno %s", used ? ", " : "",
             missing);
}

figure row_fastest_peer(const row *result) {
    figure fastest = {NULL, INFINITY};
    for (size_t i = 1; i < result->figure_counts[FIGURE_MS]; i++)
        if (result->figures[FIGURE_MS][i].value < fastest.value)
            fastest = result->figures[FIGURE_MS][i];
    return fastest;
}

void row_set_floors(row *result, double floor, bool scales) {
    setup how = result->how;
    if (how.threads == 1 && how.isa == TL_ISA_AVX2)
        result->floor = floor * avx2_share_of_floor;
    else if (how.threads == 1 && !how.forced_down)
        result->floor = floor;
    if (how.threads == 2 && scales)
        result->speedup_floor = two_thread_floor;
}

static double our_ms(const row *result) { return result->figures[FIGURE_MS][0].value; }

static void print_miss(report *results) {
    printf(" MISSED");
    results->missed_targets++;
}

static void print_ratio(report *results, const char *label, double ratio, double floor,
                        double limit) {
    printf(" | %.2fx %s", ratio, label);
    if (floor > 0)
        printf(", floor %g", floor);
    if (limit > 0)
        printf(", limit %g", limit);
    if (ratio < floor || (limit > 0 && ratio > limit))
        print_miss(results);
}

static void print_ratios(report *results, const row *result) {
    figure fastest = row_fastest_peer(result);
    if (fastest.name)
        print_ratio(results, fastest.name, fastest.value / our_ms(result), result->floor, 0);

    for (size_t i = 0; i < results->rows.count && result->how.threads > 1; i++) {
        const row *single = &results->rows.items[i];
        if (strcmp(single->workload, result->workload) == 0 && single->how.threads == 1 &&
            single->how.isa == result->how.isa)
            print_ratio(results, "one thread", our_ms(single) / our_ms(result),
                        result->speedup_floor, 0);
    }
    if (result->seamless_limit > 0)
        print_ratio(results, "the time if seamless",
                    result->figures[FIGURE_OTHER_MS][0].value / our_ms(result), 0,
                    result->seamless_limit);
}

static void print_growth(report *results, const row *result) {
    const figure *tenth = &result->figures[FIGURE_OTHER_MS][0];
    const figure *bytes = result->figures[FIGURE_BYTES];
    if (result->growth_limit > 0) {
        print_ratio(results, "the time", our_ms(result) / tenth->value, 0, result->growth_limit);
        print_ratio(results, "the memory", bytes[0].value / bytes[1].value, 0,
                    result->growth_limit);
    }
    if (result->byte_limit > 0)
        print_ratio(results, "the memory allowed", bytes[0].value / result->byte_limit, 0, 1);
}

static void print_figures(const row *result, figure_kind kind, const char *title, int decimals) {
    if (result->figure_counts[kind] == 0)
        return;
    printf("%33s%s:", "", title);
    for (size_t i = 0; i < result->figure_counts[kind]; i++)
        printf("  %s %.*f", result->figures[kind][i].name, decimals,
               result->figures[kind][i].value);
    putchar('\n');
}

static void print_variants(report *results, const row *result) {
    if (result->variant_count == 0)
        return;
    figure peer = row_fastest_peer(result);
    printf("%33s%s:", "", peer.name && result->floor > 0 ? "variants/floors" : "variants");
    for (size_t i = 0; i < result->variant_count; i++) {
        variant_figure variant = result->variants[i];
        if (!peer.name) {
            printf("  %s %.2f", variant.name, variant.ms);
            continue;
        }
        double ratio = peer.value / variant.ms;
        printf("  %s %.2fx", variant.name, ratio);
        if (variant.floor > 0)
            printf("/%.3g", variant.floor);
        if (ratio < variant.floor)
            print_miss(results);
    }
    putchar('\n');
}

static void print_row(report *results, const row *result) {
    size_t count = results->rows.count;
    if (count == 0 || strcmp(results->rows.items[count - 1].section, result->section) != 0)
        printf("\n%-16s threads isa     median ms\n", result->section);
    printf("%-22s %d %-7s", result->workload, result->how.threads, tl_isa_name(result->how.isa));
    for (size_t i = 0; i < result->figure_counts[FIGURE_MS]; i++)
        printf(" %s %7.2f ", result->figures[FIGURE_MS][i].name,
               result->figures[FIGURE_MS][i].value);
    if (result->figure_counts[FIGURE_MS] > 0)
        print_ratios(results, result);
    print_growth(results, result);
    if (*result->skipped)
        printf(" skipped: %s", result->skipped);
    putchar('\n');
    print_variants(results, result);
    print_figures(result, FIGURE_OTHER_MS, "also", 2);
    print_figures(result, FIGURE_BYTES, "bytes", 0);
    fflush(stdout);
}

void report_add(report *results, const row *result) {
    print_row(results, result);
    if (!array_push(&results->rows, *result))
        give_up("out of memory");
}

bool report_has(const report *results, const char *workload) {
    for (size_t i = 0; i < results->rows.count; i++)
        if (strcmp(results->rows.items[i].workload, workload) == 0)
            return true;
    return false;
}

void report_skip(report *results, row result, const char *missing) {
    row_skip(&result, missing);
    report_add(results, &result);
}
