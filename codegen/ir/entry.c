#include "ir/entry.h"

#include "ir/frames.h"
#include "ir/storage.h"
#include "ir/symbol.h"
#include "ir/writer.h"

ModuleRecord entry_begin_module(Unit *unit) {
    const Generator *generator = unit->generator;
    ModuleRecord record = {0};
    uint32_t global_count = 0;
    symbol_of_module(unit); // so that this unit is its home
    record.members[MEMBER_MODULE_INITIALIZE] = symbol_of_function(unit, generator->program->initializer);
    record.members[MEMBER_MODULE_FINALIZE] = symbol_get(unit, SYMBOL_FUNCTION, generator->flow->finalizer);
    record.members[MEMBER_MODULE_GLOBALS] = frames_list_globals(unit, &global_count);
    record.members[MEMBER_MODULE_GLOBAL_COUNT] = unit_int32(unit, global_count);
    return record;
}

void entry_finish_module(Unit *unit, ModuleRecord *record) {
    LLVMValueRef module = symbol_of_module(unit);
    record->members[MEMBER_MODULE_STORAGE] = storage_describe(unit);
    LLVMSetInitializer(module, layout_runtime_constant(unit->layout, STRUCT_MODULE, record->members));
    LLVMSetGlobalConstant(module, unit->generator->options->is_instanced);
}

void entry_define_module_getter(Unit *unit) {
    const char *name = unit->generator->bindings->module_getter;
    Writer writer = writer_begin(unit, unit_add_function(unit, name, LLVMFunctionType(unit->pointer, NULL, 0, false)));
    LLVMBuildRet(writer.builder, symbol_of_module(unit));
    writer_end(&writer);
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

void entry_define_main(Unit *unit) {
    LLVMValueRef module = symbol_of_module(unit);
    LLVMValueRef entry = define_status_of_main(unit);
    LLVMTypeRef type = LLVMFunctionType(unit->int32, (LLVMTypeRef[]){unit->int32, unit->pointer}, 2, false);
    LLVMValueRef function = unit_add_function(unit, "main", type);
    Writer writer = writer_begin(unit, function);
    LLVMBuildRet(writer.builder,
                 writer_runtime_call(&writer, RUNTIME_QUIET, unit->int32, "haft_main",
                                     ARGUMENTS(module, entry, LLVMGetParam(function, 0), LLVMGetParam(function, 1))));
    writer_end(&writer);
}
