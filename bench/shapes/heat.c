#include "bench/shapes/heat.h"

#include "bench/harness/support.h"
#include "bench/shapes/peers.h"
#include "bench/shapes/variants.h"

static const peer peers[] = {
    {"opencv", opencv_contender}, {"cairo", cairo_contender}, {"agg", agg_contender}};

enum { PLAIN_BYTES = 4, PIXEL_BYTES_MAX = 8 };

/* A contender that does not run is NULL. */
typedef struct heat {
    race event;
    const drawing *shapes;
    canvas reference, pictures[PIXEL_BYTES_MAX + 1]; /* by the bytes of a pixel */
    uint64_t hash;
    const contender *batches[SETUPS_MAX], *peers[COUNT_OF(peers)], *per_call, *limit;

    size_t variant_count;
    const variant *variants[VARIANTS_MAX];
    uint64_t variant_hashes[VARIANTS_MAX];
    const contender *variant_batches[SETUPS_MAX][VARIANTS_MAX];
} heat;

static const canvas *picture_of(heat *self, size_t pixel_bytes) {
    canvas *picture = &self->pictures[pixel_bytes];
    if (!picture->pixels)
        *picture = canvas_create(self->shapes->width, self->shapes->height, pixel_bytes);
    return picture;
}

static const contender *enter_checked(heat *self, contender entry, const uint64_t *hash) {
    entry.expected = hash;
    return race_enter(&self->event, entry);
}

static void enter_topleft(const settings *asked, heat *self) {
    const drawing *shapes = self->shapes;
    const canvas *picture = picture_of(self, PLAIN_BYTES);
    self->hash = reference_hash(topleft_batch(shapes, &self->reference, REFERENCE_SETUP));
    for (size_t i = 0; i < asked->setup_count; i++)
        self->batches[i] =
            enter_checked(self, topleft_batch(shapes, picture, asked->setups[i]), &self->hash);
    if (wants_contender(asked, "per-call"))
        self->per_call =
            enter_checked(self, topleft_per_call(shapes, picture, asked->setups[0]), &self->hash);
    if (wants_contender(asked, "limit"))
        self->limit = race_enter(&self->event, store_limit(shapes, picture));
}

static void enter_peers(const settings *asked, heat *self, row *common) {
    const canvas *picture = picture_of(self, PLAIN_BYTES);
    peer_trial trial = {self->shapes, picture, &self->reference, .slack = 0};
    for (size_t i = 0; i < COUNT_OF(peers); i++)
        self->peers[i] = enter_peer(asked, &self->event, &peers[i], &trial, common);
}

static contender variant_batch(heat *self, const variant *style, setup how) {
    contender entry =
        topleft_batch_with(self->shapes, picture_of(self, style->pixel_bytes), how, style->options);
    entry.name = style->name;
    return entry;
}

static void enter_variants(const settings *asked, heat *self) {
    self->variant_count = choose_variants(asked, self->shapes, self->variants);
    for (size_t v = 0; v < self->variant_count; v++) {
        const variant *style = self->variants[v];
        self->variant_hashes[v] = reference_hash(variant_batch(self, style, REFERENCE_SETUP));
        for (size_t i = 0; i < asked->setup_count; i++)
            if (asked->setups[i].threads == 1)
                self->variant_batches[i][v] = enter_checked(
                    self, variant_batch(self, style, asked->setups[i]), &self->variant_hashes[v]);
    }
}

static void add_times(const heat *self, size_t setup_index, row *result) {
    row_add_time(result, FIGURE_MS, self->batches[setup_index]);
    for (size_t i = 0; i < COUNT_OF(peers); i++)
        row_add_time(result, FIGURE_MS, self->peers[i]);
    if (setup_index == 0) {
        row_add_time(result, FIGURE_OTHER_MS, self->per_call);
        row_add_time(result, FIGURE_OTHER_MS, self->limit);
    }
    for (size_t v = 0; v < self->variant_count; v++) {
        const contender *entry = self->variant_batches[setup_index][v];
        if (entry)
            result->variants[result->variant_count++] = (variant_figure){
                entry->name, entry->ms, result->floor * self->variants[v]->share_of_floor};
    }
}

void race_drawing(const settings *asked, report *results, const drawing *shapes, row common,
                  double floor, bool scales) {
    heat self = {.event = {.workload = common.workload},
                 .shapes = shapes,
                 .reference = canvas_create(shapes->width, shapes->height, PLAIN_BYTES)};
    enter_topleft(asked, &self);
    enter_peers(asked, &self, &common);
    enter_variants(asked, &self);
    race_run(&self.event, asked->repeats);

    for (size_t i = 0; i < asked->setup_count; i++) {
        row result = common;
        result.how = asked->setups[i];
        row_set_floors(&result, floor, scales);
        add_times(&self, i, &result);
        report_add(results, &result);
    }
    race_release(&self.event);
    for (size_t i = 0; i < COUNT_OF(self.pictures); i++)
        canvas_free(&self.pictures[i]);
    canvas_free(&self.reference);
}
