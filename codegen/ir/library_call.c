// Calls into the library.
#include "ir/library_call.h"

#include "ir/call.h"
#include "ir/descriptor.h"
#include "ir/value.h"

static const Type *template_argument(const Function *callee) {
    if (callee->template_arguments.count) return callee->template_arguments.items[0];
    return callee->owner && callee->owner->template_arguments.count ? callee->owner->template_arguments.items[0] : NULL;
}

// A template's `T` is the address of a slot, also where any other object would be its pointer.
static bool is_object_in_slot(const Function *callee, const Type *type) {
    const Type *argument = template_argument(callee);
    return type->kind == TYPE_OBJECT && argument && argument->unqualified == type->unqualified;
}

static LLVMValueRef array_items(Writer *writer, LLVMValueRef array) {
    Unit *unit = writer->unit;
    LLVMValueRef address = writer_member(writer, array, MEMBER_ARRAY_ITEMS, "items");
    return memory_load_raw(writer, unit->pointer, address, alias_fixed(unit, ALIAS_ARRAY_ITEMS));
}

// An array has under 4 GiB, so unless its elements are bytes, its length is the same number as an `int`.
static LLVMValueRef array_length(Writer *writer, LLVMValueRef array) {
    Unit *unit = writer->unit;
    LLVMValueRef address = writer_member(writer, array, MEMBER_ARRAY_LENGTH, "length");
    LLVMValueRef length = memory_load_raw(writer, unit->int32, address, alias_fixed(unit, ALIAS_ARRAY_LENGTH));
    const Type *element = template_argument(writer->instr->callee);
    if (unit_is_optimized(unit) && (!type_is_primitive(element) || layout_size(unit->layout, element) > 1)) {
        LLVMMetadataRef range[] = {LLVMValueAsMetadata(unit_int32(unit, 0)),
                                   LLVMValueAsMetadata(unit_int32(unit, INT32_MAX))};
        unit_metadata(unit, length, "range", range, COUNT_OF(range));
    }
    return length;
}

static LLVMValueRef array_element(Writer *writer) {
    LLVMBuilderRef builder = writer->builder;
    LLVMValueRef array = operand_get(writer, 0);
    LLVMValueRef index = operand_get(writer, 1);
    if (!writer->instr->is_proven)
        writer_raise_if(writer, LLVMBuildICmp(builder, LLVMIntUGE, index, array_length(writer, array), ""),
                        "haft_throw_index");
    LLVMTypeRef element = layout_in_memory(writer->unit->layout, writer->instr->callee->result.type);
    LLVMValueRef items = array_items(writer, array);
    LLVMValueRef offset = LLVMBuildZExt(builder, index, writer->unit->int64, "");
    return LLVMBuildInBoundsGEP2(builder, element, items, &offset, 1, "element");
}

static void add_variadic_tail(Writer *writer, Arguments *arguments, uint32_t first) {
    Unit *unit = writer->unit;
    const FlowInstr *instr = writer->instr;
    uint32_t count = instr->operand_count - first;
    LLVMValueRef slots = writer_slot(writer, LLVMArrayType2(unit->layout->runtime[STRUCT_SLOT], count), "values");
    for (uint32_t i = 0; i < count; i++) {
        Memory memory = value_memory(writer, instr->operands[first + i].value);
        LLVMValueRef parts[] = {memory.address, descriptor_of_type(unit, memory.type)};
        for (unsigned part = 0; part < COUNT_OF(parts); part++) {
            LLVMValueRef path[] = {unit_int32(unit, i), unit_int32(unit, part)};
            LLVMBuildStore(
                writer->builder, parts[part],
                LLVMBuildInBoundsGEP2(writer->builder, unit->layout->runtime[STRUCT_SLOT], slots, path, 2, ""));
        }
    }
    arguments_add_pointer(arguments, slots);
    arguments_add_scalar(arguments, type_primitive(unit->generator->program->types, TYPE_UINT32),
                         unit_int32(unit, count));
}

static void add_operand(Writer *writer, Arguments *arguments, uint32_t position) {
    const Function *callee = writer->instr->callee;
    const FlowValue *operand = writer->instr->operands[position].value;
    const Parameter *parameter = flow_parameter_at(callee, position);
    const Type *type = parameter ? parameter->type : operand->type;
    bool is_variant = type->kind == TYPE_VARIANT;
    if (is_variant || (parameter && is_object_in_slot(callee, type)) ||
        flow_passes_by_address(callee, position, operand->type))
        arguments_add_pointer(arguments, value_memory(writer, operand).address);
    else
        arguments_add_scalar(arguments, type, value_get(writer, operand));
    if (is_variant) arguments_add_pointer(arguments, descriptor_of_type(writer->unit, operand->type));
}

static LLVMValueRef call_symbol(Writer *writer) {
    Unit *unit = writer->unit;
    const Function *callee = writer->instr->callee;
    Arguments arguments = call_begin_arguments(writer);
    uint32_t fixed = function_receiver_count(callee) + callee->parameters.count - callee->is_variadic;
    for (uint32_t i = 0; i < fixed; i++) add_operand(writer, &arguments, i);
    if (callee->is_variadic) add_variadic_tail(writer, &arguments, fixed);
    const Type *element = template_argument(callee);
    if (element) arguments_add_pointer(&arguments, descriptor_of_type(unit, element));
    if (callee->effects & EFFECT_TYPED)
        arguments_add_pointer(&arguments, descriptor_of_class(unit, callee->result.type->class));
    if (callee->effects & EFFECT_RAISES) arguments_add_pointer(&arguments, writer_site(writer));
    return call_emit(writer, unit_external(unit, callee->symbol, signature_type(&arguments, callee)), &arguments);
}

static LLVMValueRef compute(Writer *writer) {
    switch (writer->instr->callee->role) {
    case ROLE_ARRAY_ELEMENT: return array_element(writer);
    case ROLE_ARRAY_LENGTH: return array_length(writer, operand_get(writer, 0));
    default: return call_symbol(writer);
    }
}

void library_call_translate(Writer *writer) {
    const Function *callee = writer->instr->callee;
    if (!callee->symbol) return;
    LLVMValueRef result = compute(writer);
    const Type *type = callee->result.type;
    if (is_object_in_slot(callee, type)) {
        AliasTag tag = callee->role == ROLE_ARRAY_ELEMENT ? alias_of_element(writer->unit, type) : NULL;
        result = memory_load_raw(writer, writer->unit->pointer, result, tag);
    }
    call_define_result(writer, result);
}
