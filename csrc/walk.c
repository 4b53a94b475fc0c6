/* ESU (Wernicke, 2006) down to k - 3 nodes; triples.c counts the rest without a visit.
 *
 * Roots go by falling degree and are closed for good when done, so hubs leave early. Each push
 * updates the trails of the new node's neighbors, and takes the newly closed nodes out of their
 * neighbors' outer arms; a pop undoes both. Memory is linear in the graph.
 *
 * A task is a root and its second node, so a hub is shared among the threads. */
#include "walk.h"

#include "shards.h"

/* The tasks are dealt into interleaved passes. Each pass is a fair sample of the whole, which
 * makes the progress figure, and the time left, trustworthy after the first. */
#define PASSES 8
#define STEMS_PER_REPORT 64

/* Add `step` to the arms through which a node's neighbors see it. */
MR_INLINE void shift_outer_arms(mr_walk *w, int32_t node, int32_t step) {
    const int32_t *far = w->outer.far;
    mr_arm *arms = w->outer.arms;
    for (int32_t e = w->graph->start[node], end = w->graph->start[node + 1]; e < end; e++)
        arms[far[e]].count += step;
}

MR_INLINE void close_node(mr_walk *w, int32_t node) {
    w->mark[node] = MR_CLOSED;
    shift_outer_arms(w, node, -1);
}

MR_INLINE void open_node(mr_walk *w, int32_t node) {
    w->mark[node] = MR_OUTER;
    shift_outer_arms(w, node, 1);
}

mr_status mr_walk_start(mr_walk *w, const mr_adjacency *g, mr_classes *classes, int tail,
                        mr_control *control) {
    size_t n = (size_t)g->nodes;
    if (classes->k <= tail || classes->k > MR_MAX_K) return MR_INVALID;
    if (g->colors > 1 << (MR_FIELD - 1) || mr_type_count(g) > MR_FIELD_MASK) return MR_TOO_LARGE;
    w->graph = g, w->classes = classes, w->control = control, w->tail = tail;
    w->root = -1, w->depth = w->extension_size = 0;
    w->trails.words = 1;
    MR_TRY(mr_arms_build(&w->outer, g));
    MR_TRY(MR_ZEROED(w->mark, n));
    MR_TRY(MR_RESIZE(w->extension, n));
    MR_TRY(MR_RESIZE(w->trail, n));
    memcpy(w->trail, g->color, n * sizeof *w->trail);
    MR_TRY(mr_leaves_start(w));
    return mr_candidates_start(w);
}

/* A node's links from here on lead above the root. Hubs thus join the extension first, and so
 * leave it first. */
MR_INLINE int32_t first_open_link(const mr_walk *w, int32_t node) {
    int32_t e = w->graph->start[node];
    while (e < w->graph->middle[node] && w->graph->links[e].node <= w->root) e++;
    return e;
}

mr_status mr_walk_push(mr_walk *w, int32_t node) {
    const mr_adjacency *g = w->graph;
    uint64_t depth = (uint64_t)w->depth++;
    w->stem[depth] = node;
    w->stem_trails[depth] = w->trail[node];
    w->extension_before[depth] = w->extension_size;
    for (int32_t e = first_open_link(w, node); e < g->start[node + 1]; e++) {
        int32_t v = g->links[e].node;
        uint64_t key = (uint64_t)w->trail[v] << 32 | depth << MR_FIELD | g->links[e].type;
        uint32_t id;
        MR_TRY(mr_table_intern(&w->trails, &key, 1, &id));
        w->trail[v] = id + (uint32_t)g->colors;
        if (w->mark[v] == MR_OUTER) close_node(w, v), w->extension[w->extension_size++] = v;
    }
    return MR_OK;
}

void mr_walk_pop(mr_walk *w) {
    const mr_adjacency *g = w->graph;
    int32_t node = w->stem[--w->depth];
    for (int32_t e = first_open_link(w, node); e < g->start[node + 1]; e++) {
        uint32_t *trail = &w->trail[g->links[e].node];
        *trail = (uint32_t)(w->trails.keys[*trail - (uint32_t)g->colors] >> 32);
    }
    while (w->extension_size > w->extension_before[w->depth])
        open_node(w, w->extension[--w->extension_size]);
}

mr_status mr_walk_root(mr_walk *w, int32_t root) {
    while (w->depth > (root == w->root)) mr_walk_pop(w);
    if (w->depth) return MR_OK;
    if (root < w->root) mr_forget_triangles(w);
    while (w->root > root) open_node(w, w->root--);
    while (w->root < root) close_node(w, ++w->root);
    return mr_walk_push(w, root);
}

/* Progress is passed on now and then, even within a task: the first can take hours. */
static void note_done(mr_walk *w, double share, bool now) {
    w->done += share;
    if (now || ++w->stems % STEMS_PER_REPORT == 0)
        mr_control_advance(w->control, w->done), w->done = 0;
}

static mr_status extend(mr_walk *w, int32_t from, mr_subtree tree);

/* Add extension[i] to the stem, and tally all that grows from there. */
static mr_status branch(mr_walk *w, int32_t i, mr_subtree tree) {
    MR_TRY(mr_poll(w->control));
    MR_TRY(mr_walk_push(w, w->extension[i]));
    MR_TRY(extend(w, i + 1, tree));
    mr_walk_pop(w);
    return MR_OK;
}

/* A guess at the work under a stem of `depth` nodes with this many candidates. */
static double guess(const mr_walk *w, int32_t depth, int32_t candidates) {
    double weight = 1;
    for (int i = depth; i <= w->classes->k - 3; i++) weight *= 1 + candidates;
    return weight;
}

static double branch_weight(const mr_walk *w, int32_t i) {
    return guess(w, w->depth + 1, w->extension_size - i + mr_degree(w->graph, w->extension[i]));
}

/* Take this shard's branches of a subtree that several shards share. */
static mr_status extend_in_part(mr_walk *w, int32_t from, mr_subtree tree) {
    double whole = 0;
    bool last = w->depth + 1 == w->classes->k - 3;
    mr_subtree own;
    for (int32_t i = from; i < w->extension_size; i++) whole += branch_weight(w, i);
    for (int32_t i = from; i < w->extension_size; i++)
        if (mr_next_branch(&tree, w->control, tree.share * branch_weight(w, i) / whole, last, &own))
            MR_TRY(branch(w, i, own));
    return MR_OK;
}

/* Tally every occurrence whose next node is extension[from] or a later one. */
static mr_status extend(mr_walk *w, int32_t from, mr_subtree tree) {
    int32_t end = w->extension_size;
    if (from == end || w->depth == w->classes->k - 3) {
        note_done(w, tree.share / (double)tree.width, false);
        return from == end ? MR_OK : mr_triples_count(w, from);
    }
    if (tree.width > 1) return extend_in_part(w, from, tree);
    tree.share /= end - from;
    for (int32_t i = from; i < end; i++) MR_TRY(branch(w, i, tree));
    return MR_OK;
}

/* With k = 4 the root is the whole stem, and has one task. */
static int32_t task_count(const mr_walk *w, int32_t root) {
    int32_t later = w->graph->start[root + 1] - w->graph->middle[root];
    return w->classes->k == 4 ? later > 0 : later;
}

static double task_weight(const mr_walk *w, int32_t root) {
    return guess(w, MR_MIN(2, w->classes->k - 3), mr_degree(w->graph, root));
}

static mr_status do_task(mr_walk *w, int32_t root, int32_t second, mr_subtree tree) {
    MR_TRY(mr_poll(w->control));
    MR_TRY(mr_walk_root(w, root));
    return w->classes->k == 4 ? extend(w, 0, tree) : branch(w, second, tree);
}

/* The number of the thread's next task among those that its shard has a part in. */
static uint64_t next_task(mr_walk *w) { return mr_control_take(w->control) / w->control->shards; }

mr_status mr_walk_census(mr_walk *w) {
    int32_t n = w->graph->nodes, k = w->classes->k, passes = k > 5 ? PASSES : 1;
    double whole = 0;
    for (int32_t root = 0; root < n; root++) whole += task_weight(w, root) * task_count(w, root);
    mr_subtree all = mr_whole_tree(w->control), own;
    uint64_t task = 0, mine = next_task(w);
    for (int32_t pass = 0; pass < passes; pass++)
        for (int32_t root = 0; root < n; root++)
            for (int32_t i = (root + pass) % passes; i < task_count(w, root); i += passes) {
                if (!mr_next_branch(&all, w->control, task_weight(w, root) / whole, k <= 5, &own) ||
                    task++ != mine)
                    continue;
                MR_TRY(do_task(w, root, i, own));
                note_done(w, 0, true);
                mine = next_task(w);
            }
    return mr_leaves_settle(w);
}

void mr_walk_free(mr_walk *w) {
    mr_arms_free(&w->outer);
    mr_table_free(&w->trails);
    mr_leaves_free(&w->leaves);
    mr_candidates_free(&w->space);
    MR_FREE_ALL(w->mark, w->extension, w->trail);
}
