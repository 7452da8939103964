// Each of these instructions is one call of the runtime.
#include "ir/keepers.h"

#include "ir/descriptor.h"
#include "ir/value.h"

static LLVMValueRef hand_over_value(Writer *writer, const FlowInstr *instr) {
    Unit *unit = writer->unit;
    const FlowValue *value = instr->operands[0].value;
    LLVMValueRef reference = instr->result ? place_memory(writer, instr->place).address : unit_null(unit);
    reference = writer_runtime_call(
        writer, RUNTIME_QUIET, unit->pointer, "haft_hand_over_value",
        ARGUMENTS(value_memory(writer, value).address, descriptor_of_type(unit, value->type), reference));
    return instr->result ? reference : NULL;
}

LLVMValueRef keepers_translate(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    if (instr->op == FLOW_HAND_OVER) return hand_over_value(writer, instr);
    if (instr->op == FLOW_RECEIVE_KEEPERS) {
        LLVMValueRef keepers =
            writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->pointer, "haft_receive_keepers", NULL, 0);
        return LLVMBuildPtrToInt(writer->builder, keepers, LLVMInt64TypeInContext(writer->unit->context), "");
    }
    LLVMValueRef keepers = LLVMBuildIntToPtr(writer->builder, operand_get(writer, 0), writer->unit->pointer, "");
    RUNTIME_DO(writer, instr->op == FLOW_PASS_KEEPERS ? "haft_pass_keepers" : "haft_release_keepers", keepers);
    return NULL;
}
