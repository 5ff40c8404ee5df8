/* Fails every allocation and every step of starting threads in turn. A call then either gives the
 * right pixels, or says that memory is short and draws nothing; and nothing leaks. */
#include <errno.h>
#include <string.h>

#include "robustness/workloads.h"
#include "support/ledger.h"

enum { THREADS = 4 };

static const workload *workloads;
static outputs before, expected, actual;

/* The linker sends the library's calls here. Only the thread that calls it makes them. */
static struct {
    size_t requests, first_refused, refusal_count;
    int threads, mutexes, conditions; /* alive */
} starts;

static bool refuse_start(void) {
    size_t request = starts.requests++;
    return request >= starts.first_refused && request - starts.first_refused < starts.refusal_count;
}

static int counted(int *alive, int change, int error) {
    *alive += error ? 0 : change;
    return error;
}

/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define WRAPPED(name) extern __typeof__(name) __real_##name, __wrap_##name
WRAPPED(pthread_create);
WRAPPED(pthread_join);
WRAPPED(pthread_mutex_init);
WRAPPED(pthread_mutex_destroy);
WRAPPED(pthread_cond_init);
WRAPPED(pthread_cond_destroy);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
    if (refuse_start())
        return EAGAIN;
    return counted(&starts.threads, 1, __real_pthread_create(thread, attributes, start, argument));
}

int __wrap_pthread_join(pthread_t thread, void **result) {
    return counted(&starts.threads, -1, __real_pthread_join(thread, result));
}

int __wrap_pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
    if (refuse_start())
        return ENOMEM;
    return counted(&starts.mutexes, 1, __real_pthread_mutex_init(mutex, attributes));
}

int __wrap_pthread_mutex_destroy(pthread_mutex_t *mutex) {
    return counted(&starts.mutexes, -1, __real_pthread_mutex_destroy(mutex));
}

int __wrap_pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes) {
    if (refuse_start())
        return ENOMEM;
    return counted(&starts.conditions, 1, __real_pthread_cond_init(condition, attributes));
}

int __wrap_pthread_cond_destroy(pthread_cond_t *condition) {
    return counted(&starts.conditions, -1, __real_pthread_cond_destroy(condition));
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void learn_expected(const workload *work) {
    tl_context *context = tl_context_create(NULL);
    memcpy(&expected, &before, sizeof before);
    assert_int_equal(work->run(context, &expected), TL_OK);
    assert_memory_not_equal(&expected, &before, sizeof before);
    tl_context_destroy(context);
}

static bool same_bytes(const void *a, const void *b) { return memcmp(a, b, sizeof(outputs)) == 0; }

static tl_status run_and_check(const workload *work, tl_context *context) {
    memcpy(&actual, &before, sizeof before);
    tl_status status = work->run(context, &actual);
    if (status == TL_OK ? !same_bytes(&actual, &expected)
                        : status != TL_ERROR_MEMORY || !same_bytes(&actual, &before))
        fail_msg("%s has the wrong output after \"%s\"", work->name, tl_status_message(status));
    return status;
}

/* Returns false if there was no such allocation to refuse. With `warm`, the context already has
 * some scratch. */
static bool refuse_allocations(const workload *work, int threads, bool warm, size_t first,
                               size_t count) {
    ledger book = {.first_refused = first, .refusal_count = count};
    tl_context *context = tl_context_create(
        &(tl_context_options){.threads = threads, .allocator = ledger_allocator(&book)});
    if (context && warm)
        workloads[0].run(context, &actual);
    tl_status status = context ? run_and_check(work, context) : TL_ERROR_MEMORY;
    bool refused = book.requests > first;
    assert_true(refused || status == TL_OK);

    book.refusal_count = 0;
    if (context) {
        assert_int_equal(run_and_check(work, context), TL_OK);
        size_t when_warm = book.requests;
        if (!refused) {
            assert_int_equal(run_and_check(work, context), TL_OK);
            assert_int_equal(book.requests, when_warm);
        }
    }
    tl_context_destroy(context);
    assert_balanced(&book);
    return refused;
}

static void every_allocation_fails_in_turn(void **state) {
    (void)state;
    for (const workload *work = workloads; work->name; work++) {
        learn_expected(work);
        for (size_t round = 0; round < test_rounds(4) && round < 4; round++) {
            const size_t variant = (round + (size_t)(work - workloads)) % 4;
            int threads = variant % 2 ? THREADS : 1;
            bool warm = variant / 2;
            for (size_t first = 0; refuse_allocations(work, threads, warm, first, 1); first++)
                refuse_allocations(work, threads, warm, first, SIZE_MAX);
        }
    }
}

/* Returns false if there was no such step to refuse. */
static bool refuse_starts(const workload *work, size_t first, size_t count) {
    starts.requests = 0;
    starts.first_refused = first;
    starts.refusal_count = count;
    tl_context *context = tl_context_create(&(tl_context_options){.threads = THREADS});
    assert_int_equal(run_and_check(work, context), TL_OK);
    bool refused = starts.requests > first;
    if (count == 1)
        assert_int_equal(run_and_check(work, context), TL_OK);
    assert_in_range(starts.threads, 0, THREADS - 1);
    tl_context_destroy(context);
    starts.refusal_count = 0;
    assert_true(starts.threads == 0 && starts.mutexes == 0 && starts.conditions == 0);
    return refused;
}

static void every_thread_start_fails_in_turn(void **state) {
    (void)state;
    size_t most_steps = 0;
    for (const workload *work = workloads; work->name; work++) {
        learn_expected(work);
        size_t first = 0;
        for (; refuse_starts(work, first, 1); first++)
            refuse_starts(work, first, SIZE_MAX);
        most_steps = first > most_steps ? first : most_steps;
    }
    assert_true(most_steps >= THREADS - 1);
}

static void a_small_job_starts_no_thread(void **state) {
    (void)state;
    static const tl_point corners[] = {{0, 0}, {2, 0}, {0, 2}};
    tl_context *context = tl_context_create(&(tl_context_options){.threads = THREADS});
    tl_surface surface = {.pixels = actual.colors, .width = 2, .height = 1};
    tl_batch batch = {.points = corners, .point_count = COUNT_OF(corners)};
    assert_int_equal(tl_fill_polygons(context, &surface, &batch, NULL), TL_OK);
    assert_int_equal(starts.threads, 0);
    tl_context_destroy(context);
}

static void buffers_of_every_magnitude(void **state) {
    (void)state;
    for (const workload *work = workloads; work->name; work++) {
        learn_expected(work);
        tl_status status = TL_ERROR_MEMORY;
        for (size_t size = TL_CONTEXT_BYTES; size < (size_t)128 << 20; size *= 3) {
            guarded buffer = guarded_allocate(size, false);
            tl_context_options options = {.threads = THREADS, .executor.run = run_backwards};
            status = run_and_check(work, tl_context_from_buffer(buffer.bytes, size, &options));
            guarded_release(buffer);
        }
        assert_int_equal(status, TL_OK);
    }
}

/* With the argument "threads", fails thread starts instead of memory. */
int main(int argc, char **argv) {
    (void)argv;
    const struct CMUnitTest memory_tests[] = {
        cmocka_unit_test(every_allocation_fails_in_turn),
        cmocka_unit_test(buffers_of_every_magnitude),
    };
    const struct CMUnitTest thread_tests[] = {
        cmocka_unit_test(every_thread_start_fails_in_turn),
        cmocka_unit_test(a_small_job_starts_no_thread),
    };
    workloads = all_workloads();
    memset(&before, 0xd5, sizeof before);
    return argc > 1 ? cmocka_run_group_tests(thread_tests, NULL, NULL)
                    : cmocka_run_group_tests(memory_tests, NULL, NULL);
}
