/* Turns coverage into the calls that a tl_coverage_callback is promised. */
#include "pixels/mixers.h"
#include "simd/vector.h"

typedef struct caller {
    const tl_surface *surface;
    uint64_t value;
    tl_span whole; /* wholly covered, and waiting for more to join it */
} caller;

TL_INLINE void call(const caller *to, tl_span span, const float *coverage) {
    span.x += to->surface->origin_x;
    span.y += to->surface->origin_y;
    to->surface->on_coverage(to->surface->user, span, coverage, to->value);
}

TL_INLINE void flush_whole(caller *to) {
    if (to->whole.length > 0)
        call(to, to->whole, NULL);
    to->whole.length = 0;
}

TL_INLINE void send_whole(caller *to, tl_span span) {
    if (span.y == to->whole.y && span.x == to->whole.x + to->whole.length) {
        to->whole.length += span.length;
        return;
    }
    flush_whole(to);
    to->whole = span;
}

TL_INLINE void send_block(caller *to, int32_t x, int32_t y, int32_t right, const int32_t *levels) {
    float coverage[TL_BLOCK];
    uint32_t covered = 0, whole = 0;
    for (int i = 0; i < TL_BLOCK; i += LANES) {
        vint level = vi_load(levels + i);
        vf_store(coverage + i, vf_mul(vf_from_int(level), vf_set(1.0f / TL_FULL_LEVEL)));
        covered |= vm_bits(vi_less(vi_set(0), level)) << i;
        whole |= vm_bits(vi_equal(level, vi_set(TL_FULL_LEVEL))) << i;
    }
    covered &= (1u << min32(max32(right - x, 0), TL_BLOCK)) - 1;
    while (covered) {
        int first = lowest_bit(covered);
        bool is_whole = whole >> first & 1;
        int length = lowest_bit(~((covered & (is_whole ? whole : ~whole)) >> first));
        covered &= UINT32_MAX << (first + length);
        if (is_whole) {
            send_whole(to, (tl_span){x + first, y, length});
        } else {
            flush_whole(to);
            call(to, (tl_span){x + first, y, length}, coverage + first);
        }
    }
}

static void send_run(caller *to, tl_span run, int32_t level) {
    if (level == TL_FULL_LEVEL) {
        send_whole(to, run);
        return;
    }
    enum { AT_ONCE = 64 };
    float coverage[AT_ONCE];
    for (int i = 0; i < AT_ONCE; i++)
        coverage[i] = (float)level * (1.0f / TL_FULL_LEVEL);
    flush_whole(to);
    for (; run.length > 0; run.x += AT_ONCE, run.length -= AT_ONCE)
        call(to, (tl_span){run.x, run.y, min32(run.length, AT_ONCE)}, coverage);
}

static void call_back_coverage(const tli_sink *sink, const tli_coverage *list) {
    caller to = {painter_of(sink)->surface, sink->value, {0, 0, 0}};
    for (size_t i = 0, run = 0; i < list->block_count; i++) {
        const int32_t x = list->x[i], y = list->y[i], end = x + TL_BLOCK;
        send_block(&to, x, y, list->right, list->levels + i * TL_BLOCK);
        if (run < list->run_count && list->run_y[run] == y && list->run_x[run] == end) {
            send_run(&to, (tl_span){end, y, list->run_end[run] - end}, list->run_levels[run]);
            run++;
        }
    }
    flush_whole(&to);
}

const tli_coverage_writer TL_VARIANT(tli_call_back_coverage) = call_back_coverage;
