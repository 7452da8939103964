#include "ir/frames.h"

#include "ir/copy_drop.h"
#include "ir/descriptor.h"
#include "ir/storage.h"
#include "ir/value.h"

static bool is_parameter(const Writer *writer, const FlowValue *local) {
    return local->index < writer->graph->parameter_count;
}

// A handle into a region may dangle; the runtime follows only those that lead to live values of their type.
static bool is_listed(const FlowValue *local) {
    if (local->kind != FLOW_VARIABLE || !local->variable->name) return false;
    return type_needs_drop(local->type) || type_mentions_region(local->type);
}

static LLVMValueRef make_slot(Writer *writer, Memory memory) {
    LLVMValueRef slot = LLVMBuildInsertValue(writer->builder, LLVMGetPoison(writer->unit->layout->runtime[STRUCT_SLOT]),
                                             memory.address, 0, "");
    return LLVMBuildInsertValue(writer->builder, slot, descriptor_of_type(writer->unit, memory.type), 1, "");
}

void frames_enter(Writer *writer) {
    Unit *unit = writer->unit;
    const FlowFunction *graph = writer->graph;
    if (!unit->generator->program->uses_frames || graph->function->provenance == PROVENANCE_GENERATED) return;
    uint32_t count = 0;
    uint32_t filled = 0;
    for (uint32_t i = 0; i < graph->locals.count; i++) count += is_listed(graph->locals.items[i]);
    if (count == 0) return;

    LLVMValueRef slots = writer_slot(writer, LLVMArrayType2(unit->layout->runtime[STRUCT_SLOT], count), "variables");
    for (uint32_t i = 0; i < graph->locals.count; i++) {
        const FlowValue *local = graph->locals.items[i];
        if (!is_listed(local)) continue;
        Memory memory = value_memory(writer, local);
        if (!is_parameter(writer, local)) memory_zero(writer, memory);
        LLVMValueRef position = unit_int32(unit, filled++);
        LLVMBuildStore(
            writer->builder, make_slot(writer, memory),
            LLVMBuildInBoundsGEP2(writer->builder, unit->layout->runtime[STRUCT_SLOT], slots, &position, 1, ""));
    }

    writer->frame = writer_slot(writer, unit->layout->runtime[STRUCT_FRAME], "frame");
    RUNTIME_DO(writer, "haft_frame_push", writer->frame, slots, unit_int32(unit, count));
}

LLVMValueRef frames_forget(Writer *writer, FlowPlace place, LLVMValueRef value) {
    if (!writer->frame || !is_listed(place.base) || (place.field && !type_is_inline(place.base->type))) return value;
    Memory memory = place_memory(writer, place);
    value = ownership_move_aside(writer, memory.type, value, "");
    memory_zero(writer, memory);
    return value;
}

LLVMValueRef frames_list_globals(Unit *unit, uint32_t *count) {
    const Program *program = unit->generator->program;
    VECTOR(LLVMValueRef) slots = {0};
    for (uint32_t i = 0; program->uses_frames && i < program->globals.count; i++) {
        const Variable *global = program->globals.items[i];
        if (!type_needs_drop(global->type) || global->origin == ORIGIN_HOST ||
            (global->constant && global->type->is_const))
            continue;
        LLVMValueRef members[] = {storage_global_reference(unit, global), descriptor_of_type(unit, global->type)};
        VECTOR_PUSH(unit->generator->arena, &slots,
                    LLVMConstNamedStruct(unit->layout->runtime[STRUCT_SLOT], members, COUNT_OF(members)));
    }
    *count = slots.count;
    return slots.count
               ? unit_constant(unit, LLVMConstArray2(unit->layout->runtime[STRUCT_SLOT], slots.items, slots.count),
                               ".globals")
               : unit_null(unit);
}
