/* Non-induced copies of the connected shapes of up to 4 nodes, by colors and types.
 *
 *   stars              from each node's arms
 *   paths              per link, from the arms of its two ends
 *   triangles          listed
 *   tailed triangles   per link, from its triangles' third nodes (*apexes*) and an end's arms
 *   diamonds           per link, from pairs of apexes
 *   4-cycles           per pair of opposite nodes, from the paths of two links between them
 *   4-cliques          listed, on bit rows local to each node's lower neighbors
 *
 * Each link is handled from its end of higher degree, and only the other end's list is read
 * (Chiba and Nishizeki, 1985). With arboricity a, that is O(a m) steps, and O(a^2 m) for the
 * cliques; each step costs a factor that grows with the number of kinds present. */
#include "equations.h"

/* Fields of a key of 3 nodes, and of 4. */
#define COLOR3(i, color) ((uint64_t)(color) << (i) * MR_COLOR_BITS(3))
#define TYPE3(i, j, type) ((uint64_t)(type) << MR_LINK_INDEX(i, j) * MR_TYPE_BITS(3))
#define COLOR(i, color) ((uint64_t)(color) << (i) * MR_COLOR_BITS(4))
#define TYPE(i, j, type) ((uint64_t)(type) << MR_LINK_INDEX(i, j) * MR_TYPE_BITS(4))

/* Dense rows for the 4-cycles pay while a row is a few vectors and the table stays in cache. */
#define VECTOR 4
#define MOST_LANES 64
#define MOST_CYCLE_CELLS (1 << 18)

typedef uint32_t vector
    __attribute__((vector_size(VECTOR * sizeof(uint32_t)), aligned(4), may_alias));

static size_t cycle_cells(const mr_equations *q) {
    return (size_t)q->graph->colors * (size_t)q->graph->colors * q->kinds * q->lanes;
}

mr_status mr_typed_start(mr_equations *q) {
    const mr_adjacency *g = q->graph;
    size_t n = (size_t)g->nodes, degree = (size_t)g->max_degree + 1;
    MR_TRY(mr_arms_build(&q->arms, g));
    MR_TRY(MR_ZEROED(q->type_to, n));
    MR_TRY(MR_RESIZE(q->hits, degree));
    MR_TRY(mr_sieve_start(&q->sieve, g));
    if (q->classes->k < 4) return MR_OK;
    q->kinds = (uint32_t)g->colors * (mr_type_count(g) - 1) * (mr_type_count(g) - 1);
    q->lanes = q->kinds == 1 ? 1 : (q->kinds + VECTOR - 1) / VECTOR * VECTOR;
    if (q->lanes > MOST_LANES || cycle_cells(q) > MOST_CYCLE_CELLS) q->lanes = 0;
    q->headroom = UINT32_MAX;
    MR_TRY(MR_RESIZE(q->apexes, degree));
    MR_TRY(MR_ZEROED(q->apex_count, q->kinds));
    MR_TRY(MR_RESIZE(q->ends, n + 1));
    MR_TRY(MR_ZEROED(q->end_mark, n));
    MR_TRY(MR_ZEROED(q->paths, n * q->lanes));
    return MR_ZEROED(q->cycles, cycle_cells(q));
}

void mr_typed_free(mr_equations *q) {
    MR_FREE_ALL(q->type_to, q->sieve, q->hits, q->apexes, q->apex_count, q->ends, q->end_mark,
                q->paths, q->cycles, q->wedges, q->rows, q->local_types);
    mr_arms_free(&q->arms);
}

MR_INLINE const mr_arm *arms_of(const mr_equations *q, int32_t v) {
    return q->arms.arms + q->arms.start[v];
}

MR_INLINE bool is_arm(const mr_arm *arm, uint32_t color, uint32_t type) {
    return (arm->node == color) & (arm->type == type);
}

MR_INLINE void mark(mr_equations *q, int32_t v, uint32_t value) {
    q->type_to[v] = value;
    if (q->sieve) mr_sieve_note(q->sieve, v);
}

MR_INLINE void unmark(mr_equations *q, const mr_link *link, const mr_link *end) {
    for (; link < end; link++) {
        q->type_to[link->node] = 0;
        if (q->sieve) mr_sieve_clear(q->sieve, link->node);
    }
}

/* Copy to `hits` the links whose far end is marked in `type_to`. Return their number. */
MR_INLINE int32_t marked(mr_equations *q, const mr_link *link, const mr_link *end) {
    const uint32_t *type_to = q->type_to;
    mr_link *hits = q->hits;
    int32_t count = 0;
    const mr_sieve *sieve = q->sieve;
    if (sieve)
        for (; link < end; link++) hits[count] = *link, count += mr_sieve_once(sieve, link->node);
    else
        for (; link < end; link++) hits[count] = *link, count += type_to[link->node] != 0;
    return count;
}

/* Fetch the lists of the lower neighbors of the nodes after u. */
MR_INLINE void fetch_lower_lists(const mr_adjacency *g, int32_t u) {
    if (!g->large || g->nodes - u <= 4) return;
    for (int32_t e = g->start[u + 4]; e < g->middle[u + 4]; e++)
        mr_fetch_bounds(g, g->links[e].node);
    for (int32_t e = g->start[u + 2]; e < g->middle[u + 2]; e++) mr_fetch_list(g, g->links[e].node);
}

/* ---- Up to 3 nodes ---- */

static void count_links(mr_equations *q, int32_t u) {
    const mr_adjacency *g = q->graph;
    for (int32_t e = g->start[u]; e < g->middle[u]; e++)
        mr_tally_add(&q->tally, g->color[u] | COLOR3(1, g->color[g->links[e].node]),
                     g->links[e].type, 1);
}

static mr_status count_triads(mr_equations *q, int32_t u) {
    const mr_adjacency *g = q->graph;
    const mr_link *first = g->links + g->start[u], *end = g->links + g->middle[u];
    for (const mr_arm *a = arms_of(q, u), *last = arms_of(q, u + 1); a < last; a++) {
        for (const mr_arm *b = a + (a->count < 2); b < last; b++)
            mr_tally_add(&q->tally, g->color[u] | COLOR3(1, a->node) | COLOR3(2, b->node),
                         a->type | TYPE3(0, 2, b->type), mr_pairs(a->count, b->count, a == b));
        MR_TRY(mr_poll(q->control));
    }
    fetch_lower_lists(g, u);
    for (const mr_link *v = first; v < end; v++) {
        uint64_t nodes = g->color[u] | COLOR3(1, mr_color(g, v->node));
        int32_t count = marked(q, g->links + g->start[v->node], g->links + g->middle[v->node]);
        for (const mr_link *w = q->hits; w < q->hits + count; w++)
            mr_tally_add(&q->tally, nodes | COLOR3(2, g->color[w->node]),
                         v->type | TYPE3(0, 2, q->type_to[w->node]) | TYPE3(1, 2, w->type), 1);
        mark(q, v->node, v->type);
    }
    unmark(q, first, end);
    return MR_OK;
}

/* ---- Stars, paths, tailed triangles and diamonds ---- */

static mr_status count_stars(mr_equations *q, int32_t u) {
    for (const mr_arm *a = arms_of(q, u), *end = arms_of(q, u + 1); a < end; a++)
        for (const mr_arm *b = a + (a->count < 2); b < end; b++) {
            uint64_t nodes = q->graph->color[u] | COLOR(1, a->node) | COLOR(2, b->node);
            uint64_t types = a->type | TYPE(0, 2, b->type);
            for (const mr_arm *c = b + (b->count < 2 + (a == b)); c < end; c++)
                mr_tally_add_any(&q->tally, nodes | COLOR(3, c->node), types | TYPE(0, 3, c->type),
                                 mr_triples(a->count, b->count, c->count, a == b, b == c));
            MR_TRY(mr_poll(q->control));
        }
    return MR_OK;
}

MR_INLINE uint32_t kind_of(const mr_equations *q, uint32_t color, uint32_t first, uint32_t second) {
    uint32_t types = mr_type_count(q->graph) - 1;
    return (color * types + first - 1) * types + second - 1;
}

/* The link in hand. Its end u is node 0 of every key, and v is node 1. */
typedef struct {
    int32_t u, v;
    uint32_t type, back;
    uint64_t colors;
    int32_t apexes; /* how many kinds are in q->apexes */
} spine;

/* Add the triangles that some of v's links close. */
MR_INLINE void add_apexes(mr_equations *q, spine *s, const mr_link *hit, const mr_link *end) {
    for (; hit < end; hit++) {
        mr_apex apex = {q->graph->color[hit->node], q->type_to[hit->node], hit->type, 0};
        apex.kind = kind_of(q, apex.color, apex.first_type, apex.second_type);
        q->apexes[s->apexes] = apex;
        s->apexes += !q->apex_count[apex.kind]++;
    }
}

/* Hang each arm of one end, less the triangle's own two, on each triangle found so far. */
MR_INLINE void count_tails(mr_equations *q, const spine *s, bool at_v) {
    int32_t end = at_v ? s->v : s->u;
    uint32_t other_color = mr_color(q->graph, at_v ? s->u : s->v),
             other_type = at_v ? s->back : s->type;
    for (const mr_apex *x = q->apexes; x < q->apexes + s->apexes; x++) {
        uint64_t nodes = s->colors | COLOR(2, x->color);
        uint64_t types = s->type | TYPE(0, 2, x->first_type) | TYPE(1, 2, x->second_type);
        for (const mr_arm *a = arms_of(q, end), *last = arms_of(q, end + 1); a < last; a++) {
            int64_t tails = a->count - is_arm(a, other_color, other_type) -
                            is_arm(a, x->color, at_v ? x->second_type : x->first_type);
            if (tails)
                mr_tally_add(&q->tally, nodes | COLOR(3, a->node), types | TYPE(at_v, 3, a->type),
                             tails * q->apex_count[x->kind]);
        }
    }
}

/* An arm at each end makes a path, unless the two meet in an apex. */
MR_INLINE void count_paths(mr_equations *q, const spine *s) {
    uint32_t u_color = mr_color(q->graph, s->u), v_color = mr_color(q->graph, s->v);
    for (const mr_arm *a = arms_of(q, s->u), *a_end = arms_of(q, s->u + 1); a < a_end; a++) {
        int64_t left = a->count - is_arm(a, v_color, s->type);
        for (const mr_arm *b = arms_of(q, s->v), *end = arms_of(q, s->v + 1); left && b < end;
             b++) {
            int64_t count = left * (b->count - is_arm(b, u_color, s->back));
            if (a->node == b->node) count -= q->apex_count[kind_of(q, a->node, a->type, b->type)];
            if (count)
                mr_tally_add(&q->tally, s->colors | COLOR(2, a->node) | COLOR(3, b->node),
                             s->type | TYPE(0, 2, a->type) | TYPE(1, 3, b->type), count);
        }
    }
}

MR_INLINE void count_diamonds(mr_equations *q, const spine *s) {
    for (const mr_apex *x = q->apexes, *end = x + s->apexes; x < end; x++) {
        int32_t count = q->apex_count[x->kind];
        uint64_t types = s->type | TYPE(0, 2, x->first_type) | TYPE(1, 2, x->second_type);
        for (const mr_apex *y = x + (count < 2); y < end; y++)
            mr_tally_add(&q->tally, s->colors | COLOR(2, x->color) | COLOR(3, y->color),
                         types | TYPE(0, 3, y->first_type) | TYPE(1, 3, y->second_type),
                         mr_pairs(count, q->apex_count[y->kind], x == y));
        q->apex_count[x->kind] = 0;
    }
}

/* A corner of a triangle lies on two of its links. The link to the lower-numbered of the other
 * two nodes counts the tails there: so u takes the apexes above v, and v those above u. */
static void count_on_link(mr_equations *q, int32_t u, mr_link link) {
    const mr_adjacency *g = q->graph;
    int32_t v = link.node;
    spine s = {u, v, link.type, g->reverse[link.type], g->color[u] | COLOR(1, mr_color(g, v)), 0};
    add_apexes(q, &s, q->hits,
               q->hits + marked(q, g->links + g->middle[v], g->links + g->start[v + 1]));
    count_tails(q, &s, false);
    const mr_link *end = q->hits + marked(q, g->links + g->start[v], g->links + g->middle[v]),
                  *above = end;
    while (above > q->hits && above[-1].node > u) above--;
    add_apexes(q, &s, above, end);
    count_tails(q, &s, true);
    add_apexes(q, &s, q->hits, above);
    count_paths(q, &s);
    count_diamonds(q, &s);
}

/* ---- 4-cycles: u is the lowest node, and each new path to w closes one with every earlier one
 * ---- */

static void add_cycles(mr_equations *q, uint32_t near, uint32_t far, uint32_t a, uint32_t b,
                       int64_t count) {
    uint32_t t = mr_type_count(q->graph) - 1;
    mr_tally_add(&q->tally, near | COLOR(1, a / t / t) | COLOR(2, b / t / t) | COLOR(3, far),
                 TYPE(0, 1, a / t % t + 1) | TYPE(1, 3, a % t + 1) | TYPE(0, 2, b / t % t + 1) |
                     TYPE(2, 3, b % t + 1),
                 count);
}

void mr_typed_finish(mr_equations *q) {
    uint32_t colors = (uint32_t)q->graph->colors, *cell = q->cycles;
    for (uint32_t ends = 0; q->classes->k == 4 && q->lanes && ends < colors * colors; ends++)
        for (uint32_t a = 0; a < q->kinds; a++)
            for (uint32_t b = 0; b < q->lanes; b++, cell++)
                if (*cell) add_cycles(q, ends / colors, ends % colors, a, b, *cell), *cell = 0;
    q->headroom = UINT32_MAX;
}

/* The paths from u through v to the nodes in (first, end), as dense rows of `lanes` counters. */
MR_INLINE int32_t dense_paths(mr_equations *q, int32_t u, uint32_t kind, const mr_link *w,
                              const mr_link *end, int32_t ends, uint32_t lanes) {
    const uint32_t *color = q->graph->color;
    int32_t colored = -(q->graph->colors > 1); /* as in mr_color */
    size_t block = (size_t)q->kinds * lanes;
    uint32_t *cycles = q->cycles + color[u] * (size_t)q->graph->colors * block, sum = 0;
    for (; w < end; w++) {
        uint32_t *paths = q->paths + (size_t)w->node * lanes, own = kind + w->type - 1;
        q->ends[ends] = w->node;
        if (lanes == 1) {
            ends += !*paths, sum += (*paths)++;
            continue;
        }
        ends += !q->end_mark[w->node], q->end_mark[w->node] = 1;
        uint32_t *row = cycles + (size_t)color[w->node & colored] * block + own * lanes;
        for (uint32_t i = 0; i < lanes; i += VECTOR) *(vector *)(row + i) += *(vector *)(paths + i);
        paths[own]++;
    }
    *cycles += sum;
    return ends;
}

/* The same with a short list per far end, for when there are too many kinds for a row. */
static mr_status listed_paths(mr_equations *q, int32_t u, uint32_t kind, const mr_link *w,
                              const mr_link *end, int32_t *ends, int32_t *wedges) {
    MR_TRY(MR_RESERVE(q->wedges, q->wedge_capacity, (size_t)*wedges + (end - w) + 1));
    for (; w < end; w++) {
        uint32_t own = kind + w->type - 1;
        int32_t *head = &q->end_mark[w->node], same = 0;
        if (!*head) q->ends[(*ends)++] = w->node;
        for (int32_t i = *head; i; i = q->wedges[i].next) {
            add_cycles(q, q->graph->color[u], q->graph->color[w->node], own, q->wedges[i].kind,
                       q->wedges[i].count);
            if (q->wedges[i].kind == own) same = i;
        }
        if (same) q->wedges[same].count++;
        else q->wedges[++*wedges] = (mr_wedge){own, 1, *head}, *head = *wedges;
    }
    return MR_OK;
}

static void note_far_ends(mr_equations *q, int32_t u) {
    const mr_adjacency *g = q->graph;
    mr_sieve *sieve = q->sieve;
    for (const mr_link *v = g->links + g->middle[u]; v < g->links + g->start[u + 1]; v++) {
        mr_fetch_bounds(g, v[2 * MR_AHEAD].node), mr_fetch_list(g, v[MR_AHEAD].node);
        for (const mr_link *w = g->links + g->start[v->node + 1] - 1; w->node != u; w--)
            mr_sieve_note(sieve, w->node);
    }
}

/* Copy to `hits` the links to far ends that several paths share. Return their number. */
MR_INLINE int32_t shared(mr_equations *q, const mr_link *link, const mr_link *end) {
    mr_sieve *sieve = q->sieve;
    mr_link *hits = q->hits;
    int32_t count = 0;
    for (; link < end; link++) hits[count] = *link, count += mr_sieve_twice(sieve, link->node);
    return count;
}

static mr_status count_cycles(mr_equations *q, int32_t u) {
    const mr_adjacency *g = q->graph;
    if (g->start[u + 1] - g->middle[u] < 2) return MR_OK;
    if (q->sieve) note_far_ends(q, u);
    int32_t ends = 0, wedges = 0;
    uint64_t seen = 0; /* paths so far: a new v adds at most that much to all cells together */
    for (const mr_link *v = g->links + g->middle[u]; v < g->links + g->start[u + 1]; v++) {
        const mr_link *w = g->links + g->start[v->node], *end = g->links + g->start[v->node + 1];
        uint32_t kind = kind_of(q, mr_color(g, v->node), v->type, 1);
        if (g->large) mr_fetch_bounds(g, v[2 * MR_AHEAD].node), mr_fetch_list(g, v[MR_AHEAD].node);
        while (w++->node != u) {
        }
        if (q->sieve) end = q->hits + shared(q, w, end), w = q->hits;
        if (q->headroom < seen) mr_typed_finish(q);
        q->headroom -= seen;
        seen += (uint64_t)(end - w);
        if (q->lanes == 1) ends = dense_paths(q, u, kind, w, end, ends, 1);
        else if (q->lanes == 12) ends = dense_paths(q, u, kind, w, end, ends, 12); /* directed */
        else if (q->lanes) ends = dense_paths(q, u, kind, w, end, ends, q->lanes);
        else MR_TRY(listed_paths(q, u, kind, w, end, &ends, &wedges));
        MR_TRY(mr_poll(q->control));
    }
    for (const int32_t *w = q->ends; w < q->ends + ends; w++) {
        uint32_t *paths = q->paths + (size_t)*w * q->lanes;
        if (q->lanes == 1) *paths = 0;
        else
            for (uint32_t i = 0; i < q->lanes; i += VECTOR) *(vector *)(paths + i) = (vector){0};
        if (q->lanes != 1) q->end_mark[*w] = 0;
        if (q->sieve) mr_sieve_clear(q->sieve, *w);
    }
    return MR_OK;
}

/* ---- 4-cliques: u is the highest node, and i > j > l are places in its list ---- */

MR_INLINE void list_cliques(mr_equations *q, int32_t u, size_t size, size_t i, size_t j) {
    const mr_adjacency *g = q->graph;
    const mr_link *lower = g->links + g->start[u];
    const uint16_t *from_i = q->local_types + i * size, *from_j = q->local_types + j * size;
    size_t words = (size + 63) / 64;
    uint64_t nodes =
        g->color[u] | COLOR(1, g->color[lower[i].node]) | COLOR(2, g->color[lower[j].node]);
    uint64_t types = lower[i].type | TYPE(0, 2, lower[j].type) | TYPE(1, 2, from_i[j]);
    for (size_t word = 0; word <= j / 64; word++)
        for (uint64_t both = q->rows[i * words + word] & q->rows[j * words + word]; both;
             both &= both - 1) {
            size_t l = 64 * word + (size_t)__builtin_ctzll(both);
            mr_tally_add(
                &q->tally, nodes | COLOR(3, g->color[lower[l].node]),
                types | TYPE(0, 3, lower[l].type) | TYPE(1, 3, from_i[l]) | TYPE(2, 3, from_j[l]),
                1);
        }
}

MR_INLINE int64_t bit_count(uint64_t x) {
    x -= x >> 1 & 0x5555555555555555u;
    x = (x & 0x3333333333333333u) + (x >> 2 & 0x3333333333333333u);
    return (int64_t)(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

static mr_status count_cliques(mr_equations *q, int32_t u) {
    const mr_adjacency *g = q->graph;
    const mr_link *lower = g->links + g->start[u];
    size_t size = (size_t)(g->middle[u] - g->start[u]), words = (size + 63) / 64;
    int64_t plain = 0; /* with one kind, all cliques are alike and need no listing */
    fetch_lower_lists(g, u);
    if (size < 3) return MR_OK;
    MR_TRY(MR_RESERVE(q->rows, q->row_capacity, size * words));
    MR_TRY(MR_RESERVE(q->local_types, q->local_capacity, size * size));
    memset(q->rows, 0, size * words * sizeof *q->rows);
    for (size_t i = 0; i < size; i++) {
        int32_t v = lower[i].node,
                count = marked(q, g->links + g->start[v], g->links + g->middle[v]);
        uint64_t *row = q->rows + i * words;
        for (const mr_link *hit = q->hits; hit < q->hits + count; hit++) {
            size_t j = q->type_to[hit->node] - 1; /* all of i's links below j are in its row */
            q->local_types[i * size + j] = (uint16_t)hit->type;
            if (q->kinds > 1) list_cliques(q, u, size, i, j);
            else
                for (size_t x = 0; x <= j / 64; x++)
                    plain += bit_count(row[x] & q->rows[j * words + x]);
            row[j / 64] |= (uint64_t)1 << j % 64;
        }
        mark(q, v, (uint32_t)i + 1);
        MR_TRY(mr_poll(q->control));
    }
    unmark(q, lower, lower + size);
    uint64_t all = TYPE(0, 1, 1) | TYPE(0, 2, 1) | TYPE(1, 2, 1) | TYPE(0, 3, 1) | TYPE(1, 3, 1) |
                   TYPE(2, 3, 1);
    if (plain) mr_tally_add(&q->tally, 0, all, plain);
    return MR_OK;
}

static mr_status count_quads(mr_equations *q, int32_t u) {
    const mr_adjacency *g = q->graph;
    const mr_link *first = g->links + g->start[u], *end = g->links + g->start[u + 1];
    MR_TRY(count_stars(q, u));
    MR_TRY(count_cliques(q, u));
    if (g->middle[u] == g->start[u + 1]) return MR_OK;
    for (const mr_link *v = first; v < end; v++) mark(q, v->node, v->type);
    for (const mr_link *v = g->links + g->middle[u]; v < end; v++) {
        if (g->large) {
            int32_t far = v[2 * MR_AHEAD].node, near = v[MR_AHEAD].node;
            mr_fetch_bounds(g, far), __builtin_prefetch(q->arms.start + far);
            mr_fetch_list(g, near), __builtin_prefetch(arms_of(q, near));
            __builtin_prefetch(arms_of(q, near) + 2);
        }
        count_on_link(q, u, *v);
        MR_TRY(mr_poll(q->control));
    }
    unmark(q, first, end);
    return count_cycles(q, u);
}

mr_status mr_typed_count(mr_equations *q, int32_t node) {
    switch (q->classes->k) {
        case 1:
            return mr_tally_add(&q->tally, q->graph->color[node], 0, 1), MR_OK;
        case 2:
            return count_links(q, node), MR_OK;
        case 3:
            return count_triads(q, node);
        default:
            return count_quads(q, node);
    }
}
