// The calling convention: what is passed by address, and who drops it.
//
// Arguments are borrowed, so that most calls need no count operation. In AngelScript the callee owns them, and a
// program can notice that in one way:
//
//     void f(Noisy@ n) { @n = null; print("after"); }
//     f(Noisy());                                         // the destructor runs before "after"
//
// So a function owns its handles if it rebinds one whose drop can be seen. It owns all of them, since they are released
// in order, and so must every method that can stand in for it.
#include "flow/lower/convention.h"

const Parameter *flow_parameter_at(const Function *callee, uint32_t position) {
    if (function_receiver_count(callee) && position == 0) return NULL;
    uint32_t index = position - function_receiver_count(callee);
    return &callee->parameters.items[index < callee->parameters.count ? index : callee->parameters.count - 1];
}

bool flow_passes_by_address(const Function *callee, uint32_t position, const Type *argument) {
    if (type_is_inline(argument)) return true;
    const Parameter *parameter = flow_parameter_at(callee, position);
    if (!parameter || parameter->passing == PASS_VALUE) return false;
    return (parameter->type->kind == TYPE_VARIANT ? argument : parameter->type)->kind != TYPE_OBJECT;
}

bool flow_parameter_is_owned(const FlowProgram *flow, const Function *callee, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(callee, position);
    if (!parameter) return callee->is_finalizing;
    if (parameter->passing != PASS_VALUE) return false;
    // Methods that stand in for each other must agree, and only some of them may say `borrow`.
    bool stands_alone = callee->overridden.count == 0 && callee->overriders.count == 0;
    if ((parameter->qualifiers & QUALIFIER_BORROW) && stands_alone) return false;
    if (type_is_linear(parameter->type)) return parameter->qualifiers & QUALIFIER_CONSUME;
    if (callee->linkage != LINKAGE_SCRIPT) return false;
    if (type_is_counted(parameter->type)) return flow->owns_handles[callee->id];
    return parameter->type->kind == TYPE_VALUE;
}

// The library copies its own values, such as strings, without hooks.
bool flow_variant_has_hooks(const Type *argument) {
    return argument->kind == TYPE_OBJECT || (argument->kind == TYPE_VALUE && argument->class->kind != CLASS_LIBRARY);
}

// The runtime and the host call these, and always lend their arguments.
static bool is_called_from_outside(const Function *function) {
    if (function->is_exported) return true;
    const Class *owner = function->owner;
    return owner && (owner->kind == CLASS_SIGNATURE || owner->kind == CLASS_FUNCDEF || owner->kind == CLASS_CLOSURE);
}

static bool must_own_handles(const Function *function) {
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].qualifiers & QUALIFIER_ONCE) return true;
    if (!function->body || is_called_from_outside(function)) return false;
    for (uint32_t i = 0; i < function->parameter_variables.count; i++) {
        const Variable *variable = function->parameter_variables.items[i];
        bool is_handle = variable->type->kind == TYPE_HANDLE && function->parameters.items[i].passing == PASS_VALUE;
        if (is_handle && variable->is_rebound && type_drop_is_observable(variable->type)) return true;
    }
    return false;
}

static void mark_owner(FlowProgram *flow, const Function *function) {
    if (flow->owns_handles[function->id]) return;
    flow->owns_handles[function->id] = true;
    for (uint32_t i = 0; i < function->overridden.count; i++) mark_owner(flow, function->overridden.items[i]);
    for (uint32_t i = 0; i < function->overriders.count; i++) mark_owner(flow, function->overriders.items[i]);
}

void convention_choose_owners(FlowProgram *flow) {
    const Program *program = flow->program;
    flow->owns_handles = ARENA_ARRAY(flow->arena, bool, program->functions.count);
    for (uint32_t i = 0; i < program->functions.count; i++)
        if (must_own_handles(program->functions.items[i])) mark_owner(flow, program->functions.items[i]);
}
