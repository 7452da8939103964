#include "flow/linear/move_paths.h"

#include "flow/graph/questions.h"

Slot *slot_at(const Slots *slots, FlowPlace place) {
    if (!flow_is_local(place.base)) return NULL;
    if (!place.field) return slots->by_local[place.base->index];
    return value_is_this(place.base) ? map_get(&slots->by_field, place.field) : NULL;
}

const IdSet *slots_under(const Slots *slots, FlowPlace place) {
    if (!flow_is_local(place.base)) return NULL;
    if (!value_is_this(place.base)) return slots->within[place.base->index];
    if (!place.field) return slots->fields;
    const Slot *slot = slot_at(slots, place);
    return slot ? idset_with(slots->pass->scratch, NULL, slot->index) : NULL;
}

static void add_slot(Slots *slots, SlotKind kind, FlowPlace place) {
    Arena *arena = slots->pass->scratch;
    Slot *slot = ARENA_NEW(arena, Slot);
    *slot = (Slot){.kind = kind, .index = slots->all.count, .place = place};
    VECTOR_PUSH(arena, &slots->all, slot);
    if (place.field) {
        map_put(arena, &slots->by_field, place.field, slot);
        slots->fields = idset_with(arena, slots->fields, slot->index);
    } else {
        slots->by_local[place.base->index] = slot;
        slots->within[place.base->index] = idset_with(arena, NULL, slot->index);
    }
}

static void add_variables(Slots *slots) {
    const FlowFunction *function = slots->function;
    for (uint32_t i = 0; i < function->locals.count; i++) {
        FlowValue *local = function->locals.items[i];
        if (local->kind != FLOW_VARIABLE || value_is_this(local)) continue;
        bool is_linear = type_is_linear(local->type) || value_has_qualifier(local, QUALIFIER_ONCE);
        if (is_linear && function_owns(slots->pass->flow, function, local))
            add_slot(slots, SLOT_VARIABLE, (FlowPlace){.base = local});
    }
}

static void add_fields(Slots *slots) {
    const Function *function = slots->function->function;
    if (!function_owns_fields(function)) return;
    for (uint32_t i = 0; i < function->owner->fields.count; i++) {
        const Field *field = function->owner->fields.items[i];
        bool is_tracked = field_borrows_value(field) ? !function->is_finalizing : type_is_linear(field->type);
        if (is_tracked) add_slot(slots, SLOT_FIELD, (FlowPlace){slots->function->locals.items[0], field});
    }
}

static void find_sites(Slots *slots, const FlowInstr *instr) {
    for (uint32_t i = 0; i < instr->operand_count && instr->op != FLOW_CHECK_NULL; i++)
        if (flow_is_local(instr->operands[i].value)) slots->taken_by[instr->operands[i].value->index] = instr;
    if (instr->consumes && !slot_at(slots, instr->place)) add_slot(slots, SLOT_DEDICATED, instr->place);
    bool consumes = instr->op == FLOW_MOVE || (instr->op == FLOW_DROP && instr->drop_reason == DROP_BEFORE_CATCH);
    Slot *slot = consumes ? slot_at(slots, instr->place) : NULL;
    if (slot && (slot->kind != SLOT_DEDICATED || instr->consumes))
        VECTOR_PUSH(slots->pass->scratch, &slot->sites, instr);
}

// A dedicated variable's copies are the same object, which a copy of a resource's field is not.
static bool is_dedicated_handle(const Slots *slots, FlowPlace place) {
    if (place.field || !flow_is_local(place.base) || !type_is_counted(place.base->type)) return false;
    const Slot *slot = slot_at(slots, place);
    return slot && slot->kind == SLOT_DEDICATED;
}

static const IdSet *slots_referred_to(const Slots *slots, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_ADDRESS: return slots_under(slots, instr->place);
    case FLOW_READ: return type_is_counted(instr->result->type) ? slots_under(slots, instr->place) : NULL;
    case FLOW_COPY: return is_dedicated_handle(slots, instr->place) ? slots_under(slots, instr->place) : NULL;
    case FLOW_STORE:
    case FLOW_CAST: return slots_under(slots, (FlowPlace){.base = instr->operands[0].value});
    case FLOW_CALL:
        if (instr->callee->result.passing == PASS_VALUE || instr->callee->kind == FUNCTION_FREE) return NULL;
        return slots_under(slots, (FlowPlace){.base = instr->operands[0].value});
    default: return NULL;
    }
}

static void follow_references(Slots *slots, const FlowInstr *instr) {
    const FlowValue *defined = instr_starts_hidden_variable(instr) ? instr->place.base : instr->result;
    if (!defined) return;
    const IdSet **within = &slots->within[defined->index];
    *within = idset_union(slots->pass->scratch, *within, slots_referred_to(slots, instr));
}

static void visit_instructions(Slots *slots, void (*visit)(Slots *, const FlowInstr *)) {
    for (uint32_t i = 0; i < slots->function->blocks.count; i++)
        for (const FlowInstr *instr = slots->function->blocks.items[i]->first; instr; instr = instr->next)
            visit(slots, instr);
}

Slots slots_find(const FlowPass *pass, const FlowFunction *function) {
    uint32_t count = function->locals.count;
    Slots slots = {
        .pass = pass,
        .function = function,
        .by_local = ARENA_ARRAY(pass->scratch, Slot *, count),
        .within = ARENA_ARRAY(pass->scratch, const IdSet *, count),
        .taken_by = ARENA_ARRAY(pass->scratch, const FlowInstr *, count),
    };
    add_variables(&slots);
    add_fields(&slots);
    visit_instructions(&slots, find_sites);
    visit_instructions(&slots, follow_references);
    return slots;
}

void slot_explain_site(const Slots *slots, const FlowInstr *site, Diagnostic *diagnostic) {
    const Program *program = slots->pass->program;
    const FlowInstr *taker = site->result ? slots->taken_by[site->result->index] : NULL;
    if (site->op == FLOW_DROP)
        diagnostic_note(diagnostic, site->span, "it is dropped before this 'catch', since the 'try' block changes it");
    else if (taker && taker->op == FLOW_CALL && taker->callee->owner && taker->callee->owner->call == taker->callee)
        diagnostic_note(diagnostic, taker->span, "this call consumes it");
    else if (taker && taker->op == FLOW_CALL)
        diagnostic_note(diagnostic, site->span, "%s consumes it here", describe_function(program, taker->callee));
    else
        diagnostic_note(diagnostic, site->span, "it is moved here");
}
