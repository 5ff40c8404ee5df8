#include "bench/shapes/catalogue.h"

#include <math.h>
#include <string.h>

#include "bench/harness/support.h"
#include "bench/shapes/scatter.h"

typedef struct entry {
    const char *name;
    size_t count;     /* of the shapes that the name describes */
    const char *file; /* instead of those */
    int32_t width, height;
    const map_bounds *bounds;
} entry;

static const map_bounds united_states = {-125, 24, -66, 50}, world = {-180, -90, 180, 90};

static const entry entries[] = {
    {"line-16", .count = 100000},
    {"line-16f", .count = 100000},
    {"line-256", .count = 20000},
    {"tri-8", .count = 100000},
    {"tri-8f", .count = 100000},
    {"tri-32", .count = 50000},
    {"tri-32f", .count = 50000},
    {"quad-48", .count = 20000},
    {"tri-256", .count = 4000},
    {"poly10-32", .count = 20000},
    {"poly10-32f", .count = 20000},
    {"poly24-40f", .count = 10000},
    {"poly40-256", .count = 1000},
    {"counties", .file = "counties.geojson", 4096, 2048, &united_states},
    {"countries", .file = "countries.geojson", 4096, 2048, &world},
    {"coco", .file = "coco.json", 640, 640},
};

static const entry *find_entry(const char *name) {
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        if (strcmp(name, entries[i].name) == 0)
            return &entries[i];
    return NULL;
}

/* About what a shape costs the fastest peer, fitted to the rows that have floors. For lines it is
 * the slowest peer, which would otherwise take seconds. A formula keeps the geometry the same on
 * every machine, as a timing would not. */
static double peer_ns(scatter recipe) {
    double corners = recipe.corners, box = recipe.box;
    double per_edge = 115 + 7.5 * box, area = box * box;
    switch (recipe.kind) {
    case SCATTER_LINES:
        return (corners - 1) * (850 + 11 * box);
    case SCATTER_MIXED: /* half the box, and 5/8 of the corners */
        return corners * (72 + 2.5 * box);
    case SCATTER_HOLED: /* its edges are short: each row crosses at most four */
        return 230 * corners + 70 * box + 0.15 * area;
    default:
        return corners * per_edge + 0.03 * area;
    }
}

bool names_drawing(const char *name) {
    scatter recipe;
    return find_entry(name) || parse_scatter(name, &recipe);
}

const char *missing_file(const settings *asked, const char *name) {
    const entry *listed = find_entry(name);
    char path[PATH_BYTES];
    return listed && listed->file && !find_data(asked, listed->file, path) ? listed->file : NULL;
}

drawing named_drawing(const settings *asked, const char *name) {
    const double budget_ns = 70e6;
    const entry *listed = find_entry(name);
    char path[PATH_BYTES];
    if (listed && listed->file && find_data(asked, listed->file, path))
        return read_drawing(path, listed->width, listed->height, listed->bounds);
    scatter recipe;
    if (!parse_scatter(name, &recipe))
        give_up("'%s' names no shapes", name);
    return scatter_shapes(recipe,
                          listed ? listed->count : (size_t)ceil(budget_ns / peer_ns(recipe)));
}
