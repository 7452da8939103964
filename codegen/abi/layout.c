// LLVM's types for Haft's.
#include "abi/layout.h"

#include "haft/abi.h"

void layout_number_fields(Generator *generator) {
    const Program *program = generator->program;
    generator->field_positions = ARENA_ARRAY(generator->arena, uint32_t, program->field_count);
    for (uint32_t i = 0; i < program->classes.count; i++) {
        const Class *class = program->classes.items[i];
        for (uint32_t position = 0; position < class->fields.count; position++)
            generator->field_positions[class->fields.items[position]->id] = position;
    }
}

static LLVMTypeRef words(const Unit *unit, uint64_t size) {
    return LLVMArrayType2(unit->int64, (size + 7) / 8);
}

LLVMTypeRef layout_in_memory(Unit *unit, const Type *type) {
    switch (type->kind) {
    case TYPE_VOID: return unit->nothing;
    case TYPE_BOOL: return unit->byte;
    case TYPE_FLOAT: return LLVMFloatTypeInContext(unit->context);
    case TYPE_DOUBLE: return LLVMDoubleTypeInContext(unit->context);
    case TYPE_VALUE: return layout_of_class(unit, type->class);
    case TYPE_REGION: return words(unit, sizeof(HaftRegion));
    case TYPE_SLICE: return unit->slice;
    case TYPE_TOKEN: return LLVMStructTypeInContext(unit->context, NULL, 0, false);
    default:
        return type_is_primitive(type) ? LLVMIntTypeInContext(unit->context, constant_bit_count(type)) : unit->pointer;
    }
}

LLVMTypeRef layout_in_register(Unit *unit, const Type *type) {
    return type->kind == TYPE_BOOL ? unit->bit : layout_in_memory(unit, type);
}

typedef VECTOR(LLVMTypeRef) Members;

static void add_native_remainder(Unit *unit, const Class *class, Members *members) {
    LLVMTypeRef declared = LLVMStructTypeInContext(unit->context, members->items, members->count, false);
    uint64_t size = LLVMABISizeOfType(unit->generator->layout, declared);
    if (size >= class->native.size) return;
    VECTOR_PUSH(unit->generator->arena, members, words(unit, class->native.size - (size + 7) / 8 * 8));
}

// Exactly the host's size, since such values are copied to and from the host's memory.
static LLVMTypeRef opaque_bytes(const Unit *unit, uint32_t size) {
    unsigned width = 8;
    while (size % width) width /= 2;
    return LLVMArrayType2(LLVMIntTypeInContext(unit->context, width * 8), size / width);
}

static Members members_of(Unit *unit, const Class *class) {
    Arena *arena = unit->generator->arena;
    Members members = {0};
    if (class->kind == CLASS_HOST && !class_is_c_struct(class)) {
        VECTOR_PUSH(arena, &members, opaque_bytes(unit, class->native.size));
        return members;
    }
    if (type_is_counted(class->type))
        VECTOR_PUSH(arena, &members, class->base ? layout_of_class(unit, class->base) : unit->object_header);
    bool has_flags = false;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        VECTOR_PUSH(arena, &members, field_is_address(field) ? unit->pointer : layout_in_memory(unit, field->type));
        has_flags |= field_has_taken_flag(field);
    }
    if (has_flags) VECTOR_PUSH(arena, &members, LLVMArrayType2(unit->byte, class->fields.count));
    if (class_is_native(class)) add_native_remainder(unit, class, &members);
    return members;
}

LLVMTypeRef layout_of_class(Unit *unit, const Class *class) {
    if (unit->class_types[class->id]) return unit->class_types[class->id];
    Members members = members_of(unit, class);
    LLVMTypeRef type = LLVMStructCreateNamed(unit->context, class_qualified_name(unit->generator->program, class));
    LLVMStructSetBody(type, members.items, members.count, false);
    unit->class_types[class->id] = type;
    return type;
}

uint64_t layout_size(Unit *unit, const Type *type) {
    return type->kind == TYPE_VOID ? 0 : LLVMABISizeOfType(unit->generator->layout, layout_in_memory(unit, type));
}

unsigned layout_alignment(Unit *unit, const Type *type) {
    return LLVMABIAlignmentOfType(unit->generator->layout, layout_in_memory(unit, type));
}

uint64_t layout_class_size(Unit *unit, const Class *class) {
    return LLVMABISizeOfType(unit->generator->layout, layout_of_class(unit, class));
}

unsigned layout_field_member(const Unit *unit, const Field *field) {
    return type_is_counted(field->owner->type) + unit->generator->field_positions[field->id];
}

LLVMValueRef layout_constant(Unit *unit, const Type *type, Constant constant) {
    LLVMTypeRef in_register = layout_in_register(unit, type);
    if (type_is_real(type)) return LLVMConstReal(in_register, constant.real);
    if (!type_is_primitive(type)) return LLVMConstNull(in_register);
    return LLVMConstInt(in_register, (uint64_t)constant.integer, type_is_signed(type));
}
