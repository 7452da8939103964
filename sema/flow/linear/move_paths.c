#include "flow/linear/move_paths.h"

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"

MovePath *move_path_at(const MovePaths *paths, FlowPlace place) {
    if (!flow_is_local(place.base)) return NULL;
    if (!place.field) return paths->by_local[place.base->index];
    return value_is_this(place.base) ? map_get(&paths->by_field, place.field) : NULL;
}

const IdSet *move_paths_under(const MovePaths *paths, FlowPlace place) {
    if (!flow_is_local(place.base)) return NULL;
    if (!value_is_this(place.base)) return paths->within[place.base->index];
    if (!place.field) return paths->fields;
    const MovePath *path = move_path_at(paths, place);
    return path ? idset_with(paths->pass->scratch, NULL, path->index) : NULL;
}

static void add_path(MovePaths *paths, MovePathKind kind, FlowPlace place) {
    Arena *arena = paths->pass->scratch;
    MovePath *path = ARENA_NEW(arena, MovePath);
    *path = (MovePath){.kind = kind, .index = paths->all.count, .place = place};
    VECTOR_PUSH(arena, &paths->all, path);
    if (place.field) {
        map_put(arena, &paths->by_field, place.field, path);
        paths->fields = idset_with(arena, paths->fields, path->index);
    } else {
        paths->by_local[place.base->index] = path;
        paths->within[place.base->index] = idset_with(arena, NULL, path->index);
    }
}

static void add_variables(MovePaths *paths) {
    const FlowFunction *function = paths->function;
    for (uint32_t i = 0; i < function->locals.count; i++) {
        FlowValue *local = function->locals.items[i];
        if (local->kind != FLOW_VARIABLE || value_is_this(local)) continue;
        bool is_linear = type_is_linear(local->type) || value_has_qualifier(local, QUALIFIER_ONCE);
        if (is_linear && function_owns(paths->pass->flow, function, local))
            add_path(paths, MOVE_VARIABLE, (FlowPlace){.base = local});
    }
}

static void add_fields(MovePaths *paths) {
    const Function *function = paths->function->function;
    if (!function_owns_fields(function)) return;
    for (uint32_t i = 0; i < function->owner->fields.count; i++) {
        const Field *field = function->owner->fields.items[i];
        bool is_tracked = field_borrows_value(field) ? !function->is_finalizing : type_is_linear(field->type);
        if (is_tracked) add_path(paths, MOVE_FIELD, (FlowPlace){paths->function->locals.items[0], field});
    }
}

static void find_sites(MovePaths *paths, const FlowInstr *instr) {
    for (uint32_t i = 0; i < instr->operand_count && instr->op != FLOW_CHECK_NULL; i++)
        if (flow_is_local(instr->operands[i].value)) paths->taken_by[instr->operands[i].value->index] = instr;
    if (instr->consumes && !move_path_at(paths, instr->place)) add_path(paths, MOVE_DEDICATED, instr->place);
    bool consumes = instr->op == FLOW_MOVE || (instr->op == FLOW_DROP && instr->drop_reason == DROP_BEFORE_CATCH);
    MovePath *path = consumes ? move_path_at(paths, instr->place) : NULL;
    if (path && (path->kind != MOVE_DEDICATED || instr->consumes))
        VECTOR_PUSH(paths->pass->scratch, &path->sites, instr);
}

// A dedicated variable's copies are the same object, which a copy of a resource's field is not.
static bool is_dedicated_handle(const MovePaths *paths, FlowPlace place) {
    if (place.field || !flow_is_local(place.base) || !type_is_counted(place.base->type)) return false;
    const MovePath *path = move_path_at(paths, place);
    return path && path->kind == MOVE_DEDICATED;
}

static const IdSet *paths_referred_to(const MovePaths *paths, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_ADDRESS: return move_paths_under(paths, instr->place);
    case FLOW_READ: return type_is_counted(instr->result->type) ? move_paths_under(paths, instr->place) : NULL;
    case FLOW_COPY: return is_dedicated_handle(paths, instr->place) ? move_paths_under(paths, instr->place) : NULL;
    case FLOW_STORE:
    case FLOW_CAST: return move_paths_under(paths, (FlowPlace){.base = instr->operands[0].value});
    case FLOW_CALL:
        if (instr->callee->result.passing == PASS_VALUE || instr->callee->kind == FUNCTION_FREE) return NULL;
        return move_paths_under(paths, (FlowPlace){.base = instr->operands[0].value});
    default: return NULL;
    }
}

static void follow_references(MovePaths *paths, const FlowInstr *instr) {
    const FlowValue *defined = instr_starts_hidden_variable(instr) ? instr->place.base : instr->result;
    if (!defined) return;
    const IdSet **within = &paths->within[defined->index];
    *within = idset_union(paths->pass->scratch, *within, paths_referred_to(paths, instr));
}

static void visit_instructions(MovePaths *paths, void (*visit)(MovePaths *, const FlowInstr *)) {
    for (uint32_t i = 0; i < paths->function->blocks.count; i++)
        for (const FlowInstr *instr = paths->function->blocks.items[i]->first; instr; instr = instr->next)
            visit(paths, instr);
}

MovePaths move_paths_find(const FlowPass *pass, const FlowFunction *function) {
    uint32_t count = function->locals.count;
    MovePaths paths = {
        .pass = pass,
        .function = function,
        .by_local = ARENA_ARRAY(pass->scratch, MovePath *, count),
        .within = ARENA_ARRAY(pass->scratch, const IdSet *, count),
        .taken_by = ARENA_ARRAY(pass->scratch, const FlowInstr *, count),
    };
    add_variables(&paths);
    add_fields(&paths);
    visit_instructions(&paths, find_sites);
    visit_instructions(&paths, follow_references);
    return paths;
}

void explain_move(const MovePaths *paths, const FlowInstr *site, Diagnostic *diagnostic) {
    const Program *program = paths->pass->program;
    const FlowInstr *taker = site->result ? paths->taken_by[site->result->index] : NULL;
    if (site->op == FLOW_DROP)
        diagnostic_note(diagnostic, site->span, "it is dropped before this 'catch', since the 'try' block changes it");
    else if (taker && taker->op == FLOW_CALL && taker->callee->owner && taker->callee->owner->call == taker->callee)
        diagnostic_note(diagnostic, taker->span, "this call consumes it");
    else if (taker && taker->op == FLOW_CALL)
        diagnostic_note(diagnostic, site->span, "%s consumes it here", describe_function(program, taker->callee));
    else
        diagnostic_note(diagnostic, site->span, "it is moved here");
}
