/* Anti-aliased fills, source-over. aa-NAME draws the polygons of the workload NAME opaque, and
 * aa-NAME-half at half alpha. */
#include <stdio.h>
#include <string.h>

#include "bench/harness/support.h"
#include "bench/sections.h"
#include "bench/shapes/catalogue.h"
#include "bench/shapes/peers.h"

static const struct {
    const char *opaque, *half;
    double floor;
} workloads[] = {
    {"aa-tri-8f", "aa-tri-8f-half", 4},         {"aa-tri-32f", "aa-tri-32f-half", 4},
    {"aa-tri-256", "aa-tri-256-half", 4},       {"aa-poly10-32f", "aa-poly10-32f-half", 2.5},
    {"aa-poly40-256", "aa-poly40-256-half", 3}, {"aa-counties", "aa-counties-half", 3},
    {"aa-countries", "aa-countries-half", 3},   {"aa-coco", "aa-coco-half", 4},
};

static const peer peers[] = {{"cairo", cairo_smooth_contender}, {"agg", agg_smooth_contender}};
static const char prefix[] = "aa-", half_suffix[] = "-half";
static const double seamless_limit = 1.5;

enum {
    PIXEL_BYTES = 4,
    HALF_ALPHA = 128,
    DEFAULT_REPEATS = 3 /* a round of the peers takes seconds */
};

/* A contender that does not run is NULL. */
typedef struct smooth_heat {
    race event;
    const drawing *shapes;
    canvas reference, picture;
    uint64_t hash, seamless_hash;
    const contender *batches[SETUPS_MAX], *seamless[SETUPS_MAX], *peers[COUNT_OF(peers)];
} smooth_heat;

static const contender *enter_batch(smooth_heat *self, setup how, bool seamless) {
    contender entry = topleft_smooth(self->shapes, &self->picture, how, seamless);
    entry.expected = seamless ? &self->seamless_hash : &self->hash;
    return race_enter(&self->event, entry);
}

static void enter_all(const settings *asked, smooth_heat *self, row *common) {
    const drawing *shapes = self->shapes;
    bool seamless = wants_contender(asked, "seamless");
    self->hash = reference_hash(topleft_smooth(shapes, &self->reference, REFERENCE_SETUP, false));
    if (seamless)
        self->seamless_hash =
            reference_hash(topleft_smooth(shapes, &self->picture, REFERENCE_SETUP, true));
    for (size_t i = 0; i < asked->setup_count; i++) {
        self->batches[i] = enter_batch(self, asked->setups[i], false);
        if (seamless)
            self->seamless[i] = enter_batch(self, asked->setups[i], true);
    }
    peer_trial trial = {shapes, &self->picture, &self->reference, SMOOTH_SLACK};
    for (size_t i = 0; i < COUNT_OF(peers); i++)
        self->peers[i] = enter_peer(asked, &self->event, &peers[i], &trial, common);
}

static void race_smooth(const settings *asked, report *results, const drawing *shapes, row common,
                        double floor) {
    smooth_heat self = {.event = {.workload = common.workload},
                        .shapes = shapes,
                        .reference = canvas_create(shapes->width, shapes->height, PIXEL_BYTES),
                        .picture = canvas_create(shapes->width, shapes->height, PIXEL_BYTES)};
    enter_all(asked, &self, &common);
    race_run(&self.event, asked->repeats_given ? asked->repeats : DEFAULT_REPEATS);

    for (size_t i = 0; i < asked->setup_count; i++) {
        row result = common;
        result.how = asked->setups[i];
        row_set_floors(&result, floor, false);
        row_add_time(&result, FIGURE_MS, self.batches[i]);
        for (size_t p = 0; p < COUNT_OF(peers); p++)
            row_add_time(&result, FIGURE_MS, self.peers[p]);
        row_add_time(&result, FIGURE_OTHER_MS, self.seamless[i]);
        result.seamless_limit = self.seamless[i] ? seamless_limit : 0;
        report_add(results, &result);
    }
    race_release(&self.event);
    canvas_free(&self.picture);
    canvas_free(&self.reference);
}

/* False unless `name` is that of a smooth workload. */
static bool parse_name(const char *name, char plain[ITEM_BYTES], bool *is_half) {
    if (strncmp(name, prefix, strlen(prefix)) != 0)
        return false;
    snprintf(plain, ITEM_BYTES, "%s", name + strlen(prefix));
    char *suffix = strrchr(plain, '-');
    *is_half = suffix && strcmp(suffix, half_suffix) == 0;
    if (*is_half)
        *suffix = 0;
    return names_drawing(plain);
}

static void run_workload(const settings *asked, report *results, const char *name, double floor) {
    row common = {.section = "smooth", .workload = name, .how = asked->setups[0]};
    char plain[ITEM_BYTES];
    bool is_half;
    if (!wants_workload(asked, common.section, name) || report_has(results, name) ||
        !parse_name(name, plain, &is_half))
        return;
    const char *missing = missing_file(asked, plain);
    if (missing) {
        report_skip(results, common, missing);
        return;
    }
    drawing shapes = named_drawing(asked, plain);
    if (shapes.lines)
        bad_usage("only polygons are anti-aliased, so there is no", name);
    if (is_half)
        fade_colors(&shapes, HALF_ALPHA);
    race_smooth(asked, results, &shapes, common, floor);
    drawing_free(&shapes);
}

void bench_smooth(const settings *asked, report *results) {
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        run_workload(asked, results, workloads[i].opaque, workloads[i].floor);
        if (wants_long_run(asked))
            run_workload(asked, results, workloads[i].half, workloads[i].floor);
    }
    for (size_t i = 0; i < asked->only.count; i++)
        run_workload(asked, results, asked->only.items[i], 0);
}
