#include "ir/class_helpers.h"

static LLVMValueRef native_helper(Unit *unit, SymbolKind kind, const char *name) {
    return name ? unit_external(unit, name, symbol_helper_type(unit, kind)) : unit_null(unit);
}

static const char *native_symbol(const Representation *representation, SymbolKind kind) {
    if (kind == SYMBOL_COPY) return representation->copy;
    return kind == SYMBOL_DROP ? representation->drop : representation->trace;
}

bool field_is_owned(const Field *field) {
    return !field_borrows_value(field) && type_needs_drop(field->type);
}

bool field_is_traced_into_region(const Unit *unit, const Field *field) {
    return unit->generator->program->uses_frames && !field_is_address(field) && type_mentions_region(field->type);
}

static bool class_holds_objects(const Unit *unit, const Class *class) {
    if (class_is_native(class)) return class->representation.trace;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (type_is_host_pointer(field->type)) continue;
        if (field_is_traced_into_region(unit, field)) return true;
        if (field_is_owned(field) && (type_is_counted(field->type) || class_holds_objects(unit, field->type->class)))
            return true;
    }
    return class->base && class_holds_objects(unit, class->base);
}

// An inline value's destructor is a part of its drop; the runtime runs an object's.
static bool class_has_drop(const Class *class) {
    if (class->destructor && type_is_inline(class->type)) return true;
    for (uint32_t i = 0; i < class->fields.count; i++)
        if (field_is_owned(class->fields.items[i])) return true;
    return class->base && class_has_drop(class->base);
}

LLVMValueRef class_helper(Unit *unit, SymbolKind kind, const Class *class) {
    if (kind == SYMBOL_DESTROY)
        return unit_is_optimized(unit) ? symbol_get(unit, kind, class) : native_helper(unit, kind, "haft_destroy");
    if (kind == SYMBOL_MOVE) return type_is_movable(class->type) ? unit_null(unit) : symbol_get(unit, kind, class);
    if (type_is_immovable_host_value(class->type))
        return kind == SYMBOL_TRACE ? unit_null(unit) : symbol_get(unit, kind, class);
    if (class->kind == CLASS_HOST && type_is_counted(class->type)) {
        bool is_needed = kind != SYMBOL_TRACE && binding_of_release(unit->generator->bindings, class);
        return is_needed ? symbol_get(unit, kind, class_root(class)) : unit_null(unit);
    }
    if (class_is_native(class)) return native_helper(unit, kind, native_symbol(&class->representation, kind));
    bool is_needed = kind == SYMBOL_TRACE ? class_holds_objects(unit, class) : class_has_drop(class);
    if (kind == SYMBOL_COPY && type_is_linear(class->type)) is_needed = false;
    return is_needed ? symbol_get(unit, kind, class) : unit_null(unit);
}

LLVMValueRef value_helper(Unit *unit, SymbolKind kind, const Type *type) {
    if (type->kind == TYPE_VALUE || type_is_host_pointer(type)) return class_helper(unit, kind, type->class);
    if (type->kind != TYPE_REGION || kind == SYMBOL_COPY || kind == SYMBOL_MOVE) return unit_null(unit);
    return native_helper(unit, kind, kind == SYMBOL_DROP ? "haft_region_end" : "haft_region_trace");
}

void class_helper_call(Writer *writer, SymbolKind kind, LLVMValueRef helper, LLVMValueRef subject, LLVMValueRef other) {
    LLVMValueRef call = writer_invoke(writer, symbol_helper_type(writer->unit, kind), helper,
                                      (LLVMValueRef[]){subject, other}, other ? 2 : 1, NULL);
    attribute_mark(call, "nounwind");
}
