#include <ctype.h>

#include "haft/crossing.h"
#include "haft/text.h"

// Nothing stops a host's file from declaring value types that contain each other.
enum { DEEPEST_HOST_STRUCT = 16 };

// The alignment of a host's value type whose fields fill it as a C struct's would, or else 0.
static uint32_t host_struct_alignment(const Class *class, unsigned depth) {
    const Representation *representation = &class->representation;
    if (class->kind != CLASS_HOST || class->base || representation->copy || representation->drop ||
        representation->alignment || representation->is_immovable || depth > DEEPEST_HOST_STRUCT)
        return 0;
    uint32_t size = 0;
    uint32_t widest = 1;
    for (uint32_t i = 0; i < class->fields.count && size <= representation->size; i++) {
        const Type *type = class->fields.items[i]->type;
        uint32_t alignment = 0;
        if (type_is_primitive(type)) alignment = type->kind == TYPE_BOOL ? 1 : constant_bit_count(type) / 8;
        if (type->kind == TYPE_VALUE) alignment = host_struct_alignment(type->class, depth + 1);
        if (!alignment) return 0;
        size = (size + alignment - 1) / alignment * alignment;
        size += type->kind == TYPE_VALUE ? type->class->representation.size : alignment;
        if (alignment > widest) widest = alignment;
    }
    return size && (size + widest - 1) / widest * widest == representation->size ? widest : 0;
}

bool class_is_c_struct(const Class *class) {
    if (class->type->kind != TYPE_VALUE) return false;
    if (class->kind != CLASS_STRUCT) return host_struct_alignment(class, 0) != 0;
    const Class *checked = NULL;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Type *type = class->fields.items[i]->type;
        if (!type_is_inline(type) || (checked && type->class == checked)) continue;
        if (type->kind == TYPE_REGION || !class_is_c_struct(type->class)) return false;
        checked = type->class;
    }
    return class->fields.count > 0;
}

static CrossingKind kind_by_value(const Type *type) {
    switch (type->kind) {
    case TYPE_VOID:
    case TYPE_TOKEN: return CROSS_NOTHING;
    case TYPE_REGION:
    case TYPE_VARIANT: return CROSS_NEVER;
    case TYPE_SLICE: return CROSS_AGGREGATE;
    case TYPE_VALUE:
        if (class_is_c_struct(type->class)) return type_needs_drop(type) ? CROSS_NEVER : CROSS_AGGREGATE;
        return type->class->kind == CLASS_HOST ? CROSS_ADDRESS : CROSS_NEVER;
    default: return CROSS_SCALAR;
    }
}

Crossing crossing_of_parameter(const Program *program, const Parameter *parameter) {
    const Type *type = parameter->type;
    if (type->unqualified == program->string_type) {
        bool is_input = parameter->passing == PASS_VALUE || parameter->passing == PASS_IN || type->is_const;
        return (Crossing){is_input ? CROSS_TEXT : CROSS_NEVER, type};
    }
    if (type_is_wrapper(type)) type = type->class->fields.items[0]->type;
    CrossingKind kind = kind_by_value(type);
    bool is_reference = parameter->passing != PASS_VALUE && type->kind != TYPE_OBJECT;
    return (Crossing){is_reference && kind != CROSS_NEVER ? CROSS_ADDRESS : kind, type};
}

Crossing crossing_of_result(const Program *program, const Parameter *result) {
    Crossing crossing = crossing_of_parameter(program, result);
    if (crossing.kind == CROSS_TEXT && result->passing != PASS_VALUE) crossing.kind = CROSS_NEVER;
    if (crossing.kind == CROSS_ADDRESS && result->passing == PASS_VALUE) crossing.kind = CROSS_OUTPUT;
    return crossing;
}

// Whether C can be told the fields of a struct may depend on a host's file, which can say too little for a build and
// still enough for a check. So that question waits for the bindings.
static bool is_plain_struct(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->kind == CLASS_STRUCT && !type_needs_drop(type);
}

bool crossing_suits_declared_parameter(const Program *program, const Parameter *parameter) {
    const Type *type = parameter->type;
    if (type->kind == TYPE_ERROR || is_plain_struct(type)) return true;
    if (type_is_wrapper(type)) return parameter->passing == PASS_VALUE;
    switch (crossing_of_parameter(program, parameter).kind) {
    case CROSS_NOTHING: return true;
    case CROSS_SCALAR: return type->kind != TYPE_OBJECT;
    case CROSS_AGGREGATE: return type->kind == TYPE_SLICE;
    case CROSS_ADDRESS: return type_is_primitive(type);
    case CROSS_TEXT: return type->is_const && parameter->passing == PASS_IN;
    default: return false;
    }
}

bool crossing_suits_declared_result(const Program *program, const Parameter *result) {
    return result->passing == PASS_VALUE && crossing_suits_declared_parameter(program, result);
}

CFunction c_function_of(const Function *function, const char *name) {
    return (CFunction){.name = name,
                       .receiver = function->kind == FUNCTION_FREE ? NULL : function->owner->type,
                       .result = function->result,
                       .parameters = function->parameters.items,
                       .parameter_count = function->parameters.count};
}

const char *c_identifier(Arena *arena, const char *text) {
    Text name = {.arena = arena};
    bool is_in_gap = false;
    for (; *text; text++) {
        bool is_allowed = isalnum((unsigned char)*text) || *text == '_' || (unsigned char)*text >= 0x80;
        if (is_allowed && is_in_gap && name.length) text_append_char(&name, '_');
        if (is_allowed) text_append_char(&name, *text);
        is_in_gap = !is_allowed;
    }
    return text_string(&name);
}
