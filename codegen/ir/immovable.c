#include "ir/immovable.h"

#include <assert.h>

#include "ir/c_call.h"

static const ValueFunctions *functions_of(const Writer *writer, const Type *type) {
    const ValueFunctions *functions = binding_of_immovable(writer->unit->generator->bindings, type->class);
    assert(functions);
    return functions;
}

static Memory in_same_type(Memory model, LLVMValueRef address) {
    return (Memory){address, model.type, NULL};
}

static LLVMValueRef flag_of(Writer *writer, Memory slot) {
    assert(type_is_immovable_host_value(slot.type));
    LLVMTypeRef type = layout_in_memory(writer->unit->layout, slot.type);
    return LLVMBuildStructGEP2(writer->builder, type, slot.address, IMMOVABLE_FLAG, "constructed");
}

static void set_flag(Writer *writer, Memory slot, bool is_constructed) {
    LLVMBuildStore(writer->builder, LLVMConstInt(writer->unit->byte, is_constructed, false), flag_of(writer, slot));
}

static LLVMValueRef is_vacant(Writer *writer, Memory slot) {
    return LLVMBuildIsNull(writer->builder, memory_load_raw(writer, writer->unit->byte, flag_of(writer, slot), NULL),
                           "");
}

void immovable_mark_constructed(Writer *writer, Memory slot) {
    set_flag(writer, slot, true);
}

LLVMBasicBlockRef immovable_if_constructed(Writer *writer, Memory slot) {
    LLVMBasicBlockRef constructed = writer_new_block(writer, "constructed");
    LLVMBasicBlockRef end = writer_new_block(writer, "constructed.end");
    LLVMBuildCondBr(writer->builder, is_vacant(writer, slot), end, constructed);
    writer_enter(writer, constructed);
    return end;
}

void immovable_end_if(Writer *writer, LLVMBasicBlockRef end) {
    LLVMBuildBr(writer->builder, end);
    writer_enter(writer, end);
}

// A constructor is promised zeroed memory, and a slot that was moved from holds what the host left there.
void immovable_ensure_constructed(Writer *writer, Memory slot) {
    LLVMBasicBlockRef end = writer_if_unlikely(writer, is_vacant(writer, slot), "vacant");
    memory_zero(writer, slot);
    c_call_on(writer, functions_of(writer, slot.type)->construct, slot.address, NULL);
    set_flag(writer, slot, true);
    immovable_end_if(writer, end);
}

void immovable_copy(Writer *writer, Memory target, LLVMValueRef source) {
    c_call_on(writer, functions_of(writer, target.type)->copy, target.address, source);
    set_flag(writer, target, true);
}

static void drop_constructed(Writer *writer, Memory slot) {
    set_flag(writer, slot, false);
    c_call_on(writer, functions_of(writer, slot.type)->drop, slot.address, NULL);
}

void immovable_drop(Writer *writer, Memory slot) {
    LLVMBasicBlockRef end = immovable_if_constructed(writer, slot);
    drop_constructed(writer, slot);
    immovable_end_if(writer, end);
}

// As in C++, what was moved from is still a value, which must be ended.
static void move_constructed(Writer *writer, Memory target, LLVMValueRef source) {
    c_call_on(writer, functions_of(writer, target.type)->move, target.address, source);
    drop_constructed(writer, in_same_type(target, source));
}

void immovable_move(Writer *writer, Memory target, LLVMValueRef source) {
    set_flag(writer, target, false);
    LLVMBasicBlockRef end = immovable_if_constructed(writer, in_same_type(target, source));
    move_constructed(writer, target, source);
    set_flag(writer, target, true);
    immovable_end_if(writer, end);
}

void immovable_move_out(Writer *writer, Memory target, LLVMValueRef source) {
    immovable_ensure_constructed(writer, in_same_type(target, source));
    move_constructed(writer, target, source);
}

void immovable_replace_bare(Writer *writer, Memory target, LLVMValueRef source) {
    c_call_on(writer, functions_of(writer, target.type)->drop, target.address, NULL);
    immovable_move_out(writer, target, source);
}
