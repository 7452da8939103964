#include "ir/outbound.h"

#include "abi/convention.h"
#include "abi/layout.h"
#include "ir/call.h"
#include "ir/copy_drop.h"
#include "ir/value.h"

// `value` is what a script's function would get: an address for a reference or an inline value, else the value.
static void pass(Writer *writer, const Parameter *parameter, const AbiValue *abi, LLVMValueRef value,
                 LLVMValueRef *arguments) {
    Crossing crossing = abi->crossing;
    if (crossing.kind == CROSS_NOTHING) return;
    if (crossing.kind == CROSS_TEXT)
        value = writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->pointer, "haft_string_bytes", &value, 1);
    else if (crossing.kind != CROSS_ADDRESS && type_is_inline(parameter->type))
        value = memory_load(writer, (Memory){value, crossing.type, NULL});
    if (crossing.kind == CROSS_AGGREGATE) {
        LLVMValueRef buffer = abi_buffer(writer, abi);
        memory_store(writer, (Memory){buffer, crossing.type, NULL}, value);
        bool is_in_memory = abi->kind == ABI_ON_STACK || abi->kind == ABI_INDIRECT;
        value = is_in_memory ? buffer : memory_load_raw(writer, abi->type, buffer, NULL);
    }
    arguments[abi->position] = value;
    for (unsigned i = 0; abi->kind == ABI_PIECES && i < LLVMCountStructElementTypes(abi->type); i++)
        arguments[abi->position + i] = LLVMBuildExtractValue(writer->builder, value, i, "");
}

// Gives the result, or writes it to `address` if it is inline.
static LLVMValueRef receive(Writer *writer, const AbiValue *abi, LLVMValueRef returned, LLVMValueRef address) {
    Crossing crossing = abi->crossing;
    if (crossing.kind == CROSS_OUTPUT || crossing.kind == CROSS_NOTHING || abi->kind == ABI_INDIRECT) return NULL;
    if (crossing.kind == CROSS_TEXT) return RUNTIME_DO(writer, "haft_string_from_c", address, returned);
    if (abi->kind == ABI_COERCED) {
        LLVMValueRef buffer = abi_buffer(writer, abi);
        LLVMBuildStore(writer->builder, returned, buffer);
        returned = memory_load(writer, (Memory){buffer, crossing.type, NULL});
    }
    if (address) memory_store(writer, (Memory){address, crossing.type, NULL}, returned);
    return returned;
}

static LLVMValueRef call_c(Writer *writer, const CFunction *function, LLVMValueRef receiver, LLVMValueRef *values,
                           LLVMValueRef result_address) {
    Unit *unit = writer->unit;
    AbiSignature signature = abi_classify(unit, function);
    unsigned count = signature.arguments.count;
    LLVMValueRef *arguments = ARENA_ARRAY(unit->generator->scratch, LLVMValueRef, count + 1);
    arguments[0] = result_address;
    if (signature.result.crossing.kind == CROSS_OUTPUT)
        memory_zero(writer, (Memory){result_address, function->result.type, NULL});
    if (function->receiver) arguments[signature.receiver_position] = receiver;
    for (uint32_t i = 0; i < function->parameter_count; i++)
        pass(writer, &function->parameters[i], &signature.parameters[i], values[i], arguments);
    // An `extern` may name a variadic function, which on x86-64 must be told how many vector registers hold arguments.
    bool may_be_variadic = !function->origin && unit->generator->target.architecture == ARCHITECTURE_X86_64;
    LLVMTypeRef type = LLVMFunctionType(signature.returned, signature.arguments.items, count, may_be_variadic);
    LLVMValueRef call = writer_invoke(writer, type, unit_external(unit, function->name, type), arguments, count, NULL);
    abi_add_attributes(unit, function, &signature, call);
    return receive(writer, &signature.result, call, result_address);
}

static void raise_if_null(Writer *writer, LLVMValueRef pointer) {
    Unit *unit = writer->unit;
    LLVMBasicBlockRef passed = writer_if_unlikely(writer, LLVMBuildIsNull(writer->builder, pointer, ""), "null");
    writer_runtime_call(writer, RUNTIME_RAISES, unit->nothing, "haft_throw_null",
                        ARGUMENTS(unit_null(unit), writer_site(writer)));
    writer_enter(writer, passed);
}

// The constructors and the assignment that a value type's declaration leaves out. A new value is zero already.
static void call_assumed(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    if (instr->operand_count < 2) return;
    const Type *type = instr->callee->owner->type;
    Memory target = {operand_get(writer, 0), type, NULL};
    if (instr->callee->kind == FUNCTION_CONSTRUCTOR) {
        ownership_copy(writer, target, operand_get(writer, 1));
        return;
    }
    Memory copy = {writer_slot(writer, layout_in_memory(writer->unit, type), "copy"), type, NULL};
    ownership_copy(writer, copy, operand_get(writer, 1));
    ownership_drop(writer, type, target.address, DROP_OVERWRITE);
    memory_store(writer, target, copy.address);
    call_define_result(writer, target.address);
}

// An exception's way out is known only where the flow graph has an edge for it.
static bool must_check_result(const FlowInstr *instr, const Parameter *result) {
    bool is_never_null = result->type->kind == TYPE_OBJECT ||
                         (result->passing == PASS_VALUE && (result->qualifiers & QUALIFIER_NONNULL));
    return is_never_null && instr->callee->linkage == LINKAGE_HOST && flow_may_raise(instr);
}

void outbound_translate_call(Writer *writer) {
    const Generator *generator = writer->unit->generator;
    const FlowInstr *instr = writer->instr;
    const Function *callee = instr->callee;
    if (callee->is_assumed) {
        call_assumed(writer);
        return;
    }
    CFunction function = callee->linkage == LINKAGE_HOST ? *binding_of(generator->bindings, callee)
                                                         : c_function_of(callee, callee->symbol);
    LLVMValueRef *values = ARENA_ARRAY(generator->scratch, LLVMValueRef, instr->operand_count + 1);
    for (uint32_t i = 0; i < instr->operand_count; i++) {
        const FlowValue *operand = instr->operands[i].value;
        values[i] = flow_passes_by_address(callee, i, operand->type) ? value_memory(writer, operand).address
                                                                     : value_get(writer, operand);
    }
    LLVMValueRef address = call_result_is_indirect(callee) ? value_memory(writer, instr->result).address : NULL;
    LLVMValueRef result = call_c(writer, &function, values[0], values + function_receiver_count(callee), address);
    if (must_check_result(instr, &function.result)) raise_if_null(writer, result);
    // The host makes its own objects, so what was allocated for the constructor is only a place for the pointer.
    if (callee->kind == FUNCTION_CONSTRUCTOR && !function.receiver)
        memory_store(writer, value_memory(writer, instr->operands[0].value), result);
    else
        call_define_result(writer, result);
}

Memory outbound_property(Writer *writer, const CFunction *property, LLVMValueRef owner) {
    Memory memory = {call_c(writer, property, owner, &owner, NULL), property->result.type, NULL};
    if (memory.type->kind != TYPE_OBJECT) return memory;
    Memory slot = {writer_slot(writer, writer->unit->pointer, "object"), memory.type, NULL};
    memory_store(writer, slot, memory.address);
    return slot;
}

LLVMValueRef outbound_call_unless_null(Writer *writer, const CFunction *function, LLVMValueRef object) {
    LLVMBuilderRef builder = writer->builder;
    if (!function) return NULL;
    LLVMBasicBlockRef before = LLVMGetInsertBlock(builder);
    LLVMBasicBlockRef call = writer_new_block(writer, "host.call");
    LLVMBasicBlockRef end = writer_new_block(writer, "host.end");
    LLVMBuildCondBr(builder, LLVMBuildIsNotNull(builder, object, ""), call, end);
    writer_enter(writer, call);
    LLVMValueRef returned = call_c(writer, function, object, &object, NULL);
    LLVMBuildBr(builder, end);
    writer_enter(writer, end);
    if (!returned) return NULL;
    LLVMValueRef result = LLVMBuildPhi(builder, writer->unit->pointer, "");
    LLVMAddIncoming(result, (LLVMValueRef[]){unit_null(writer->unit), returned}, (LLVMBasicBlockRef[]){before, call},
                    2);
    return result;
}
