/* Any text is either refused at a place within it, or makes a path that can be drawn, in just the
 * room that a first pass has counted. */
#include "robustness/fuzzing.h"

enum { LONGEST_TEXT = 4096, SIDE = 16 };

static size_t append(char *text, size_t length, const char *word) {
    for (; *word && length < LONGEST_TEXT; word++)
        text[length++] = *word;
    return length;
}

/* Noise would seldom get past the first command. */
static size_t spell_commands(input *in, char *text) {
    static const char *const commands[] = {"Mnn",     "Lnn",   "Hn",    "Vn",  "Z",
                                           "Cnnnnnn", "Snnnn", "Qnnnn", "Tnn", "Annnffnn"};
    static const char *const numbers[] = {" 0",  " 1",   "-1",   " 7",    " 12",  "-.5",
                                          " 3.", "+9.1", " 90 ", " 1e-9", "-1E3", " 1e-99"};
    size_t length = append(text, 0, "M8 8");
    while (in->left > 0) {
        const char *form = commands[take_choice(in, COUNT_OF(commands))];
        length = append(text, length, (char[]){(char)(*form | take_choice(in, 2) * 32), '\0'});
        while (*++form) {
            const int choice = take_choice(in, 256);
            length = append(text, length,
                            *form == 'f'    ? (choice % 2 ? " 1" : ",0")
                            : choice == 255 ? " 9e14"
                                            : numbers[(size_t)choice % COUNT_OF(numbers)]);
        }
    }
    return length;
}

static void require_drawable(const tl_path *path, bool is_good) {
    static tl_context *context;
    static uint8_t pixels[SIDE * SIDE];
    context = context ? context : tl_context_create(NULL);
    const tl_surface surface = {pixels, SIDE, SIDE, .format = TL_FORMAT_U8};
    require(tl_fill_path(context, &surface, path, 1, NULL) == (is_good ? TL_OK : TL_ERROR_PATH),
            "a path is drawn just if its text was good");
}

static void check_text(const char *text, size_t length) {
    tl_path_builder counter = {0};
    tl_syntax_error error;
    const tl_status status = tl_add_svg_path(&counter, text, length, &error);
    require((status == TL_ERROR_PATH) == (error.expected != NULL), "a refusal has a reason");
    require(error.position <= length, "a fault lies within the text");
    if (status == TL_ERROR_PATH) {
        require_drawable(&counter.path, false);
        return;
    }
    const tl_path counts = counter.path;
    require(status == (counts.verb_count ? TL_ERROR_MEMORY : TL_OK), "only room is lacking");
    tl_path_builder builder = {zeroed(counts.verb_count, 1), counts.verb_count,
                               zeroed(counts.number_count, sizeof(double)),
                               .number_room = counts.number_count};
    require(tl_add_svg_path(&builder, text, length, NULL) == TL_OK, "the counts are enough");
    require(builder.path.verb_count == counts.verb_count &&
                builder.path.number_count == counts.number_count,
            "the counts are exact");
    require_drawable(&builder.path, true);
    free(builder.verbs);
    free(builder.numbers);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char text[LONGEST_TEXT];
    if (size > 0 && data[0] >= 128)
        check_text(text, spell_commands(&(input){data + 1, (size - 1) / 4}, text));
    else
        check_text((const char *)data, size);
    return 0;
}
