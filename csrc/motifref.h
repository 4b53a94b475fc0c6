/* The public interface of the motifref C library.
 *
 * The library has no globals, never prints or exits, and starts no threads. A long call is run
 * by as many threads as the caller likes, each with a workspace of its own and all with one
 * mr_control, from which they draw their tasks. cffi reads this file: keep it to plain
 * declarations.
 *
 * Before it takes a large block on Linux, the library calls `int mr_memory_allows(size_t bytes)`.
 * A program may define that function, and return 0 to make the call fail with MR_NO_MEMORY. */
#ifndef MOTIFREF_H
#define MOTIFREF_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    MR_OK,
    MR_NO_MEMORY,
    MR_INTERRUPTED, /* the control's stop flag was set */
    MR_INVALID,     /* an argument breaks what this header asks of it */
    MR_TOO_LARGE    /* the input or a count is past a limit of the library */
} mr_status;

/* A simple graph in the caller's arrays: no loop, no repeated edge. */
typedef struct {
    int32_t nodes, edges, directed;
    const int32_t *source, *target;
    const int32_t *node_color, *edge_color; /* NULL: all have color 0 */
    int32_t node_colors, edge_colors;       /* colors are below these, which are at least 1 */
} mr_graph;

/* ---- Control: what the threads of one job share ---- */

typedef struct mr_control mr_control;

/* A control with a parent obeys the parent's stop flag, but has its own tasks and progress. */
mr_status mr_control_create(mr_control *parent, mr_control **out);
void mr_control_destroy(mr_control *control);
void mr_control_stop(mr_control *control);
/* Before the work starts: do only one of `shards` parts of the job, which other processes may
 * share. Only the sum over all the parts is meaningful. */
mr_status mr_control_shard(mr_control *control, uint32_t shard, uint32_t shards);
/* Return the next task number of the shard, each to one caller; without shards, 0, 1, 2 and on. */
uint64_t mr_control_take(mr_control *control);
/* Add to, and read, the share of the job that is done. */
void mr_control_advance(mr_control *control, double share);
double mr_control_progress(mr_control *control);

/* ---- Adjacency: a graph prepared for the kernels. Threads may share it. ---- */

typedef struct mr_adjacency mr_adjacency;

mr_status mr_adjacency_create(const mr_graph *graph, mr_adjacency **out);
void mr_adjacency_destroy(mr_adjacency *adjacency);

/* ---- Classes: patterns of k nodes, each with a count per lane ----
 *
 * A code is a canonical form: k node colors, then for each pair i < j, row by row, the arc from
 * i to j and (if directed) the arc back, as 0 or 1 + color. Entries are 1, 2 or 4 bytes wide.
 * A count is two words, the low one first. */

typedef struct mr_classes mr_classes;

mr_status mr_classes_create(int32_t k, int32_t directed, int32_t entry_bytes, int32_t lanes,
                            mr_classes **out);
void mr_classes_destroy(mr_classes *classes);
/* Make these distinct codes the first classes. If `closed`, no other class will be kept. */
mr_status mr_classes_load(mr_classes *classes, const uint8_t *codes, size_t count, int32_t closed);
/* Add the counts of another table of the same shape. */
mr_status mr_classes_merge(mr_classes *classes, const mr_classes *other);
size_t mr_classes_size(const mr_classes *classes);
/* Copy out the codes from class `first` on. */
void mr_classes_codes(const mr_classes *classes, size_t first, uint8_t *codes);
/* Move the counts out, by class and then by lane, and leave zeros. */
void mr_classes_take(mr_classes *classes, uint64_t *counts);

/* ---- The census ---- */

typedef enum {
    MR_CHEAPEST,
    MR_ENUMERATION, /* k from 4 to 12 */
    MR_EQUATIONS,   /* k up to 4; k = 5 if undirected and without colors */
    /* Ways that the enumeration chooses by itself, and that tests can force: */
    MR_NO_SHEETS,      /* each kind of tail is tallied by itself */
    MR_SHEETS,         /* dense tallies from the first stem on, wherever they fit */
    MR_PORTABLE_SHEETS /* the same, without the processor's wider vectors */
} mr_method;

typedef struct mr_counter mr_counter;

/* One thread's workspace. It counts the subgraphs of `graph` into `classes`; both outlive it. */
mr_status mr_counter_create(mr_adjacency *graph, mr_classes *classes, mr_method method,
                            mr_counter **out);
void mr_counter_destroy(mr_counter *counter);
/* Do tasks until none is left. Only the sum over all the threads' classes is meaningful. */
mr_status mr_counter_run(mr_counter *counter, mr_control *control);

/* ---- Random networks ---- */

typedef enum { MR_COLORED_DEGREE, MR_DEGREE, MR_IN_OUT_DEGREE, MR_COLOR_SHUFFLE } mr_null_model;

typedef struct mr_chain mr_chain;

/* `order` lists the nodes by name. A network takes `switches` steps per edge. */
mr_status mr_chain_create(const mr_graph *graph, const int32_t *order, mr_null_model model,
                          uint32_t switches, uint64_t seed, mr_chain **out);
void mr_chain_destroy(mr_chain *chain);
/* Make random network `index`. Its arrays belong to the chain, and last until the next draw. */
mr_status mr_chain_draw(mr_chain *chain, uint64_t index, mr_control *control, mr_graph *out);
/* The number of steps, over all draws, that changed the network. */
uint64_t mr_chain_moves(const mr_chain *chain);

/* Draw networks `first` to `first + count - 1` and count each into its own lane. They are built
 * in the counter's graph, which no other thread may use. Each adds `share` to the progress. */
mr_status mr_count_randoms(mr_counter *counter, mr_chain *chain, uint64_t first, int32_t count,
                           double share, mr_control *control);

/* ---- Orbits: how often each node or edge takes each position in a small subgraph ----
 *
 * A count by equations is made for a number of threads and runs in steps. For each step, make a
 * new control and call the step function once per thread, numbered from 0; let all return
 * before the next step. Then threads that share one more control write the table. */

/* Ways that the kernels choose by themselves, and that tests can force. */
enum { MR_ORBITS_PORTABLE = 1, MR_ORBITS_LISTS = 2, MR_ORBITS_ROWS = 4, MR_ORBITS_SKIP_HUBS = 8 };

/* A row per node or edge, in the caller's order. A count is low + high * 2^63. Both arrays start
 * zeroed, and `high` is written only where it is needed; then `wide` is set. Threads share the
 * arrays, but each has its own copy of this struct. */
typedef struct {
    int64_t *low, *high;
    int32_t induced, wide;
} mr_orbit_table;

/* Quads: four nodes, with direction and colors ignored. */
typedef struct mr_quads mr_quads;
enum { MR_QUAD_STEPS = 4 };

mr_status mr_quads_create(const mr_adjacency *adjacency, int32_t threads, int32_t force,
                          mr_quads **out);
void mr_quads_destroy(mr_quads *quads);
mr_status mr_quads_step(mr_quads *quads, int32_t step, int32_t thread, mr_control *control);
/* Ortmann and Brandes's 20 node orbits; or, if `orca`, ORCA's first 15. */
mr_status mr_quads_write_nodes(const mr_quads *quads, int32_t orca, mr_orbit_table *table,
                               mr_control *control);
/* Their 14 edge orbits, or ORCA's first 12. The adjacency must have been built from `graph`. */
mr_status mr_quads_write_edges(const mr_quads *quads, const mr_graph *graph, int32_t orca,
                               mr_orbit_table *table, mr_control *control);

/* Triads: three nodes, in a graph without edge colors. An undirected edge is a mutual pair. The
 * code of nodes u, v, w has a bit for each of the arcs uv, uw, vu, vw, wu and wv, lowest first. */
typedef struct mr_triads mr_triads;
enum { MR_TRIAD_STEPS = 2, MR_TRIAD_NODE_ORBITS = 36, MR_TRIAD_ARC_ORBITS = 32 };

mr_status mr_triads_create(const mr_adjacency *adjacency, int32_t threads, mr_triads **out);
void mr_triads_destroy(mr_triads *triads);
mr_status mr_triads_step(mr_triads *triads, int32_t step, int32_t thread, mr_control *control);
/* Induced counts. `orbit_of_code` gives u's orbit for each of the 64 codes. */
mr_status mr_triads_write_nodes(const mr_triads *triads, const uint8_t *orbit_of_code,
                                mr_orbit_table *table, mr_control *control);
/* Induced counts. The arc uv is in orbit code / 2. */
mr_status mr_triads_write_edges(const mr_triads *triads, const mr_graph *graph,
                                mr_orbit_table *table, mr_control *control);

/* Positions: the orbits of connected subgraphs with any k from 2, direction and colors.
 *
 * Each thread has a counter of its own. A *column* is an orbit that the counter has met. The first
 * `dense_columns` are added to `dense`, a zeroed array by column and then by row; the cells of
 * the others are listed. Counts are doubled, and only their sum over all threads is whole. */
typedef struct mr_positions mr_positions;

/* Rows are the edges of `graph` if `edges`, else its nodes. The arguments outlive the counter. */
mr_status mr_positions_create(const mr_adjacency *adjacency, const mr_graph *graph, int32_t edges,
                              mr_classes *classes, uint64_t *dense, uint32_t dense_columns,
                              mr_positions **out);
void mr_positions_destroy(mr_positions *positions);
/* Do tasks until none is left. MR_TOO_LARGE if a count passes 2^58, or if a node's color and its
 * links to k - 1 others do not fit 63 bits. */
mr_status mr_positions_run(mr_positions *positions, mr_control *control);
size_t mr_positions_columns(const mr_positions *positions);
size_t mr_positions_cells(const mr_positions *positions);
/* Copy out each column as class * 2^32 + i * 2^8 + j, for the orbit's least edge i-j or its least
 * node i = j; and each listed cell as column * 2^32 + row, with its count. */
void mr_positions_read(const mr_positions *positions, uint64_t *columns, uint64_t *cells,
                       uint64_t *counts);

/* ---- Five nodes by equations, with direction and colors ignored. Steps are as for orbits. ---- */

typedef struct mr_fives mr_fives;
enum { MR_FIVE_STEPS = 7, MR_FIVE_CLASSES = 21, MR_FIVE_ORBITS = 73 };

/* A workspace for any number of graphs in turn: for node orbits if `per_node`, else for totals. */
mr_status mr_fives_create(int32_t threads, int32_t per_node, int32_t force, mr_fives **out);
void mr_fives_destroy(mr_fives *fives);
/* Begin on a graph, which must live until the results are read. */
mr_status mr_fives_start(mr_fives *fives, const mr_adjacency *adjacency);
mr_status mr_fives_step(mr_fives *fives, int32_t step, int32_t thread, mr_control *control);
/* After the steps, with `per_node`: ORCA's 73 node orbits. */
mr_status mr_fives_write_nodes(const mr_fives *fives, mr_orbit_table *table, mr_control *control);
/* After the steps, without: the induced counts of the graphlets G9 to G29, in 21 pairs of words
 * (low, high). */
mr_status mr_fives_totals(const mr_fives *fives, uint64_t *counts);
/* Start, steps and totals on the calling thread. Only the control's stop flag is used. */
mr_status mr_fives_census(mr_fives *fives, const mr_adjacency *adjacency, mr_control *control,
                          uint64_t *counts);

/* ---- G-tries: a set of connected patterns of up to 16 nodes. Threads may share one. ----
 *
 * A pattern is given in its canonical form, laid out as a code of mr_classes. But here a node is
 * 0 for any color, else 1 + color; and an arc is 0 if absent, 1 for any color, else 2 + color. */

typedef struct mr_gtrie mr_gtrie;
typedef enum { MR_GTCANON, MR_LARGEST_MATRIX } mr_gtrie_order;

mr_status mr_gtrie_create(int32_t directed, int32_t most_nodes, mr_gtrie_order order,
                          mr_gtrie **out);
void mr_gtrie_destroy(mr_gtrie *trie);
/* Add distinct patterns of k nodes. Patterns are numbered from 0, in the order of insertion. */
mr_status mr_gtrie_insert(mr_gtrie *trie, int32_t k, const uint32_t *codes, size_t count,
                          mr_control *control);
/* The number of trie nodes. Node 0 is the root, and a parent comes before its children. */
size_t mr_gtrie_size(const mr_gtrie *trie);
/* For each trie node: its parent, the first pattern that went through it, and the pattern that
 * ends at it. -1 stands for none. */
void mr_gtrie_nodes(const mr_gtrie *trie, int32_t *rows);
/* Write the patterns whose conditions a trie node keeps, and return their number. */
size_t mr_gtrie_alternatives(const mr_gtrie *trie, int32_t node, int32_t *patterns);
/* For each of 16 vertices b: the pattern's node that it is, and the a of the condition a < b, or
 * 16 if there is none. */
void mr_gtrie_pattern(const mr_gtrie *trie, int32_t pattern, uint8_t *order, uint8_t *after);

/* ---- Matching a g-trie ---- */

typedef struct mr_finder mr_finder;

/* One thread's workspace; the graph and the trie outlive it, and the trie no longer changes. */
mr_status mr_finder_create(mr_adjacency *graph, const mr_gtrie *trie, int32_t induced,
                           mr_finder **out);
void mr_finder_destroy(mr_finder *finder);
/* Do tasks until none is left, and write this thread's count of each pattern, in two words. */
mr_status mr_finder_count(mr_finder *finder, mr_control *control, uint64_t *counts);
/* As mr_count_randoms. Pattern i is counted as class i. */
mr_status mr_finder_randoms(mr_finder *finder, mr_classes *classes, mr_chain *chain, uint64_t first,
                            int32_t count, double share, mr_control *control);
/* Estimate, in machine instructions, a match of the trie and a census of k nodes. */
mr_status mr_finder_costs(mr_finder *finder, int32_t k, mr_control *control, double *match,
                          double *census);

/* The next three take a new finder whose trie has one pattern. */

/* Go on listing: write up to `room` occurrences, each as the node that plays each node of the
 * pattern. It may return early, even with none; `finished` says whether the list has ended. */
mr_status mr_finder_list(mr_finder *finder, size_t room, int32_t *nodes, size_t *written,
                         int32_t *finished);
/* Do tasks until none is left, and add to each node the occurrences that it is part of. */
mr_status mr_finder_participation(mr_finder *finder, mr_control *control, uint64_t *counts);
/* Count the occurrences, as listed, that share no node with one counted before. */
mr_status mr_finder_disjoint(mr_finder *finder, mr_control *control, uint64_t *count);

/* ---- RAND-GTRIE and RAND-ESU ----
 *
 * `chances` has one probability per depth. A class gets 1 + depths sums of two words: the
 * occurrences sampled, then for each depth whose chance is below 1 the sum of their squared
 * numbers per branch. Both do tasks until none is left. */

mr_status mr_rand_gtrie(mr_finder *finder, const double *chances, uint64_t seed,
                        mr_control *control, uint64_t *sums);
/* The sums go into the lanes of `classes`, which must be k + 1. */
mr_status mr_rand_esu(const mr_adjacency *graph, mr_classes *classes, const double *chances,
                      uint64_t seed, mr_control *control);

/* ---- Estimates: sampled stems of k - 2 nodes, whose last two nodes are counted exactly ---- */

typedef struct mr_sampler mr_sampler;

/* One thread's workspace, for k from 3 to 12. A replicate samples about budget / 2^32 stems. */
mr_status mr_sampler_create(mr_adjacency *graph, mr_classes *classes, uint64_t budget,
                            mr_sampler **out);
void mr_sampler_destroy(mr_sampler *sampler);
/* Add one replicate, an unbiased estimate of every count, from a stream of a seed. */
mr_status mr_sampler_run(mr_sampler *sampler, uint64_t seed, uint64_t stream, mr_control *control);
/* The occurrences that all replicates so far have counted, unweighted. */
uint64_t mr_sampler_occurrences(const mr_sampler *sampler);
/* As mr_count_randoms, but each lane gets the rounded mean of `replicates` streams of its seed. */
mr_status mr_sample_randoms(mr_sampler *sampler, const uint64_t *seeds, int32_t replicates,
                            mr_chain *chain, uint64_t first, int32_t count, double share,
                            mr_control *control);

/* ---- Estimates: single occurrences, drawn through their spanning trees ---- */

typedef struct mr_trees mr_trees;

/* The maps of the labeled trees of k nodes into a graph, which outlives them. Threads may share it.
 */
mr_status mr_trees_create(const mr_adjacency *graph, int32_t k, mr_trees **out);
void mr_trees_destroy(mr_trees *trees);
double mr_trees_total(const mr_trees *trees);
/* Draw maps from a stream of a seed. Each that uses no node twice adds 1 to its class. */
mr_status mr_trees_draw(const mr_trees *trees, uint64_t seed, uint64_t stream, uint32_t draws,
                        mr_classes *classes, mr_control *control);

/* ---- Searching by label ---- */

typedef struct mr_pruner mr_pruner;

/* Drops edges that lie in no connected set of k nodes with all of the `size` colors of `bag`,
 * which may repeat. It serves any graph with the nodes, edges and colors of `graph` in number. */
mr_status mr_pruner_create(const mr_graph *graph, int32_t k, const int32_t *bag, int32_t size,
                           mr_pruner **out);
void mr_pruner_destroy(mr_pruner *pruner);
/* The sets that hold the bag induce in `out` what they do in `graph`, which may be `out` itself.
 * The edges belong to the pruner, and last until the next call. */
void mr_prune(mr_pruner *pruner, const mr_graph *graph, mr_graph *out);

/* As mr_count_randoms, for `sizes` counters that share `graph`, each with its own table: a
 * network is drawn once for all. Unless `pruner` is NULL, it is pruned first. */
mr_status mr_count_sizes(mr_adjacency *graph, mr_counter **counters, mr_classes **tables,
                         int32_t sizes, mr_pruner *pruner, mr_chain *chain, uint64_t first,
                         int32_t count, double share, mr_control *control);

/* ---- Dense subgraphs. The adjacency has no edge colors; all but bicliques ignore direction. ----
 */

/* The core number of each node. */
mr_status mr_cores(const mr_graph *graph, int32_t *core);
/* The truss number of each edge of `graph`, from which the adjacency was made. */
mr_status mr_trusses(const mr_adjacency *adjacency, const mr_graph *graph, mr_control *control,
                     int32_t *truss);

/* A search that hands over groups of nodes a batch at a time. The adjacency must outlive it. */
typedef struct mr_groups mr_groups;

typedef struct {
    size_t count;         /* group i is nodes[start[i]] up to nodes[start[i + 1]], ascending */
    const int64_t *start; /* both arrays hold until the next call */
    const int32_t *nodes;
    double progress; /* the share of the roots that are done */
    int32_t finished;
} mr_group_batch;

mr_status mr_cliques_create(const mr_adjacency *adjacency, int32_t min_size, mr_groups **out);
/* Each member is joined to at least the share numerator / denominator of the others. */
mr_status mr_quasi_cliques_create(const mr_adjacency *adjacency, int32_t numerator,
                                  int32_t denominator, int32_t min_size, mr_groups **out);
/* A biclique is two groups of one batch: at least s fans, then the t centers they all point to. */
mr_status mr_bicliques_create(const mr_adjacency *adjacency, int32_t s, int32_t t, mr_groups **out);
/* Search on for some milliseconds. So no stop flag is needed, and a batch may be empty. */
mr_status mr_groups_next(mr_groups *groups, mr_group_batch *batch);
void mr_groups_destroy(mr_groups *groups);

/* ---- Mining: the frequent connected subgraphs of a database of graphs ---- */

typedef enum { MR_KEEP_ALL, MR_KEEP_CLOSED, MR_KEEP_MAXIMAL } mr_keep;
typedef enum { MR_SCORE_NONE, MR_SCORE_INFORMATION_GAIN, MR_SCORE_DIFFERENCE } mr_score;

/* The database is one graph whose nodes are numbered graph by graph. A *type* stands for an
 * edge's color, its direction and the colors of its ends, as seen from one end. */
typedef struct {
    int32_t graphs, nodes, edges, types;
    const int32_t *graph_of;               /* per node, ascending */
    const int32_t *source, *target, *type; /* per edge; the type is as seen from the source */
    const int32_t *reverse;                /* each type as seen from the other end */
    const int64_t *weight;                 /* per graph, above 0; the sum fits */
    int64_t min_support;                   /* a sum of weights, above 0 */
    int32_t min_nodes, max_nodes, min_edges, max_edges, induced;
    mr_keep keep;

    /* With a score, only patterns that may be among the `best` are reported. */
    mr_score score;
    const uint8_t *positive; /* per graph: 1 in the first of two classes, else 0; both occur */
    int32_t best;
    int64_t least_score; /* in billionths: a score that `best` patterns are known to reach */
} mr_mining;

/* Patterns in the order of their least DFS codes. The miner owns the arrays. */
typedef struct {
    size_t patterns, steps, sets, members;
    const int32_t *pattern; /* 2 each: the last step of its code, and its set of graphs */
    const int32_t *step;    /* 4 each: the step before or -1, two pattern nodes, and a type */
    const int64_t *set_end; /* where each set ends in `member` */
    const int32_t *member;
} mr_mined;

typedef struct mr_miner mr_miner;

/* One per thread. The arrays of `mining` must outlive it. */
mr_status mr_miner_create(const mr_mining *mining, mr_miner **out);
void mr_miner_destroy(mr_miner *miner);
/* Begin a task: {0} is the whole search, and any other comes from mr_miner_split. Tasks in
 * lexicographic order give the patterns in order. */
mr_status mr_miner_start(mr_miner *miner, const int32_t *task, int32_t length, mr_control *control);
/* Go on for about `work` embeddings. MR_TOO_LARGE: a pattern has too many embeddings to hold. */
mr_status mr_miner_run(mr_miner *miner, int64_t work, mr_control *control, int32_t *finished);
/* Give the end of the task away. Return the new task's length, or 0 if there is none to give. */
int32_t mr_miner_split(mr_miner *miner, int32_t *task, int32_t capacity);
/* The patterns found since the last call, valid until the miner starts or runs again. */
void mr_miner_take(mr_miner *miner, mr_mined *out);

/* Node order[i] takes place i in the canonical form. MR_TOO_LARGE above 30 nodes. */
mr_status mr_pattern_order(const mr_graph *pattern, uint8_t *order);
/* The same, until the control is stopped: n nodes that look alike can take (n / 2)! steps. */
mr_status mr_pattern_order_until(const mr_graph *pattern, mr_control *control, uint8_t *order);

/* ---- Search: one pattern in the graphs of a database, or in one large graph ---- */

typedef struct mr_matcher mr_matcher;

/* One per thread. `host` is the whole database as one graph, and must outlive the matcher. The
 * pattern need not be connected, and in it the color -1 matches any. */
mr_status mr_matcher_create(const mr_adjacency *host, const mr_graph *pattern, int32_t induced,
                            mr_matcher **out);
void mr_matcher_destroy(mr_matcher *matcher);

/* Set found[i] if the graph made of the nodes from first[i] up to last[i] holds the pattern.
 * Each graph is one task of the control. */
mr_status mr_matcher_test(mr_matcher *matcher, const int32_t *first, const int32_t *last,
                          int32_t graphs, mr_control *control, uint8_t *found);

/* List the mappings into one graph, a row of host nodes each. Call mr_matcher_next until it
 * gives fewer rows than `capacity`. */
mr_status mr_matcher_start(mr_matcher *matcher, int32_t first, int32_t last);
mr_status mr_matcher_next(mr_matcher *matcher, mr_control *control, int32_t capacity, int32_t *rows,
                          int32_t *count);

/* The minimum-image support of a connected pattern, or 0 if it is below `min_support`.
 * `images` has a row per pattern node, with 1 for each host node that may be its image and 0 for
 * the others. Some that are not become 0; those that are shown to be become 2. */
mr_status mr_matcher_images(mr_matcher *matcher, int32_t min_support, mr_control *control,
                            uint8_t *images, int32_t *support);

#endif
