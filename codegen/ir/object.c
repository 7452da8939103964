// Allocation, casts and dispatch.
#include "ir/object.h"

#include "ir/descriptor.h"
#include "ir/memory.h"
#include "ir/symbol.h"

LLVMValueRef object_allocate(Writer *writer, const Class *class, bool is_on_stack) {
    Unit *unit = writer->unit;
    LLVMValueRef descriptor = descriptor_of_class(unit, class);
    if (!is_on_stack) return writer_runtime_call(writer, RUNTIME_QUIET, unit->pointer, "haft_allocate", &descriptor, 1);
    LLVMValueRef object = writer_slot(writer, layout_of_class(unit->layout, class), class->name->text);
    LLVMValueRef size = unit_int64(unit, layout_class_size(unit->layout, class));
    LLVMBuildMemSet(writer->builder, object, LLVMConstNull(unit->byte), size, LLVMGetAlignment(object));
    LLVMBuildStore(writer->builder, descriptor, object);
    LLVMBuildStore(writer->builder, unit_int32(unit, 1), writer_member(writer, object, MEMBER_OBJECT_COUNT, "count"));
    return object;
}

static LLVMValueRef descriptor_in(Writer *writer, LLVMValueRef object) {
    return memory_load_raw(writer, writer->unit->pointer, object, alias_fixed(writer->unit, ALIAS_DESCRIPTOR));
}

static LLVMValueRef load_constant(Writer *writer, LLVMTypeRef type, LLVMValueRef descriptor, uint64_t offset) {
    Unit *unit = writer->unit;
    LLVMValueRef address =
        LLVMBuildInBoundsGEP2(writer->builder, unit->byte, descriptor, ARGUMENTS(unit_int64(unit, offset)), "");
    LLVMValueRef load = LLVMBuildLoad2(writer->builder, type, address, "");
    if (unit_is_optimized(unit)) unit_metadata(unit, load, "invariant.load", NULL, 0);
    return load;
}

static uint64_t offset_of_member(Unit *unit, unsigned member) {
    return LLVMOffsetOfElement(unit->layout->data, symbol_descriptor_type(unit, NULL), member);
}

static LLVMValueRef is_instance(Writer *writer, LLVMValueRef descriptor, const Class *class) {
    Unit *unit = writer->unit;
    LLVMBuilderRef builder = writer->builder;
    const ClassDispatch *entry = &unit->generator->dispatch.classes[class->id];
    if (entry->bit) {
        uint32_t bit = entry->bit - 1;
        LLVMValueRef bits =
            load_constant(writer, unit->byte, descriptor, offset_of_member(unit, DESCRIPTOR_BITS) + (bit / 8));
        return LLVMBuildIsNotNull(
            builder, LLVMBuildAnd(builder, bits, LLVMConstInt(unit->byte, 1U << (bit % 8), false), ""), "");
    }
    if (class->derived.count == 0)
        return LLVMBuildICmp(builder, LLVMIntEQ, descriptor, descriptor_of_class(unit, class), "");
    LLVMValueRef order = load_constant(writer, unit->int32, descriptor, offset_of_member(unit, DESCRIPTOR_ORDER));
    LLVMValueRef distance = LLVMBuildSub(builder, order, unit_int32(unit, entry->order), "");
    return LLVMBuildICmp(builder, LLVMIntULT, distance, unit_int32(unit, entry->order_end - entry->order), "");
}

LLVMValueRef object_cast(Writer *writer, LLVMValueRef object, const Class *class) {
    LLVMBuilderRef builder = writer->builder;
    LLVMValueRef null = unit_null(writer->unit);
    LLVMBasicBlockRef before = LLVMGetInsertBlock(builder);
    LLVMBasicBlockRef test = writer_new_block(writer, "cast.test");
    LLVMBasicBlockRef end = writer_new_block(writer, "cast.end");
    LLVMBuildCondBr(builder, LLVMBuildIsNotNull(builder, object, ""), test, end);
    writer_enter(writer, test);
    LLVMValueRef fits = is_instance(writer, descriptor_in(writer, object), dispatch_identity(class));
    LLVMValueRef tested = LLVMBuildSelect(builder, fits, object, null, "");
    LLVMBuildBr(builder, end);
    writer_enter(writer, end);
    LLVMValueRef result = LLVMBuildPhi(builder, writer->unit->pointer, "cast");
    LLVMAddIncoming(result, (LLVMValueRef[]){null, tested}, (LLVMBasicBlockRef[]){before, test}, 2);
    return result;
}

LLVMValueRef object_find_method(Writer *writer, LLVMValueRef object, const Function *method) {
    Unit *unit = writer->unit;
    const TargetDescription *target = unit->layout->target;
    uint64_t offset = target_member_offset(target, MEMBER_CLASS_CALL);
    if (!method->owner->call)
        offset = offset_of_member(unit, DESCRIPTOR_METHODS) +
                 ((uint64_t)target->pointer_size * unit->generator->dispatch.slots[method->id]);
    return load_constant(writer, unit->pointer, descriptor_in(writer, object), offset);
}
