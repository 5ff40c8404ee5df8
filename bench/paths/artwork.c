#include "bench/paths/artwork.h"

#include <stdlib.h>
#include <string.h>

#include "bench/harness/support.h"
#include "formats/support/array.h"
#include "formats/support/json.h"

typedef ARRAY(mark) mark_list;

tl_path_builder heap_builder(size_t verb_room, size_t number_room) {
    return (tl_path_builder){.verbs = allocate(verb_room, sizeof(uint8_t)),
                             .verb_room = verb_room,
                             .numbers = allocate(number_room, sizeof(double)),
                             .number_room = number_room};
}

static void read_integers(json_reader *json, int64_t *values, size_t count, int64_t least,
                          int64_t most) {
    size_t found = 0;
    json_enter(json, JSON_ARRAY, "a size or a colour");
    for (int64_t value; json_next_item(json) && json_integer(json, "a number", &value); found++) {
        if (value < least || value > most)
            json_fail(json, "%lld is out of range", (long long)value);
        else if (found < count)
            values[found] = value;
    }
    if (found != count)
        json_fail(json, "expected %zu numbers", count);
}

static tl_color read_color(json_reader *json) {
    int64_t rgba[4] = {0};
    read_integers(json, rgba, COUNT_OF(rgba), 0, UINT8_MAX);
    return (tl_color){(uint8_t)rgba[0], (uint8_t)rgba[1], (uint8_t)rgba[2], (uint8_t)rgba[3]};
}

/* The place of a string in a list that ends with NULL. */
static unsigned read_choice(json_reader *json, const char *const *names) {
    const char *name = json_string(json, "a rule, a cap or a join");
    for (unsigned i = 0; name && names[i]; i++)
        if (strcmp(name, names[i]) == 0)
            return i;
    json_fail(json, "expected a name such as \"%s\"", names[0]);
    return 0;
}

static tl_path read_path(json_reader *json) {
    const char *text = json_string(json, "\"d\"");
    if (!text)
        return (tl_path){0};
    tl_path_builder counter = {0};
    tl_syntax_error error;
    if (tl_add_svg_path(&counter, text, strlen(text), &error) == TL_ERROR_PATH) {
        json_fail(json, "expected %s at byte %zu of \"d\"", error.expected, error.position);
        return (tl_path){0};
    }
    tl_path_builder builder = heap_builder(counter.path.verb_count, counter.path.number_count);
    require_ok(tl_add_svg_path(&builder, text, strlen(text), NULL));
    return builder.path;
}

static void read_item(json_reader *json, mark_list *marks) {
    static const char *const rules[] = {"evenodd", "nonzero", NULL};
    static const char *const caps[] = {"butt", "round", "square", NULL};
    static const char *const joins[] = {"miter", "round", "bevel", NULL};
    mark fill = {.rule = TL_RULE_NON_ZERO}, line = fill;
    json_enter(json, JSON_OBJECT, "an item");
    while (json_next_member(json)) {
        if (json_key_is(json, "d"))
            fill.path = line.path = read_path(json);
        else if (json_key_is(json, "fill"))
            fill.color = read_color(json);
        else if (json_key_is(json, "rule"))
            fill.rule = (tl_rule)read_choice(json, rules);
        else if (json_key_is(json, "stroke"))
            line.color = read_color(json);
        else if (json_key_is(json, "width"))
            json_number(json, "\"width\"", &line.stroke.width);
        else if (json_key_is(json, "cap"))
            line.stroke.cap = (tl_cap)read_choice(json, caps);
        else if (json_key_is(json, "join"))
            line.stroke.join = (tl_join)read_choice(json, joins);
        else
            json_skip(json);
    }
    bool is_filled = fill.color.a > 0, is_stroked = line.color.a > 0 && line.stroke.width > 0;
    line.repeats_path = is_filled;
    if (!is_filled && !is_stroked)
        json_fail(json, "the item draws nothing");
    if ((is_filled && !array_push(marks, fill)) || (is_stroked && !array_push(marks, line)))
        give_up("out of memory");
}

artwork read_artwork(const char *path) {
    problem trouble = {0};
    input source;
    json_reader *json = input_open(&source, path, &trouble) ? json_open(&source) : NULL;
    if (!json)
        give_up("%s", trouble.message);
    int64_t size[2] = {0};
    mark_list marks = {0};
    json_enter(json, JSON_OBJECT, "a scene");
    while (json_next_member(json)) {
        if (json_key_is(json, "size"))
            read_integers(json, size, COUNT_OF(size), 1, INT16_MAX); /* cairo's limit */
        else if (!json_key_is(json, "items"))
            json_skip(json);
        else if (json_enter(json, JSON_ARRAY, "\"items\""))
            while (json_next_item(json))
                read_item(json, &marks);
    }
    if (size[0] == 0 || marks.count == 0)
        json_fail(json, "a scene needs \"size\" and \"items\"");
    if (json_failed(json))
        give_up("%s", trouble.message);
    json_close(json);
    input_close(&source);
    return (artwork){(int32_t)size[0], (int32_t)size[1], marks.items, .count = marks.count};
}

void artwork_free(artwork *art) {
    for (const mark *each = art->marks; each < art->marks + art->count; each++) {
        if (!each->repeats_path) {
            free((void *)each->path.verbs);
            free((void *)each->path.numbers);
        }
    }
    free(art->marks);
}
