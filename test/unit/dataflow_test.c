// The solver against a plain fixpoint on random graphs, and the sets that it and the summaries are built on.
#include "unit.h"

#include "flow/graph/search.h"
#include "haft/dataflow.h"
#include "haft/idset.h"

static uint32_t random_below(uint64_t *seed, uint32_t bound) {
    *seed = (*seed * UINT64_C(6364136223846793005)) + 1;
    return (uint32_t)(*seed >> 33) % bound;
}

enum { BLOCKS = 24, INSTRS_PER_BLOCK = 3, LIVE_FACTS = 40 };

// An instruction's span holds the fact that it adds and the one that it removes.
static FlowFunction *random_graph(Arena *arena, uint64_t seed) {
    FlowFunction *function = ARENA_NEW(arena, FlowFunction);
    for (uint32_t i = 0; i < BLOCKS; i++) flow_add_block(arena, function, "block");
    FlowBlock **blocks = function->blocks.items;
    for (uint32_t i = 0; i < BLOCKS; i++) {
        for (uint32_t j = 0; j < INSTRS_PER_BLOCK; j++) {
            Span effect = {random_below(&seed, LIVE_FACTS), random_below(&seed, LIVE_FACTS)};
            FlowInstr *instr = flow_new_instr(arena, FLOW_MAY_RAISE, effect, 0);
            if (random_below(&seed, 6) == 0) instr->unwind = blocks[random_below(&seed, BLOCKS)];
            flow_insert(blocks[i], NULL, instr);
        }
        if (i + 1 < BLOCKS) VECTOR_PUSH(arena, &blocks[i]->successors, blocks[i + 1]);
        for (uint32_t extra = random_below(&seed, 3); extra > 0; extra--)
            VECTOR_PUSH(arena, &blocks[i]->successors, blocks[random_below(&seed, BLOCKS)]);
    }
    flow_order_blocks(arena, function);
    return function;
}

// The model holds a state in one word.
static uint64_t model_transfer(const FlowInstr *instr, uint64_t facts) {
    return (facts & ~(UINT64_C(1) << instr->span.end)) | (UINT64_C(1) << instr->span.start);
}

static uint64_t model_raise(const FlowInstr *instr, uint64_t facts) {
    return facts & ~(UINT64_C(1) << instr->span.start);
}

static uint64_t model_refine(uint32_t successor, uint64_t facts) {
    return facts | (UINT64_C(1) << successor);
}

static void model_join(uint64_t *into, uint64_t facts, bool intersects) {
    *into = intersects ? *into & facts : *into | facts;
}

static void model_forward(const FlowBlock *block, bool intersects, uint64_t *at_entry) {
    uint64_t facts = at_entry[block->index];
    for (const FlowInstr *instr = block->first; instr; instr = instr->next) {
        if (instr->unwind) model_join(&at_entry[instr->unwind->index], model_raise(instr, facts), intersects);
        facts = model_transfer(instr, facts);
    }
    for (uint32_t i = 0; i < block->successors.count; i++)
        model_join(&at_entry[block->successors.items[i]->index], model_refine(i, facts), intersects);
}

static void model_backward(const FlowBlock *block, uint64_t *at_entry) {
    uint64_t facts = 0;
    for (uint32_t i = 0; i < block->successors.count; i++)
        facts |= model_refine(i, at_entry[block->successors.items[i]->index]);
    for (const FlowInstr *instr = block->last; instr; instr = instr->previous) {
        facts = model_transfer(instr, facts);
        if (instr->unwind) facts |= model_raise(instr, at_entry[instr->unwind->index]);
    }
    at_entry[block->index] |= facts;
}

// For the solver, the model's fact n is fact n * `spacing`, so that wide spacing spreads them over many pages.
static void transfer(void *spacing, const FlowInstr *instr, BitSet *facts) {
    bitset_remove(facts, instr->span.end * *(uint32_t *)spacing);
    bitset_add(facts, instr->span.start * *(uint32_t *)spacing);
}

static void on_raise(void *spacing, const FlowInstr *instr, BitSet *facts) {
    uint32_t fact = instr->span.start * *(uint32_t *)spacing;
    bitset_remove_range(facts, fact, fact + 1);
}

static void refine(void *spacing, const FlowBlock *block, uint32_t successor, BitSet *facts) {
    (void)block;
    bitset_add(facts, successor * *(uint32_t *)spacing);
}

static uint64_t as_word(const BitSet *facts, uint32_t spacing) {
    uint64_t word = 0;
    for (uint32_t fact = bitset_next(facts, 0, BITSET_END); fact != BITSET_END;
         fact = bitset_next(facts, fact + 1, BITSET_END))
        word |= UINT64_C(1) << (fact / spacing);
    return word;
}

static void compare_with_model(Arena *arena, const FlowFunction *function, Analysis analysis) {
    uint64_t expected[BLOCKS] = {0};
    for (uint32_t i = 1; i < BLOCKS && analysis.on_all_paths; i++) expected[i] = UINT64_MAX;
    for (uint32_t step = 0; step < BLOCKS * BLOCKS * 2; step++) {
        const FlowBlock *block = function->blocks.items[step % BLOCKS];
        if (analysis.is_backward) {
            model_backward(block, expected);
        } else {
            model_forward(block, analysis.on_all_paths, expected);
        }
    }
    Dataflow solution = dataflow_solve(arena, function, analysis);
    for (uint32_t i = 0; i < BLOCKS; i++) {
        const BitSet *facts = dataflow_at_entry(&solution, function->blocks.items[i]);
        ck_assert_uint_eq(as_word(facts, *(uint32_t *)analysis.context), expected[i]);
    }
}

START_TEST(solver_agrees_with_a_plain_fixpoint) {
    static const uint32_t spacings[] = {1, 97, 4099};
    Arena *arena = arena_create();
    for (uint64_t seed = 0; seed < 60; seed++) {
        uint32_t spacing = spacings[seed % COUNT_OF(spacings)];
        Analysis analysis = {
            .fact_count = LIVE_FACTS * spacing,
            .is_backward = _i == 1,
            .on_all_paths = _i == 2,
            .context = &spacing,
            .transfer = transfer,
            .raise = on_raise,
            .refine = refine,
        };
        compare_with_model(arena, random_graph(arena, seed), analysis);
        arena_reset(arena);
    }
    arena_destroy(arena);
}
END_TEST

typedef struct {
    uint32_t spacing; // first, for the effects
    uint32_t visits;
    uint64_t expected;
} Replay;

static void check_replayed(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    Replay *replay = context;
    if (instr != block->first) ck_assert_uint_eq(as_word(facts, 1), replay->expected);
    replay->expected = model_transfer(instr, as_word(facts, 1));
    replay->visits++;
}

START_TEST(replay_shows_each_instruction_once_with_the_facts_before_it) {
    Arena *arena = arena_create();
    Replay replay = {.spacing = 1};
    Analysis analysis = {.fact_count = LIVE_FACTS, .context = &replay, .transfer = transfer};
    dataflow_check(arena, random_graph(arena, 1), analysis, check_replayed);
    ck_assert_uint_eq(replay.visits, (uint64_t)BLOCKS * INSTRS_PER_BLOCK);
    arena_destroy(arena);
}
END_TEST

// An instruction's span says what the judge makes of it.
static SearchVerdict judge_by_span(void *context, const FlowInstr *instr) {
    (void)context;
    return (SearchVerdict)instr->span.start;
}

static FlowInstr *append(Arena *arena, FlowBlock *block, SearchVerdict verdict) {
    FlowInstr *instr = flow_new_instr(arena, FLOW_MAY_RAISE, (Span){verdict, 0}, 0);
    flow_insert(block, NULL, instr);
    return instr;
}

START_TEST(search_goes_round_loops_and_stops_at_dead_ends) {
    Arena *arena = arena_create();
    FlowFunction function = {0};
    FlowBlock *entry = flow_add_block(arena, &function, "entry");
    FlowBlock *loop = flow_add_block(arena, &function, "loop");
    VECTOR_PUSH(arena, &entry->successors, loop);
    VECTOR_PUSH(arena, &loop->successors, loop);
    append(arena, entry, SEARCH_FOUND);
    append(arena, entry, SEARCH_DEAD_END);
    FlowPoint use = {loop, append(arena, loop, SEARCH_ON)};
    FlowInstr *later = append(arena, loop, SEARCH_FOUND);
    FlowSearch search = {.arena = arena, .function = &function};
    ck_assert_ptr_eq(flow_search_back(&search, use, judge_by_span, NULL).instr, later);
    later->span.start = SEARCH_ON;
    ck_assert_ptr_null(flow_search_back(&search, use, judge_by_span, NULL).instr);
    arena_destroy(arena);
}
END_TEST

START_TEST(bit_ranges_cross_words) {
    Arena *arena = arena_create();
    BitSet set = bitset_create(arena, 200);
    for (uint32_t i = 0; i < 200; i++) bitset_add(&set, i);
    bitset_remove_range(&set, 63, 129);
    ck_assert_uint_eq(bitset_next(&set, 62, 200), 62);
    ck_assert_uint_eq(bitset_next(&set, 63, 200), 129);
    ck_assert_uint_eq(bitset_next(&set, 63, 129), BITSET_END);
    ck_assert_uint_eq(bitset_next(&set, 200, BITSET_END), BITSET_END);
    arena_destroy(arena);
}
END_TEST

static void count_multiple_of_fifteen(void *context, uint32_t id) {
    ck_assert_uint_eq(id, (uint64_t)15 * (*(uint32_t *)context)++);
}

START_TEST(id_sets_unite_intersect_and_share) {
    Arena *arena = arena_create();
    const IdSet *threes = NULL;
    const IdSet *fives = NULL;
    for (uint32_t id = 0; id < 300; id += 3) threes = idset_with(arena, threes, id);
    for (uint32_t id = 0; id < 9000; id += 5) fives = idset_with(arena, fives, id);
    const IdSet *both = idset_union(arena, threes, fives);
    for (uint32_t id = 0; id < 20000; id++)
        ck_assert(idset_has(both, id) == ((id < 300 && id % 3 == 0) || (id < 9000 && id % 5 == 0)));
    uint32_t common = 0;
    idset_visit_common(threes, fives, count_multiple_of_fifteen, &common);
    ck_assert_uint_eq(common, 20);
    ck_assert_ptr_eq(idset_union(arena, both, threes), both);
    arena_destroy(arena);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, solver_agrees_with_a_plain_fixpoint, 0, 3);
    tcase_add_test(tests, replay_shows_each_instruction_once_with_the_facts_before_it);
    tcase_add_test(tests, search_goes_round_loops_and_stops_at_dead_ends);
    tcase_add_test(tests, bit_ranges_cross_words);
    tcase_add_test(tests, id_sets_unite_intersect_and_share);
}
