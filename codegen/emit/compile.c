// Each step returns null, or a message that says why it failed.
#include "emit/compile.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <string.h>

#include "emit/fast_paths.h"
#include "emit/limits.h"
#include "emit/llvm_failure.h"
#include "emit/llvm_text.h"
#include "emit/passes.h"
#include "haft/protect.h"

typedef struct {
    Arena *arena;
    Target target;
    const CodegenOptions *options;
    // LLVM's objects. All but the module are null until they are needed.
    LLVMModuleRef module;
    LLVMTargetMachineRef machine;
    LLVMMemoryBufferRef code;
    char *complaint; // The first error that LLVM has reported to the context.
} Backend;

static void dispose_of_llvm(void *context) {
    const Backend *backend = context;
    if (!llvm_is_usable()) return;
    LLVMDisposeMessage(backend->complaint);
    LLVMDisposeMemoryBuffer(backend->code);
    LLVMDisposeTargetMachine(backend->machine);
    LLVMContextRef owner = LLVMGetModuleContext(backend->module);
    LLVMDisposeModule(backend->module);
    LLVMContextDispose(owner);
}

// Without this, LLVM would print an error and exit. It is called from inside LLVM, so it must not use an arena.
static void note_complaint(LLVMDiagnosticInfoRef diagnostic, void *context) {
    Backend *backend = context;
    if (backend->complaint || LLVMGetDiagInfoSeverity(diagnostic) != LLVMDSError) return;
    backend->complaint = LLVMGetDiagInfoDescription(diagnostic);
}

static const char *verify(const Backend *backend) {
    char *message = NULL;
    bool is_broken = LLVMVerifyModule(backend->module, LLVMReturnStatusAction, &message);
    const char *fault = llvm_take_text(backend->arena, message, LLVMDisposeMessage);
    return is_broken ? arena_format(backend->arena, "internal error: the generated IR is not valid: %s", fault) : NULL;
}

static const char *optimize(Backend *backend) {
    protected_poll();
    Target *target = &backend->target;
    if (target->level > 0 && !limits_apply(backend->arena, backend->module)) target->level = 0;
    backend->machine = target_create_machine(target);
    if (target->level == 0) {
        bool is_shown_as_generated = backend->options->product == PRODUCT_LLVM;
        return is_shown_as_generated ? NULL : passes_lower_switches(backend->arena, backend->module, backend->machine);
    }
    const char *error = fast_paths_link(backend->module, target, backend->options);
    protected_poll();
    return error ? error : passes_run(backend->arena, backend->module, backend->machine, target);
}

static const char *emit(Backend *backend, CodegenFile *file) {
    protected_poll();
    if (backend->options->product == PRODUCT_LLVM) {
        file->bytes = llvm_take_text(backend->arena, LLVMPrintModuleToString(backend->module), LLVMDisposeMessage);
        file->size = strlen(file->bytes);
        return NULL;
    }
    LLVMCodeGenFileType type = backend->options->product == PRODUCT_ASSEMBLY ? LLVMAssemblyFile : LLVMObjectFile;
    char *message = NULL;
    if (LLVMTargetMachineEmitToMemoryBuffer(backend->machine, backend->module, type, &message, &backend->code)) {
        const char *reason = llvm_take_text(backend->arena, message, LLVMDisposeMessage);
        return arena_format(backend->arena, "machine code cannot be written: %s", reason);
    }
    file->size = LLVMGetBufferSize(backend->code);
    file->bytes = arena_string(backend->arena, LLVMGetBufferStart(backend->code), file->size);
    return NULL;
}

CompiledModule compile_module(LLVMModuleRef module, const Target *target, const CodegenOptions *options) {
    Backend backend = {.target = *target, .options = options, .module = module};
    StopHandler disposal;
    stop_handler_add(&disposal, dispose_of_llvm, &backend);
    LLVMContextSetDiagnosticHandler(LLVMGetModuleContext(module), note_complaint, &backend);
    backend.arena = arena_create();
    CompiledModule result = {.arena = backend.arena, .error = verify(&backend)};
    if (!result.error) result.error = optimize(&backend);
    if (!result.error) result.error = emit(&backend, &result.file);
    if (backend.complaint) result.error = arena_format(backend.arena, "internal error: LLVM: %s", backend.complaint);
    stop_handler_run(&disposal);
    return result;
}
