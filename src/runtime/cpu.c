#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): sched_getaffinity */

#include "base/machine.h"

#include <stdbool.h>

#if defined(_WIN32)
#include <windows.h>
#else
#include <unistd.h>
#endif
#if defined(__linux__)
#include <sched.h>
#endif

#include "runtime/quota.h"

static int allowed_cpus(void) {
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
#if defined(_WIN32)
    return (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
#elif defined(_SC_NPROCESSORS_ONLN)
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 1;
#endif
}

/* Threads beyond a quota only use it up sooner, and then all of them are stopped. */
int tli_cpu_count(void) {
    int cpus = allowed_cpus(), quota = tli_cpu_quota("/");
    return quota < cpus ? quota : cpus;
}

#if TL_HAVE_AVX2

typedef struct registers {
    unsigned eax, ebx, ecx, edx;
} registers;

#if defined(_MSC_VER)
#include <intrin.h>

static registers cpuid(unsigned leaf) {
    int r[4];
    __cpuidex(r, (int)leaf, 0);
    return (registers){(unsigned)r[0], (unsigned)r[1], (unsigned)r[2], (unsigned)r[3]};
}

static unsigned saved_state(void) { return (unsigned)_xgetbv(0); }
#else
#include <cpuid.h>

static registers cpuid(unsigned leaf) {
    registers r;
    __cpuid_count(leaf, 0, r.eax, r.ebx, r.ecx, r.edx);
    return r;
}

static unsigned saved_state(void) {
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

#define LEAF1_PCLMUL_POPCNT_OSXSAVE_AVX (1u << 1 | 1u << 23 | 1u << 27 | 1u << 28)
#define LEAF7_BMI1_AVX2_BMI2 (1u << 3 | 1u << 5 | 1u << 8)
#define LEAF7_AVX512_F_DQ_CD_BW_VL (1u << 16 | 1u << 17 | 1u << 28 | 1u << 30 | 1u << 31)
#define EXTENDED_LEAF 0x80000001u
#define EXTENDED_LZCNT (1u << 5)
/* The registers that the operating system must save for each level. */
#define STATE_AVX2 0x06u
#define STATE_AVX512 0xe6u

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static tl_isa detect_isa(void) {
    if (cpuid(0).eax < 7 || !has_all(cpuid(1).ecx, LEAF1_PCLMUL_POPCNT_OSXSAVE_AVX))
        return TL_ISA_SCALAR;
    unsigned features = cpuid(7).ebx, state = saved_state();
    if (!has_all(features, LEAF7_BMI1_AVX2_BMI2) || !has_all(state, STATE_AVX2) ||
        !has_all(cpuid(EXTENDED_LEAF).ecx, EXTENDED_LZCNT))
        return TL_ISA_SCALAR;
    bool wide = has_all(features, LEAF7_AVX512_F_DQ_CD_BW_VL) && has_all(state, STATE_AVX512);
    return wide ? TL_ISA_AVX512 : TL_ISA_AVX2;
}

tl_isa tli_best_isa(tl_isa limit) {
    if (limit == TL_ISA_SCALAR || limit == TL_ISA_NEON)
        return TL_ISA_SCALAR;
    tl_isa found = detect_isa();
    return limit != TL_ISA_BEST && limit < found ? limit : found;
}

#elif TL_HAVE_NEON

/* Every AArch64 CPU has NEON. */
tl_isa tli_best_isa(tl_isa limit) { return limit == TL_ISA_SCALAR ? limit : TL_ISA_NEON; }

#else

tl_isa tli_best_isa(tl_isa limit) {
    (void)limit;
    return TL_ISA_SCALAR;
}

#endif
