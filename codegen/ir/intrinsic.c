// Regions and slices.
#include "ir/intrinsic.h"

#include <assert.h>

#include "ir/descriptor.h"
#include "ir/value.h"

static LLVMValueRef make_slice(Writer *writer, LLVMValueRef items, LLVMValueRef length) {
    LLVMValueRef slice =
        LLVMBuildInsertValue(writer->builder, LLVMGetPoison(writer->unit->layout->slice), items, 0, "");
    return LLVMBuildInsertValue(writer->builder, slice, length, 1, "slice");
}

static LLVMValueRef allocate(Writer *writer, bool is_slice) {
    Unit *unit = writer->unit;
    const Type *element = writer->instr->result->type->target;
    assert(type_is_movable(element) && !type_is_overaligned(element)); // the checker keeps a host's values out
    LLVMValueRef region = operand_get(writer, 0);
    LLVMValueRef size = unit_int64(unit, layout_size(unit->layout, element));
    LLVMValueRef count = is_slice ? operand_get(writer, 1) : unit_int64(unit, 1);
    LLVMValueRef items = is_slice
                             ? writer_runtime_call(writer, RUNTIME_QUIET, unit->pointer, "haft_region_allocate_slice",
                                                   ARGUMENTS(region, size, count, writer_site(writer)))
                             : writer_runtime_call(writer, RUNTIME_QUIET, unit->pointer, "haft_region_allocate",
                                                   ARGUMENTS(region, size));
    if (type_needs_drop(element))
        RUNTIME_DO(writer, "haft_region_own", region, items, count, descriptor_of_type(unit, element));
    return is_slice ? make_slice(writer, items, count) : items;
}

static LLVMValueRef item_address(Writer *writer, LLVMValueRef slice, LLVMValueRef index) {
    LLVMTypeRef element = layout_in_memory(writer->unit->layout, writer->instr->operands[0].value->type->target);
    LLVMValueRef items = LLVMBuildExtractValue(writer->builder, slice, 0, "items");
    return LLVMBuildInBoundsGEP2(writer->builder, element, items, &index, 1, "element");
}

static LLVMValueRef length_of(Writer *writer, LLVMValueRef slice) {
    return LLVMBuildExtractValue(writer->builder, slice, 1, "length");
}

// In a module, the host may choose that a panic ends only its call. The instruction then has an exceptional edge.
static void fail_check(Writer *writer, const char *panicker, const char *thrower, LLVMValueRef *arguments,
                       unsigned count) {
    bool raises = flow_may_raise(writer->instr);
    writer_runtime_call(writer, raises ? RUNTIME_RAISES : RUNTIME_PANICS, writer->unit->nothing,
                        raises ? thrower : panicker, arguments, count);
}

// A negative number is above every length when it is taken as unsigned.
static LLVMValueRef element(Writer *writer) {
    LLVMValueRef slice = operand_get(writer, 0);
    LLVMValueRef index = operand_get(writer, 1);
    if (!writer->instr->is_proven) {
        LLVMValueRef length = length_of(writer, slice);
        LLVMBasicBlockRef passed =
            writer_if_unlikely(writer, LLVMBuildICmp(writer->builder, LLVMIntUGE, index, length, ""), "panic");
        fail_check(writer, "haft_panic_bounds", "haft_throw_bounds", ARGUMENTS(index, length, writer_site(writer)));
        writer_enter(writer, passed);
    }
    return item_address(writer, slice, index);
}

static LLVMValueRef part_of_slice(Writer *writer) {
    LLVMBuilderRef builder = writer->builder;
    LLVMValueRef slice = operand_get(writer, 0);
    LLVMValueRef start = operand_get(writer, 1);
    LLVMValueRef count = operand_get(writer, 2);
    LLVMValueRef length = length_of(writer, slice);
    LLVMValueRef starts_late = LLVMBuildICmp(builder, LLVMIntUGT, start, length, "");
    LLVMValueRef ends_late = LLVMBuildICmp(builder, LLVMIntUGT, count, LLVMBuildSub(builder, length, start, ""), "");
    LLVMBasicBlockRef passed = writer_if_unlikely(writer, LLVMBuildOr(builder, starts_late, ends_late, ""), "panic");
    fail_check(writer, "haft_panic_range", "haft_throw_range", ARGUMENTS(start, count, length, writer_site(writer)));
    writer_enter(writer, passed);
    return make_slice(writer, item_address(writer, slice, start), count);
}

static LLVMValueRef as_result(Writer *writer, LLVMValueRef integer) {
    return LLVMBuildIntCast2(writer->builder, integer,
                             layout_in_register(writer->unit->layout, writer->instr->result->type), true, "");
}

LLVMValueRef intrinsic_translate(Writer *writer) {
    Unit *unit = writer->unit;
    switch (writer->instr->intrinsic) {
    case INTRINSIC_SIZE_OF: return as_result(writer, unit_int64(unit, layout_size(unit->layout, writer->instr->type)));
    case INTRINSIC_ALLOCATE: return allocate(writer, false);
    case INTRINSIC_ALLOCATE_SLICE: return allocate(writer, true);
    case INTRINSIC_SLICE_LENGTH: return length_of(writer, operand_get(writer, 0));
    case INTRINSIC_SLICE_ELEMENT: return element(writer);
    case INTRINSIC_SLICE_SUB: return part_of_slice(writer);
    case INTRINSIC_CAPABILITY: return operand_get(writer, 0);
    case INTRINSIC_DESTROY: RUNTIME_DO(writer, "haft_region_end", operand_get(writer, 0)); break;
    case INTRINSIC_FORGET: break;
    case INTRINSIC_FRAMES:
        return as_result(writer, writer_runtime_call(writer, RUNTIME_QUIET, unit->int32, "haft_frames",
                                                     ARGUMENTS(operand_get(writer, 0))));
    }
    return NULL;
}
