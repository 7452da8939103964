// What all calls have in common, and calls of scripts' functions.
#include "ir/call.h"

#include "abi/layout.h"
#include "ir/library_call.h"
#include "ir/object.h"
#include "ir/outbound.h"
#include "ir/symbol.h"
#include "ir/value.h"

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
    if (type->kind != TYPE_TOKEN) add(arguments, layout_in_register(arguments->unit, type), type, value);
}

const Type *call_wrapped_number(const Function *callee, const Parameter *parameter) {
    bool is_by_value = parameter && parameter->passing == PASS_VALUE;
    return is_by_value && callee->linkage == LINKAGE_SCRIPT ? wrapped_number(parameter->type) : NULL;
}

bool call_result_is_indirect(const Function *callee) {
    const Parameter *result = &callee->result;
    return result->passing == PASS_VALUE && type_is_inline(result->type) && !call_wrapped_number(callee, result);
}

static const Type *returned_type(const Function *callee) {
    const Type *number = call_wrapped_number(callee, &callee->result);
    return number ? number : callee->result.type;
}

LLVMTypeRef call_type(const Arguments *arguments, const Function *callee) {
    Unit *unit = arguments->unit;
    LLVMTypeRef result = unit->pointer;
    if (call_result_is_indirect(callee))
        result = unit->nothing;
    else if (callee->result.passing == PASS_VALUE)
        result = layout_in_register(unit, returned_type(callee));
    return LLVMFunctionType(result, arguments->types.items, arguments->types.count, false);
}

static void add_extension(const Unit *unit, LLVMValueRef function_or_call, unsigned index, const Type *type) {
    if (!type || !type_is_primitive(type) || (type->kind != TYPE_BOOL && constant_bit_count(type) >= 32)) return;
    unit_attribute(unit, function_or_call, index, type_is_signed(type) ? "signext" : "zeroext", 0);
}

void call_add_extensions(const Arguments *arguments, const Function *callee, LLVMValueRef function_or_call) {
    if (callee->result.passing == PASS_VALUE)
        add_extension(arguments->unit, function_or_call, 0, returned_type(callee));
    for (uint32_t i = 0; i < arguments->scalars.count; i++)
        add_extension(arguments->unit, function_or_call, i + 1, arguments->scalars.items[i]);
}

Arguments call_begin_arguments(Writer *writer) {
    Arguments arguments = {.unit = writer->unit};
    if (call_result_is_indirect(writer->instr->callee))
        arguments_add_pointer(&arguments, value_memory(writer, writer->instr->result).address);
    return arguments;
}

LLVMValueRef call_emit(Writer *writer, LLVMValueRef address, Arguments *arguments) {
    const FlowInstr *instr = writer->instr;
    bool raises =
        flow_may_raise(instr) && (summary_flags(writer->unit->generator->flow->summaries, instr) & SUMMARY_RAISES);
    LLVMValueRef call = writer_invoke(writer, call_type(arguments, instr->callee), address, arguments->values.items,
                                      arguments->values.count, raises ? writer_landing_pad(writer) : NULL);
    call_add_extensions(arguments, instr->callee, call);
    if (!raises && unit_is_optimized(writer->unit)) unit_mark(writer->unit, call, "nounwind");
    return call;
}

void call_define_result(Writer *writer, LLVMValueRef returned) {
    const FlowInstr *instr = writer->instr;
    if (!instr->result || call_result_is_indirect(instr->callee)) return;
    const Type *number = call_wrapped_number(instr->callee, &instr->callee->result);
    if (number)
        memory_store(writer, (Memory){value_memory(writer, instr->result).address, number, NULL}, returned);
    else
        value_set(writer, instr->result, returned);
}

static void call_script(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    const Function *callee = instr->callee;
    Arguments arguments = call_begin_arguments(writer);

    for (uint32_t i = 0; i < instr->operand_count; i++) {
        const FlowValue *operand = instr->operands[i].value;
        const Parameter *parameter = flow_parameter_at(callee, i);
        const Type *number = call_wrapped_number(callee, parameter);
        if (number)
            arguments_add_scalar(&arguments, number,
                                 memory_load(writer, (Memory){value_get(writer, operand), number, NULL}));
        else if (flow_passes_by_address(callee, i, operand->type))
            arguments_add_pointer(&arguments, value_memory(writer, operand).address);
        else
            arguments_add_scalar(&arguments, parameter ? parameter->type : operand->type, value_get(writer, operand));
    }
    LLVMValueRef address = instr->is_virtual ? object_find_method(writer, operand_get(writer, 0), callee)
                                             : symbol_of_function(writer->unit, callee);
    call_define_result(writer, call_emit(writer, address, &arguments));
}

// What follows is never reached, but may use the result.
static void call_unbound(Writer *writer) {
    Unit *unit = writer->unit;
    writer_raise_if(writer, LLVMConstAllOnes(unit->bit), "haft_throw_unbound");
    const FlowValue *result = writer->instr->result;
    if (result)
        call_define_result(writer, LLVMConstNull(result->is_reference
                                                     ? unit->pointer
                                                     : layout_in_register(unit, returned_type(writer->instr->callee))));
}

void call_translate(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    switch (instr->callee->linkage) {
    case LINKAGE_SCRIPT:
        if (instr->is_virtual || writer->unit->generator->flow->functions[instr->callee->id])
            call_script(writer);
        else
            call_unbound(writer);
        break;
    case LINKAGE_LIBRARY: library_call_translate(writer); break;
    case LINKAGE_IMPORTED: call_unbound(writer); break;
    case LINKAGE_EXTERN:
    case LINKAGE_HOST: // Only a container can get here with an omitted member, through a hook.
        (function_is_omitted(instr->callee) ? call_unbound : outbound_translate_call)(writer);
        break;
    }
}
