/* What the command line asks for. */
#ifndef BENCH_HARNESS_SETTINGS_H
#define BENCH_HARNESS_SETTINGS_H

#include <stdbool.h>

#include "topleft/context.h"

/* One way to run topleft. Each gets a row of its own. */
typedef struct setup {
    int threads;
    tl_isa isa;
    bool forced_down; /* the CPU has a better instruction set */
} setup;

#define SETUPS_MAX 8
#define REPEATS_MAX 1000
#define PATH_BYTES 4096
#define ITEMS_MAX 64
#define ITEM_BYTES 64

/* What every timed result must equal. */
#define REFERENCE_SETUP ((setup){.threads = 1, .isa = TL_ISA_SCALAR})

/* An option's names or patterns. Empty if the option was not given. */
typedef struct name_list {
    char items[ITEMS_MAX][ITEM_BYTES];
    size_t count;
} name_list;

typedef struct settings {
    const char *data, *json, *bunny;
    name_list only, contenders, variants;
    int repeats;
    bool repeats_given;
    setup setups[SETUPS_MAX];
    size_t setup_count;
} settings;

/* Ends the program after --help or bad usage. */
settings parse_settings(int argc, char **argv);

bool list_matches(const name_list *list, const char *name);
bool wants_workload(const settings *asked, const char *section, const char *workload);

/* Whether to run the rows that would take the default run past five minutes. */
bool wants_long_run(const settings *asked);

bool wants_contender(const settings *asked, const char *name);

/* False if the data folder has no such file. */
bool find_data(const settings *asked, const char *name, char path[PATH_BYTES]);

#endif
