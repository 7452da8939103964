// Links the runtime's bitcode. It is read lazily, and LLVM's linker takes an `available_externally` body only when
// something refers to it, so a program pays for the few functions that it uses.
#include "emit/fast_paths.h"

#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>
#include <llvm-c/Linker.h>
#include <stdio.h>
#include <string.h>

#include "haft/embedded.h"

extern const EmbeddedFiles haft_runtime_files;

static const EmbeddedFile *find_bitcode(const Target *target, const CodegenOptions *options) {
    char name[64];
    (void)snprintf(name, sizeof name, "runtime-%s%s.bc", target->description->name,
                   options->is_instanced ? "-instanced" : "");
    return embedded_find(&haft_runtime_files, name);
}

// LLVM silently declines to inline a function that was built for another processor than its caller.
static void forget_processor(LLVMValueRef function) {
    static const char *const attributes[] = {"target-cpu", "target-features", "tune-cpu"};
    for (size_t i = 0; i < COUNT_OF(attributes); i++)
        LLVMRemoveStringAttributeAtIndex(function, LLVMAttributeFunctionIndex, attributes[i], strlen(attributes[i]));
}

static void offer_for_inlining(LLVMValueRef global) {
    if (!LLVMIsDeclaration(global) && LLVMGetLinkage(global) == LLVMExternalLinkage)
        LLVMSetLinkage(global, LLVMAvailableExternallyLinkage);
}

const char *fast_paths_link(LLVMModuleRef module, const Target *target, const CodegenOptions *options) {
    bool is_for_executable = options->product == PRODUCT_OBJECTS && !options->is_library;
    const EmbeddedFile *file = find_bitcode(target, options);
    if (!file) return "this compiler was built without a runtime for the target";
    LLVMMemoryBufferRef buffer = LLVMCreateMemoryBufferWithMemoryRange(file->bytes, file->size, file->name, false);
    LLVMModuleRef runtime = NULL;
    if (LLVMGetBitcodeModuleInContext2(LLVMGetModuleContext(module), buffer, &runtime))
        return "the runtime's bitcode cannot be read";

    LLVMSetTarget(runtime, LLVMGetTarget(module));
    for (LLVMValueRef function = LLVMGetFirstFunction(runtime); function; function = LLVMGetNextFunction(function)) {
        forget_processor(function);
        offer_for_inlining(function);
    }
    for (LLVMValueRef global = LLVMGetFirstGlobal(runtime); global; global = LLVMGetNextGlobal(global)) {
        if (LLVMIsGlobalConstant(global)) offer_for_inlining(global);
        // Nothing can displace an executable's own copy of the runtime's state, so its address needs no table.
        if (is_for_executable && LLVMIsDeclaration(global) && LLVMGetVisibility(global) == LLVMDefaultVisibility)
            LLVMSetVisibility(global, LLVMProtectedVisibility);
    }
    return LLVMLinkModules2(module, runtime) ? "the runtime's bitcode cannot be linked" : NULL;
}
