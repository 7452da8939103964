// Gives a handle parameter that is assigned a local of its own.
//
//     void walk(Node@ n) {              %1 = copy %n                      %1 = copy %n
//         @n = n.next;                  store %n, %1               =>     store %2, %1
//                                       replace %n, ...                   replace %2, ...
//
// Such a parameter starts borrowed, and becomes owned by a copy of itself at the function's entry. The other passes
// want each local to be one or the other.
#include "optimize/edit.h"

static bool copies_parameter_into_itself(const FlowFunction *function, const FlowInstr *copy) {
    const FlowValue *parameter = place_local(copy->place);
    if (copy->op != FLOW_COPY || !parameter || !is_parameter(function, parameter)) return false;
    const FlowInstr *store = copy->next;
    return store->op == FLOW_STORE && place_local(store->place) == parameter &&
           store->operands[0].value == copy->result;
}

bool separate_parameters(Optimizer *optimizer, FlowFunction *function) {
    Renaming renaming = renaming_create(optimizer->scratch, function);
    VECTOR(FlowInstr *) copies = {0};
    Values parameters = {0};
    for (FlowInstr *instr = function->blocks.items[0]->first; instr; instr = instr->next) {
        if (!copies_parameter_into_itself(function, instr)) continue;
        FlowValue *parameter = instr->place.base;
        renaming.locals[parameter->index] = clone_local(optimizer->arena, function, parameter);
        VECTOR_PUSH(optimizer->scratch, &copies, instr);
        VECTOR_PUSH(optimizer->scratch, &parameters, parameter);
    }
    if (copies.count == 0) return false;

    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            rename_instr(&renaming, instr);
    for (uint32_t i = 0; i < copies.count; i++) copies.items[i]->place.base = parameters.items[i];
    return true;
}
