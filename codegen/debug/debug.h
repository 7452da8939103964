// DWARF. Machine code always gets line tables, from which an uncaught exception makes its stack trace; `-g` adds
// columns, scopes, variables and types. This folder only describes: it builds no instruction.
//
// Every function here does nothing when it is given NULL for a DebugInfo or a DebugFunction.
#pragma once

#include "abi/layout.h"
#include "haft/codegen.h"

typedef struct DebugInfo DebugInfo;
typedef struct DebugFunction DebugFunction;

// NULL if the options ask for no DWARF. `scratch` may be emptied between functions.
DebugInfo *debug_create(Layout *layout, LLVMModuleRef module, const CodegenOptions *options, Arena *scratch);
void debug_begin(DebugInfo *info);
// Embeds the script with which gdb prints strings and arrays. One module of a program should have it.
void debug_add_printers(const DebugInfo *info);
void debug_describe_global(DebugInfo *info, const Variable *variable, LLVMValueRef global);
void debug_finish(DebugInfo *info);
// Frees what LLVM holds for it, finished or not. The module's context must still exist.
void debug_dispose(DebugInfo *info);

// From here to debug_function_end, what `builder` makes gets a position in the source.
DebugFunction *debug_function_begin(DebugInfo *info, const FlowFunction *graph, LLVMValueRef defined,
                                    LLVMBuilderRef builder);
// Sets that position, before the instruction is translated.
void debug_locate(DebugFunction *function, const FlowInstr *instr);
void debug_function_end(DebugFunction *function);

// Whether a debugger should see the local, and it has not been declared yet.
bool debug_wants_variable(const DebugFunction *function, const FlowValue *local);
// Says that `slot` holds the local or, if that is a reference, its address. `inlining` is where the local came from,
// and `before` is an instruction of the entry block. Parameters must be declared in their order.
void debug_declare_variable(DebugFunction *function, const FlowValue *local, const FlowInlining *inlining,
                            LLVMValueRef slot, LLVMValueRef before);
