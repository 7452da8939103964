#include "flow/graph/writes.h"

static bool is_library_call(const FlowInstr *instr) {
    return instr->op == FLOW_CALL && instr->callee->linkage == LINKAGE_LIBRARY;
}

static bool refers_into_inline_receiver(const FlowInstr *instr) {
    return is_library_call(instr) && instr->callee->kind == FUNCTION_METHOD &&
           type_is_inline(instr->callee->owner->type);
}

FlowPlace flow_place_resolve(FlowPlace place) {
    while (!place.field && place.base->is_reference && place.base->definition) {
        const FlowInstr *definition = place.base->definition;
        if (definition->op == FLOW_ADDRESS) {
            place = definition->place;
        } else if (refers_into_inline_receiver(definition)) {
            place.base = definition->operands[0].value;
        } else {
            break;
        }
    }
    return place;
}

bool flow_call_writes_operand(const FlowInstr *call, uint32_t position) {
    const Function *callee = call->callee;
    const Type *type = call->operands[position].value->type;
    const Parameter *parameter = flow_parameter_at(callee, position);
    if (!parameter) return type_is_inline(type) && !callee->is_const && !(callee->effects & EFFECT_ACCESSOR);
    if (parameter->passing == PASS_VALUE || (parameter->type->is_const && parameter->passing != PASS_OUT)) return false;
    if (parameter->passing == PASS_IN && callee->linkage != LINKAGE_SCRIPT) return false;
    return flow_passes_by_address(callee, position, type);
}

void flow_visit_written_places(const FlowInstr *instr, PlaceVisitor *visit, void *context) {
    switch (instr->op) {
    case FLOW_MOVE:
    case FLOW_STORE:
    case FLOW_REPLACE: visit(context, flow_place_resolve(instr->place)); break;
    case FLOW_CALL:
        for (uint32_t i = 0; i < instr->operand_count; i++)
            if (flow_call_writes_operand(instr, i))
                visit(context, flow_place_resolve((FlowPlace){.base = instr->operands[i].value}));
        break;
    default: break;
    }
}

bool flow_place_is_element(FlowPlace place) {
    const FlowInstr *definition = place.base->definition;
    if (place.field || !place.base->is_reference || !definition) return false;
    return definition->op == FLOW_INTRINSIC || is_library_call(definition);
}
