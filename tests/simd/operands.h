/* Random inputs for vector operations, rich in edge values. */
#ifndef TESTS_SIMD_OPERANDS_H
#define TESTS_SIMD_OPERANDS_H

#include "support/random.h"

#define OPERAND_BYTES 384

typedef union operand {
    _Alignas(64) uint8_t bytes[OPERAND_BYTES];
    uint16_t halves[OPERAND_BYTES / 2];
    int32_t ints[OPERAND_BYTES / 4];
    uint32_t words[OPERAND_BYTES / 4];
    float floats[OPERAND_BYTES / 4];
    double doubles[OPERAND_BYTES / 8];
} operand;

typedef struct operands {
    uint32_t bits; /* a mask of 16 lanes or pixels */
    operand a, b, c;
} operands;

/* The values for which an operation is defined. */
typedef enum domain {
    ANY_WORD,
    UINT16_WORD,
    WORD_AND_SHIFT, /* `b` is 0..128 */
    ANY_FLOAT,
    ORDERED_FLOAT, /* not NaN */
    FLOAT_IN_INT_RANGE,
    ANY_DOUBLE,
    ORDERED_DOUBLE,
    DOUBLE_IN_INT_RANGE,
    DOUBLE_IN_FLOAT_RANGE
} domain;

void random_operands(operands *in, rng *random, domain values);

#endif
