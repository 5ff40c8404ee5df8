/* Counters and bytes that threads share. MSVC's C has no <stdatomic.h> by default. */
#ifndef TL_BASE_ATOMIC_H
#define TL_BASE_ATOMIC_H

#include "base/compiler.h"

typedef struct tli_counter {
    long value;
} tli_counter;

/* Each of these orders the memory accesses around it. Adding wraps, and returns the old value. */
#if defined(__GNUC__) || defined(__clang__)
TL_INLINE long counter_add(tli_counter *counter, long amount) {
    return __atomic_fetch_add(&counter->value, amount, __ATOMIC_ACQ_REL);
}
TL_INLINE long counter_read(tli_counter *counter) {
    return __atomic_load_n(&counter->value, __ATOMIC_ACQUIRE);
}
TL_INLINE void counter_write(tli_counter *counter, long value) {
    __atomic_store_n(&counter->value, value, __ATOMIC_RELEASE);
}
#else
TL_INLINE long counter_add(tli_counter *counter, long amount) {
    return _InterlockedExchangeAdd(&counter->value, amount);
}
TL_INLINE long counter_read(tli_counter *counter) { return _InterlockedOr(&counter->value, 0); }
TL_INLINE void counter_write(tli_counter *counter, long value) {
    _InterlockedExchange(&counter->value, value);
}
#endif

/* These order nothing, so they suit a result that any thread would compute the same. */
#if defined(__GNUC__) || defined(__clang__)
TL_INLINE uint8_t shared_byte(const uint8_t *byte) {
    return __atomic_load_n(byte, __ATOMIC_RELAXED);
}
TL_INLINE void share_byte(uint8_t *byte, uint8_t value) {
    __atomic_store_n(byte, value, __ATOMIC_RELAXED);
}
#else
TL_INLINE uint8_t shared_byte(const uint8_t *byte) { return *(const volatile uint8_t *)byte; }
TL_INLINE void share_byte(uint8_t *byte, uint8_t value) { *(volatile uint8_t *)byte = value; }
#endif

#endif
