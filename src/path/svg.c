/* Reads SVG path data, by the grammar of SVG 1.1. */
#include "path/builder.h"

/* More digits than this change no double, and would overflow. */
#define MOST_SIGNIFICAND 1000000000000000000u
#define LARGEST_EXPONENT 100000
#define LARGEST_EXACT_POWER 22

typedef struct reader {
    const char *text;
    size_t length, at;
    const char *expected; /* NULL until there is a fault, which is then at `at` */
    tl_path_builder *builder;
    tl_point_d position;
    /* The last control point, and the kind of curve that a smooth command mirrors it for. */
    tl_point_d control;
    char mirrored_by;
} reader;

/* Characters */

static char next_of(const reader *in) { return in->at < in->length ? in->text[in->at] : '\0'; }

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool accept(reader *in, char c) {
    const bool is_next = next_of(in) == c;
    in->at += is_next;
    return is_next;
}

static void skip_spaces(reader *in) {
    while (accept(in, ' ') || accept(in, '\n') || accept(in, '\t') || accept(in, '\r') ||
           accept(in, '\f'))
        continue;
}

/* Returns whether there was a comma. */
static bool skip_separator(reader *in) {
    skip_spaces(in);
    const bool has_comma = accept(in, ',');
    skip_spaces(in);
    return has_comma;
}

static bool fail(reader *in, size_t at, const char *expected) {
    in->at = at;
    in->expected = expected;
    return false;
}

/* Numbers */

/* Correctly rounded for up to 15 digits and 22 places, and otherwise within a few last bits. The C
 * library's would depend on the locale. */
static double scaled(uint64_t significand, int64_t exponent) {
    double number = (double)significand;
    for (exponent = clamp32(exponent, -400, 40); exponent != 0;) {
        const int32_t step = clamp32(exponent, -LARGEST_EXACT_POWER, LARGEST_EXACT_POWER);
        double power = 1;
        for (int64_t i = abs64(step); i > 0; i--)
            power *= 10;
        number = step < 0 ? number / power : number * power;
        exponent -= step;
    }
    return number;
}

static bool read_sign(reader *in) { return !accept(in, '+') && accept(in, '-'); }

static bool read_exponent(reader *in, int64_t *exponent) {
    const bool is_negative = read_sign(in);
    if (!is_digit(next_of(in)))
        return fail(in, in->at, "the digits of an exponent");
    int64_t value = 0;
    for (; is_digit(next_of(in)); in->at++)
        value = min64(value * 10 + (next_of(in) - '0'), (int64_t)in->length + LARGEST_EXPONENT);
    *exponent += is_negative ? -value : value;
    return true;
}

static bool read_number(reader *in, double *number) {
    const size_t start = in->at;
    const bool is_negative = read_sign(in);
    uint64_t significand = 0;
    int64_t exponent = 0;
    bool has_digits = false, has_point = false;
    for (;; in->at++) {
        const char c = next_of(in);
        if (c == '.' && !has_point) {
            has_point = true;
        } else if (is_digit(c)) {
            const bool fits = significand < MOST_SIGNIFICAND;
            significand = fits ? significand * 10 + (uint64_t)(c - '0') : significand;
            exponent += !fits - has_point;
            has_digits = true;
        } else {
            break;
        }
    }
    if (!has_digits)
        return fail(in, start, "a number");
    if ((accept(in, 'e') || accept(in, 'E')) && !read_exponent(in, &exponent))
        return false;
    *number = scaled(significand, exponent) * (is_negative ? -1 : 1);
    return is_coordinate(*number) || fail(in, start, "a number within 1e15");
}

static bool read_flag(reader *in, double *flag) {
    *flag = next_of(in) == '1';
    return accept(in, '0') || accept(in, '1') || fail(in, in->at, "a flag, 0 or 1");
}

/* Commands */

/* A letter for each argument: the x or y of a point, another number, or a flag. */
static const char *arguments_of(char command) {
    static const char *const forms[] = {"Mxy",   "Lxy",   "Hx",  "Vy",       "Cxyxyxy",
                                        "Sxyxy", "Qxyxy", "Txy", "Annnffxy", "Z"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (forms[i][0] == command)
            return forms[i] + 1;
    return NULL;
}

static bool read_arguments(reader *in, const char *form, bool is_relative, double *numbers) {
    for (size_t i = 0; form[i]; i++) {
        if (i > 0)
            skip_separator(in);
        const size_t start = in->at;
        if (!(form[i] == 'f' ? read_flag(in, &numbers[i]) : read_number(in, &numbers[i])))
            return false;
        if (is_relative && (form[i] == 'x' || form[i] == 'y'))
            numbers[i] += form[i] == 'x' ? in->position.x : in->position.y;
        if (!is_coordinate(numbers[i]))
            return fail(in, start, "a step that stays within 1e15");
    }
    return true;
}

/* Two numbers before `numbers` are free, for the control point that a smooth curve leaves out. */
static void add_curve(reader *in, char command, double *numbers) {
    const bool is_cubic = command == 'C' || command == 'S';
    if (command == 'S' || command == 'T') {
        const tl_point_d mirrored = in->mirrored_by == command
                                        ? plus(in->position, minus(in->position, in->control))
                                        : in->position;
        *--numbers = mirrored.y;
        *--numbers = mirrored.x;
    }
    tli_add_verb(in->builder, is_cubic ? TL_VERB_CUBIC : TL_VERB_QUADRATIC, numbers);
    in->control = (tl_point_d){numbers[is_cubic ? 2 : 0], numbers[is_cubic ? 3 : 1]};
    in->mirrored_by = is_cubic ? 'S' : 'T';
}

static void add_command(reader *in, char command, double *n) {
    if (command == 'C' || command == 'S' || command == 'Q' || command == 'T') {
        add_curve(in, command, n);
        return;
    }
    in->mirrored_by = '\0';
    if (command == 'A')
        tli_add_svg_arc(in->builder,
                        &(tli_svg_arc){{n[0], n[1]}, n[2], n[3] != 0, n[4] != 0, {n[5], n[6]}});
    else if (command == 'Z')
        tl_close_path(in->builder);
    else if (command == 'H' || command == 'V')
        tl_line_to(in->builder, command == 'H' ? n[0] : in->position.x,
                   command == 'V' ? n[0] : in->position.y);
    else
        tli_add_verb(in->builder, command == 'M' ? TL_VERB_MOVE : TL_VERB_LINE, n);
}

static bool starts_number(char c) { return is_digit(c) || c == '-' || c == '+' || c == '.'; }

/* Reads a letter, and as many sets of its arguments as follow. */
static bool read_command(reader *in, bool is_first) {
    const char letter = next_of(in);
    const bool is_relative = letter >= 'a' && letter <= 'z';
    char command = (char)(is_relative ? letter - 'a' + 'A' : letter);
    const char *form = arguments_of(command);
    if (!form || (is_first && command != 'M'))
        return fail(in, in->at, is_first ? "a move, M or m" : "a command");
    in->at++;
    skip_spaces(in);
    do {
        const size_t start = in->at;
        const tl_status before = in->builder->status;
        double room[2 + 7] = {0};
        if (!read_arguments(in, form, is_relative, room + 2))
            return false;
        add_command(in, command, room + 2);
        if (in->builder->status == TL_ERROR_COORDINATE && before != TL_ERROR_COORDINATE) {
            in->builder->status = before;
            return fail(in, start, "a curve that stays within 1e15");
        }
        in->position = in->builder->position;
        command = command == 'M' ? 'L' : command;
    } while (*form && (skip_separator(in) || starts_number(next_of(in))));
    return true;
}

tl_status tl_add_svg_path(tl_path_builder *builder, const char *text, size_t length,
                          tl_syntax_error *error) {
    if (!builder || (!text && length > 0))
        return tli_spoil_path(builder, TL_ERROR_NULL);
    reader in = {text, length, .builder = builder};
    skip_spaces(&in);
    for (bool is_first = true; in.at < length && read_command(&in, is_first);)
        is_first = false;
    if (error)
        *error = (tl_syntax_error){in.at, in.expected};
    return in.expected ? tli_spoil_path(builder, TL_ERROR_PATH) : builder->status;
}
