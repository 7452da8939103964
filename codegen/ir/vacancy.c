#include "ir/vacancy.h"

#include "ir/immovable.h"
#include "ir/value.h"

static bool has_immovables(const Writer *writer) {
    return writer->unit->generator->bindings->immovables.count > 0;
}

bool place_is_slot(const Writer *writer, FlowPlace place) {
    const Bindings *bindings = writer->unit->generator->bindings;
    if (place.field) return place.field->owner->kind != CLASS_HOST && !field_is_address(place.field);
    if (place.base->kind == FLOW_GLOBAL) return !binding_of(bindings, place.base->variable);
    return flow_is_local(place.base) && !place.base->is_reference;
}

static void fill(Writer *writer, FlowPlace place) {
    if (type_is_immovable_host_value(flow_place_type(place)) && place_is_slot(writer, place))
        immovable_ensure_constructed(writer, place_memory(writer, place));
}

// A value that is only handed on may stay vacant, and a constructor's receiver must.
static bool reads_operand(const Writer *writer, uint32_t position) {
    const FlowInstr *instr = writer->instr;
    switch (instr->op) {
    case FLOW_CALL: return position > 0 || instr->callee->kind != FUNCTION_CONSTRUCTOR;
    case FLOW_STORE: return instr->place.field && field_is_address(instr->place.field);
    case FLOW_RETURN: return writer->graph->function->result.passing != PASS_VALUE;
    default: return false;
    }
}

void vacancy_fill_inputs(Writer *writer) {
    if (!has_immovables(writer)) return;
    const FlowInstr *instr = writer->instr;
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (reads_operand(writer, i)) fill(writer, (FlowPlace){instr->operands[i].value, NULL});
    if (instr->place.field) fill(writer, (FlowPlace){instr->place.base, NULL});
    if (instr->op == FLOW_COPY || instr->op == FLOW_ADDRESS) fill(writer, instr->place);
}

// What the library hands out is an element, which is a slot.
void vacancy_fill_result(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    const FlowValue *result = instr->result;
    if (!has_immovables(writer) || !result || !result->is_reference || !type_is_immovable_host_value(result->type))
        return;
    if (instr->op == FLOW_CALL && instr->callee->linkage == LINKAGE_LIBRARY)
        immovable_ensure_constructed(writer, value_memory(writer, result));
}
