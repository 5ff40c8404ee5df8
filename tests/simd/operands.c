#include "simd/operands.h"

#include <float.h>
#include <math.h>

/* The ends of each integer type, also side by side in one word. */
static const uint32_t edge_words[] = {
    0,          1,          2,          0x7f,       0x80,       0xff,       0x100,
    0x7fff,     0x8000,     0xffff,     0x10000,    0x1000001,  0x7f7f7f7f, 0x7fff7fff,
    0x7fffffff, 0x80000000, 0x80000001, 0x80008000, 0x80808080, 0xffff0000, 0xffffffff,
};

static const uint32_t edge_shifts[] = {0, 1, 31, 32, 33, 63, 64, 127, 128};

/* Each comes with either sign. */
static const double edge_reals[] = {
    /* Ties, and their neighbours. */
    0, 0.5 - 0x1p-54, 0.5, 1, 1 + 0x1p-24, 1.5, 2.5, 254.5, 255, 255.5,
    /* The ends of the integers, and of fractions. */
    256, 0x1p15, 0x1p16, 0x1p23, 0x1p31 - 128, 0x1p31 - 0.5, 0x1p31, 0x1p32, 0x1p52 - 0.5, 0x1p52,
    0x1p63,
    /* The ends of floats and doubles. */
    DBL_TRUE_MIN, DBL_MIN, FLT_TRUE_MIN, FLT_MIN, FLT_MAX, DBL_MAX, INFINITY, NAN};

static uint32_t any_word(rng *random) {
    return one_in(random, 2) ? PICK(random, edge_words) : (uint32_t)random_bits(random);
}

static uint32_t any_shift(rng *random) {
    return one_in(random, 2) ? PICK(random, edge_shifts) : (uint32_t)random_int(random, 0, 128);
}

static double any_real(rng *random) {
    double sign = one_in(random, 2) ? -1 : 1;
    if (one_in(random, 2))
        return sign * PICK(random, edge_reals);
    int most_exponent = PICK(random, ((const int[]){9, 9, 64, 1022}));
    return sign *
           ldexp(random_real(random, 1, 2), random_int(random, -most_exponent, most_exponent));
}

static bool is_in_domain(double value, domain values) {
    switch (values) {
    case ORDERED_FLOAT:
    case ORDERED_DOUBLE:
        return !isnan(value);
    case FLOAT_IN_INT_RANGE:
        return value >= -0x1p31 && value <= 0x1p31 - 128;
    case DOUBLE_IN_INT_RANGE:
        return value > -0x1p31 - 1 && value < 0x1p31;
    case DOUBLE_IN_FLOAT_RANGE:
        return fabs(value) <= FLT_MAX;
    default:
        return true;
    }
}

static double real_in(rng *random, domain values) {
    double value = any_real(random);
    while (!is_in_domain(value, values))
        value = any_real(random);
    return value;
}

static void fill(operand *to, rng *random, domain values) {
    if (values >= ANY_DOUBLE) {
        for (int i = 0; i < OPERAND_BYTES / 8; i++)
            to->doubles[i] = real_in(random, values);
    } else if (values >= ANY_FLOAT) {
        for (int i = 0; i < OPERAND_BYTES / 4; i++)
            to->floats[i] = (float)real_in(random, values);
    } else {
        for (int i = 0; i < OPERAND_BYTES / 4; i++)
            to->words[i] = any_word(random) & (values == UINT16_WORD ? UINT16_MAX : UINT32_MAX);
    }
}

void random_operands(operands *in, rng *random, domain values) {
    in->bits = any_word(random) & UINT16_MAX;
    fill(&in->a, random, values);
    fill(&in->b, random, values);
    fill(&in->c, random, values);
    for (int i = 0; values == WORD_AND_SHIFT && i < OPERAND_BYTES / 4; i++)
        in->b.words[i] = any_shift(random);
}
