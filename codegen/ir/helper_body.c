#include "ir/helper_body.h"

#include <assert.h>

#include "ir/class_helpers.h"
#include "ir/copy_drop.h"
#include "ir/descriptor.h"
#include "ir/immovable.h"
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

static Memory field_of_source(Writer *writer, const Field *field) {
    return memory_of_field(writer, LLVMGetParam(writer->function, 1), field);
}

// The bits have been copied already, so the copy of a vacant slot is vacant.
static void copy_field(Writer *writer, LLVMValueRef owner, const Field *field) {
    Memory source = field_of_source(writer, field);
    LLVMBasicBlockRef end = type_is_immovable_host_value(field->type) ? immovable_if_constructed(writer, source) : NULL;
    if (type_is_inline(field->type))
        ownership_copy(writer, memory_of_field(writer, owner, field), source.address);
    else
        ownership_retain(writer, field->type, memory_load(writer, source));
    if (end) immovable_end_if(writer, end);
}

// Likewise, which has moved all but the immovable fields.
static void move_field(Writer *writer, LLVMValueRef owner, const Field *field) {
    if (!type_is_movable(field->type))
        ownership_move(writer, memory_of_field(writer, owner, field), field_of_source(writer, field).address);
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

static void write_for_immovable(Writer *writer, SymbolKind kind, const Class *class) {
    Memory slot = {LLVMGetParam(writer->function, 0), class->type, NULL};
    if (kind == SYMBOL_DROP)
        immovable_drop(writer, slot);
    else
        (kind == SYMBOL_COPY ? immovable_copy : immovable_move)(writer, slot, LLVMGetParam(writer->function, 1));
}

static void write_for_script_class(Writer *writer, SymbolKind kind, const Class *class) {
    Memory subject = {LLVMGetParam(writer->function, 0), class->type, NULL};
    switch (kind) {
    case SYMBOL_DESTROY:
        RUNTIME_DO(writer, "haft_destroy_as", subject.address, descriptor_of_class(writer->unit, class));
        break;
    case SYMBOL_DROP:
        if (class->destructor && type_is_inline(class->type)) run_destructor(writer, class, subject.address);
        for_owned_fields(writer, class, drop_field);
        break;
    case SYMBOL_COPY:
        memory_copy_bits(writer, subject, LLVMGetParam(writer->function, 1));
        for_owned_fields(writer, class, copy_field);
        break;
    case SYMBOL_MOVE:
        memory_copy_bits(writer, subject, LLVMGetParam(writer->function, 1));
        for_owned_fields(writer, class, move_field);
        memory_zero(writer, (Memory){LLVMGetParam(writer->function, 1), class->type, NULL});
        break;
    default:
        assert(kind == SYMBOL_TRACE);
        for_owned_fields(writer, class, trace_field);
        trace_into_regions(writer, class);
    }
}

void helper_body_define(Unit *unit, SymbolKind kind, const Class *class, LLVMValueRef function) {
    Writer writer = writer_begin(unit, function);
    if (type_is_immovable_host_value(class->type))
        write_for_immovable(&writer, kind, class);
    else if (class->kind == CLASS_HOST)
        count_host_pointer(&writer, kind, class->type);
    else
        write_for_script_class(&writer, kind, class);
    LLVMBuildRetVoid(writer.builder);
    writer_end(&writer);
}
