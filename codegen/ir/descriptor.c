// Descriptors of classes and types.
#include "ir/descriptor.h"

#include "abi/layout.h"
#include "haft/abi.h"
#include "ir/class_helpers.h"
#include "ir/inbound.h"
#include "ir/symbol.h"

LLVMValueRef descriptor_of_class(Unit *unit, const Class *class) {
    return class ? symbol_get(unit, SYMBOL_CLASS, dispatch_identity(class)) : unit_null(unit);
}

LLVMValueRef descriptor_of_type(Unit *unit, const Type *type) {
    Types *types = unit->generator->program->types;
    return symbol_get(unit, SYMBOL_TYPE,
                      type->kind == TYPE_HANDLE ? type_with_const(types, type, false) : type->unqualified);
}

static LLVMTypeRef struct_of(const Unit *unit, LLVMTypeRef *members, unsigned count) {
    return LLVMStructTypeInContext(unit->context, members, count, false);
}

static LLVMValueRef constant_of(const Unit *unit, LLVMValueRef *members, unsigned count) {
    return LLVMConstStructInContext(unit->context, members, count, false);
}

static uint32_t bit_bytes(const Unit *unit) {
    return (unit->generator->dispatch.tested.count + 7) / 8;
}

LLVMTypeRef descriptor_class_layout(Unit *unit, const Class *class) {
    LLVMTypeRef pointer = unit->pointer;
    LLVMTypeRef runtime[] = {pointer, unit->int32, unit->int32, pointer, pointer, pointer,
                             pointer, pointer,     pointer,     pointer, pointer};
    uint32_t slots = class ? unit->generator->dispatch.classes[class->id].table.count : 0;
    LLVMTypeRef members[] = {struct_of(unit, runtime, COUNT_OF(runtime)), unit->int32,
                             LLVMArrayType2(unit->byte, bit_bytes(unit)), LLVMArrayType2(pointer, slots)};
    return struct_of(unit, members, COUNT_OF(members));
}

static bool has_objects(const Class *class) {
    return class->kind != CLASS_INTERFACE && class->kind != CLASS_SIGNATURE && class->kind != CLASS_HOST;
}

static uint32_t class_flags(const Class *class) {
    uint32_t flags = class_can_be_in_cycle(class) ? HAFT_CLASS_CYCLIC : 0;
    for (; class; class = class->base)
        if (class->destructor) flags |= HAFT_CLASS_DESTRUCTS;
    return flags;
}

static LLVMValueRef interface_list(Unit *unit, const Class *class) {
    Arena *arena = unit->generator->arena;
    VECTOR(LLVMValueRef) list = {0};
    if (class->kind == CLASS_CLOSURE) VECTOR_PUSH(arena, &list, descriptor_of_class(unit, class->base));
    for (uint32_t i = 0; i < class->interfaces.count; i++)
        VECTOR_PUSH(arena, &list, descriptor_of_class(unit, class->interfaces.items[i]));
    if (list.count == 0) return unit_null(unit);
    VECTOR_PUSH(arena, &list, unit_null(unit));
    return unit_constant(unit, LLVMConstArray2(unit->pointer, list.items, list.count), ".interfaces");
}

static LLVMValueRef runtime_part(Unit *unit, const Class *class) {
    LLVMValueRef null = unit_null(unit);
    bool is_made = has_objects(class), is_closure = class->kind == CLASS_CLOSURE;
    LLVMValueRef members[] = {
        is_made ? class_helper(unit, SYMBOL_DESTROY, class) : null,
        unit_int32(unit, is_made ? layout_class_size(unit, class) : 0),
        unit_int32(unit, is_made ? class_flags(class) : 0),
        is_made ? class_helper(unit, SYMBOL_DROP, class) : null,
        is_made ? class_helper(unit, SYMBOL_TRACE, class) : null,
        symbol_of_function(unit, class->destructor),
        is_closure ? null : descriptor_of_class(unit, class->base),
        interface_list(unit, class),
        class->template_arguments.count ? descriptor_of_type(unit, class->template_arguments.items[0]) : null,
        is_closure ? symbol_of_function(unit, class->call) : inbound_method_table(unit, class),
        unit_text(unit, class_qualified_name(unit->generator->program, class)),
    };
    return constant_of(unit, members, COUNT_OF(members));
}

static LLVMValueRef interface_bits(Unit *unit, const Class *class) {
    const Dispatch *dispatch = &unit->generator->dispatch;
    unsigned char *bits = ARENA_ARRAY(unit->generator->arena, unsigned char, bit_bytes(unit) + 1);
    for (uint32_t i = 0; i < dispatch->tested.count; i++)
        if (class_is_a(class, dispatch->tested.items[i])) bits[i / 8] |= 1U << (i % 8);
    return LLVMConstStringInContext(unit->context, (const char *)bits, bit_bytes(unit), true);
}

static LLVMValueRef method_table(Unit *unit, const Class *class) {
    const ClassDispatch *entry = &unit->generator->dispatch.classes[class->id];
    LLVMValueRef *methods = ARENA_ARRAY(unit->generator->arena, LLVMValueRef, entry->table.count);
    for (uint32_t i = 0; i < entry->table.count; i++) {
        const Function *called = class->is_abstract ? NULL : entry->table.items[i];
        methods[i] = symbol_of_function(unit, called ? class_implementation(class, called) : NULL);
    }
    return LLVMConstArray2(unit->pointer, methods, entry->table.count);
}

LLVMValueRef descriptor_class_value(Unit *unit, const Class *class) {
    LLVMValueRef members[] = {runtime_part(unit, class),
                              unit_int32(unit, unit->generator->dispatch.classes[class->id].order),
                              interface_bits(unit, class), method_table(unit, class)};
    return constant_of(unit, members, COUNT_OF(members));
}

LLVMValueRef descriptor_static_header(Unit *unit, const Class *class) {
    LLVMValueRef members[] = {descriptor_of_class(unit, class), unit_int32(unit, 1), unit_int32(unit, 0)};
    return LLVMConstNamedStruct(unit->object_header, members, COUNT_OF(members));
}

enum { HOOK_COUNT = sizeof(HaftHooks) / sizeof(void *) };

LLVMTypeRef descriptor_type_layout(Unit *unit) {
    LLVMTypeRef pointer = unit->pointer;
    LLVMTypeRef members[] = {unit->int16, unit->int16, unit->int32,
                             pointer,     pointer,     pointer,
                             pointer,     pointer,     LLVMArrayType2(pointer, HOOK_COUNT)};
    return struct_of(unit, members, COUNT_OF(members));
}

static HaftKind kind_of(const Program *program, const Type *type) {
    if (type->kind == TYPE_ENUM) type = type->target;
    if (type_is_primitive(type)) return (HaftKind)(HAFT_KIND_BOOL + (type->kind - TYPE_BOOL));
    if (type == program->string_type) return HAFT_KIND_STRING;
    if (type_is_host_pointer(type)) return HAFT_KIND_VALUE;
    switch (type->kind) {
    case TYPE_OBJECT: return HAFT_KIND_OBJECT;
    case TYPE_HANDLE: return HAFT_KIND_HANDLE;
    case TYPE_REGION_HANDLE:
    case TYPE_CAPABILITY: return HAFT_KIND_POINTER;
    case TYPE_SLICE: return HAFT_KIND_SLICE;
    case TYPE_NULL:
    case TYPE_VOID: return HAFT_KIND_NULL;
    default: return HAFT_KIND_VALUE;
    }
}

static LLVMValueRef referent(Unit *unit, const Type *type, HaftKind kind) {
    if (kind == HAFT_KIND_POINTER || kind == HAFT_KIND_SLICE) return descriptor_of_type(unit, type->target);
    return descriptor_of_class(unit, type_is_counted(type) ? type->class : NULL);
}

static LLVMValueRef hook_table(Unit *unit, const Type *type) {
    Hooks hooks = type_is_counted(type) || type->kind == TYPE_VALUE ? type->class->hooks : (Hooks){0};
    if (type_is_host_pointer(type)) hooks = (Hooks){.equals = hooks.equals, .compare = hooks.compare};
    LLVMValueRef table[HOOK_COUNT] = {symbol_of_function(unit, hooks.create), symbol_of_function(unit, hooks.clone),
                                      symbol_of_function(unit, hooks.assign), symbol_of_function(unit, hooks.equals),
                                      symbol_of_function(unit, hooks.compare)};
    return LLVMConstArray2(unit->pointer, table, HOOK_COUNT);
}

LLVMValueRef descriptor_type_value(Unit *unit, const Type *type) {
    const Program *program = unit->generator->program;
    HaftKind kind = kind_of(program, type);
    unsigned flags = type->kind == TYPE_ENUM ? HAFT_TYPE_ENUM : 0;
    if (type->kind == TYPE_HANDLE && type->target->is_const) flags |= HAFT_TYPE_CONST_TARGET;
    if (type_is_host_pointer(type)) flags |= HAFT_TYPE_HOST_HANDLE;
    bool is_value = kind == HAFT_KIND_VALUE;
    LLVMValueRef members[] = {
        LLVMConstInt(unit->int16, kind, false),
        LLVMConstInt(unit->int16, flags, false),
        unit_int32(unit, layout_size(unit, type)),
        unit_text(unit, type_name(program->types, type)),
        referent(unit, type, kind),
        is_value ? value_helper(unit, SYMBOL_COPY, type) : unit_null(unit),
        is_value ? value_helper(unit, SYMBOL_DROP, type) : unit_null(unit),
        is_value ? value_helper(unit, SYMBOL_TRACE, type) : unit_null(unit),
        hook_table(unit, type),
    };
    return constant_of(unit, members, COUNT_OF(members));
}
