#include "cli/fill/values.h"

#include <stdlib.h>
#include <string.h>

typedef struct assignment {
    feature_values *values;
    const shape_file *file;
    const fill_request *request;
    problem *report;
    bool by_legend;
} assignment;

static size_t count_attributes(const shape_file *file, attribute_kind kind) {
    size_t count = 0;
    for (size_t i = 0; i < file->features.count; i++)
        count += file->features.items[i].attribute.kind == kind;
    return count;
}

/* NULL if the feature lacks the attribute. */
static const char *attribute_text(const shape_file *file, size_t feature) {
    shape_attribute attribute = file->features.items[feature].attribute;
    return attribute.kind == ATTRIBUTE_NONE ? NULL : shapes_text(file, attribute.text);
}

/* LabelMe's name for a shape that cuts a hole in the earlier ones. */
static bool means_background(const shape_file *file, const char *text) {
    return file->format == SHAPES_LABELME && strcmp(text, "_background_") == 0;
}

bool feature_is_background(const shape_file *file, size_t feature) {
    const char *text = attribute_text(file, feature);
    return text && means_background(file, text);
}

static bool make_legend(const assignment *work) {
    const shape_file *file = work->file;
    const char **texts = calloc(file->features.count, sizeof *texts);
    if (!texts)
        return fail_memory(work->report);
    size_t count = 0;
    for (size_t i = 0; i < file->features.count; i++) {
        const char *text = attribute_text(file, i);
        if (text && !means_background(file, text))
            texts[count++] = text;
    }
    bool made = legend_make(&work->values->key, texts, count, work->report);
    free(texts);
    return made;
}

static bool load_legend(const assignment *work) {
    const char *shapes_path = work->report->file;
    input source;
    bool loaded = input_open(&source, work->request->legend, work->report) &&
                  legend_read(&work->values->key, &source);
    input_close(&source);
    work->report->file = shapes_path;
    return loaded;
}

static bool prepare_legend(assignment *work) {
    const shape_file *file = work->file;
    bool has_text = count_attributes(file, ATTRIBUTE_TEXT) > 0;
    work->by_legend = has_text || work->request->legend;
    if (has_text && count_attributes(file, ATTRIBUTE_NUMBER) > 0)
        warning(work->report, "\"%s\" mixes numbers and text, so all of it is taken as text",
                file->attribute_name);
    if (has_text && file->guessed_code_page)
        warning(work->report, "the text is not UTF-8, and was read as Windows-1252");
    return work->request->legend ? load_legend(work) : !has_text || make_legend(work);
}

static bool find_value(const assignment *work, size_t index, number *value, sample_kind *kind) {
    const shape_file *file = work->file;
    const char *text = work->request->burn ? work->request->burn : attribute_text(file, index);
    size_t place = file->features.items[index].number;
    *kind = SAMPLE_UNSIGNED;
    value->as_unsigned = file->attribute_name ? 0 : place;
    if (!text)
        return true;
    if (!work->by_legend)
        return number_parse(text, value, kind) ||
               fail(work->report, "%s %zu has a value that is too large: %.40s", shapes_noun(file),
                    place, text);

    const legend_entry *entry = legend_find(&work->values->key, text);
    if (!entry)
        return means_background(file, text) ||
               fail(work->report, "%s %zu is \"%.200s\", which %s does not list", shapes_noun(file),
                    place, text, work->request->legend);
    value->as_signed = entry->number;
    *kind = entry->number < 0 ? SAMPLE_SIGNED : SAMPLE_UNSIGNED;
    return true;
}

/* The first pass finds the kind that holds every value, and the second converts to it. */
static bool find_values(const assignment *work) {
    feature_values *values = work->values;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < work->file->features.count; i++) {
            number *value = &values->numbers[i];
            sample_kind kind;
            if (!find_value(work, i, value, &kind))
                return false;
            if (pass == 0)
                values->kind = kind > values->kind ? kind : values->kind;
            else if (values->kind == SAMPLE_FLOAT)
                value->as_float = number_to_double(*value, kind);
            else if (kind != values->kind && value->as_signed < 0)
                return fail(work->report, "no pixel type holds both negative numbers and %s",
                            number_format(*value, kind).text);
        }
        if (values->kind == SAMPLE_UNSIGNED)
            break;
    }
    return true;
}

static void leave_out_features_without_value(shape_file *file, problem *report) {
    size_t count = count_attributes(file, ATTRIBUTE_NONE);
    if (count > 0)
        warning(report, "left out %zu of %zu %ss, for having no \"%s\"", count,
                file->features.count, shapes_noun(file), file->attribute_name);
    for (size_t i = 0; i < file->features.count; i++)
        if (file->features.items[i].attribute.kind == ATTRIBUTE_NONE)
            file->features.items[i].part_count = 0;
}

/* Data sets that count their categories from 0 would lose the first without a word. */
static void warn_of_category_zero(const assignment *work) {
    const shape_file *file = work->file;
    size_t count = 0;
    for (size_t i = 0; i < file->features.count; i++)
        count += file->features.items[i].part_count > 0 && !work->values->numbers[i].as_unsigned;
    if (count > 0 && file->format == SHAPES_COCO && !work->request->attribute)
        warning(work->report,
                "%zu of %zu annotations burn 0, like the background; --legend renumbers them",
                count, file->features.count);
}

bool values_assign(feature_values *values, shape_file *file, const fill_request *request,
                   problem *report) {
    assignment work = {values, file, request, report, false};
    bool by_attribute = file->attribute_name && !request->burn;
    *values = (feature_values){.numbers = calloc(file->features.count + 1, sizeof(number))};
    if (!values->numbers)
        return fail_memory(report);
    if ((by_attribute && !prepare_legend(&work)) || !find_values(&work))
        return false;
    if (by_attribute) {
        leave_out_features_without_value(file, report);
        warn_of_category_zero(&work);
    }
    return true;
}

void values_free(feature_values *values) {
    free(values->numbers);
    legend_free(&values->key);
}
