// Generates the helpers of classes.
#include "ir/class_helpers.h"

#include "abi/layout.h"
#include "ir/copy_drop.h"
#include "ir/descriptor.h"

static LLVMTypeRef helper_type(const Unit *unit, SymbolKind kind) {
    unsigned count = kind == SYMBOL_COPY || kind == SYMBOL_TRACE ? 2 : 1;
    return LLVMFunctionType(unit->nothing, (LLVMTypeRef[]){unit->pointer, unit->pointer}, count, false);
}

static LLVMValueRef native_helper(Unit *unit, SymbolKind kind, const char *name) {
    return name ? unit_external(unit, name, helper_type(unit, kind)) : unit_null(unit);
}

static const char *native_symbol(const NativeLayout *native, SymbolKind kind) {
    if (kind == SYMBOL_COPY) return native->copy;
    return kind == SYMBOL_DROP ? native->drop : native->trace;
}

static bool owns_field(const Field *field) {
    return !field_borrows_value(field) && type_needs_drop(field->type);
}

// `frames` also follows the handles and slices that structs and closures have into regions.
static bool leads_into_region(const Unit *unit, const Field *field) {
    return unit->generator->program->uses_frames && !field_is_address(field) && type_mentions_region(field->type);
}

static bool class_holds_objects(const Unit *unit, const Class *class) {
    if (class_is_native(class)) return class->native.trace;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (type_is_host_pointer(field->type)) continue;
        if (leads_into_region(unit, field)) return true;
        if (owns_field(field) && (type_is_counted(field->type) || class_holds_objects(unit, field->type->class)))
            return true;
    }
    return class->base && class_holds_objects(unit, class->base);
}

// An inline value's destructor is a part of its drop; the runtime runs an object's.
static bool class_has_drop(const Class *class) {
    if (class->destructor && type_is_inline(class->type)) return true;
    for (uint32_t i = 0; i < class->fields.count; i++)
        if (owns_field(class->fields.items[i])) return true;
    return class->base && class_has_drop(class->base);
}

LLVMValueRef class_helper(Unit *unit, SymbolKind kind, const Class *class) {
    if (kind == SYMBOL_DESTROY)
        return unit_is_optimized(unit) ? symbol_get(unit, kind, class) : native_helper(unit, kind, "haft_destroy");
    if (class->kind == CLASS_HOST && type_is_counted(class->type)) {
        bool is_needed = kind != SYMBOL_TRACE && binding_of_release(unit->generator->bindings, class);
        return is_needed ? symbol_get(unit, kind, class_root(class)) : unit_null(unit);
    }
    if (class_is_native(class)) return native_helper(unit, kind, native_symbol(&class->native, kind));
    bool is_needed = kind == SYMBOL_TRACE ? class_holds_objects(unit, class) : class_has_drop(class);
    if (kind == SYMBOL_COPY && type_is_linear(class->type)) is_needed = false;
    return is_needed ? symbol_get(unit, kind, class) : unit_null(unit);
}

LLVMValueRef value_helper(Unit *unit, SymbolKind kind, const Type *type) {
    if (type->kind == TYPE_VALUE || type_is_host_pointer(type)) return class_helper(unit, kind, type->class);
    if (type->kind != TYPE_REGION || kind == SYMBOL_COPY) return unit_null(unit);
    return native_helper(unit, kind, kind == SYMBOL_DROP ? "haft_region_end" : "haft_region_trace");
}

void class_helper_call(Writer *writer, SymbolKind kind, LLVMValueRef helper, LLVMValueRef subject, LLVMValueRef other) {
    LLVMValueRef call = writer_invoke(writer, helper_type(writer->unit, kind), helper, (LLVMValueRef[]){subject, other},
                                      other ? 2 : 1, NULL);
    unit_mark(writer->unit, call, "nounwind");
}

LLVMValueRef class_helper_declare(Unit *unit, SymbolKind kind, const char *name) {
    LLVMValueRef function = unit_add_function(unit, name, helper_type(unit, kind));
    unit_mark(unit, function, "nounwind");
    return function;
}

// What a destructor raises ends that destructor only.
static void run_destructor(Writer *writer, const Class *class, LLVMValueRef value) {
    LLVMValueRef destructor = symbol_of_function(writer->unit, class->destructor);
    LLVMBasicBlockRef failed = writer_new_block(writer, "failed");
    LLVMBasicBlockRef done = writer_new_block(writer, "fields");
    writer_invoke(writer, helper_type(writer->unit, SYMBOL_DROP), destructor, &value, 1, failed);
    LLVMBuildBr(writer->builder, done);
    writer_enter(writer, failed);
    writer_land(writer);
    writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->nothing, "haft_discard", NULL, 0);
    LLVMBuildBr(writer->builder, done);
    writer_enter(writer, done);
}

static void drop_field(Writer *writer, LLVMValueRef owner, const Field *field) {
    LLVMBasicBlockRef done = NULL;
    if (field_has_taken_flag(field)) {
        LLVMValueRef taken =
            memory_load_raw(writer, writer->unit->byte, memory_of_taken_flag(writer, owner, field), NULL);
        done = writer_if_unlikely(writer, LLVMBuildIsNull(writer->builder, taken, ""), "untaken");
    }
    ownership_drop(writer, field->type, memory_load(writer, memory_of_field(writer, owner, field)), DROP_FIELD_END);
    if (!done) return;
    LLVMBuildBr(writer->builder, done);
    writer_enter(writer, done);
}

static void trace_field(Writer *writer, LLVMValueRef owner, const Field *field) {
    if (type_is_host_pointer(field->type)) return;
    LLVMValueRef tracer = LLVMGetParam(writer->function, 1);
    LLVMValueRef helper = value_helper(writer->unit, SYMBOL_TRACE, field->type);
    if (type_is_counted(field->type))
        RUNTIME_DO(writer, "haft_trace", tracer, memory_of_field(writer, owner, field).address);
    else if (!LLVMIsNull(helper))
        class_helper_call(writer, SYMBOL_TRACE, helper, memory_of_field(writer, owner, field).address, tracer);
}

// The bits have been copied already.
static void copy_field(Writer *writer, LLVMValueRef owner, const Field *field) {
    LLVMValueRef source = memory_load(writer, memory_of_field(writer, LLVMGetParam(writer->function, 1), field));
    if (type_is_inline(field->type))
        ownership_copy(writer, memory_of_field(writer, owner, field), source);
    else
        ownership_retain(writer, field->type, source);
}

typedef void FieldAction(Writer *writer, LLVMValueRef owner, const Field *field);

static void for_owned_fields(Writer *writer, const Class *class, FieldAction *action) {
    for (; class; class = class->base)
        for (uint32_t i = class->fields.count; i-- > 0;)
            if (owns_field(class->fields.items[i]))
                action(writer, LLVMGetParam(writer->function, 0), class->fields.items[i]);
}

static void trace_into_regions(Writer *writer, const Class *class) {
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (owns_field(field) || !leads_into_region(writer->unit, field)) continue;
        RUNTIME_DO(writer, "haft_trace_slot", LLVMGetParam(writer->function, 1),
                   memory_of_field(writer, LLVMGetParam(writer->function, 0), field).address,
                   descriptor_of_type(writer->unit, field->type));
    }
}

// To the runtime, a pointer to a host's object is an inline value.
static void count_host_pointer(Writer *writer, SymbolKind kind, const Type *type) {
    Memory slot = {LLVMGetParam(writer->function, 0), type, NULL};
    if (kind == SYMBOL_DROP) {
        ownership_drop(writer, type, memory_load(writer, slot), DROP_FIELD_END);
        return;
    }
    LLVMValueRef object = memory_load(writer, (Memory){LLVMGetParam(writer->function, 1), type, NULL});
    ownership_retain(writer, type, object);
    memory_store(writer, slot, object);
}

void class_helper_define(Unit *unit, SymbolKind kind, const Class *class, LLVMValueRef function) {
    Writer writer = writer_begin(unit, function);
    LLVMValueRef subject = LLVMGetParam(function, 0);
    if (class->kind == CLASS_HOST) {
        count_host_pointer(&writer, kind, class->type);
    } else if (kind == SYMBOL_DESTROY) {
        RUNTIME_DO(&writer, "haft_destroy_as", subject, descriptor_of_class(unit, class));
    } else if (kind == SYMBOL_DROP) {
        if (class->destructor && type_is_inline(class->type)) run_destructor(&writer, class, subject);
        for_owned_fields(&writer, class, drop_field);
    } else if (kind == SYMBOL_COPY) {
        memory_store(&writer, (Memory){subject, class->type, NULL}, LLVMGetParam(function, 1));
        for_owned_fields(&writer, class, copy_field);
    } else {
        for_owned_fields(&writer, class, trace_field);
        trace_into_regions(&writer, class);
    }
    LLVMBuildRetVoid(writer.builder);
    writer_end(&writer);
}
