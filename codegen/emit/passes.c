// Runs LLVM's standard pipelines, tuned as clang tunes them.
#include "emit/passes.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>
#include <llvm-c/Transforms/PassBuilder.h>

#include "emit/llvm_text.h"

static const char *take_error(Arena *arena, LLVMErrorRef error) {
    if (!error) return NULL;
    const char *reason = llvm_take_text(arena, LLVMGetErrorMessage(error), LLVMDisposeErrorMessage);
    return arena_format(arena, "the optimizer failed: %s", reason);
}

// A runaway recursion must overflow the stack, which it would not as a loop.
static void keep_recursion(LLVMModuleRef module) {
    LLVMValueRef check = LLVMGetNamedFunction(module, "haft_check_stack");
    for (LLVMUseRef use = check ? LLVMGetFirstUse(check) : NULL; use; use = LLVMGetNextUse(use)) {
        LLVMValueRef function = LLVMGetBasicBlockParent(LLVMGetInstructionParent(LLVMGetUser(use)));
        LLVMAddTargetDependentFunctionAttr(function, "disable-tail-calls", "true");
    }
}

// In loops, x86's back end turns a conditional move back into a branch, expecting the processor to predict it. That is
// a loss for `i = a[l] < a[r] ? l : r` in a heap or a search, where the choice follows the data, so a choice between
// numbers is marked unpredictable. A choice between pointers is not: there a right guess lets the next load start
// early.
static void keep_selects(LLVMValueRef function) {
    static const char name[] = "unpredictable";
    LLVMContextRef context = LLVMGetTypeContext(LLVMTypeOf(function));
    unsigned kind = LLVMGetMDKindIDInContext(context, name, sizeof name - 1);
    LLVMValueRef empty = LLVMMetadataAsValue(context, LLVMMDNodeInContext2(context, NULL, 0));
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef next = LLVMGetFirstInstruction(block); next; next = LLVMGetNextInstruction(next))
            if (LLVMIsASelectInst(next) && LLVMGetTypeKind(LLVMTypeOf(next)) == LLVMIntegerTypeKind)
                LLVMSetMetadata(next, kind, empty);
}

const char *passes_run(Arena *arena, LLVMModuleRef module, LLVMTargetMachineRef machine, const Target *target) {
    keep_recursion(module);
    const char *pipeline = arena_format(arena, "default<O%u>", target->level);
    bool is_thorough = target->level >= 2;
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    LLVMPassBuilderOptionsSetLoopVectorization(options, is_thorough);
    LLVMPassBuilderOptionsSetSLPVectorization(options, is_thorough);
    LLVMPassBuilderOptionsSetLoopInterleaving(options, is_thorough);
    LLVMPassBuilderOptionsSetLoopUnrolling(options, is_thorough);
    LLVMErrorRef error = LLVMRunPasses(module, pipeline, machine, options);
    LLVMDisposePassBuilderOptions(options);
    for (LLVMValueRef function = LLVMGetFirstFunction(module); function; function = LLVMGetNextFunction(function))
        keep_selects(function);
    return take_error(arena, error);
}

const char *passes_lower_switches(Arena *arena, LLVMModuleRef module, LLVMTargetMachineRef machine) {
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    LLVMErrorRef error = LLVMRunPasses(module, "lower-switch", machine, options);
    LLVMDisposePassBuilderOptions(options);
    return take_error(arena, error);
}
