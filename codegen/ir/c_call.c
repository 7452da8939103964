#include "ir/c_call.h"

#include <assert.h>

LLVMValueRef c_call_buffer(Writer *writer, const AbiValue *value) {
    return writer_slot(writer, abi_buffer_type(writer->unit->layout, value), "c");
}

// `value` is what a script's function would get: an address for a reference or an inline value, else the value.
static void pass(Writer *writer, const Parameter *parameter, const AbiValue *abi, LLVMValueRef value,
                 LLVMValueRef *arguments) {
    Crossing crossing = abi->crossing;
    assert(crossing.kind != CROSS_NEVER); // the bindings have refused it
    if (crossing.kind == CROSS_NOTHING) return;
    if (crossing.kind == CROSS_TEXT)
        value = writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->pointer, "haft_string_bytes", &value, 1);
    else if (crossing.kind != CROSS_ADDRESS && type_is_inline(parameter->type))
        value = memory_load(writer, (Memory){value, crossing.type, NULL});
    if (crossing.kind == CROSS_AGGREGATE) {
        LLVMValueRef buffer = c_call_buffer(writer, abi);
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
        LLVMValueRef buffer = c_call_buffer(writer, abi);
        LLVMBuildStore(writer->builder, returned, buffer);
        returned = memory_load(writer, (Memory){buffer, crossing.type, NULL});
    }
    if (address) memory_store(writer, (Memory){address, crossing.type, NULL}, returned);
    return returned;
}

static LLVMValueRef make_call(Writer *writer, const CFunction *function, LLVMValueRef receiver, LLVMValueRef *values,
                              LLVMValueRef result_address, bool may_raise) {
    Unit *unit = writer->unit;
    AbiSignature signature = abi_classify(unit->layout, unit->generator->scratch, function);
    unsigned count = signature.arguments.count;
    LLVMValueRef *arguments = ARENA_ARRAY(unit->generator->scratch, LLVMValueRef, count + 1);
    arguments[0] = result_address;
    if (signature.result.crossing.kind == CROSS_OUTPUT)
        memory_zero(writer, (Memory){result_address, function->result.type, NULL});
    if (function->receiver) arguments[signature.receiver_position] = receiver;
    for (uint32_t i = 0; i < function->parameter_count; i++)
        pass(writer, &function->parameters[i], &signature.parameters[i], values[i], arguments);
    // An `extern` may name a variadic function, which on x86-64 must be told how many vector registers hold arguments.
    bool may_be_variadic = !function->origin && unit->layout->target->architecture == ARCHITECTURE_X86_64;
    LLVMTypeRef type = LLVMFunctionType(signature.returned, signature.arguments.items, count, may_be_variadic);
    LLVMValueRef call = writer_invoke(writer, type, unit_external(unit, function->name, type), arguments, count, NULL);
    abi_add_attributes(unit->layout, function, &signature, call);
    if (may_raise)
        writer_runtime_call(writer, RUNTIME_MAY_RAISE, unit->nothing, "haft_check_host_call",
                            ARGUMENTS(writer_site(writer)));
    return receive(writer, &signature.result, call, result_address);
}

LLVMValueRef c_call(Writer *writer, const CFunction *function, LLVMValueRef receiver, LLVMValueRef *values,
                    LLVMValueRef result_address) {
    bool may_raise = writer->unit->generator->options->is_instanced && flow_may_raise(writer->instr);
    return make_call(writer, function, receiver, values, result_address, may_raise);
}

LLVMValueRef c_call_on(Writer *writer, const CFunction *function, LLVMValueRef receiver, LLVMValueRef argument) {
    assert(function->parameter_count == (argument != NULL));
    return make_call(writer, function, receiver, &argument, NULL, false);
}

Memory c_call_property(Writer *writer, const CFunction *property, LLVMValueRef owner) {
    Memory memory = {c_call_on(writer, property, owner, NULL), property->result.type, NULL};
    if (memory.type->kind != TYPE_OBJECT) return memory;
    Memory slot = {writer_slot(writer, writer->unit->pointer, "object"), memory.type, NULL};
    memory_store(writer, slot, memory.address);
    return slot;
}

LLVMValueRef c_call_unless_null(Writer *writer, const CFunction *function, LLVMValueRef object) {
    LLVMBuilderRef builder = writer->builder;
    if (!function) return NULL;
    LLVMBasicBlockRef before = LLVMGetInsertBlock(builder);
    LLVMBasicBlockRef call = writer_new_block(writer, "host.call");
    LLVMBasicBlockRef end = writer_new_block(writer, "host.end");
    LLVMBuildCondBr(builder, LLVMBuildIsNotNull(builder, object, ""), call, end);
    writer_enter(writer, call);
    LLVMValueRef returned = c_call_on(writer, function, object, NULL);
    LLVMBuildBr(builder, end);
    writer_enter(writer, end);
    if (!returned) return NULL;
    LLVMValueRef result = LLVMBuildPhi(builder, writer->unit->pointer, "");
    LLVMAddIncoming(result, (LLVMValueRef[]){unit_null(writer->unit), returned}, (LLVMBasicBlockRef[]){before, call},
                    2);
    return result;
}
