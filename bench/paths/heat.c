#include "bench/paths/heat.h"

#include "bench/harness/peers.h"
#include "bench/harness/support.h"
#include "bench/paths/contenders.h"

#ifndef HAVE_OPENCV
#define opencv_artist NULL
#endif
#ifndef HAVE_CAIRO
#define cairo_artist NULL
#endif

static const struct {
    const char *name;
    contender (*create)(const artwork *art, const canvas *target); /* NULL if not built */
    bool only_solid_batches;
} peers[] = {{"opencv", opencv_artist, true}, {"cairo", cairo_artist, false}};

static canvas white_canvas(const artwork *art) {
    canvas picture = canvas_create(art->width, art->height, sizeof(uint32_t));
    picture.background = UINT8_MAX;
    return picture;
}

void race_artwork(const settings *asked, report *results, const artwork *art, row common,
                  double floor) {
    canvas reference = white_canvas(art), picture = white_canvas(art);
    uint64_t hash = reference_hash(topleft_artist(art, &reference, REFERENCE_SETUP));
    race event = {.workload = common.workload};
    for (size_t i = 0; i < asked->setup_count; i++)
        race_enter(&event, topleft_artist(art, &picture, asked->setups[i]))->expected = &hash;
    bool is_solid_batch = art->batch && art->marks->stroke.dash_count == 0;
    for (size_t i = 0; i < COUNT_OF(peers); i++)
        if ((is_solid_batch || !peers[i].only_solid_batches) &&
            peer_runs(asked, peers[i].name, peers[i].create != NULL, &common))
            admit_peer(&event, peers[i].create(art, &picture), &reference,
                       art->is_hard ? 0 : SMOOTH_SLACK, &common);
    race_run(&event, asked->repeats);

    for (size_t i = 0; i < asked->setup_count; i++) {
        row result = common;
        result.how = asked->setups[i];
        row_set_floors(&result, floor, false);
        row_add_time(&result, FIGURE_MS, &event.entries[i]);
        for (size_t other = asked->setup_count; other < event.count; other++)
            row_add_time(&result, FIGURE_MS, &event.entries[other]);
        report_add(results, &result);
    }
    race_release(&event);
    canvas_free(&picture);
    canvas_free(&reference);
}
