/* Runs each vector operation beside its scalar definition, in the manner of dav1d's checkasm.
 *
 *     test_simd ISA
 *
 * Both write over the same random bytes, so a store that reaches too far is a difference too. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "simd/operations.h"

/* Enough for most pairs of edge values to meet in some lane. */
#define ROUNDS 2000

#define EXIT_SKIPPED 77

static bool are_both_nan(const operand *a, const operand *b, size_t word, result_type type) {
    if (type == DOUBLES)
        return isnan(a->doubles[word / 2]) && isnan(b->doubles[word / 2]);
    return type == FLOATS && isnan(a->floats[word]) && isnan(b->floats[word]);
}

static bool agrees(const operation *tested, const operation *definition) {
    for (int seed = 0; seed < ROUNDS; seed++) {
        rng random = {(uint64_t)seed};
        operands in;
        random_operands(&in, &random, tested->values);
        operand expected;
        for (size_t i = 0; i < OPERAND_BYTES / 4; i++)
            expected.words[i] = (uint32_t)random_bits(&random);
        operand found = expected;
        definition->run(&expected, &in);
        tested->run(&found, &in);
        for (size_t i = 0; i < OPERAND_BYTES / 4; i++) {
            if (found.words[i] == expected.words[i] ||
                are_both_nan(&found, &expected, i, tested->result))
                continue;
            printf("%s: with seed %d, word %d is %08x, not %08x\n", tested->text, seed, (int)i,
                   (unsigned)found.words[i], (unsigned)expected.words[i]);
            return false;
        }
    }
    return true;
}

static tl_isa isa_named(const char *name) {
    for (tl_isa isa = TL_ISA_SCALAR; tl_isa_name(isa); isa++)
        if (strcmp(name, tl_isa_name(isa)) == 0)
            return isa;
    return TL_ISA_SCALAR;
}

static bool cpu_has(tl_isa isa) {
    tl_context *context = tl_context_create(&(tl_context_options){.threads = 1, .max_isa = isa});
    if (!context)
        abort();
    bool has = tl_context_isa(context) == isa;
    tl_context_destroy(context);
    return has;
}

int main(int argc, char **argv) {
    tl_isa isa = argc == 2 ? isa_named(argv[1]) : TL_ISA_SCALAR;
    const operation_table *table = TL_SELECT(operations, isa);
    if (table == &operations_scalar) {
        fputs("usage: test_simd ISA, a vector instruction set that is compiled in\n", stderr);
        return EXIT_FAILURE;
    }
    if (!cpu_has(isa)) {
        printf("%s: skipped, because this CPU lacks it\n", argv[1]);
        return EXIT_SKIPPED;
    }
    int failed = 0;
    for (size_t i = 0; i < table->count; i++)
        failed += !agrees(&table->each[i], &operations_scalar.each[i]);
    printf("%s: %d passed, %d failed\n", argv[1], (int)table->count - failed, failed);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
