/* On a bare Cortex-M. It prints the frame's hash and the stack used, through the debugger:
 *
 *     qemu-system-arm -M microbit -display none -semihosting -kernel draw_strips
 *     qemu-system-arm -M lm3s6965evb -display none -semihosting -kernel draw_gauge
 */
#include <string.h>

#include "display.h"

/* From cortex_m.ld. */
extern char data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

enum { WRITE_STRING = 0x04, EXIT = 0x18, FINISHED = 0x20026, FAILED = 0x20023 };
enum { UNUSED_STACK = 0x5a };

static uint32_t hash = EMPTY_HASH;

static void ask_debugger(uintptr_t operation, uintptr_t argument) {
    register uintptr_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void print(const char *text) { ask_debugger(WRITE_STRING, (uintptr_t)text); }

static void print_number(uint32_t number, uint32_t base, int least_digits) {
    char text[11] = "", *first = text + 10;
    for (; number > 0 || least_digits > 0; number /= base, least_digits--)
        *--first = "0123456789abcdef"[number % base];
    print(first);
}

/* A real board would send the pixels over SPI here. */
void send_strip(const uint16_t *pixels) { hash = hash_with_strip(hash, pixels); }

static void mark_stack(void) {
    char *stack_pointer;
    __asm__ volatile("mov %0, sp" : "=r"(stack_pointer));
    for (volatile char *byte = bss_end; byte < stack_pointer; byte++)
        *byte = UNUSED_STACK;
}

static uint32_t stack_used(void) {
    const volatile char *byte = bss_end;
    while (*byte == UNUSED_STACK)
        byte++;
    return (uint32_t)(stack_top - byte);
}

static void on_fault(void) { ask_debugger(EXIT, FAILED); }

static void on_reset(void) {
    memcpy(data_start, data_image, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    mark_stack();

    tl_status status = draw_frame();
    print_number(hash, 16, 8);
    print("\nstack: ");
    print_number(stack_used(), 10, 1);
    print(" bytes\n");
    ask_debugger(EXIT, status == TL_OK ? FINISHED : FAILED);
}

static const struct {
    void *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors __attribute__((used, section(".vectors"))) = {stack_top, on_reset, on_fault, on_fault};
