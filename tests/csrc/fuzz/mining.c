/* The miner, whole and split into tasks; and the canonical order of what it finds. */
#include "graphs.h"

#define MOST_GRAPHS 5
#define MOST_TASKS 16
#define DEEPEST 8
#define PATTERNS_CHECKED 25

mr_mining pick_mining(network **whole) {
    int graphs = pick(1, MOST_GRAPHS), size = pick(1, 7), directed = pick(0, 1),
        colors = pick(1, 3);
    network *g = *whole = new_network(graphs * size, directed, 1, colors);
    int32_t *graph_of = NEW(int32_t, g->n), *reverse = NEW(int32_t, 2 * colors);
    int64_t *weight = NEW(int64_t, graphs);
    uint8_t *positive = NEW(uint8_t, graphs);
    for (int v = 0; v < g->n; v++) graph_of[v] = v / size;
    for (int t = 0; t < 2 * colors; t++) reverse[t] = t ^ directed;
    for (int i = 0; i < graphs; i++) {
        weight[i] = pick(1, 2), positive[i] = i % 2;
        for (int left = pick(0, 11); left; left--) {
            int u = i * size + pick(0, size - 1), v = i * size + pick(0, size - 1);
            join(g, u, v, pick(0, colors - 1));
        }
    }
    int32_t edges = finish(g)->graph.edges, *type = NEW(int32_t, edges);
    for (int e = 0; e < edges; e++) type[e] = 2 * g->graph.edge_color[e];
    mr_mining job = {
        graphs, g->n,    edges,  2 * colors,          graph_of, g->graph.source, g->graph.target,
        type,   reverse, weight, .positive = positive};
    job.min_support = pick(1, 3), job.induced = pick(0, 1), job.keep = (mr_keep)pick(0, 2);
    job.min_nodes = pick(1, 3), job.max_nodes = ONE_OF(2, 4, 99, 99);
    job.min_edges = pick(1, 2), job.max_edges = pick(1, DEEPEST - 1);
    job.score = (mr_score)(graphs > 1 ? ONE_OF(0, 0, 0, 1, 2) : 0), job.best = pick(1, 9);
    return job;
}

typedef struct {
    mr_mining mining;
    network *whole;
    int tasks, length[MOST_TASKS];
    int32_t task[MOST_TASKS][DEEPEST];
    uint64_t sums[MOST_THREADS];
} job;

/* A number for the pattern's code. The first few patterns are sought in each graph. */
static uint64_t read_pattern(const job *j, const mr_mined *out, size_t i, bool check) {
    const mr_graph *like = &j->whole->graph;
    int32_t last = out->pattern[2 * i], set = out->pattern[2 * i + 1], k = 0;
    uint64_t mark = 0;
    for (int32_t s = last; s >= 0; s = out->step[4 * s])
        k = MAX(k, out->step[4 * s + 2] + 1), mark = mix(mark + row_mark(out->step + 4 * s + 1, 3));
    if (!check) return mark;
    network *p = new_network(k, like->directed, 1, like->edge_colors);
    for (int32_t s = last; s >= 0; s = out->step[4 * s]) {
        const int32_t *step = out->step + 4 * s, back = step[3] & 1;
        join(p, step[1 + back], step[2 - back], step[3] / 2);
    }
    int64_t member = set ? out->set_end[set - 1] : 0, support = 0;
    for (int graph = 0, size = like->nodes / j->mining.graphs; graph < j->mining.graphs; graph++) {
        mappings *found =
            mappings_of(p, j->whole, j->mining.induced, graph * size, (graph + 1) * size);
        bool listed = member < out->set_end[set] && out->member[member] == graph;
        CHECK(!found || listed == !!found->count);
        member += listed, support += listed ? j->mining.weight[graph] : 0;
    }
    CHECK(support >= j->mining.min_support && k >= j->mining.min_nodes && k <= j->mining.max_nodes);
    return mark;
}

static uint64_t mine(job *j, mr_miner *miner, int task, bool split, mr_control *control) {
    uint64_t sum = 0;
    mr_mined out;
    OK(mr_miner_start(miner, j->task[task], j->length[task], control));
    for (int32_t finished = false, seen = 0; !finished;) {
        OK(mr_miner_run(miner, split ? 1 : 3000, control, &finished));
        mr_miner_take(miner, &out);
        for (size_t i = 0; i < out.patterns; i++)
            sum += read_pattern(j, &out, i, !task && seen++ < PATTERNS_CHECKED);
        if (split && j->tasks < MOST_TASKS)
            j->length[j->tasks] = mr_miner_split(miner, j->task[j->tasks], DEEPEST),
            j->tasks += j->length[j->tasks] > 0;
    }
    return sum;
}

static void mine_tasks(void *context, int thread, mr_control *control) {
    job *j = context;
    mr_miner *miner = MAKE(miner, &j->mining);
    for (int task; (task = 1 + (int)mr_control_take(control)) < j->tasks;)
        j->sums[thread] += mine(j, miner, task, false, control);
}

void mining_case(void) {
    job j = {.tasks = 1, .length = {1}};
    j.mining = pick_mining(&j.whole);
    uint64_t whole = mine(&j, MAKE(miner, &j.mining), 0, false, new_control());
    uint64_t parts = mine(&j, MAKE(miner, &j.mining), 0, true, new_control());
    team(pick_threads(), mine_tasks, &j);
    for (int i = 0; i < MOST_THREADS; i++) parts += j.sums[i];
    CHECK(j.mining.score || parts == whole);
}

void order_case(void) {
    network *g = pick_network(SMALL);
    network *other =
        new_network(g->n, g->graph.directed, g->graph.node_colors, g->graph.edge_colors);
    int32_t *place = pick_order(g->n);
    uint8_t *a = NEW(uint8_t, g->n), *b = NEW(uint8_t, g->n);
    for (int u = 0; u < g->n; u++) {
        other->color[place[u]] = g->color[u];
        for (int v = 0; v < g->n; v++) ARC(other, place[u], place[v]) = ARC(g, u, v);
    }
    if (!OK_UNLESS(!g->n, mr_pattern_order(&g->graph, a))) return;
    OK(mr_pattern_order(&finish(other)->graph, b));
    for (int i = 0; i < g->n; i++) {
        CHECK(g->color[a[i]] == other->color[b[i]]);
        for (int j = 0; j < i; j++)
            CHECK(a[i] != a[j] && ARC(g, a[i], a[j]) == ARC(other, b[i], b[j]) &&
                  ARC(g, a[j], a[i]) == ARC(other, b[j], b[i]));
    }
}
