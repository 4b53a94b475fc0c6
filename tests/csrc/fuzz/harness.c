/* Runs one case. The linker's --wrap puts the hooks below between the library and what it calls. */
#define _POSIX_C_SOURCE 200809L
#include "harness.h"

#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdio.h>

#define MOST_OWNED 65536

/* Relaxed, since any stronger order between threads would hide races from the sanitizer. */
#define NEXT(counter) (atomic_fetch_add_explicit(&(counter), 1, memory_order_relaxed) + 1)
#define READ(counter) atomic_load_explicit(&(counter), memory_order_relaxed)

static struct {
    const uint8_t *next, *end;
    conditions conditions;
    mr_control *root;
    atomic_long allocations, events, owned, absent, interrupted;
    bool starved, reported;
} now;

static struct {
    void *object;
    void (*destroy)(void *);
} owned[MOST_OWNED];

static _Thread_local jmp_buf way_out;
static _Thread_local void **latest_slot;
static _Thread_local bool awaited;
_Thread_local void *allocation_site;

/* ---- Choices ---- */

int pick(int low, int high) {
    int value = now.next < now.end ? *now.next++ : 0;
    return high > low ? low + value % (high - low + 1) : low;
}

uint64_t mix(uint64_t value) {
    value = (value + 0x632BE59BD9B4E019u) * 0xD6E8FEB86659FD93u;
    value = (value ^ value >> 32) * 0xD6E8FEB86659FD93u;
    return value ^ value >> 32;
}

uint64_t pick_seed(void) {
    uint64_t seed = mix((uint64_t)pick(0, 255));
    return mix(seed + (uint64_t)pick(0, 255));
}

/* ---- Hooks ---- */

void *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t);
uint64_t __real_mr_control_take(mr_control *);

static void event(void) {
    if (now.root && NEXT(now.events) == now.conditions.stop_at) mr_control_stop(now.root);
}

static bool starves(void) {
    if (!now.root) return false;
    event();
    if (now.conditions.observe) now.conditions.observe();
    return NEXT(now.allocations) == now.conditions.fail_at && (now.starved = true);
}

void *__wrap_calloc(size_t n, size_t size) { return starves() ? NULL : __real_calloc(n, size); }
void *__wrap_realloc(void *old, size_t size) {
    return starves() ? NULL : __real_realloc(old, size);
}

#define NOTE_SITE(name, parameters, arguments)         \
    mr_status __real_##name parameters;                \
    mr_status __wrap_##name parameters {               \
        allocation_site = __builtin_return_address(0); \
        return __real_##name arguments;                \
    }
NOTE_SITE(mr_resize, (void *array, size_t count, size_t size), (array, count, size))
NOTE_SITE(mr_zeroed, (void *array, size_t count, size_t size), (array, count, size))
NOTE_SITE(mr_grow, (void *array, size_t *room, size_t count, size_t size),
          (array, room, count, size))

static void arrive(void) {
    if (awaited) atomic_fetch_sub_explicit(&now.absent, 1, memory_order_relaxed);
    awaited = false;
}

/* No thread goes on from its first task until all have one: else the first would do them all. */
uint64_t __wrap_mr_control_take(mr_control *control) {
    uint64_t task = __real_mr_control_take(control);
    event(), arrive();
    while (READ(now.absent)) sched_yield();
    return task;
}

/* ---- Checks ---- */

void failed(const char *file, int line, const char *text) {
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
    abort();
}

bool expect(mr_status status, int statuses, const char *file, int line, const char *text) {
    bool stopped = now.conditions.stop_at && READ(now.events) >= now.conditions.stop_at;
    if (now.starved) statuses = 1 << MR_NO_MEMORY, now.reported = true;
    if (stopped) statuses |= 1 << MR_INTERRUPTED;
    if (!(statuses >> status & 1)) fprintf(stderr, "status %d\n", status), failed(file, line, text);
    if (status == MR_NO_MEMORY || status == MR_INTERRUPTED) longjmp(way_out, 1);
    return status == MR_OK;
}

/* ---- Ownership ---- */

void **slot(void (*destroy)(void *)) {
    long i = NEXT(now.owned) - 1;
    CHECK(i < MOST_OWNED);
    owned[i].destroy = destroy;
    return latest_slot = &owned[i].object;
}

void *latest(void) { return *latest_slot; }

void *scratch(size_t bytes) {
    long i = NEXT(now.owned) - 1;
    CHECK(i < MOST_OWNED);
    owned[i].destroy = free;
    return owned[i].object = __real_calloc(bytes, 1);
}

/* ---- Teams ---- */

mr_control *new_control(void) { return MAKE(control, now.root); }

int pick_threads(void) { return pick(1 + now.conditions.parallel, MOST_THREADS); }

typedef struct {
    member *work;
    void *job;
    int number;
    mr_control *control;
    pthread_t thread;
} seat;

static void *serve(void *argument) {
    seat *s = argument;
    awaited = true;
    if (setjmp(way_out)) (void)NEXT(now.interrupted);
    else s->work(s->job, s->number, s->control);
    arrive();
    return NULL;
}

void team(int threads, member *work, void *job) {
    if (!now.conditions.parallel) {
        for (int i = 0; i < threads; i++) {
            mr_control *control = new_control();
            OK(mr_control_shard(control, (uint32_t)i, (uint32_t)threads));
            work(job, i, control);
        }
        return;
    }
    seat seats[MOST_THREADS];
    mr_control *control = new_control();
    now.absent = threads;
    for (int i = 0; i < threads; i++) {
        seats[i] = (seat){.work = work, .job = job, .number = i, .control = control};
        CHECK(!pthread_create(&seats[i].thread, NULL, serve, &seats[i]));
    }
    for (int i = 0; i < threads; i++) {
        CHECK(mr_control_progress(control) <= 1);
        pthread_join(seats[i].thread, NULL);
    }
    if (now.interrupted) longjmp(way_out, 1);
}

/* ---- A case ---- */

#define FUNCTION(name) name##_case,

bool run_case(const uint8_t *bytes, size_t size, conditions conditions) {
    static void (*const families[])(void) = {FAMILIES(FUNCTION)};
    memset(&now, 0, sizeof now);
    now.next = bytes, now.end = bytes + size, now.conditions = conditions;
    now.root = MAKE(control, NULL);
    if (!setjmp(way_out)) families[pick(0, COUNT(families) - 1)]();
    now.root = NULL;
    for (long i = now.owned; i--; owned[i].object = NULL) owned[i].destroy(owned[i].object);
    CHECK(now.starved == now.reported);
    return now.starved;
}

/* The first two bytes may plant a fault. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size < 2) return 0;
    conditions faults = {.fail_at = bytes[0] == 1 ? bytes[1] : 0,
                         .stop_at = bytes[0] == 2 ? bytes[1] : 0};
    run_case(bytes + 2, size - 2, faults);
    return 0;
}
