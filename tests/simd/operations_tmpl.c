/* Makes a function of each line of operations.inc, and a table of those functions. */
#include "simd/across_lanes.h"

#if LANES > 1
#include "simd/vector_rows.h"
#else
#include "simd/plain_rows.h"
#endif

/* The operands from lane `i` on. Starting one element in leaves them unaligned. */
#define A vi_load(&in->a.ints[i + 1])
#define B vi_load(&in->b.ints[i + 1])
#define FA vf_load(&in->a.floats[i + 1])
#define FB vf_load(&in->b.floats[i + 1])
#define FC vf_load(&in->c.floats[i + 1])
#define DA vd_load(&in->a.doubles[i + 1])
#define DB vd_load(&in->b.doubles[i + 1])
#define PA vxy_load(&in->a.doubles[2 * i + 1])
#define PB vxy_load(&in->b.doubles[2 * i + 1])
#define X_OUT (&out->doubles[i])
#define Y_OUT (&out->doubles[ROW + i])
#define LANE_BITS lane_bits(in->bits, i)
#define M vm_from_bits(LANE_BITS)
#define PARTS_OF_A load_parts(&(double_parts){0}, &in->a.doubles[i])
#define STORE_PARTS(parts) store_parts(&out->doubles[i], &(parts))

/* Statements, run for every `step` lanes of the row. */
#define EACH(step, values, result, code) OPERATION(#code, step, values, result, code)
#define EACH_VECTOR(values, result, code) OPERATION(#code, LANES, values, result, code)
#define ONCE(values, result, code) OPERATION(#code, ROW, values, result, code)

/* Expressions, by their type. */
#define INT(values, code) OPERATION(#code, LANES, values, BITS, vi_store(&out->ints[i + 1], code))
#define MASK(values, code)                                                                         \
    OPERATION(#code, LANES, values, BITS, vi_store(&out->ints[i], vi_keep(code, vi_set(-1))))
#define FLOAT(values, code)                                                                        \
    OPERATION(#code, LANES, values, FLOATS, vf_store(&out->floats[i + 1], code))
#define DOUBLE(values, code)                                                                       \
    OPERATION(#code, DOUBLE_LANES, values, DOUBLES, vd_store(&out->doubles[i + 1], code))
#define POINT(values, code)                                                                        \
    OPERATION(#code, 1, values, DOUBLES, vxy_store_apart(X_OUT, Y_OUT, code))

#define OPERATION(text, step, values, result, code)                                                \
    static void TL_JOIN(line, __LINE__)(operand * out, const operands *in) {                       \
        (void)in;                                                                                  \
        for (size_t i = 0; i < ROW; i += (step)) {                                                 \
            code;                                                                                  \
        }                                                                                          \
    }
#include "simd/operations.inc"
#undef OPERATION

#define OPERATION(text, step, values, result, code) {text, values, result, TL_JOIN(line, __LINE__)},
static const operation each[] = {
#include "simd/operations.inc"
};

const operation_table TL_VARIANT(operations) = {each, sizeof each / sizeof *each};
