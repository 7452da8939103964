// Verifies a module, runs LLVM's passes on it and emits it.
#include "emit/compile.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <string.h>

#include "emit/fast_paths.h"
#include "emit/limits.h"
#include "emit/passes.h"

static CodegenFile print_module(Arena *arena, LLVMModuleRef module) {
    char *text = LLVMPrintModuleToString(module);
    size_t size = strlen(text);
    CodegenFile file = {arena_string(arena, text, size), size};
    LLVMDisposeMessage(text);
    return file;
}

static const char *emit_machine_code(Arena *arena, LLVMModuleRef module, LLVMTargetMachineRef machine,
                                     LLVMCodeGenFileType type, CodegenFile *file) {
    char *message = NULL;
    LLVMMemoryBufferRef buffer = NULL;
    if (LLVMTargetMachineEmitToMemoryBuffer(machine, module, type, &message, &buffer)) {
        const char *error = arena_format(arena, "machine code cannot be written: %s", message);
        LLVMDisposeMessage(message);
        return error;
    }
    file->size = LLVMGetBufferSize(buffer);
    file->bytes = arena_string(arena, LLVMGetBufferStart(buffer), file->size);
    LLVMDisposeMemoryBuffer(buffer);
    return NULL;
}

static const char *optimize_module(Arena *arena, LLVMModuleRef module, LLVMTargetMachineRef machine,
                                   const Target *target, const CodegenOptions *options) {
    if (target->level == 0)
        return options->product == PRODUCT_LLVM ? NULL : passes_lower_switches(arena, module, machine);
    const char *error = fast_paths_link(module, target, options->product == PRODUCT_OBJECTS && !options->is_library);
    return error ? error : passes_run(arena, module, machine, target);
}

static const char *verify_module(Arena *arena, LLVMModuleRef module) {
    char *message = NULL;
    const char *error = NULL;
    if (LLVMVerifyModule(module, LLVMReturnStatusAction, &message))
        error = arena_format(arena, "internal error: the generated IR is not valid: %s", message);
    LLVMDisposeMessage(message);
    return error;
}

const char *compile_module(Arena *arena, LLVMModuleRef module, const Target *target, const CodegenOptions *options,
                           CodegenFile *file) {
    const char *error = verify_module(arena, module);
    Target chosen = *target;
    if (!error && target->level > 0 && !limits_apply(arena, module)) chosen.level = 0;
    LLVMTargetMachineRef machine = target_create_machine(&chosen);
    if (!error) error = optimize_module(arena, module, machine, &chosen, options);
    if (!error && options->product == PRODUCT_LLVM) {
        *file = print_module(arena, module);
    } else if (!error) {
        LLVMCodeGenFileType type = options->product == PRODUCT_ASSEMBLY ? LLVMAssemblyFile : LLVMObjectFile;
        error = emit_machine_code(arena, module, machine, type, file);
    }
    LLVMDisposeTargetMachine(machine);
    LLVMContextRef context = LLVMGetModuleContext(module);
    LLVMDisposeModule(module);
    LLVMContextDispose(context);
    return error;
}
