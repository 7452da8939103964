// Locals, constants, globals and places.
#include "ir/value.h"

#include <assert.h>
#include <string.h>

#include "ir/c_call.h"
#include "ir/storage.h"

static const char *name_of_local(const FlowValue *local) {
    return local->variable && local->variable->name ? local->variable->name->text : "";
}

// A reference is never stored to itself, so one that is a parameter keeps its argument.
static bool is_in_register(const Writer *writer, const FlowValue *local) {
    if (local->is_reference) return local->definition || local->index < writer->graph->parameter_count;
    if (!local->definition || local->is_addressed || type_is_inline(local->type)) return false;
    // A host's object gets its pointer only from the constructor's call.
    return local->definition->op != FLOW_ALLOCATE || !type_is_host_pointer(local->type);
}

static LLVMValueRef slot_of(Writer *writer, const FlowValue *local) {
    LLVMValueRef *slot = &writer->locals[local->index];
    if (*slot) return *slot;
    LLVMTypeRef type =
        local->is_reference ? writer->unit->pointer : layout_in_memory(writer->unit->layout, local->type);
    *slot = writer_slot(writer, type, name_of_local(local));
    return *slot;
}

static bool is_element(const FlowInstr *instr) {
    if (instr->op == FLOW_INTRINSIC) return instr->intrinsic == INTRINSIC_SLICE_ELEMENT;
    return instr->op == FLOW_CALL && instr->callee->role == ROLE_ARRAY_ELEMENT;
}

static AliasTag tag_of_reference(Unit *unit, const FlowValue *reference) {
    const FlowInstr *definition = reference->definition;
    if (!definition) return NULL;
    if (is_element(definition)) return alias_of_element(unit, reference->type);
    const Field *field = definition->op == FLOW_ADDRESS ? definition->place.field : NULL;
    return field && !field_is_address(field) && field->owner->kind != CLASS_HOST ? alias_of_field(unit, field) : NULL;
}

static Memory in_new_slot(Writer *writer, const Type *type, LLVMValueRef value) {
    Memory memory = memory_new(writer, type, "");
    memory_store(writer, memory, value);
    return memory;
}

static Memory constant_memory(Writer *writer, const FlowValue *value) {
    Unit *unit = writer->unit;
    const Type *type = value->type;
    if (!type_is_inline(type)) return in_new_slot(writer, type, layout_constant(unit->layout, type, value->constant));
    if (type->unqualified == unit->generator->program->string_type)
        return (Memory){unit_string(unit, value->constant), type, NULL};
    assert(type_is_movable(type)); // reading it could construct it, in memory that is constant
    return (Memory){unit_constant(unit, LLVMConstNull(layout_in_memory(unit->layout, type)), ".empty"), type, NULL};
}

static Memory global_memory(Writer *writer, const Variable *global) {
    Unit *unit = writer->unit;
    const CFunction *property = binding_of(unit->generator->bindings, global);
    if (property) return c_call_property(writer, property, NULL);
    return (Memory){storage_global(writer, global), global->type, alias_fixed(unit, ALIAS_GLOBAL)};
}

Memory value_memory(Writer *writer, const FlowValue *value) {
    Unit *unit = writer->unit;
    if (value->kind == FLOW_CONSTANT) return constant_memory(writer, value);
    if (value->kind == FLOW_GLOBAL) return global_memory(writer, value->variable);
    bool in_register = is_in_register(writer, value);
    LLVMValueRef held = in_register ? writer->locals[value->index] : slot_of(writer, value);
    if (!value->is_reference)
        return in_register ? in_new_slot(writer, value->type, held) : (Memory){held, value->type, NULL};
    LLVMValueRef address = in_register ? held : memory_load_raw(writer, unit->pointer, held, NULL);
    return (Memory){address, value->type, tag_of_reference(unit, value)};
}

LLVMValueRef value_get(Writer *writer, const FlowValue *value) {
    if (value->type->kind == TYPE_TOKEN || (value->kind == FLOW_CONSTANT && !type_is_inline(value->type)))
        return layout_constant(writer->unit->layout, value->type,
                               value->type->kind == TYPE_TOKEN ? (Constant){0} : value->constant);
    if (flow_is_local(value) && !value->is_reference && is_in_register(writer, value))
        return writer->locals[value->index];
    return memory_load(writer, value_memory(writer, value));
}

void value_set(Writer *writer, const FlowValue *result, LLVMValueRef value) {
    assert(flow_is_local(result));
    if (is_in_register(writer, result))
        writer->locals[result->index] = value;
    else if (result->is_reference)
        LLVMBuildStore(writer->builder, value, slot_of(writer, result));
    else if (result->type->kind != TYPE_TOKEN)
        memory_store(writer, value_memory(writer, result), value);
}

void value_bind_parameter(Writer *writer, const FlowValue *parameter, LLVMValueRef argument, const Type *number) {
    const char *name = name_of_local(parameter);
    if (number || !parameter->is_reference) name = arena_format(writer->unit->generator->scratch, "%s.argument", name);
    LLVMSetValueName2(argument, name, strlen(name));
    value_set(writer, parameter, number ? in_new_slot(writer, number, argument).address : argument);
}

Memory place_memory(Writer *writer, FlowPlace place) {
    if (!place.field) return value_memory(writer, place.base);
    const CFunction *property = binding_of(writer->unit->generator->bindings, place.field);
    if (property) return c_call_property(writer, property, value_get(writer, place.base));
    Memory memory = memory_of_field(writer, value_get(writer, place.base), place.field);
    if (!field_is_address(place.field)) return memory;
    return (Memory){memory_load_raw(writer, writer->unit->pointer, memory.address, memory.tag), memory.type, NULL};
}

LLVMValueRef place_get(Writer *writer, FlowPlace place) {
    return place.field ? memory_load(writer, place_memory(writer, place)) : value_get(writer, place.base);
}
