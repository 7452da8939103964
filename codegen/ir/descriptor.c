// Descriptors of classes and types.
#include "ir/descriptor.h"

#include "haft/abi.h"
#include "ir/class_helpers.h"
#include "ir/symbol.h"

LLVMValueRef descriptor_of_class(Unit *unit, const Class *class) {
    return class ? symbol_get(unit, SYMBOL_CLASS, dispatch_identity(class)) : unit_null(unit);
}

LLVMValueRef descriptor_of_type(Unit *unit, const Type *type) {
    Types *types = unit->generator->program->types;
    return symbol_get(unit, SYMBOL_TYPE,
                      type->kind == TYPE_HANDLE ? type_with_const(types, type, false) : type->unqualified);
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

const char *descriptor_table_name(const Unit *unit, const Class *class) {
    return arena_format(unit->generator->arena, "haft.methods.%u", dispatch_identity(class)->id);
}

// Null if C never calls the class.
static LLVMValueRef table_for_c(Unit *unit, const Class *class) {
    if (class->kind != CLASS_INTERFACE && class->kind != CLASS_SIGNATURE) return unit_null(unit);
    const char *name = descriptor_table_name(unit, class);
    LLVMValueRef table = LLVMGetNamedGlobal(unit->module, name);
    if (table) return table;
    if (!LLVMGetNamedGlobal(unit->generator->units[0].module, name)) return unit_null(unit);
    table = LLVMAddGlobal(unit->module, unit->pointer, name);
    LLVMSetVisibility(table, LLVMHiddenVisibility);
    return table;
}

static LLVMValueRef runtime_part(Unit *unit, const Class *class) {
    LLVMValueRef members[MEMBER_COUNT] = {0};
    if (has_objects(class)) {
        members[MEMBER_CLASS_DESTROY] = class_helper(unit, SYMBOL_DESTROY, class);
        members[MEMBER_CLASS_SIZE] = unit_int32(unit, layout_class_size(unit->layout, class));
        members[MEMBER_CLASS_FLAGS] = unit_int32(unit, class_flags(class));
        members[MEMBER_CLASS_DROP] = class_helper(unit, SYMBOL_DROP, class);
        members[MEMBER_CLASS_TRACE] = class_helper(unit, SYMBOL_TRACE, class);
    }
    bool is_closure = class->kind == CLASS_CLOSURE;
    members[MEMBER_CLASS_DESTRUCTOR] = symbol_of_function(unit, class->destructor);
    if (!is_closure) members[MEMBER_CLASS_BASE] = descriptor_of_class(unit, class->base);
    members[MEMBER_CLASS_INTERFACES] = interface_list(unit, class);
    if (class->template_arguments.count)
        members[MEMBER_CLASS_ELEMENT] = descriptor_of_type(unit, class->template_arguments.items[0]);
    members[MEMBER_CLASS_CALL] = is_closure ? symbol_of_function(unit, class->call) : table_for_c(unit, class);
    members[MEMBER_CLASS_NAME] = unit_text(unit, class_qualified_name(unit->generator->program, class));
    return layout_runtime_constant(unit->layout, STRUCT_CLASS, members);
}

static LLVMValueRef interface_bits(Unit *unit, const Class *class) {
    const Dispatch *dispatch = &unit->generator->dispatch;
    unsigned char *bits = ARENA_ARRAY(unit->generator->arena, unsigned char, dispatch_bit_bytes(dispatch) + 1);
    for (uint32_t i = 0; i < dispatch->tested.count; i++)
        if (class_is_a(class, dispatch->tested.items[i])) bits[i / 8] |= 1U << (i % 8);
    return LLVMConstStringInContext(unit->context, (const char *)bits, dispatch_bit_bytes(dispatch), true);
}

static LLVMValueRef method_table(Unit *unit, const Class *class) {
    const ClassDispatch *entry = &unit->generator->dispatch.classes[class->id];
    LLVMValueRef *methods = ARENA_ARRAY(unit->generator->arena, LLVMValueRef, entry->table.count);
    for (uint32_t i = 0; i < entry->table.count; i++) {
        const Function *called = class->derivation == DERIVATION_ABSTRACT ? NULL : entry->table.items[i];
        methods[i] = symbol_of_function(unit, called ? class_implementation(class, called) : NULL);
    }
    return LLVMConstArray2(unit->pointer, methods, entry->table.count);
}

LLVMValueRef descriptor_class_value(Unit *unit, const Class *class) {
    LLVMValueRef members[] = {runtime_part(unit, class),
                              unit_int32(unit, unit->generator->dispatch.classes[class->id].order),
                              interface_bits(unit, class), method_table(unit, class)};
    return LLVMConstStructInContext(unit->context, members, COUNT_OF(members), false);
}

LLVMValueRef descriptor_static_header(Unit *unit, const Class *class) {
    LLVMValueRef members[MEMBER_COUNT] = {
        [MEMBER_OBJECT_DESCRIPTOR] = descriptor_of_class(unit, class), [MEMBER_OBJECT_COUNT] = unit_int32(unit, 1)};
    return layout_runtime_constant(unit->layout, STRUCT_OBJECT, members);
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

static unsigned type_flags(const Type *type) {
    unsigned flags = type->kind == TYPE_ENUM ? HAFT_TYPE_ENUM : 0;
    if (type->kind == TYPE_HANDLE && type->target->is_const) flags |= HAFT_TYPE_CONST_TARGET;
    if (type_is_host_pointer(type)) flags |= HAFT_TYPE_HOST_HANDLE;
    if (type_is_overaligned(type)) flags |= HAFT_TYPE_OVERALIGNED;
    return flags;
}

// The library only ever compares the objects of a host.
static void add_hooks(Unit *unit, const Type *type, LLVMValueRef *members) {
    const Hooks *hooks = &type->class->hooks;
    if (!type_is_host_pointer(type)) {
        members[MEMBER_TYPE_CREATE] = symbol_of_function(unit, hooks->create);
        members[MEMBER_TYPE_CLONE] = symbol_of_function(unit, hooks->clone);
        members[MEMBER_TYPE_ASSIGN] = symbol_of_function(unit, hooks->assign);
    }
    members[MEMBER_TYPE_EQUALS] = symbol_of_function(unit, hooks->equals);
    members[MEMBER_TYPE_COMPARE] = symbol_of_function(unit, hooks->compare);
}

LLVMValueRef descriptor_type_value(Unit *unit, const Type *type) {
    const Program *program = unit->generator->program;
    HaftKind kind = kind_of(program, type);
    LLVMValueRef members[MEMBER_COUNT] = {
        [MEMBER_TYPE_KIND] = LLVMConstInt(unit->int16, kind, false),
        [MEMBER_TYPE_FLAGS] = LLVMConstInt(unit->int16, type_flags(type), false),
        [MEMBER_TYPE_SIZE] = unit_int32(unit, layout_size(unit->layout, type)),
        [MEMBER_TYPE_NAME] = unit_text(unit, type_name(program->types, type)),
    };
    members[MEMBER_TYPE_REFERENT] = referent(unit, type, kind);
    if (kind == HAFT_KIND_VALUE) {
        members[MEMBER_TYPE_COPY] = value_helper(unit, SYMBOL_COPY, type);
        members[MEMBER_TYPE_MOVE] = value_helper(unit, SYMBOL_MOVE, type);
        members[MEMBER_TYPE_DROP] = value_helper(unit, SYMBOL_DROP, type);
        members[MEMBER_TYPE_TRACE] = value_helper(unit, SYMBOL_TRACE, type);
    }
    if (type_is_counted(type) || type->kind == TYPE_VALUE) add_hooks(unit, type, members);
    return layout_runtime_constant(unit->layout, STRUCT_TYPE, members);
}
