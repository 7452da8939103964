#include "ir/call.h"

#include "ir/object.h"
#include "ir/symbol.h"
#include "ir/value.h"

Arguments call_begin_arguments(Writer *writer) {
    Arguments arguments = {.unit = writer->unit};
    if (signature_has_indirect_result(writer->instr->callee))
        arguments_add_pointer(&arguments, value_memory(writer, writer->instr->result).address);
    return arguments;
}

LLVMValueRef call_emit(Writer *writer, LLVMValueRef address, Arguments *arguments) {
    const FlowInstr *instr = writer->instr;
    bool raises =
        flow_may_raise(instr) && (summary_flags(writer->unit->generator->flow->summaries, instr) & SUMMARY_RAISES);
    LLVMValueRef call =
        writer_invoke(writer, signature_type(arguments, instr->callee), address, arguments->values.items,
                      arguments->values.count, raises ? writer_landing_pad(writer) : NULL);
    signature_add_extensions(arguments, instr->callee, call);
    if (!raises && unit_is_optimized(writer->unit)) attribute_mark(call, "nounwind");
    return call;
}

void call_define_result(Writer *writer, LLVMValueRef returned) {
    const FlowInstr *instr = writer->instr;
    if (!instr->result || signature_has_indirect_result(instr->callee)) return;
    const Type *number = signature_wrapped_number(instr->callee, &instr->callee->result);
    if (number)
        memory_store(writer, (Memory){value_memory(writer, instr->result).address, number, NULL}, returned);
    else
        value_set(writer, instr->result, returned);
}

void call_script(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    const Function *callee = instr->callee;
    Arguments arguments = call_begin_arguments(writer);

    for (uint32_t i = 0; i < instr->operand_count; i++) {
        const FlowValue *operand = instr->operands[i].value;
        const Parameter *parameter = flow_parameter_at(callee, i);
        const Type *number = signature_wrapped_number(callee, parameter);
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
void call_unbound(Writer *writer) {
    Unit *unit = writer->unit;
    writer_raise_if(writer, LLVMConstAllOnes(unit->bit), "haft_throw_unbound");
    const FlowValue *result = writer->instr->result;
    if (result)
        call_define_result(
            writer,
            LLVMConstNull(result->is_reference
                              ? unit->pointer
                              : layout_in_register(unit->layout, signature_returned_type(writer->instr->callee))));
}
