// A path can be known to be both null and not null, but only in code that never runs. It then counts as not null.
#include "flow/null/facts.h"

unsigned knowledge_of(Source source, const BitSet *state) {
    unsigned known = source.known;
    for (unsigned bit = 0; source.path && bit < FACTS_PER_PATH; bit++)
        known |= (unsigned)bitset_has(state, (source.path->number * FACTS_PER_PATH) + bit) << bit;
    return known;
}

static void learn(const Path *path, unsigned known, BitSet *state) {
    if (known) paths_note_knowledge(path, state);
    for (unsigned bit = 0; path && bit < FACTS_PER_PATH; bit++)
        if (known >> bit & 1) bitset_add(state, (path->number * FACTS_PER_PATH) + bit);
}

static void learn_non_null(const Path *path, BitSet *state) {
    if (path) bitset_remove(state, (path->number * FACTS_PER_PATH) + NULL_FACT);
    learn(path, KNOWN_NON_NULL | KNOWN_HEEDED, state);
}

static void learn_released(const Path *path, BitSet *state) {
    learn(path, KNOWN_RELEASED, state);
    for (const Path *twin = path ? path->next_twin : NULL; twin && twin != path; twin = twin->next_twin)
        learn(twin, KNOWN_RELEASED, state);
}

// A host that embeds the interpreter may run any script function by name, so after a call to it a warning that a field
// or global is still null would be a guess. A host of compiled code can run only what the call graph shows, so the
// proofs that something is not null stand.
static void doubt_outside_nulls(HandleFacts *facts, BitSet *state) {
    const PathList *all = &facts->paths.all;
    if (!facts->outside_nulls.words) {
        facts->outside_nulls = bitset_create(facts->paths.pass->scratch, paths_fact_count(&facts->paths));
        for (uint32_t i = 0; i < all->count; i++)
            if (all->items[i]->field || all->items[i]->root->kind == FLOW_GLOBAL)
                bitset_add(&facts->outside_nulls, (all->items[i]->number * FACTS_PER_PATH) + NULL_FACT);
    }
    bitset_subtract(state, &facts->outside_nulls);
}

static void forget_changed(void *context, const FlowInstr *instr, BitSet *state) {
    HandleFacts *facts = context;
    paths_forget_changed(&facts->paths, instr, state);
    if (instr->op != FLOW_CALL || !facts->paths.locations) return;
    if (summary_target(facts->paths.pass->summaries, instr)->summary.flags & SUMMARY_CALLS_HOST)
        doubt_outside_nulls(facts, state);
}

// The old value is dropped after the store, and a destructor may then undo it.
static void transfer_store(HandleFacts *facts, const FlowInstr *store, const Step *step, BitSet *state) {
    unsigned stored = knowledge_of(step->operands[0], state);
    bool was_null = knowledge_of((Source){step->target, 0}, state) & KNOWN_NULL;
    unsigned either_way[MOST_ASSIGNED_ARMS] = {0};
    for (uint32_t i = 0; i < step->may_assign.count; i++)
        either_way[i] = stored & knowledge_of((Source){step->may_assign.items[i], 0}, state);
    FlowInstr without_drop = *store;
    without_drop.op = FLOW_STORE;
    forget_changed(facts, &without_drop, state);
    learn(step->target, stored, state);
    for (uint32_t i = 0; i < step->may_assign.count; i++) learn(step->may_assign.items[i], either_way[i], state);
    if (store->op == FLOW_STORE || was_null) return;
    FlowInstr drop = {.op = FLOW_DROP, .place = store->place};
    forget_changed(facts, &drop, state);
}

static void heed_operands(const FlowInstr *instr, const Step *step, BitSet *state) {
    for (uint32_t i = 0; i < instr->operand_count; i++) learn(step->operands[i].path, KNOWN_HEEDED, state);
}

static void transfer_step(HandleFacts *facts, const FlowInstr *instr, const Step *step, BitSet *state) {
    switch (instr->op) {
    case FLOW_CHECK_NULL: learn_non_null(step->operands[0].path, state); break;
    case FLOW_STORE:
    case FLOW_REPLACE: transfer_store(facts, instr, step, state); break;
    case FLOW_MOVE:
        forget_changed(facts, instr, state);
        // Any use of a consumed handle is an error of its own.
        learn(step->target, instr->consumes ? KNOWN_NON_NULL : KNOWN_NULL, state);
        break;
    case FLOW_CALL:
        if (instr->callee->role == ROLE_MANAGED_RELEASE) learn_released(step->operands[0].path, state);
        heed_operands(instr, step, state);
        forget_changed(facts, instr, state);
        break;
    case FLOW_BINARY:
    case FLOW_CAST: heed_operands(instr, step, state); break;
    default: break;
    }
}

static void transfer(void *context, const FlowInstr *instr, BitSet *state) {
    HandleFacts *facts = context;
    const Step *step = step_of(facts, instr);
    if (!step) {
        forget_changed(facts, instr, state);
        return;
    }
    if (step->snapshot) {
        unsigned known = knowledge_of(step->snapshot_source, state);
        paths_forget(step->snapshot, state);
        learn(step->snapshot, known, state);
    }
    transfer_step(facts, instr, step, state);
}

static void refine(void *context, const FlowBlock *block, uint32_t successor, BitSet *state) {
    const Step *step = block->last->op == FLOW_BRANCH ? step_of(context, block->last) : NULL;
    if (!step) return;
    const FlowInstr *comparison = block->last->operands[0].value->definition;
    bool are_same = (comparison->operator== OPERATOR_EQUAL) == (successor == 0);
    unsigned known[] = {knowledge_of(step->operands[0], state), knowledge_of(step->operands[1], state)};
    for (int side = 0; side < 2; side++) {
        const Path *path = step->operands[side].path;
        if (are_same) {
            learn(path, known[!side] & ~(unsigned)KNOWN_HEEDED, state);
        } else if (step->operands[!side].known & KNOWN_NULL) {
            learn_non_null(path, state);
        } else if (known[!side] & KNOWN_NULL) {
            learn(path, KNOWN_NON_NULL, state);
        }
    }
}

static void enter(void *context, BitSet *state) {
    const PathList *aliased = &((const HandleFacts *)context)->paths.aliased;
    for (uint32_t i = 0; i < aliased->count; i++) {
        const FlowValue *root = aliased->items[i]->root;
        if (root->is_reference && (root->variable->qualifiers & QUALIFIER_NONNULL))
            learn_non_null(aliased->items[i], state);
    }
}

Analysis handle_facts_analysis(HandleFacts *facts) {
    return (Analysis){
        .fact_count = paths_fact_count(&facts->paths),
        .on_all_paths = true,
        .may_give_up = true,
        .context = facts,
        .enter = enter,
        .transfer = transfer,
        .raise = forget_changed,
        .refine = refine,
    };
}
