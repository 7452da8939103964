// Asks LLVM for its back ends, and for what it knows of this machine.
#include "emit/machine.h"

#include <llvm-c/Core.h>
#include <pthread.h>
#include <string.h>

#include "emit/llvm_failure.h"
#include "emit/llvm_text.h"
#include "haft/protect.h"
#include "target/processors.h"

static const char *take_message(Arena *arena, char *message) {
    return llvm_take_text(arena, message, LLVMDisposeMessage);
}

static void register_x86_64(void) {
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
    LLVMInitializeX86AsmParser();
}

static void register_aarch64(void) {
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
    LLVMInitializeAArch64AsmParser();
}

// LLVM keeps one list of back ends for the process and does not lock it. Only the back end that is wanted is
// registered, which saves time at the start of every build.
static LLVMTargetRef find_backend(Architecture architecture, const char *triple) {
    static void (*const REGISTRARS[ARCHITECTURE_COUNT])(void) = {
        [ARCHITECTURE_X86_64] = register_x86_64, [ARCHITECTURE_AARCH64] = register_aarch64};
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static LLVMTargetRef backends[ARCHITECTURE_COUNT];
    pthread_mutex_lock(&lock);
    if (!backends[architecture]) {
        REGISTRARS[architecture]();
        LLVMGetTargetFromTriple(triple, &backends[architecture], NULL);
    }
    LLVMTargetRef backend = backends[architecture];
    pthread_mutex_unlock(&lock);
    return backend;
}

static const char *select_cpu(Arena *arena, const char *cpu, const char *own_triple, Target *target) {
    if (strcmp(cpu, "native") != 0) {
        target->cpu = cpu;
        return processor_check(arena, target->description->architecture, cpu);
    }
    if (target_describe(own_triple) != target->description)
        return "'--cpu native' does not go with another architecture";
    target->cpu = take_message(arena, LLVMGetHostCPUName());
    target->features = take_message(arena, LLVMGetHostCPUFeatures());
    return NULL;
}

const char *target_select(Arena *arena, const CodegenOptions *options, Target *target) {
    if (!llvm_is_usable()) protected_stop(PROTECTED_LLVM_FAILED);
    llvm_watch_thread();
    const char *own_triple = take_message(arena, LLVMGetDefaultTargetTriple());
    const char *asked = options->triple ? options->triple : own_triple;
    const char *triple = take_message(arena, LLVMNormalizeTargetTriple(asked));
    const TargetDescription *description = target_describe(triple);
    LLVMTargetRef backend = description ? find_backend(description->architecture, triple) : NULL;
    if (!backend)
        return arena_format(arena, "unsupported target '%s'; the targets are x86_64-linux-gnu and aarch64-linux-gnu",
                            asked);
    *target = (Target){description, triple, description->baseline_cpu, "", backend, options->level};
    return options->cpu ? select_cpu(arena, options->cpu, own_triple, target) : NULL;
}

LLVMTargetMachineRef target_create_machine(const Target *target) {
    static const LLVMCodeGenOptLevel levels[] = {LLVMCodeGenLevelNone, LLVMCodeGenLevelLess, LLVMCodeGenLevelDefault,
                                                 LLVMCodeGenLevelAggressive};
    return LLVMCreateTargetMachine(target->backend, target->triple, target->cpu, target->features,
                                   levels[target->level], LLVMRelocPIC, LLVMCodeModelDefault);
}
