/* Cases from seeds: `seeded MODE FIRST COUNT`. Seed s is a case of family s modulo their number.
 *
 *   plain        each case once as it is, and once with the stop flag set on the way
 *   threads      the same, with real threads
 *   allocations  each case again and again, with one allocation failing; prints where they were */
#include <execinfo.h>
#include <signal.h>
#include <stdio.h>

#include "harness.h"

#define NAME(name) #name,
#define MOST_ALLOCATIONS 65536
#define EXHAUSTIVE 4 /* cases per family; in later ones, only an allocation by a new path fails */
#define PATH_LENGTH 12

static const char *const families[] = {FAMILIES(NAME)};
static uint8_t input[1024];
static long seed, fail_at;

static struct {
    uint64_t path;
    void *site;
} allocations[MOST_ALLOCATIONS];
static long allocation_count;

static void observe(void) {
    void *frames[PATH_LENGTH];
    uint64_t path = 0;
    for (int i = backtrace(frames, PATH_LENGTH); i--;) path = mix(path ^ (uintptr_t)frames[i]);
    if (allocation_count == MOST_ALLOCATIONS) return;
    allocations[allocation_count].path = path;
    allocations[allocation_count++].site = allocation_site;
}

static bool is_new(uint64_t path) {
    static uint64_t seen[1 << 20];
    size_t i = path % COUNT(seen);
    while (seen[i] && seen[i] != path) i = (i + 1) % COUNT(seen);
    return !seen[i] && (seen[i] = path);
}

static void fail_allocations(void) {
    extern char __executable_start;
    allocation_count = 0;
    run_case(input, sizeof input, (conditions){.observe = observe});
    for (long i = 0; i < allocation_count; i++) {
        if (!is_new(allocations[i].path) && seed >= EXHAUSTIVE * COUNT(families)) continue;
        CHECK(run_case(input, sizeof input, (conditions){.fail_at = fail_at = i + 1}));
        printf("%tx\n", (char *)allocations[i].site - 1 - &__executable_start);
    }
    fail_at = 0;
}

static void name_the_case(int signal) {
    (void)signal;
    fprintf(stderr, "in seed %ld (%s), failing allocation %ld\n", seed,
            families[seed % COUNT(families)], fail_at);
}

int main(int count, char **words) {
    CHECK(count == 4);
    bool parallel = !strcmp(words[1], "threads");
    signal(SIGABRT, name_the_case);
    for (seed = atol(words[2]); seed < atol(words[2]) + atol(words[3]); seed++) {
        for (size_t i = 0; i < sizeof input; i++) input[i] = (uint8_t)mix(mix((uint64_t)seed) + i);
        input[0] = (uint8_t)(seed % COUNT(families));
        if (!strcmp(words[1], "allocations")) {
            fail_allocations();
            continue;
        }
        run_case(input, sizeof input, (conditions){.parallel = parallel});
        long stop_at = 1 + (long)(mix((uint64_t)seed) % 120);
        run_case(input, sizeof input, (conditions){.parallel = parallel, .stop_at = stop_at});
    }
    return 0;
}
