// LLVM's types for Haft's.
#include "abi/layout.h"

#include <assert.h>

#include "haft/crossing.h"

const uint32_t *layout_number_fields(Arena *arena, const Program *program) {
    uint32_t *positions = ARENA_ARRAY(arena, uint32_t, program->field_count);
    for (uint32_t i = 0; i < program->classes.count; i++) {
        const Class *class = program->classes.items[i];
        for (uint32_t position = 0; position < class->fields.count; position++)
            positions[class->fields.items[position]->id] = position;
    }
    return positions;
}

static LLVMTypeRef type_of_member(const Layout *layout, RuntimeMember member) {
    if (member_scalar(member) == SCALAR_POINTER) return layout->pointer;
    return LLVMIntTypeInContext(layout->context, 8 * target_member_size(layout->target, member));
}

static LLVMTypeRef runtime_struct(const Layout *layout, RuntimeStruct which) {
#define X(name, c_name, llvm_name) llvm_name,
    static const char *const NAMES[] = {RUNTIME_STRUCTS(X)};
#undef X
    LLVMTypeRef members[MEMBER_COUNT];
    unsigned count = 0;
    for (RuntimeMember member = 0; member < MEMBER_COUNT; member++)
        if (member_owner(member) == which) members[count++] = type_of_member(layout, member);
    LLVMTypeRef type = LLVMStructCreateNamed(layout->context, NAMES[which]);
    LLVMStructSetBody(type, members, count, false);
    assert(LLVMABISizeOfType(layout->data, type) == target_struct_size(layout->target, which));
    return type;
}

void layout_begin(Layout *layout, LLVMContextRef context) {
    layout->context = context;
    layout->nothing = LLVMVoidTypeInContext(context);
    layout->pointer = LLVMPointerTypeInContext(context, 0);
    layout->bit = LLVMInt1TypeInContext(context);
    layout->byte = LLVMInt8TypeInContext(context);
    layout->int32 = LLVMInt32TypeInContext(context);
    layout->int64 = LLVMInt64TypeInContext(context);
    layout->slice = LLVMStructTypeInContext(context, (LLVMTypeRef[]){layout->pointer, layout->int64}, 2, false);
    for (RuntimeStruct which = 0; which < STRUCT_COUNT; which++) layout->runtime[which] = runtime_struct(layout, which);
    layout->class_types = ARENA_ARRAY(layout->arena, LLVMTypeRef, layout->program->classes.count);
}

LLVMValueRef layout_runtime_constant(const Layout *layout, RuntimeStruct which,
                                     const LLVMValueRef members[MEMBER_COUNT]) {
    LLVMValueRef values[MEMBER_COUNT];
    unsigned count = 0;
    for (RuntimeMember member = 0; member < MEMBER_COUNT; member++) {
        assert(!members[member] || member_owner(member) == which);
        if (member_owner(member) != which) continue;
        values[count++] = members[member] ? members[member] : LLVMConstNull(type_of_member(layout, member));
    }
    return LLVMConstNamedStruct(layout->runtime[which], values, count);
}

static LLVMTypeRef words(const Layout *layout, uint64_t size) {
    return LLVMArrayType2(layout->int64, (size + 7) / 8);
}

LLVMTypeRef layout_in_memory(Layout *layout, const Type *type) {
    switch (type->kind) {
    case TYPE_VOID: return layout->nothing;
    case TYPE_BOOL: return layout->byte;
    case TYPE_FLOAT: return LLVMFloatTypeInContext(layout->context);
    case TYPE_DOUBLE: return LLVMDoubleTypeInContext(layout->context);
    case TYPE_VALUE: return layout_of_class(layout, type->class);
    case TYPE_REGION: return layout->runtime[STRUCT_REGION];
    case TYPE_SLICE: return layout->slice;
    case TYPE_TOKEN: return LLVMStructTypeInContext(layout->context, NULL, 0, false);
    default:
        return type_is_primitive(type) ? LLVMIntTypeInContext(layout->context, constant_bit_count(type))
                                       : layout->pointer;
    }
}

LLVMTypeRef layout_in_register(Layout *layout, const Type *type) {
    return type->kind == TYPE_BOOL ? layout->bit : layout_in_memory(layout, type);
}

typedef VECTOR(LLVMTypeRef) Members;

static void add_native_remainder(Layout *layout, const Class *class, Members *members) {
    LLVMTypeRef declared = LLVMStructTypeInContext(layout->context, members->items, members->count, false);
    uint64_t size = LLVMABISizeOfType(layout->data, declared);
    if (size >= class->representation.size) return;
    VECTOR_PUSH(layout->arena, members, words(layout, class->representation.size - (size + 7) / 8 * 8));
}

// Exactly the host's size, since such values are copied to and from the host's memory. The type of the pieces gives the
// whole its alignment.
static LLVMTypeRef opaque_bytes(const Layout *layout, const Representation *representation) {
    unsigned width = representation->alignment ? representation->alignment : WORD_ALIGNMENT;
    while (representation->size % width) width /= 2;
    LLVMTypeRef piece = LLVMIntTypeInContext(layout->context, width * 8);
    assert(LLVMABIAlignmentOfType(layout->data, piece) == width);
    return LLVMArrayType2(piece, representation->size / width);
}

static Members members_of(Layout *layout, const Class *class) {
    Arena *arena = layout->arena;
    Members members = {0};
    if (class->kind == CLASS_HOST && !class_is_c_struct(class)) {
        VECTOR_PUSH(arena, &members, opaque_bytes(layout, &class->representation));
        if (type_is_immovable_host_value(class->type)) VECTOR_PUSH(arena, &members, layout->byte);
        return members;
    }
    if (type_is_counted(class->type))
        VECTOR_PUSH(arena, &members,
                    class->base ? layout_of_class(layout, class->base) : layout->runtime[STRUCT_OBJECT]);
    bool has_flags = false;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        VECTOR_PUSH(arena, &members, field_is_address(field) ? layout->pointer : layout_in_memory(layout, field->type));
        has_flags |= field_has_taken_flag(field);
    }
    if (has_flags) VECTOR_PUSH(arena, &members, LLVMArrayType2(layout->byte, class->fields.count));
    if (class_is_native(class)) add_native_remainder(layout, class, &members);
    return members;
}

LLVMTypeRef layout_of_class(Layout *layout, const Class *class) {
    if (layout->class_types[class->id]) return layout->class_types[class->id];
    Members members = members_of(layout, class);
    LLVMTypeRef type = LLVMStructCreateNamed(layout->context, class_qualified_name(layout->program, class));
    LLVMStructSetBody(type, members.items, members.count, false);
    layout->class_types[class->id] = type;
    return type;
}

uint64_t layout_size(Layout *layout, const Type *type) {
    return type->kind == TYPE_VOID ? 0 : LLVMABISizeOfType(layout->data, layout_in_memory(layout, type));
}

unsigned layout_alignment(Layout *layout, const Type *type) {
    return LLVMABIAlignmentOfType(layout->data, layout_in_memory(layout, type));
}

uint64_t layout_class_size(Layout *layout, const Class *class) {
    return LLVMABISizeOfType(layout->data, layout_of_class(layout, class));
}

unsigned layout_field_member(const Layout *layout, const Field *field) {
    return type_is_counted(field->owner->type) + layout->field_positions[field->id];
}

LLVMValueRef layout_constant(Layout *layout, const Type *type, Constant constant) {
    LLVMTypeRef in_register = layout_in_register(layout, type);
    if (type_is_real(type)) return LLVMConstReal(in_register, constant.real);
    if (!type_is_primitive(type)) return LLVMConstNull(in_register);
    return LLVMConstInt(in_register, (uint64_t)constant.integer, type_is_signed(type));
}
