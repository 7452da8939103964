#include "ir/signature.h"

static void add(Arguments *arguments, LLVMTypeRef type, const Type *scalar, LLVMValueRef value) {
    Arena *arena = arguments->unit->generator->scratch;
    VECTOR_PUSH(arena, &arguments->values, value);
    VECTOR_PUSH(arena, &arguments->types, type);
    VECTOR_PUSH(arena, &arguments->scalars, scalar);
}

void arguments_add_pointer(Arguments *arguments, LLVMValueRef pointer) {
    add(arguments, arguments->unit->pointer, NULL, pointer);
}

void arguments_add_scalar(Arguments *arguments, const Type *type, LLVMValueRef value) {
    if (type->kind != TYPE_TOKEN) add(arguments, layout_in_register(arguments->unit->layout, type), type, value);
}

const Type *signature_wrapped_number(const Function *callee, const Parameter *parameter) {
    bool is_by_value = parameter && parameter->passing == PASS_VALUE;
    return is_by_value && callee->linkage == LINKAGE_SCRIPT ? wrapped_number(parameter->type) : NULL;
}

bool signature_has_indirect_result(const Function *callee) {
    const Parameter *result = &callee->result;
    return result->passing == PASS_VALUE && type_is_inline(result->type) && !signature_wrapped_number(callee, result);
}

const Type *signature_returned_type(const Function *callee) {
    const Type *number = signature_wrapped_number(callee, &callee->result);
    return number ? number : callee->result.type;
}

LLVMTypeRef signature_type(const Arguments *arguments, const Function *callee) {
    Unit *unit = arguments->unit;
    LLVMTypeRef result = unit->pointer;
    if (signature_has_indirect_result(callee))
        result = unit->nothing;
    else if (callee->result.passing == PASS_VALUE)
        result = layout_in_register(unit->layout, signature_returned_type(callee));
    return LLVMFunctionType(result, arguments->types.items, arguments->types.count, false);
}

static void add_extension(LLVMValueRef function_or_call, unsigned index, const Type *type) {
    if (!type || !type_is_primitive(type) || (type->kind != TYPE_BOOL && constant_bit_count(type) >= 32)) return;
    attribute_add(function_or_call, index, type_is_signed(type) ? "signext" : "zeroext", 0);
}

void signature_add_extensions(const Arguments *arguments, const Function *callee, LLVMValueRef function_or_call) {
    if (callee->result.passing == PASS_VALUE) add_extension(function_or_call, 0, signature_returned_type(callee));
    for (uint32_t i = 0; i < arguments->scalars.count; i++)
        add_extension(function_or_call, i + 1, arguments->scalars.items[i]);
}

static void add_promises(Unit *unit, const FlowFunction *graph, LLVMValueRef declared) {
    const FlowProgram *flow = unit->generator->flow;
    const Function *function = graph->function;
    const CallNode *node =
        graph == flow->finalizer ? flow->summaries->finalizer : summary_of_function(flow->summaries, function);
    if (!(node->summary.flags & SUMMARY_RAISES)) attribute_mark(declared, "nounwind");
    if (!unit_is_optimized(unit)) return;
    // It is called once, and a profiler would otherwise charge its time to the entry point.
    if (function == flow->program->main) attribute_mark(declared, "noinline");
    bool is_indirect = signature_has_indirect_result(function);
    if (is_indirect) attribute_add(declared, 1, "noalias", 0);
    if (!function->receiver) return;
    uint64_t size = layout_class_size(unit->layout, function->owner);
    attribute_add(declared, 1 + is_indirect, "nonnull", 0);
    if (size) attribute_add(declared, 1 + is_indirect, "dereferenceable", size);
}

LLVMValueRef signature_declare_function(Unit *unit, const FlowFunction *graph, const char *name) {
    Arguments parameters = {.unit = unit};
    if (signature_has_indirect_result(graph->function)) arguments_add_pointer(&parameters, NULL);
    for (uint32_t i = 0; i < graph->parameter_count; i++) {
        const FlowValue *parameter = graph->locals.items[i];
        const Type *number = signature_wrapped_number(graph->function, flow_parameter_at(graph->function, i));
        if (number)
            arguments_add_scalar(&parameters, number, NULL);
        else if (parameter->is_reference)
            arguments_add_pointer(&parameters, NULL);
        else
            arguments_add_scalar(&parameters, parameter->type, NULL);
    }
    LLVMValueRef declared = unit_add_function(unit, name, signature_type(&parameters, graph->function));
    signature_add_extensions(&parameters, graph->function, declared);
    add_promises(unit, graph, declared);
    return declared;
}

LLVMTypeRef signature_of_helper(const Unit *unit, unsigned parameter_count) {
    return LLVMFunctionType(unit->nothing, (LLVMTypeRef[]){unit->pointer, unit->pointer}, parameter_count, false);
}
