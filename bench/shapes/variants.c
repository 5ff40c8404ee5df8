#include "bench/shapes/variants.h"

#include <string.h>

#include "bench/harness/support.h"

static const variant variants[] = {
    {"8-bit", 1, 1, .by_default = true},
    {"16-bit", 1, 2, .by_default = true},
    {"rgb24", 0.5, .pixel_bytes = 3},
    {"64-bit", 0.5, .pixel_bytes = 8},
    {"add", 0.5, 4, .options = {.op = TL_OP_ADD}},
    {"xor", 0.5, 4, .options = {.op = TL_OP_XOR}},
    {"non-zero", 0.5, 4, .options = {.rule = TL_RULE_NON_ZERO}},
    {"outline", 0.5, 4, .options = {.outline = true}},
    {"all-touched", 1.0 / 3, 4, .options = {.all_touched = true}},
};

_Static_assert(COUNT_OF(variants) <= VARIANTS_MAX, "a row holds them all");

static bool needs_polygons(const tl_draw_options *options) {
    return options->rule != TL_RULE_EVEN_ODD || options->outline || options->all_touched;
}

static bool wants_variant(const settings *asked, const variant *style) {
    if (asked->variants.count == 0)
        return style->by_default && wants_contender(asked, style->name);
    return list_matches(&asked->variants, "all") || list_matches(&asked->variants, style->name);
}

size_t choose_variants(const settings *asked, const drawing *shapes,
                       const variant *chosen[VARIANTS_MAX]) {
    size_t count = 0;
    for (const variant *style = variants; style < variants + COUNT_OF(variants); style++)
        if (wants_variant(asked, style) && !(shapes->lines && needs_polygons(&style->options)))
            chosen[count++] = style;
    return count;
}

static bool is_known(const char *name) {
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        if (strcmp(name, variants[i].name) == 0)
            return true;
    return strcmp(name, "all") == 0 || strcmp(name, "none") == 0;
}

void require_known_variants(const settings *asked) {
    for (size_t i = 0; i < asked->variants.count; i++)
        if (!is_known(asked->variants.items[i]))
            bad_usage("unknown variant", asked->variants.items[i]);
}
