/* The table of operations that operations_tmpl.c exports for each instruction set. */
#ifndef TESTS_SIMD_OPERATIONS_H
#define TESTS_SIMD_OPERATIONS_H

#include "simd/dispatch.h"
#include "simd/operands.h"

/* Each operation runs over this many lanes or pixels, in as many vectors as that takes. So its
 * result is the same for every width of vector. */
#define ROW 16

/* Results must be the same bits, except that one NaN is as good as another among reals. */
typedef enum result_type { BITS, FLOATS, DOUBLES } result_type;

typedef struct operation {
    const char *text;
    domain values;
    result_type result;
    void (*run)(operand *out, const operands *in);
} operation;

typedef struct operation_table {
    const operation *each;
    size_t count;
} operation_table;

TL_DECLARE_VARIANTS(operation_table, operations);

#endif
