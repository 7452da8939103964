// The allocator, regions, the end of objects and the cycle collector.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/collector.h"
#include "core/heap.h"
#include "core/panic.h"
#include "core/region.h"
#include "core/slot.h"
#include "core/weak.h"
#include "runtime_support.h"

enum { EDGE_COUNT = 2, NODE_COUNT = 3000 };

typedef struct {
    HaftObject header;
    HaftObject *edges[EDGE_COUNT];
    size_t id;
} Node;

static size_t ended[NODE_COUNT], ended_count;

static void drop_node(HaftObject *object) {
    for (size_t i = EDGE_COUNT; i-- > 0;) haft_release(((Node *)object)->edges[i]);
}

static void trace_node(HaftObject *object, HaftTracer *tracer) {
    for (size_t i = EDGE_COUNT; i-- > 0;) haft_trace(tracer, &((Node *)object)->edges[i]);
}

static void note_end(HaftObject *object) {
    ended[ended_count++] = ((Node *)object)->id;
}

static const HaftClass silent_class = {haft_destroy, sizeof(Node), HAFT_CLASS_CYCLIC,
                                       drop_node,    trace_node,   .name = "Silent"};
static const HaftClass noting_class = {haft_destroy,    sizeof(Node), HAFT_CLASS_CYCLIC | HAFT_CLASS_DESTRUCTS,
                                       drop_node,       trace_node,   note_end,
                                       .name = "Noting"};

// A graph of objects, each held by the test, and the same graph as numbers.
typedef struct {
    Node *nodes[NODE_COUNT];
    size_t edges[NODE_COUNT][EDGE_COUNT]; // NODE_COUNT for none
    size_t counts[NODE_COUNT];
} Graph;

static void make_nodes(Graph *graph) {
    for (size_t id = 0; id < NODE_COUNT; id++) {
        graph->nodes[id] = (Node *)haft_allocate(&noting_class);
        graph->nodes[id]->id = id;
    }
}

static void connect(Graph *graph, size_t from, size_t edge, size_t to) {
    graph->edges[from][edge] = min_size(to, NODE_COUNT);
    if (to >= NODE_COUNT) return;
    graph->nodes[from]->edges[edge] = object_retained(&graph->nodes[to]->header);
    graph->counts[to]++;
}

static void expect_recursive_order(Graph *graph, size_t id, size_t *position) {
    REQUIRE(ended[(*position)++] == id, "object %zu ended out of order", id);
    for (size_t i = EDGE_COUNT; i-- > 0;) {
        size_t next = graph->edges[id][i];
        if (next < NODE_COUNT && --graph->counts[next] == 0) expect_recursive_order(graph, next, position);
    }
}

START_TEST(deep_shared_structures_end_in_the_order_of_recursion) {
    haft_initialize();
    static Graph graph;
    uint64_t state = (uint64_t)_i;
    make_nodes(&graph);
    for (size_t id = 0; id < NODE_COUNT; id++) {
        size_t side = next_random(&state) % EDGE_COUNT;
        bool is_spine = id % 2 == 0;
        connect(&graph, id, side, is_spine ? id + 2 : NODE_COUNT);
        connect(&graph, id, 1 - side, is_spine ? id + 1 : (id + 2 + (next_random(&state) % 8)) | 1);
    }
    for (size_t id = NODE_COUNT; id-- > 0;) haft_release(&graph.nodes[id]->header);
    ck_assert_uint_eq(ended_count, NODE_COUNT);
    size_t position = 0;
    expect_recursive_order(&graph, 0, &position);
}
END_TEST

static size_t mark(const Graph *graph, size_t id, bool *is_reached) {
    if (id == NODE_COUNT || is_reached[id]) return 0;
    is_reached[id] = true;
    return 1 + mark(graph, graph->edges[id][0], is_reached) + mark(graph, graph->edges[id][1], is_reached);
}

START_TEST(the_collector_ends_exactly_what_nothing_reaches) {
    setenv("HAFT_CHECK_MEMORY", _i % 2 ? "1" : "0", true);
    haft_initialize();
    static Graph graph;
    static bool is_reached[NODE_COUNT];
    static WeakCell *cells[NODE_COUNT];
    uint64_t state = (uint64_t)_i;
    make_nodes(&graph);
    for (size_t id = 0; id < NODE_COUNT; id++) {
        cells[id] = haft_weak_acquire(&graph.nodes[id]->header);
        for (size_t edge = 0; edge < EDGE_COUNT; edge++)
            connect(&graph, id, edge, next_random(&state) % 4 ? (id & ~15U) + (next_random(&state) % 17) : NODE_COUNT);
    }
    size_t reached_count = 0;
    for (size_t id = 0; id < NODE_COUNT; id++) {
        if (id % 50 == 0)
            reached_count += mark(&graph, id, is_reached);
        else
            haft_release(&graph.nodes[id]->header);
    }
    ck_assert_uint_gt(haft_collect(), 0);
    ck_assert_uint_eq(ended_count, NODE_COUNT - reached_count);
    for (size_t id = 0; id < NODE_COUNT; id++) {
        REQUIRE((cells[id]->object != NULL) == is_reached[id], "object %zu", id);
        haft_weak_release(cells[id]);
    }
    for (size_t id = 0; id < NODE_COUNT; id += 50) haft_release(&graph.nodes[id]->header);
    haft_collect();
    ck_assert_uint_eq(ended_count, NODE_COUNT);
    ck_assert(!haft_heap_report_leaks());
}
END_TEST

START_TEST(collections_of_a_live_graph_grow_with_its_logarithm) {
    haft_initialize();
    HaftObject *list = NULL;
    size_t walked = 0;
    enum { LENGTH = 2000000 };
    for (size_t length = 0; length < LENGTH; length++) {
        walked += haft_state.heap.is_collection_due ? length : 0;
        Node *node = (Node *)haft_allocate(&silent_class);
        node->edges[0] = list;
        list = &node->header;
    }
    ck_assert_uint_gt(walked, 0);
    ck_assert_uint_lt(walked, 2 * LENGTH);
    haft_release(list);
}
END_TEST

START_TEST(memory_of_one_size_is_reused_for_another) {
    haft_initialize();
    enum { PHASE_SIZE = 4 << 20 };
    for (size_t size = 16; size <= HEAP_SMALL_LIMIT; size += 16) {
        Block *blocks = NULL;
        for (size_t total = 0; total < PHASE_SIZE; total += size) {
            Block *block = heap_allocate(size);
            block->next = blocks;
            blocks = block;
        }
        for (Block *next = NULL; blocks; blocks = next) {
            next = blocks->next;
            heap_free(blocks, size);
        }
    }
    ck_assert_uint_le(haft_state.heap.mapped_size, 4 * PHASE_SIZE);
}
END_TEST

START_TEST(a_pin_sees_its_block_go) {
    haft_initialize();
    char *first = heap_allocate(64);
    char *second = heap_allocate(64);
    Pin pin;
    haft_pin(&pin, first + 63);
    heap_free(second, 64);
    ck_assert(!pin.is_freed);
    heap_free(first, 64);
    ck_assert(pin.is_freed);
    haft_unpin(&pin);
}
END_TEST

START_TEST(a_warm_region_gets_the_same_memory_zeroed) {
    haft_initialize();
    char *last[3] = {0};
    for (size_t round = 0; round < 3; round++) {
        HaftRegion region = {0};
        for (int i = 0; i < 100000; i++) {
            last[round] = haft_region_allocate(&region, 12);
            REQUIRE((uintptr_t)last[round] % REGION_ALIGNMENT == 0 && last[round][11] == 0, "bad memory");
            memset(last[round], 0xFF, 12);
        }
        haft_region_end(&region);
        ck_assert_ptr_null(haft_state.chunks.live);
    }
    ck_assert_ptr_eq(last[0], last[2]);
}
END_TEST

START_TEST(a_region_drops_what_it_owns_latest_first) {
    setenv("HAFT_CHECK_MEMORY", _i ? "1" : "0", true);
    haft_initialize();
    static const HaftType handle = {HAFT_KIND_HANDLE, .size = sizeof(void *), .descriptor = &noting_class};
    HaftRegion region = {0};
    for (size_t id = 0; id < NODE_COUNT; id++) {
        if (id % 3 == 0) haft_region_allocate(&region, id);
        Node **slot = haft_region_allocate(&region, handle.size);
        haft_region_own(&region, slot, 1, &handle);
        *slot = (Node *)haft_allocate(&noting_class);
        (*slot)->id = id;
    }
    haft_region_end(&region);
    ck_assert_uint_eq(ended_count, NODE_COUNT);
    for (size_t i = 0; i < NODE_COUNT; i++) REQUIRE(ended[i] == NODE_COUNT - 1 - i, "out of order");
    ck_assert(!haft_heap_report_leaks());
}
END_TEST

static void *expect_aligned(void *block, uint32_t size) {
    REQUIRE((uintptr_t)block % (size % 16 ? 8 : 16) == 0, "a block of %u bytes is at %p", size, block);
    return block;
}

// With and without the leak check, which takes every block from `malloc`.
START_TEST(a_size_that_is_a_multiple_of_16_is_aligned_to_16) {
    if (_i) setenv("HAFT_CHECK_MEMORY", "1", true);
    haft_initialize();
    enum { ROUNDS = 3 };
    for (uint32_t size = 16; size < 4 * HEAP_SMALL_LIMIT; size += 8) {
        HaftClass plain = {.size = size};
        HaftClass cyclic = {.size = size, .flags = HAFT_CLASS_CYCLIC};
        void *buffers[ROUNDS][3];
        for (size_t round = 0; round < ROUNDS; round++) {
            buffers[round][0] = expect_aligned(heap_allocate(size), size);
            buffers[round][1] = expect_aligned(haft_heap_allocate_zeroed(size), size);
            buffers[round][2] = expect_aligned(haft_heap_resize(heap_allocate(8), 8, size), size);
            expect_aligned(haft_allocate(&plain), size); // objects stay listed in the heap, so none is lost
            expect_aligned(haft_heap_allocate_object_slowly(&cyclic), size);
        }
        for (size_t round = 0; round < ROUNDS; round++)
            for (size_t i = 0; i < 3; i++) heap_free(buffers[round][i], size);
    }
}
END_TEST

// A value that points to itself, as `std::string` may.
typedef struct {
    void *self;
    size_t number;
} Anchored;

static void move_anchored(void *target, void *source) {
    Anchored *from = source;
    ck_assert_ptr_eq(from->self, from);
    ck_assert_ptr_null(((Anchored *)target)->self);
    *(Anchored *)target = (Anchored){target, from->number};
    from->self = NULL;
}

START_TEST(immovable_values_move_through_overlapping_runs) {
    const HaftType type = {.kind = HAFT_KIND_VALUE, .size = sizeof(Anchored), .move = move_anchored};
    Anchored items[5] = {0};
    for (size_t i = 0; i < 3; i++) items[i] = (Anchored){&items[i], i};
    slots_move(items + 2, items, 3, &type);
    slots_move(items + 2, items + 2, 3, &type);
    slots_move(items + 1, items + 2, 3, &type);
    for (size_t i = 0; i < 3; i++) ck_assert(items[i + 1].self == &items[i + 1] && items[i + 1].number == i);
}
END_TEST

static int32_t leak_an_object(void) {
    haft_allocate(&silent_class);
    return 0;
}

START_TEST(a_leak_changes_the_exit_status) {
    setenv("HAFT_CHECK_MEMORY", "1", true);
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stderr));
    static HaftModule module;
    ck_assert_int_eq(haft_main(&module, leak_an_object, 0, NULL), EXIT_LEAK);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, deep_shared_structures_end_in_the_order_of_recursion, 0, 4);
    tcase_add_loop_test(tests, the_collector_ends_exactly_what_nothing_reaches, 0, 6);
    tcase_add_test(tests, collections_of_a_live_graph_grow_with_its_logarithm);
    tcase_add_test(tests, memory_of_one_size_is_reused_for_another);
    tcase_add_test(tests, a_pin_sees_its_block_go);
    tcase_add_test(tests, a_warm_region_gets_the_same_memory_zeroed);
    tcase_add_loop_test(tests, a_region_drops_what_it_owns_latest_first, 0, 2);
    tcase_add_loop_test(tests, a_size_that_is_a_multiple_of_16_is_aligned_to_16, 0, 2);
    tcase_add_test(tests, immovable_values_move_through_overlapping_runs);
    tcase_add_test(tests, a_leak_changes_the_exit_status);
}
