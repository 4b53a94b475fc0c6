/* Cores, trusses, cliques, quasi-cliques and bicliques. */
#include "graphs.h"

#define MOST_BATCHES 2

static void check_cores(const network *g) {
    int32_t *core = NEW(int32_t, g->n), *degree = NEW(int32_t, g->n);
    OK(mr_cores(&g->graph, core));
    for (int i = 0; i < g->n * g->n; i++) degree[i / g->n] += JOINED(g, i / g->n, i % g->n);
    for (int left = g->n, level = 0; left; left--) {
        int least = 0;
        for (int v = 0; v < g->n; v++) least = degree[v] < degree[least] ? v : least;
        level = MAX(level, degree[least]);
        CHECK(core[least] == level);
        degree[least] = INT32_MAX;
        for (int v = 0; v < g->n; v++) degree[v] -= JOINED(g, least, v);
    }
}

static void check_trusses(const network *g, const mr_adjacency *adjacency) {
    int32_t m = g->graph.edges, *truss = NEW(int32_t, m), *expected = NEW(int32_t, g->n * g->n);
    OK(mr_trusses(adjacency, &g->graph, new_control(), truss));
    if (m > 300) return;
#define LEFT(u, v) (JOINED(g, u, v) && !expected[(u) * g->n + (v)])
    for (int level = 2, left = m, removed; left; level += !removed)
        for (int e = left = removed = 0; e < m; e++) {
            int u = g->graph.source[e], v = g->graph.target[e], triangles = 0;
            if (!LEFT(u, v)) continue;
            for (int w = 0; w < g->n; w++) triangles += LEFT(u, w) && LEFT(v, w);
            if (triangles + 2 > level) left++;
            else expected[u * g->n + v] = expected[v * g->n + u] = level, removed++;
        }
    for (int e = 0; e < m; e++)
        CHECK(truss[e] == expected[g->graph.source[e] * g->n + g->graph.target[e]]);
}

typedef struct {
    const int32_t *nodes;
    int size;
} group;

static int arcs_to(const network *g, int v, group to, bool either_way) {
    int count = 0;
    for (int i = 0; i < to.size; i++)
        count += either_way ? JOINED(g, v, to.nodes[i]) : ARC(g, v, to.nodes[i]) != 0;
    return count;
}

static bool is_maximal_clique(const network *g, group c) {
    for (int i = 0; i < c.size; i++)
        if (arcs_to(g, c.nodes[i], c, true) != c.size - 1) return false;
    for (int v = 0; v < g->n; v++)
        if (arcs_to(g, v, c, true) == c.size) return false;
    return true;
}

static int fans_of(const network *g, group centers) {
    int fans = 0;
    for (int v = 0; v < g->n; v++) fans += arcs_to(g, v, centers, false) == centers.size;
    return fans;
}

enum { CLIQUES, QUASI_CLIQUES, BICLIQUES };

static size_t groups_by_brute_force(const network *g, int kind, int least, int centers) {
    size_t count = 0;
    for (unsigned set = 1; set < 1u << g->n; set++) {
        int32_t nodes[MOST_K];
        group c = {nodes, 0};
        for (int v = 0; v < g->n; v++) nodes[c.size] = v, c.size += set >> v & 1;
        if (kind == CLIQUES) count += c.size >= least && is_maximal_clique(g, c);
        else count += c.size == centers && fans_of(g, c) >= least ? 2 : 0;
    }
    return count;
}

static void check_groups(const network *g, const mr_adjacency *adjacency, int kind) {
    int least = pick(1, 4), centers = pick(1, 4), quarters = pick(1, 4);
    mr_groups **search = OUT(groups);
    mr_group_batch batch = {0};
    size_t count = 0;
    OK(kind == CLIQUES     ? mr_cliques_create(adjacency, least, search)
       : kind == BICLIQUES ? mr_bicliques_create(adjacency, least, centers, search)
                           : mr_quasi_cliques_create(adjacency, quarters, 4, least, search));
    for (int turn = 0; turn < MOST_BATCHES && !batch.finished; turn++, count += batch.count) {
        OK(mr_groups_next(*search, &batch));
        for (size_t i = 0; i < MIN(batch.count, 60); i++) {
            group c = {batch.nodes + batch.start[i], (int)(batch.start[i + 1] - batch.start[i])};
            for (int at = 1; at < c.size; at++) CHECK(c.nodes[at - 1] < c.nodes[at]);
            if (kind == BICLIQUES && i % 2)
                CHECK(fans_of(g, c) == batch.start[i] - batch.start[i - 1]);
            else CHECK(c.size >= least);
            if (kind == CLIQUES) CHECK(is_maximal_clique(g, c));
            for (int at = 0; kind == QUASI_CLIQUES && at < c.size; at++)
                CHECK(4 * arcs_to(g, c.nodes[at], c, true) >= quarters * (c.size - 1));
        }
    }
    if (g->n <= 11 && kind != QUASI_CLIQUES)
        CHECK(count == groups_by_brute_force(g, kind, least, centers));
}

void dense_case(void) {
    network *g = pick_network(NO_EDGE_COLORS);
    mr_adjacency *adjacency = MAKE(adjacency, &g->graph);
    check_cores(g);
    check_trusses(g, adjacency);
    check_groups(g, adjacency, pick(CLIQUES, BICLIQUES));
}
