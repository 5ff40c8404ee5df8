/* Stands in for libFuzzer: runs a target on RUNS cases of seeded noise, or on the files that are
 * named. */
#include <stdio.h>

#include "robustness/fuzzing.h"

enum { LONGEST_NOISE = 400, LONGEST_FILE = 1 << 20 };

static uint8_t bytes[LONGEST_FILE];

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        require(file != NULL, "the file opens");
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        LLVMFuzzerTestOneInput(bytes, size);
    }
    seed_range seeds = test_seeds(0, argc > 1 ? 0 : RUNS);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rng random = {seed};
        size_t size = (size_t)random_int(&random, 0, LONGEST_NOISE);
        for (size_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)random_bits(&random);
        LLVMFuzzerTestOneInput(bytes, size);
    }
    return 0;
}
