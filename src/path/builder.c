#include "path/builder.h"

/* A lack of room gives way to any other fault, since more room would not mend that. */
tl_status tli_spoil_path(tl_path_builder *builder, tl_status fault) {
    if (!builder)
        return TL_ERROR_NULL;
    if (builder->status == TL_OK || builder->status == TL_ERROR_MEMORY)
        builder->status = fault;
    builder->path.verbs = NULL;
    builder->path.verb_count = max_size(builder->path.verb_count, 1);
    return builder->status;
}

static void append(tl_path_builder *builder, tl_verb verb, const double *numbers) {
    tl_path *path = &builder->path;
    const size_t count = numbers_for(verb), verb_at = path->verb_count++;
    const size_t number_at = path->number_count;
    path->number_count += count;
    if (!builder->verbs || !builder->numbers || path->verb_count > builder->verb_room ||
        path->number_count > builder->number_room)
        tli_spoil_path(builder, TL_ERROR_MEMORY);
    if (builder->status != TL_OK)
        return;
    builder->verbs[verb_at] = (uint8_t)verb;
    for (size_t i = 0; i < count; i++)
        builder->numbers[number_at + i] = numbers[i];
    path->verbs = builder->verbs;
    path->numbers = builder->numbers;
}

tl_status tli_add_verb(tl_path_builder *builder, tl_verb verb, const double *numbers) {
    if (!builder)
        return TL_ERROR_NULL;
    const size_t count = numbers_for(verb), last = count / 2 * 2 - 2;
    for (size_t i = 0; i < count; i++)
        if (!is_coordinate(numbers[i]))
            return tli_spoil_path(builder, TL_ERROR_COORDINATE);
    if (verb == TL_VERB_MOVE || builder->path.verb_count == 0) {
        builder->start = (tl_point_d){numbers[0], numbers[1]};
        append(builder, TL_VERB_MOVE, numbers);
        verb = verb == TL_VERB_LINE ? TL_VERB_MOVE : verb;
    }
    if (verb != TL_VERB_MOVE)
        append(builder, verb, numbers);
    builder->is_open = true;
    builder->position = (tl_point_d){numbers[last], numbers[last + 1]};
    return builder->status;
}

tl_status tl_move_to(tl_path_builder *builder, double x, double y) {
    return tli_add_verb(builder, TL_VERB_MOVE, (double[]){x, y});
}

tl_status tl_line_to(tl_path_builder *builder, double x, double y) {
    return tli_add_verb(builder, TL_VERB_LINE, (double[]){x, y});
}

tl_status tl_quadratic_to(tl_path_builder *builder, double x1, double y1, double x, double y) {
    return tli_add_verb(builder, TL_VERB_QUADRATIC, (double[]){x1, y1, x, y});
}

tl_status tl_cubic_to(tl_path_builder *builder, double x1, double y1, double x2, double y2,
                      double x, double y) {
    return tli_add_verb(builder, TL_VERB_CUBIC, (double[]){x1, y1, x2, y2, x, y});
}

tl_status tl_close_path(tl_path_builder *builder) {
    if (!builder)
        return TL_ERROR_NULL;
    if (builder->is_open)
        append(builder, TL_VERB_CLOSE, NULL);
    builder->is_open = false;
    builder->position = builder->start;
    return builder->status;
}
