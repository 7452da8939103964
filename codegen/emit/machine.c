// Chooses the target from the options. Haft runs on 64-bit little-endian Linux, so all targets share one layout.
#include "emit/machine.h"

#include <llvm-c/Core.h>
#include <string.h>

#include "target/processors.h"

static const char *take_message(Arena *arena, char *message) {
    const char *copy = arena_string(arena, message, strlen(message));
    LLVMDisposeMessage(message);
    return copy;
}

static bool has_architecture(const char *triple, const char *name) {
    size_t length = strlen(name);
    return strncmp(triple, name, length) == 0 && triple[length] == '-';
}

static void select_x86_64(Target *target) {
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
    LLVMInitializeX86AsmParser();
    target->architecture = ARCHITECTURE_X86_64;
    target->name = "x86_64";
    target->cpu = "x86-64";
}

static void select_aarch64(Target *target) {
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
    LLVMInitializeAArch64AsmParser();
    target->architecture = ARCHITECTURE_AARCH64;
    target->name = "aarch64";
    target->cpu = "generic";
}

static const char *select_cpu(Arena *arena, const char *cpu, const char *own_triple, Target *target) {
    if (strcmp(cpu, "native") != 0) {
        target->cpu = cpu;
        return processor_check(arena, target->architecture, cpu);
    }
    if (!has_architecture(own_triple, target->name)) return "'--cpu native' does not go with another architecture";
    target->cpu = take_message(arena, LLVMGetHostCPUName());
    target->features = take_message(arena, LLVMGetHostCPUFeatures());
    return NULL;
}

const char *target_select(Arena *arena, const CodegenOptions *options, Target *target) {
    const char *own_triple = take_message(arena, LLVMGetDefaultTargetTriple());
    const char *triple = options->triple ? take_message(arena, LLVMNormalizeTargetTriple(options->triple)) : own_triple;
    *target = (Target){.triple = triple, .features = "", .level = options->level};
    if (has_architecture(triple, "x86_64")) select_x86_64(target);
    if (has_architecture(triple, "aarch64")) select_aarch64(target);
    if (!target->name || !strstr(triple, "-linux") || strstr(triple, "32") ||
        LLVMGetTargetFromTriple(triple, &target->backend, NULL))
        return arena_format(arena, "unsupported target '%s'; the targets are x86_64-linux-gnu and aarch64-linux-gnu",
                            options->triple ? options->triple : triple);
    return options->cpu ? select_cpu(arena, options->cpu, own_triple, target) : NULL;
}

LLVMTargetMachineRef target_create_machine(const Target *target) {
    static const LLVMCodeGenOptLevel levels[] = {LLVMCodeGenLevelNone, LLVMCodeGenLevelLess, LLVMCodeGenLevelDefault,
                                                 LLVMCodeGenLevelAggressive};
    return LLVMCreateTargetMachine(target->backend, target->triple, target->cpu, target->features,
                                   levels[target->level], LLVMRelocPIC, LLVMCodeModelDefault);
}
