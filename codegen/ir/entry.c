// The module's record and `main`.
#include "ir/entry.h"

#include "ir/frames.h"
#include "ir/symbol.h"
#include "ir/writer.h"

LLVMValueRef entry_define_module(Unit *unit) {
    const Generator *generator = unit->generator;
    uint32_t global_count = 0;
    LLVMValueRef initialize = symbol_of_function(unit, generator->program->initializer);
    LLVMValueRef finalize = symbol_get(unit, SYMBOL_FUNCTION, generator->flow->finalizer);
    LLVMValueRef globals = frames_list_globals(unit, &global_count);
    LLVMValueRef members[MEMBER_COUNT] = {[MEMBER_MODULE_INITIALIZE] = initialize,
                                          [MEMBER_MODULE_FINALIZE] = finalize,
                                          [MEMBER_MODULE_GLOBALS] = globals,
                                          [MEMBER_MODULE_GLOBAL_COUNT] = unit_int32(unit, global_count)};
    LLVMValueRef value = layout_runtime_constant(unit->layout, STRUCT_MODULE, members);
    LLVMValueRef module = LLVMAddGlobal(unit->module, LLVMTypeOf(value), "haft.module");
    LLVMSetInitializer(module, value);
    LLVMSetLinkage(module, LLVMInternalLinkage);
    return module;
}

// The script's `main` takes nothing but tokens, which are no arguments.
static LLVMValueRef define_status_of_main(Unit *unit) {
    LLVMValueRef function = unit_add_function(unit, "haft_entry", LLVMFunctionType(unit->int32, NULL, 0, false));
    LLVMSetLinkage(function, LLVMInternalLinkage);
    LLVMValueRef script_main = symbol_of_function(unit, unit->generator->program->main);
    Writer writer = writer_begin(unit, function);
    LLVMValueRef result = writer_invoke(&writer, LLVMGlobalGetValueType(script_main), script_main, NULL, 0, NULL);
    LLVMBuildRet(writer.builder, LLVMTypeOf(result) == unit->int32 ? result : unit_int32(unit, 0));
    writer_end(&writer);
    return function;
}

void entry_define_main(Unit *unit, LLVMValueRef module) {
    LLVMValueRef entry = define_status_of_main(unit);
    LLVMTypeRef type = LLVMFunctionType(unit->int32, (LLVMTypeRef[]){unit->int32, unit->pointer}, 2, false);
    LLVMValueRef function = unit_add_function(unit, "main", type);
    Writer writer = writer_begin(unit, function);
    LLVMBuildRet(writer.builder,
                 writer_runtime_call(&writer, RUNTIME_QUIET, unit->int32, "haft_main",
                                     ARGUMENTS(module, entry, LLVMGetParam(function, 0), LLVMGetParam(function, 1))));
    writer_end(&writer);
}
