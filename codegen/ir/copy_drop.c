// Count operations, and the calls that copy and drop inline values.
#include "ir/copy_drop.h"

#include "ir/c_call.h"
#include "ir/class_helpers.h"
#include "ir/descriptor.h"

void ownership_copy(Writer *writer, Memory target, LLVMValueRef source) {
    LLVMValueRef helper = value_helper(writer->unit, SYMBOL_COPY, target.type);
    if (LLVMIsNull(helper))
        memory_store(writer, target, source);
    else
        class_helper_call(writer, SYMBOL_COPY, helper, target.address, source);
}

void ownership_move(Writer *writer, Memory target, LLVMValueRef value) {
    if (type_is_movable(target.type))
        memory_store(writer, target, value);
    else
        class_helper_call(writer, SYMBOL_MOVE, value_helper(writer->unit, SYMBOL_MOVE, target.type), target.address,
                          value);
}

LLVMValueRef ownership_move_aside(Writer *writer, const Type *type, LLVMValueRef value, const char *name) {
    if (!type_is_inline(type)) return value;
    Memory aside = memory_new(writer, type, name);
    ownership_move(writer, aside, value);
    return aside.address;
}

void ownership_retain(Writer *writer, const Type *type, LLVMValueRef value) {
    if (!type_is_counted(type) || LLVMIsNull(value)) return;
    if (type_is_host_pointer(type))
        c_call_unless_null(writer, binding_of_retain(writer->unit->generator->bindings, type->class), value);
    else
        RUNTIME_DO(writer, "haft_retain", value);
}

static bool is_exact(const Class *class) {
    return class->derived.count == 0 &&
           (class->kind == CLASS_SCRIPT || class->kind == CLASS_LIBRARY || class->kind == CLASS_MANAGED);
}

static void release(Writer *writer, const Class *class, LLVMValueRef object, DropReason reason) {
    if (class->kind == CLASS_HOST)
        c_call_unless_null(writer, binding_of_release(writer->unit->generator->bindings, class), object);
    else if (reason == DROP_UNWIND_DEFERRED)
        RUNTIME_DO(writer, "haft_release_later", object);
    else if (reason == DROP_UNDER_REFERENCE)
        RUNTIME_DO(writer, "haft_hand_over", object);
    else if (unit_is_optimized(writer->unit) && is_exact(class))
        RUNTIME_DO(writer, "haft_release_with", object, class_helper(writer->unit, SYMBOL_DESTROY, class));
    else
        RUNTIME_DO(writer, "haft_release", object);
}

void ownership_drop(Writer *writer, const Type *type, LLVMValueRef value, DropReason reason) {
    if (type_is_counted(type)) {
        release(writer, type->class, value, reason);
        return;
    }
    if (reason == DROP_UNDER_REFERENCE) {
        writer_runtime_call(writer, RUNTIME_QUIET, writer->unit->pointer, "haft_hand_over_value",
                            ARGUMENTS(value, descriptor_of_type(writer->unit, type), unit_null(writer->unit)));
        return;
    }
    LLVMValueRef helper = value_helper(writer->unit, SYMBOL_DROP, type);
    if (!LLVMIsNull(helper)) class_helper_call(writer, SYMBOL_DROP, helper, value, NULL);
}
