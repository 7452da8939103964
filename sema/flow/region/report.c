#include "flow/region/report.h"

#include "flow/graph/describe.h"
#include <string.h>

static const char *spelling(const Name *name) {
    return name ? name->text : "?";
}

static uint64_t slot_bit(uint32_t slot) {
    return UINT64_C(1) << (slot % 64);
}

typedef struct {
    const RegionModel *model;
    const Cell *cell;
    uint32_t slot;
    Span span; // of the value that was assigned
} OriginSearch;

// Finds the assignment by which a variable came to be in the region, going back through temporaries to one.
static SearchVerdict judge_origin(void *context, const FlowInstr *instr) {
    OriginSearch *search = context;
    for (const RegionOp *op = region_ops_of(search->model, instr); op; op = op->next) {
        if (op->target != search->cell || op->kind == REGION_END) continue;
        if (op->cells.count == 0 || !(op->slots_seen & slot_bit(search->slot))) return SEARCH_DEAD_END;
        search->span = op->spans.items[0];
        if (cell_is_variable(search->cell) && search->cell->value->variable->name) return SEARCH_FOUND;
        search->cell = op->cells.items[0];
    }
    return SEARCH_ON;
}

static void note_origin(const RegionModel *model, FlowSearch *search, FlowPoint from, const Cell *cell, uint32_t slot,
                        Diagnostic *diagnostic) {
    OriginSearch origin = {.model = model, .cell = cell, .slot = slot};
    if (cell->kind == CELL_VALUE && flow_search_back(search, from, judge_origin, &origin).instr)
        diagnostic_note(diagnostic, origin.span, "'%s' comes from here", origin.cell->value->variable->name->text);
}

static Span end_of_scope(const Cell *region) {
    return (Span){region->value->scope.end - 1, region->value->scope.end};
}

static void note_end(const FlowInstr *end, const Cell *region, Diagnostic *diagnostic) {
    const char *name = spelling(region->name);
    if (end->op != FLOW_DROP) {
        diagnostic_note(diagnostic, end->span, "the region is destroyed here");
    } else if (end->drop_reason == DROP_SCOPE_END) {
        diagnostic_note(diagnostic, end_of_scope(region), "the region '%s' ends here, with its scope", name);
    } else {
        diagnostic_note(diagnostic, end_of_scope(region), "the region '%s' ends when an exception leaves this scope",
                        name);
    }
}

static SearchVerdict judge_end(void *context, const FlowInstr *instr) {
    return map_get(&((const EndedUse *)context)->ends, instr) ? SEARCH_FOUND : SEARCH_ON;
}

void report_ended_use(const RegionModel *model, FlowSearch *search, const EndedUse *use) {
    const Cell *cell = use->cell;
    const Name *variable = cell->value->variable->name;
    const char *name = variable ? variable->text : quote_source(model->pass, use->span);
    bool is_region = cell->kind == CELL_LOCAL_REGION;
    Diagnostic *error = diagnose_error(model->pass->diagnostics, CODE_REGION_ENDED, use->span,
                                       is_region ? "the region '%s' is used after it may have ended"
                                                 : "'%s' is used after its region may have ended",
                                       name);
    FlowPoint end = flow_search_back(search, use->point, judge_end, (void *)use);
    if (!end.instr) return;
    const Cell *region = map_get(&use->ends, end.instr);
    if (is_region) diagnostic_note(error, cell->span, "'%s' is declared here", name);
    note_origin(model, search, end, cell, region->slot, error);
    note_end(end.instr, region, error);
    if (end.instr->op != FLOW_DROP) {
        diagnostic_hint(error, "destroy the region after its last use, or let it end with its scope");
    } else {
        diagnostic_hint(error, "declare '%s' in a scope that holds every use of '%s'", spelling(region->name), name);
    }
}

// Local regions share a slot when their scopes are apart: the one meant is the latest to be declared before the use.
static const Cell *region_in_slot(const Group *group, uint32_t slot, Span use) {
    const Cell *found = NULL;
    for (uint32_t i = 0; i < group->regions.count; i++) {
        const Cell *region = group->regions.items[i];
        if (region->slot == slot && (!found || region->span.start < use.start)) found = region;
    }
    return found;
}

static const Cell *region_of_side(const Mismatch *mismatch, Side side) {
    const RegionOp *check = mismatch->check;
    return region_in_slot(check->cells.items[side.position]->group, side.slot, check->spans.items[side.position]);
}

static const char *describe_region(const RegionModel *model, const Cell *region) {
    if (!region->name) return "the region of the result";
    const char *format =
        region->kind == CELL_LOCAL_REGION || region->is_named ? "the region '%s'" : "the region of '%s'";
    return arena_format(model->pass->scratch, format, region->name->text);
}

static void report_escape(const RegionModel *model, FlowSearch *search, const Mismatch *mismatch) {
    const RegionOp *check = mismatch->check;
    Side found = mismatch->found;
    Span span = check->spans.items[found.position];
    const Cell *region = region_of_side(mismatch, found);
    Diagnostic *error =
        diagnose_error(model->pass->diagnostics, CODE_REGION_ESCAPE, span,
                       "'%s' may point into the local region '%s', which ends before the caller gets it",
                       quote_source(model->pass, span), spelling(region->name));
    note_origin(model, search, mismatch->point, check->cells.items[found.position], found.slot, error);
    diagnostic_note(error, end_of_scope(region), "the region '%s' ends here, with its scope", spelling(region->name));
    diagnostic_hint(error, "take the region as a parameter: 'region %s'", spelling(region->name));
}

static const char *describe_demand(const RegionModel *model, const Mismatch *mismatch) {
    Arena *arena = model->pass->scratch;
    const RegionOp *check = mismatch->check;
    const char *region = describe_region(model, region_of_side(mismatch, mismatch->expected));
    if (check->kind == REGION_STORE) return arena_format(arena, "it is stored in %s", region);
    if (check->kind == REGION_OUTPUT) return arena_format(arena, "the signature promises %s", region);
    return arena_format(arena, "the call ties it to '%s', which may be in %s",
                        quote_source(model->pass, check->spans.items[mismatch->expected.position]), region);
}

void report_mismatch(const RegionModel *model, FlowSearch *search, const Mismatch *mismatch) {
    if (mismatch->escapes) {
        report_escape(model, search, mismatch);
        return;
    }
    const RegionOp *check = mismatch->check;
    Span span = check->spans.items[mismatch->found.position];
    const Cell *found = region_of_side(mismatch, mismatch->found);
    const Cell *expected = region_of_side(mismatch, mismatch->expected);
    const char *text = quote_source(model->pass, span);
    bool is_its_own = found->kind == CELL_GIVEN_REGION && found->name && strcmp(found->name->text, text) == 0;
    Diagnostic *error = diagnose_error(
        model->pass->diagnostics, CODE_REGION_MISMATCH, span, "'%s' may be in %s, but %s", text,
        is_its_own ? "a region of its own" : describe_region(model, found), describe_demand(model, mismatch));
    Side sides[] = {mismatch->found, mismatch->expected};
    for (uint32_t i = 0; i < COUNT_OF(sides); i++) {
        const Cell *region = i == 0 ? found : expected;
        note_origin(model, search, mismatch->point, check->cells.items[sides[i].position], sides[i].slot, error);
        diagnostic_note(error, region->span, "%s is declared here", describe_region(model, region));
    }
    if (found->kind == CELL_GIVEN_REGION && expected->kind == CELL_GIVEN_REGION &&
        !(found->is_named && expected->is_named)) {
        diagnostic_hint(error, "tie the two by giving them one name in the signature, as in '&r.T' or 'r.slice<T>'");
    } else {
        diagnostic_hint(error, "allocate both in the same region");
    }
}
