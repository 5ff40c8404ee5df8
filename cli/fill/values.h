/* Gives each feature the number that it burns. */
#ifndef CLI_FILL_VALUES_H
#define CLI_FILL_VALUES_H

#include "cli/fill/numbers.h"
#include "cli/fill/request.h"
#include "formats/shapes/legend.h"
#include "formats/shapes/shapes.h"

typedef struct feature_values {
    sample_kind kind;
    number *numbers; /* for each feature */
    legend key;      /* empty unless the attribute is text */
} feature_values;

/* Takes its parts from a feature that lacks the attribute, so that it is not drawn. Call
 * values_free after a failure too. */
bool values_assign(feature_values *values, shape_file *file, const fill_request *request,
                   problem *report);
void values_free(feature_values *values);

/* Whether it is a LabelMe shape that cuts a hole in the earlier ones. */
bool feature_is_background(const shape_file *file, size_t feature);

#endif
