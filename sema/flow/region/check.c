// The replay of the region facts: finds what breaks a rule, and what the closures that are made here may assume.
#include "flow/graph/questions.h"
#include "flow/region/equivalence.h"
#include "flow/region/points_to.h"
#include "flow/region/region.h"
#include "flow/region/report.h"

// Each state that the solver keeps may take a 64th of this many bits.
enum { MOST_FACTS = 1 << 24 };

// A capture that is provably of one region.
typedef struct {
    const FlowInstr *store;
    const Group *group;
    uint32_t slot;
} PlacedCapture;

typedef struct {
    RegionModel model; // first, as the analysis's context
    VECTOR(EndedUse) ended_uses;
    VECTOR(Mismatch) mismatches;
    VECTOR(PlacedCapture) captures; // of the latest closure
} RegionChecker;

static Span span_of_use(const FlowInstr *instr, uint32_t position) {
    return position < instr->operand_count ? instr->operands[position].span : instr->span;
}

static void check_uses(RegionChecker *checker, FlowPoint point, const BitSet *facts) {
    const Cell *reported = NULL;
    for (uint32_t position = 0; position <= point.instr->operand_count; position++) {
        const Cell *used = used_variable(&checker->model, point.instr, position);
        if (!used || used == reported || !bitset_has(facts, ended_fact(used))) continue;
        EndedUse use = {.point = point, .span = span_of_use(point.instr, position), .cell = used};
        VECTOR_PUSH(checker->model.pass->scratch, &checker->ended_uses, use);
        reported = used;
    }
}

// Finds a region of `found`'s cell that is not the `expected` one.
static bool find_other_region(const RegionOp *check, Side expected, Side *found, const BitSet *facts) {
    const Cell *cell = check->cells.items[found->position];
    found->slot = next_slot(cell, 0, facts);
    if (found->slot == expected.slot && cell->group == check->cells.items[expected.position]->group)
        found->slot = next_slot(cell, found->slot + 1, facts);
    return found->slot != BITSET_END;
}

static bool find_mismatch(Mismatch *mismatch, const BitSet *facts) {
    const RegionOp *check = mismatch->check;
    for (uint32_t first = 0; first < check->cells.count; first++) {
        const Cell *cell = check->cells.items[first];
        for (uint32_t slot = next_slot(cell, 0, facts); slot != BITSET_END; slot = next_slot(cell, slot + 1, facts)) {
            mismatch->expected = (Side){first, slot};
            for (uint32_t second = first + 1; second < check->cells.count; second++) {
                mismatch->found.position = second;
                if (check->cells.items[second] != cell &&
                    find_other_region(check, mismatch->expected, &mismatch->found, facts))
                    return true;
            }
        }
    }
    return false;
}

static void check_agreement(RegionChecker *checker, FlowPoint point, const RegionOp *check, const BitSet *facts) {
    Mismatch mismatch = {.point = point, .check = check};
    if (check->kind == REGION_OUTPUT) {
        const Cell *output = check->cells.items[1];
        mismatch.found = (Side){1, next_slot(output, output->group->given_count, facts)};
        mismatch.escapes = mismatch.found.slot != BITSET_END;
    }
    if (mismatch.escapes || find_mismatch(&mismatch, facts))
        VECTOR_PUSH(checker->model.pass->scratch, &checker->mismatches, mismatch);
}

static void note_flow(RegionOp *flow, const BitSet *facts) {
    for (uint32_t i = 0; i < flow->cells.count; i++) {
        const Cell *source = flow->cells.items[i];
        for (uint32_t slot = next_slot(source, 0, facts); slot != BITSET_END; slot = next_slot(source, slot + 1, facts))
            flow->slots_seen |= UINT64_C(1) << (slot % 64);
    }
}

static const Field *find_capture_in_same_region(RegionChecker *checker, const FlowInstr *store, const BitSet *facts) {
    const Cell *cell = cell_of(&checker->model, store->operands[0].value);
    uint32_t slot = cell ? next_slot(cell, 0, facts) : BITSET_END;
    if (slot == BITSET_END || next_slot(cell, slot + 1, facts) != BITSET_END) return store->place.field;
    if (checker->captures.count > 0 && checker->captures.items[0].store->place.base != store->place.base)
        checker->captures.count = 0;
    for (uint32_t i = 0; i < checker->captures.count; i++) {
        PlacedCapture earlier = checker->captures.items[i];
        if (earlier.group == cell->group && earlier.slot == slot) return earlier.store->place.field;
    }
    VECTOR_PUSH(checker->model.pass->scratch, &checker->captures, (PlacedCapture){store, cell->group, slot});
    return store->place.field;
}

// Lowering copies code that runs on every way out of a scope, so one closure may be made in several places. Its body
// may assume only what holds in all of them.
static void note_capture(RegionChecker *checker, const FlowInstr *store, const BitSet *facts) {
    Capture *capture = &checker->model.pass->captures[store->place.field->id];
    const Field *region_of = find_capture_in_same_region(checker, store, facts);
    capture->region_of = !capture->region_of || capture->region_of == region_of ? region_of : store->place.field;
}

static void replay(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    RegionChecker *checker = context;
    FlowPoint point = {block, instr};
    check_uses(checker, point, facts);
    for (RegionOp *op = region_ops_of(&checker->model, instr); op; op = op->next) {
        if (op->kind == REGION_FLOW) note_flow(op, facts);
        if (!op->target) check_agreement(checker, point, op, facts);
    }
    if (instr_stores_capture(instr)) note_capture(checker, instr, facts);
}

// Notes are rendered for only so many errors anyway.
enum { MOST_TRACED_USES = 100 };

static void replay_ends(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    (void)block;
    RegionChecker *checker = context;
    const RegionOp *end = region_ops_of(&checker->model, instr);
    if (!end || end->kind != REGION_END) return;
    for (uint32_t i = 0; i < checker->ended_uses.count && i < MOST_TRACED_USES; i++) {
        EndedUse *use = &checker->ended_uses.items[i];
        if (may_point_into(use->cell, end->target, facts))
            map_put(checker->model.pass->scratch, &use->ends, instr, end->target);
    }
}

static bool is_sound_after_all(const RegionModel *model, Map *sound_by_group, const Mismatch *mismatch) {
    const Group *group = mismatch->check->cells.items[0]->group;
    if (mismatch->escapes || mismatch->check->cells.items[mismatch->found.position]->group != group) return false;
    const Map *sound = map_get(sound_by_group, group);
    if (!sound) {
        Map found = find_sound_checks(model, group);
        sound = arena_copy(model->pass->scratch, &found, sizeof found);
        map_put(model->pass->scratch, sound_by_group, group, sound);
    }
    return map_get(sound, mismatch->check);
}

void check_regions(const FlowPass *pass, FlowFunction *function) {
    RegionChecker checker = {.model = region_model_create(pass, function)};
    if (checker.model.all.count == 0) return;
    if (checker.model.fact_count > MOST_FACTS) {
        Diagnostic *error = diagnose_error(pass->diagnostics, CODE_LIMIT, function->function->span,
                                           "this function moves handles between too many regions to follow");
        diagnostic_hint(error, "split it into smaller functions");
        return;
    }
    Dataflow solution = dataflow_solve(pass->scratch, function, region_points_to(&checker.model));
    dataflow_replay(&solution, replay);
    if (checker.ended_uses.count > 0) dataflow_replay(&solution, replay_ends);

    FlowSearch search = {.arena = pass->scratch, .function = function};
    Map sound_by_group = {0};
    for (uint32_t i = 0; i < checker.ended_uses.count; i++)
        report_ended_use(&checker.model, &search, &checker.ended_uses.items[i]);
    for (uint32_t i = 0; i < checker.mismatches.count; i++)
        if (!is_sound_after_all(&checker.model, &sound_by_group, &checker.mismatches.items[i]))
            report_mismatch(&checker.model, &search, &checker.mismatches.items[i]);
}
