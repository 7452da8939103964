#include "ir/helper_body.h"

#include "ir/copy_drop.h"
#include "ir/descriptor.h"

#include "ir/class_helpers.h"

#include "ir/signature.h"

// What a destructor raises ends that destructor only.
static void run_destructor(Writer *writer, const Class *class, LLVMValueRef value) {
    LLVMValueRef destructor = symbol_of_function(writer->unit, class->destructor);
    LLVMBasicBlockRef failed = writer_new_block(writer, "failed");
    LLVMBasicBlockRef done = writer_new_block(writer, "fields");
    writer_invoke(writer, signature_of_helper(writer->unit, 1), destructor, &value, 1, failed);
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
            if (field_is_owned(class->fields.items[i]))
                action(writer, LLVMGetParam(writer->function, 0), class->fields.items[i]);
}

static void trace_into_regions(Writer *writer, const Class *class) {
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (field_is_owned(field) || !field_is_traced_into_region(writer->unit, field)) continue;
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

void helper_body_define(Unit *unit, SymbolKind kind, const Class *class, LLVMValueRef function) {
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
