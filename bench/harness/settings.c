#include "bench/harness/settings.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench/harness/support.h"

enum { DEFAULT_REPEATS = 9 };

static const char usage[] =
    "Usage: topleft-bench [OPTION]...\n"
    "Times topleft beside its peers. A LIST has commas between its items.\n\n"
    "  --data DIR         holds counties.geojson, countries.geojson, coco.json and scenes/\n"
    "  --bunny FILE       the Stanford bunny (default: that of glmark2-data)\n"
    "  --json FILE        also write the rows to this file\n"
    "  --only LIST        workloads, such as tri-8 or 'bunny*', or whole sections:\n"
    "                     shapes, smooth, scenes, marks, meshes, ladder, cliffs, triangles,\n"
    "                     scale, commands\n"
    "                     These run only when named: the section sizes, and any line-N, tri-N,\n"
    "                     quad-N, mixed-N, polyK-N, polylineK-N or holedK-N, which has K vertices\n"
    "                     in a box of N pixels (4 to 1080), fractional if an f follows.\n"
    "                     aa-NAME draws polygons anti-aliased, and aa-NAME-half at half alpha\n"
    "  --contenders LIST  who runs beside topleft: opencv, cairo, agg, llvmpipe, assimp, gdal,\n"
    "                     per-call, 16-bit, 8-bit, limit, seamless; or none\n"
    "  --variants LIST    other ways to draw the shapes: 8-bit, 16-bit, rgb24, 64-bit, add, xor,\n"
    "                     non-zero, outline, all-touched; all or none (default: the first two).\n"
    "                     all also adds the half-alpha rows, the section marks and aa-scribble\n"
    "  --threads LIST     topleft's thread counts\n"
    "  --isa LIST         scalar, neon, avx2, avx512 or best (default: TOPLEFT_ISA)\n"
    "  --repeats N        timed runs after the warm-up (default 9; in smooth, 3)\n\n"
    "Without --threads and --isa it runs one thread, two threads, and one with AVX2 forced.\n"
    "Example: topleft-bench --only 'tri-*' --contenders opencv --threads 1 --repeats 5\n";

static name_list parse_list(const char *text) {
    name_list list = {0};
    for (const char *rest = text; rest && *rest;) {
        size_t length = strcspn(rest, ",");
        if (list.count == ITEMS_MAX || length >= ITEM_BYTES)
            bad_usage("too long a list or name:", text);
        memcpy(list.items[list.count++], rest, length);
        rest += length + (rest[length] == ',');
    }
    return list;
}

bool list_matches(const name_list *list, const char *name) {
    for (size_t i = 0; i < list->count; i++)
        if (fnmatch(list->items[i], name, 0) == 0)
            return true;
    return false;
}

static int parse_count(const char *text, int most) {
    char *end;
    long count = strtol(text, &end, 10);
    if (*end || count < 1 || count > most)
        bad_usage("count out of range:", text);
    return (int)count;
}

/* The instruction set that this CPU gives under a cap. */
static tl_isa isa_under(tl_isa cap) {
    tl_context *context = tl_context_create(&(tl_context_options){.max_isa = cap});
    if (!context)
        give_up("out of memory");
    tl_isa isa = tl_context_isa(context);
    tl_context_destroy(context);
    return isa;
}

static tl_isa parse_isa(const char *name) {
    for (tl_isa cap = TL_ISA_BEST; tl_isa_name(cap); cap++)
        if (strcmp(name, tl_isa_name(cap)) == 0)
            return isa_under(cap);
    bad_usage("unknown instruction set", name);
}

static void add_setups(settings *asked, const char *isas, const char *thread_counts) {
    name_list names = parse_list(isas), counts = parse_list(thread_counts);
    for (size_t i = 0; i < names.count; i++) {
        tl_isa isa = parse_isa(names.items[i]);
        for (size_t j = 0; j < counts.count; j++) {
            if (asked->setup_count == SETUPS_MAX)
                bad_usage("too many combinations of --isa with --threads", thread_counts);
            asked->setups[asked->setup_count++] = (setup){
                parse_count(counts.items[j], TL_THREADS_MAX), isa, isa != isa_under(TL_ISA_BEST)};
        }
    }
}

settings parse_settings(int argc, char **argv) {
    settings asked = {.bunny = "/usr/share/glmark2/models/bunny.obj"};
    const char *threads = NULL, *isas = getenv("TOPLEFT_ISA"), *repeats = NULL;
    const char *only = NULL, *contenders = NULL, *variants = NULL;
    const struct {
        const char *name, **value;
    } options[] = {
        {"--data", &asked.data}, {"--bunny", &asked.bunny}, {"--json", &asked.json},
        {"--only", &only},       {"--threads", &threads},   {"--contenders", &contenders},
        {"--isa", &isas},        {"--repeats", &repeats},   {"--variants", &variants},
    };
    for (int i = 1; i < argc; i += 2) {
        if (strcmp(argv[i], "--help") == 0) {
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        }
        size_t found = 0;
        while (found < COUNT_OF(options) && strcmp(argv[i], options[found].name) != 0)
            found++;
        if (found == COUNT_OF(options))
            bad_usage("unknown option", argv[i]);
        if (i + 1 == argc || !*argv[i + 1])
            bad_usage("no value for", argv[i]);
        *options[found].value = argv[i + 1];
    }
    asked.only = parse_list(only);
    asked.contenders = parse_list(contenders);
    asked.variants = parse_list(variants);
    asked.repeats = repeats ? parse_count(repeats, REPEATS_MAX) : DEFAULT_REPEATS;
    asked.repeats_given = repeats != NULL;
    bool capped = isas && *isas;
    add_setups(&asked, capped ? isas : "best", threads ? threads : "1,2");
    if (!capped && !threads && isa_under(TL_ISA_BEST) == TL_ISA_AVX512)
        add_setups(&asked, "avx2", "1");
    return asked;
}

bool wants_workload(const settings *asked, const char *section, const char *workload) {
    return asked->only.count == 0 || list_matches(&asked->only, section) ||
           list_matches(&asked->only, workload);
}

bool wants_long_run(const settings *asked) {
    return asked->only.count > 0 || list_matches(&asked->variants, "all");
}

bool wants_contender(const settings *asked, const char *name) {
    return asked->contenders.count == 0 || list_matches(&asked->contenders, name);
}

bool find_data(const settings *asked, const char *name, char path[PATH_BYTES]) {
    return asked->data && snprintf(path, PATH_BYTES, "%s/%s", asked->data, name) < PATH_BYTES &&
           access(path, R_OK) == 0;
}
