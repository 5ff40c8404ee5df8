/* Only blocks that are partly handed out have an account. A run that covers untouched blocks goes
 * straight to the pixels, and an account is settled and used again as soon as nothing is left in
 * it, so those of a map stay in the cache. Both ways give the same bits. */
#include "pixels/seamless.h"

#include "pixels/mix.h"

/* Rounding leaves a few levels where neighbours should add up to 1. The last of them gets those. */
#define NEGLIGIBLE_LEVELS 8

#define CHANNELS 4
#define SETTLED_AT_ONCE 16
#define RUNS_AT_ONCE 32

typedef struct account {
    int32_t left[TL_BLOCK]; /* levels. In a closed account, the first is the next closed one */
    float weight[TL_BLOCK];
    union {
        float sums[CHANNELS][TL_BLOCK]; /* of channel times weight */
        double means[TL_BLOCK];
    } paint;
} account;

/* The state of a block is one of these, or its account's index. */
enum { UNTOUCHED = 0, USED_UP = 1, FIRST_ACCOUNT = 2 };

typedef struct ledger {
    tli_sink sink;
    tli_painter painter;
    const tli_mixer_set *mixers;
    tli_box tile;
    int32_t pitch; /* in blocks */
    uint32_t *states;
    account *accounts;
    uint32_t unused, closed; /* the first account never opened, and the last one closed or 0 */
    size_t open_count;

    size_t settled_count;
    int32_t x[SETTLED_AT_ONCE], y[SETTLED_AT_ONCE];
    _Alignas(TL_CACHE_LINE) int32_t levels[SETTLED_AT_ONCE][TL_BLOCK];
    union {
        int32_t channels[SETTLED_AT_ONCE][TL_BLOCK];
        double numbers[SETTLED_AT_ONCE][TL_BLOCK];
    } paints;
} ledger;

_Static_assert(sizeof(account) + sizeof(uint32_t) <= TL_SEAMLESS_BYTES_PER_PIXEL * TL_BLOCK &&
                   FIRST_ACCOUNT * sizeof(account) + sizeof(vint) <= TL_SEAMLESS_SPARE_BYTES,
               "the promised memory is enough");

/* One shape's paint. `is_number` is constant in each specialisation. */
typedef struct claim {
    bool is_number;
    float opacity;
    double number;
    vfloat channels[CHANNELS];
} claim;

/* Settling */

static void flush_settled(ledger *book) {
    tli_painted_blocks list = {book->tile.x1, book->settled_count, book->x,
                               book->y,       book->levels[0],     &book->paints};
    book->mixers->painted(&book->painter, &list);
    book->settled_count = 0;
}

TL_INLINE vint mean_channels(const account *of, int i) {
    vfloat scale = vf_div(vf_set(1), vf_max(vf_load(of->weight + i), vf_set(0x1p-100f)));
    vfloat means[CHANNELS];
    for (int c = 0; c < CHANNELS; c++)
        means[c] = vf_mul(vf_load(of->paint.sums[c] + i), scale);
    return vi_or(vf_to_bytes(means[0], means[1], means[2]),
                 vi_shift_left(vf_to_bytes(means[3], means[3], means[3]), 24));
}

TL_INLINE void settle(ledger *book, uint32_t *state, int32_t x, int32_t y, bool is_number) {
    account *closing = &book->accounts[*state];
    const size_t n = book->settled_count++;
    book->x[n] = x;
    book->y[n] = y;
    for (int i = 0; i < TL_BLOCK; i += LANES) {
        vfloat levels = vf_mul(vf_load(closing->weight + i), vf_set(TL_FULL_LEVEL));
        vi_store(book->levels[n] + i, vi_min(vf_truncate(levels), vi_set(TL_FULL_LEVEL)));
        if (!is_number)
            vi_store(book->paints.channels[n] + i, mean_channels(closing, i));
    }
    if (is_number)
        copy_bytes(book->paints.numbers[n], closing->paint.means, sizeof closing->paint.means);
    closing->left[0] = (int32_t)book->closed;
    book->closed = *state;
    book->open_count--;
    *state = USED_UP;
    if (book->settled_count == SETTLED_AT_ONCE)
        flush_settled(book);
}

/* Taking */

TL_INLINE uint32_t open_account(ledger *book) {
    book->open_count++;
    if (book->closed == 0)
        return book->unused++;
    uint32_t index = book->closed;
    book->closed = (uint32_t)book->accounts[index].left[0];
    return index;
}

/* A running mean stays exact while every paint is the same. */
TL_INLINE void add_number(double *means, const float *totals, vfloat weight, double number) {
    float weights[LANES];
    vf_store(weights, weight);
    for (int i = 0; i < LANES; i++) {
        if (weights[i] == totals[i])
            means[i] = number;
        else if (weights[i] > 0)
            means[i] += (number - means[i]) * ((double)weights[i] / totals[i]);
    }
}

/* Returns the lanes that have something left. */
TL_INLINE uint32_t take_lanes(account *from, int i, vint wanted, const claim *by, bool is_new) {
    vint had = is_new ? vi_set(TL_FULL_LEVEL) : vi_load(from->left + i);
    vint left = vi_sub(had, wanted);
    vmask remains = vi_less(vi_set(NEGLIGIBLE_LEVELS), left);
    left = vi_keep(remains, left);
    vi_store(from->left + i, left);

    vfloat weight = weight_of(vi_sub(had, left), by->opacity);
    vf_store(from->weight + i, is_new ? weight : vf_add(vf_load(from->weight + i), weight));
    if (by->is_number)
        add_number(from->paint.means + i, from->weight + i, weight, by->number);
    for (int c = 0; !by->is_number && c < CHANNELS; c++) {
        float *sum = from->paint.sums[c] + i;
        vfloat term = vf_mul(by->channels[c], weight);
        vf_store(sum, is_new ? term : vf_add(vf_load(sum), term));
    }
    return vm_bits(remains);
}

/* Takes levels[i], or if that is NULL `level`, from each pixel of a block. */
TL_INLINE void take(ledger *book, uint32_t *state, int32_t x, int32_t y, const int32_t *levels,
                    int32_t level, const claim *by) {
    if (*state == USED_UP)
        return;
    uint32_t remaining = 0;
    if (*state == UNTOUCHED) {
        account *opened = &book->accounts[ *state = open_account(book)];
        for (int i = 0; i < TL_BLOCK; i += LANES)
            remaining |=
                take_lanes(opened, i, levels ? vi_load(levels + i) : vi_set(level), by, true);
    } else {
        account *open = &book->accounts[*state];
        for (int i = 0; i < TL_BLOCK; i += LANES)
            remaining |=
                take_lanes(open, i, levels ? vi_load(levels + i) : vi_set(level), by, false);
    }
    if (!remaining)
        settle(book, state, x, y, by->is_number);
}

TL_INLINE uint32_t *state_at(const ledger *book, int32_t x, int32_t y) {
    TL_ASSERT((x - book->tile.x0) % TL_BLOCK == 0);
    return book->states + (y - book->tile.y0) * book->pitch +
           ((x - book->tile.x0) >> TL_BLOCK_BITS);
}

typedef struct direct_runs {
    size_t count;
    int32_t x[RUNS_AT_ONCE], y[RUNS_AT_ONCE], end[RUNS_AT_ONCE], levels[RUNS_AT_ONCE];
} direct_runs;

static void flush_runs(const ledger *book, direct_runs *runs) {
    tli_coverage list = {.right = book->tile.x1,
                         .run_count = runs->count,
                         .run_x = runs->x,
                         .run_y = runs->y,
                         .run_end = runs->end,
                         .run_levels = runs->levels};
    book->mixers->coverage(&book->painter.sink, &list);
    runs->count = 0;
}

/* How many states from the first on are `state`, up to `most`. It reads a vector past them. */
TL_INLINE int32_t count_equal(const uint32_t *states, uint32_t state, int32_t most) {
    int32_t count = 0;
    uint32_t others;
    while (
        !(others = ALL_LANES & ~vm_bits(vi_equal(vi_load(states + count), vi_set((int32_t)state)))))
        if ((count += LANES) >= most)
            return most;
    return min32(count + lowest_bit(others), most);
}

TL_INLINE void take_run(ledger *book, direct_runs *runs, tl_span run, int32_t level,
                        const claim *by) {
    uint32_t *state = state_at(book, run.x, run.y);
    for (int32_t x = run.x, end = run.x + run.length, blocks; x < end;
         x += blocks * TL_BLOCK, state += blocks) {
        const int32_t most = (end - x + TL_BLOCK - 1) >> TL_BLOCK_BITS;
        if (*state == USED_UP) {
            blocks = count_equal(state, USED_UP, most);
        } else if (*state == UNTOUCHED && level == TL_FULL_LEVEL) {
            blocks = count_equal(state, UNTOUCHED, most);
            for (int32_t i = 0; i < blocks; i += LANES)
                vi_update(vi_less(vi_index(), vi_set(blocks - i)), state + i, vi_set(USED_UP));
            runs->x[runs->count] = x;
            runs->y[runs->count] = run.y;
            runs->end[runs->count] = min32(x + blocks * TL_BLOCK, end);
            runs->levels[runs->count] = TL_FULL_LEVEL;
            if (++runs->count == RUNS_AT_ONCE)
                flush_runs(book, runs);
        } else {
            blocks = 1;
            take(book, state, x, run.y, NULL, level, by);
        }
    }
}

TL_INLINE void take_coverage(const tli_sink *sink, const tli_coverage *shared, bool is_number) {
    ledger *book = (ledger *)(void *)sink;
    const tli_coverage list = *shared;
    const tli_painter *painter = &book->painter;
    const solid_paint paint = solid_paint_of(painter->mixer.style, &painter->mixer, sink->value);
    claim by = {is_number,
                paint.opacity,
                is_number ? tli_number_of(painter->canvas.format, sink->value) : 0,
                {vf_set(0)}};
    for (int c = 0; c < CHANNELS; c++)
        by.channels[c] = vf_set((float)(paint.channels >> 8 * c & 255));

    for (size_t i = 0; i < list.block_count; i++)
        if (list.x[i] < list.right)
            take(book, state_at(book, list.x[i], list.y[i]), list.x[i], list.y[i],
                 list.levels + i * TL_BLOCK, 0, &by);
    direct_runs runs;
    runs.count = 0;
    book->painter.sink.value = sink->value;
    for (size_t i = 0; i < list.run_count; i++)
        take_run(book, &runs,
                 (tl_span){list.run_x[i], list.run_y[i], list.run_end[i] - list.run_x[i]},
                 list.run_levels[i], &by);
    if (runs.count > 0)
        flush_runs(book, &runs);
}

static void take_colours(const tli_sink *sink, const tli_coverage *list) {
    take_coverage(sink, list, false);
}

static void take_numbers(const tli_sink *sink, const tli_coverage *list) {
    take_coverage(sink, list, true);
}

/* Tiles */

static void settle_the_rest(ledger *book, bool is_number) {
    for (int32_t y = book->tile.y0; y < book->tile.y1 && book->open_count > 0; y++) {
        uint32_t *row = state_at(book, book->tile.x0, y);
        for (int32_t i = 0; i < book->pitch; i += LANES) {
            uint32_t open = vm_bits(vm_and(vi_less(vi_set(USED_UP), vi_load(row + i)),
                                           vi_less(vi_index(), vi_set(book->pitch - i))));
            for (; open; open &= open - 1) {
                int32_t block = i + lowest_bit(open);
                settle(book, row + block, book->tile.x0 + block * TL_BLOCK, y, is_number);
            }
        }
    }
    flush_settled(book);
}

static void mix_seamlessly(const tli_painter *painter, tli_box tile, void *memory,
                           tli_tile_drawer *draw, void *argument) {
    const bool is_number = mixes_numbers(painter->mixer.style);
    const int32_t pitch = (tile.x1 - tile.x0 + TL_BLOCK - 1) / TL_BLOCK;
    const size_t blocks = (size_t)pitch * (size_t)(tile.y1 - tile.y0);
    ledger book = {.sink = painter->sink,
                   .painter = *painter,
                   .mixers = &TL_VARIANT(tli_mixers).by_style[painter->mixer.style],
                   .tile = tile,
                   .pitch = pitch,
                   .states = (uint32_t *)((account *)memory + FIRST_ACCOUNT + blocks),
                   .accounts = memory,
                   .unused = FIRST_ACCOUNT};
    book.sink.coverage = is_number ? take_numbers : take_colours;
    set_bytes(book.states, 0, (blocks + LANES) * sizeof *book.states);
    draw(argument, &book.sink, tile);
    settle_the_rest(&book, is_number);
}

const tli_seamless_mixer TL_VARIANT(tli_mix_seamlessly) = mix_seamlessly;
