// A resource must be consumed on every path that ends without an exception.
//
//     fs::File log = fs::create("a.log");
//     if (quick) return;      // refused
//     log.close();
//
// Lowering drops every value that may still be there, so a leak is a drop of a resource that may be live. Fact n is
// that move path n may be live. Fact `count` + n is that the current `unsafe` block may have consumed it.
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/linear/checks.h"
#include "haft/dataflow.h"

typedef struct {
    MovePaths *paths;
    uint32_t any_in_unsafe; // the last fact: it holds whenever one from `count` on does
    Map settled; // from the first instruction after an `unsafe` block to the wrappers that count as consumed there
} Leaks;

static void enter(void *context, BitSet *live) {
    const MovePaths *paths = ((Leaks *)context)->paths;
    for (uint32_t i = 0; i < paths->all.count; i++) {
        FlowPlace place = paths->all.items[i]->place;
        bool is_parameter = place.base->index < paths->function->parameter_count;
        if (place.field ? paths->function->function->is_finalizing : is_parameter) bitset_add(live, i);
    }
}

static bool is_settled(const Leaks *leaks, const FlowInstr *instr, const MovePath *path) {
    return idset_has(map_get(&leaks->settled, instr), path->index);
}

static void settle(void *live, uint32_t path) {
    bitset_remove(live, path);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *facts) {
    const Leaks *leaks = context;
    uint32_t count = leaks->paths->all.count;
    if (!instr->is_unsafe && bitset_has(facts, leaks->any_in_unsafe)) {
        const IdSet *settled = map_get(&leaks->settled, instr);
        idset_visit_common(settled, settled, settle, facts);
        bitset_remove_range(facts, count, leaks->any_in_unsafe + 1);
    }
    const MovePath *path = move_path_at(leaks->paths, instr->place);
    if (!path || !(instr_is_store(instr) || instr->op == FLOW_MOVE || instr->op == FLOW_DROP)) return;
    bitset_put(facts, path->index, instr_is_store(instr));
    bool is_wrapper = flow_place_type(path->place)->class->is_wrapper;
    bool is_unsafe_move = is_wrapper && instr->is_unsafe && instr->op == FLOW_MOVE;
    if (is_wrapper) bitset_put(facts, count + path->index, is_unsafe_move);
    if (is_unsafe_move) bitset_add(facts, leaks->any_in_unsafe);
}

// A wrapper that an `unsafe` block consumes on only some of its paths counts as consumed after the block. This finds
// those, and the analysis then runs again without them.
static void find_settled(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    (void)block;
    Leaks *leaks = context;
    if (instr->is_unsafe || !bitset_has(facts, leaks->any_in_unsafe)) return;
    Arena *arena = leaks->paths->pass->scratch;
    uint32_t count = leaks->paths->all.count;
    const IdSet *settled = NULL;
    for (uint32_t fact = bitset_next(facts, count, leaks->any_in_unsafe); fact != BITSET_END;
         fact = bitset_next(facts, fact + 1, leaks->any_in_unsafe))
        if (bitset_has(facts, fact - count)) settled = idset_with(arena, settled, fact - count);
    if (settled) map_put(arena, &leaks->settled, instr, settled);
}

static const char *way_to_consume(const FlowPass *pass, const Type *type) {
    if (type->kind == TYPE_HANDLE) return "call it, or pass it on as 'once',";
    if (type->class->kind == CLASS_TUPLE) return "unpack it and consume its parts";
    for (uint32_t i = 0; i < type->class->methods.count; i++) {
        const Function *method = type->class->methods.items[i];
        if (method->is_finalizing) return arena_format(pass->scratch, "call '%s' on it", method->name->text);
    }
    return "pass it to a 'consume' parameter";
}

// Scope ends are lowered just before the jump that causes them, unless other cleanups come between.
static Span way_out(const FlowBlock *block, const FlowInstr *drop) {
    return block->last->op == FLOW_JUMP || block->last->op == FLOW_RETURN ? block->last->span : drop->span;
}

static void note_path(const FlowBlock *block, const FlowInstr *drop, const FlowValue *owner, Diagnostic *error) {
    Span exit = way_out(block, drop);
    Span scope = owner->scope;
    if (exit.start > scope.start && exit.end < scope.end)
        diagnostic_note(error, exit, "this path leaves without consuming it");
    else
        diagnostic_note(error, (Span){scope.end - 1, scope.end}, "a path reaches this point without consuming it");
}

static void report_leak(const MovePaths *paths, const FlowBlock *block, const FlowInstr *drop) {
    const FlowPass *pass = paths->pass;
    const char *name = describe_place(pass->program, drop->place);
    const char *remedy = way_to_consume(pass, flow_place_type(drop->place));
    Diagnostic *error = NULL;
    if (drop->drop_reason == DROP_OVERWRITE) {
        error = diagnose_error(pass->diagnostics, CODE_RESOURCE_LEAK, drop->span,
                               "%s is overwritten while it may hold a resource", name);
        diagnostic_hint(error, "%s first", remedy);
    } else if (value_is_hidden(drop->place.base)) {
        error = diagnose_error(pass->diagnostics, CODE_RESOURCE_LEAK, drop->span, "%s is never consumed", name);
        diagnostic_hint(error, "put it in a variable and %s", remedy);
    } else {
        error = diagnose_error(pass->diagnostics, CODE_RESOURCE_LEAK, drop->span, "%s%s is not consumed on every path",
                               drop->place.field ? "the field " : "", name);
        note_path(block, drop, drop->place.base, error);
        diagnostic_hint(error, "%s before each way out", remedy);
    }
}

static bool is_exceptional(DropReason reason) {
    return reason == DROP_UNWIND || reason == DROP_UNWIND_DEFERRED || reason == DROP_BEFORE_CATCH;
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *live) {
    const Leaks *leaks = context;
    if (instr->op != FLOW_DROP || is_exceptional(instr->drop_reason)) return;
    bool is_once = !instr->place.field && value_has_qualifier(instr->place.base, QUALIFIER_ONCE);
    if (!is_once && !type_must_be_consumed(flow_place_type(instr->place))) return;
    MovePath *path = move_path_at(leaks->paths, instr->place);
    if (path && (path->has_error || !bitset_has(live, path->index) || is_settled(leaks, instr, path))) return;
    report_leak(leaks->paths, block, instr);
    if (path && instr->drop_reason != DROP_OVERWRITE) path->has_error = true;
}

void check_leaks(MovePaths *paths) {
    Arena *arena = paths->pass->scratch;
    Leaks leaks = {.paths = paths, .any_in_unsafe = 2 * paths->all.count};
    Analysis analysis = {
        .fact_count = leaks.any_in_unsafe + 1, .context = &leaks, .enter = enter, .transfer = transfer};
    Dataflow solution = dataflow_solve(arena, paths->function, analysis);
    dataflow_replay(&solution, find_settled);
    if (leaks.settled.count > 0) solution = dataflow_solve(arena, paths->function, analysis);
    dataflow_replay(&solution, check);
}
