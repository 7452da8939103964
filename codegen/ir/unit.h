// The state of generating a program.
//
// A *unit* is one LLVM module. A small program is one unit; a large one is divided among several (emit/partition.h),
// each with an LLVM context of its own so that threads can compile them at once. The Generator holds what they share.
#pragma once

#include "abi/attribute.h"
#include "abi/layout.h"
#include "debug/debug.h"
#include "emit/machine.h"
#include "emit/partition.h"
#include "haft/summary.h"
#include "ir/dispatch.h"

typedef struct Generator Generator;

typedef struct {
    Generator *generator;
    uint32_t index;
    LLVMContextRef context;
    LLVMModuleRef module;
    LLVMBuilderRef builder, slot_builder; // the second stays in the entry block
    LLVMTypeRef nothing, pointer, bit, byte, int16, int32, int64;
    Layout *layout;
    Map texts, strings, alias_tags;
    DebugInfo *debug; // NULL if it gets no DWARF
} Unit;

// The offsets in a module's block: see storage.h.
typedef struct {
    uint64_t *singleton_offsets; // by class id
    bool *has_singleton;         // likewise: whether any generated function uses it
    uint64_t *global_offsets;    // by index
    uint64_t globals_offset, size;
} StoragePlan;

struct Generator {
    Arena *arena;
    Arena *scratch; // emptied after each function
    FlowProgram *flow;
    const Program *program;
    const CodegenOptions *options;
    CodegenOutput *output;
    Target target;
    Layout layout; // what the layouts of all units start from
    Partition partition;
    Dispatch dispatch;
    StoragePlan storage;
    const Bindings *bindings;
    Unit *units;
    Map symbols, name_uses;
    VECTOR(struct Symbol *) symbols_in_order;
};

void unit_create(Generator *generator, uint32_t index, Unit *unit);
// Gives up the module, and with it the context.
LLVMModuleRef unit_finish(Unit *unit);
// Frees what LLVM still holds for a unit, however far it has got. It does not allocate from an arena.
void unit_dispose(Unit *unit);

static inline bool unit_is_optimized(const Unit *unit) {
    return unit->generator->options->level > 0;
}

static inline LLVMValueRef unit_int32(const Unit *unit, uint64_t value) {
    return LLVMConstInt(unit->int32, value, false);
}

static inline LLVMValueRef unit_int64(const Unit *unit, uint64_t value) {
    return LLVMConstInt(unit->int64, value, false);
}

static inline LLVMValueRef unit_null(const Unit *unit) {
    return LLVMConstNull(unit->pointer);
}

// Private constants, each as its address: any value, a C string, a HaftString and a HaftSite.
LLVMValueRef unit_constant(Unit *unit, LLVMValueRef value, const char *name);
LLVMValueRef unit_text(Unit *unit, const char *text);
LLVMValueRef unit_string(Unit *unit, Constant string);
LLVMValueRef unit_site(Unit *unit, Span span);

// Declares a function of the runtime's or of C's, unless the module has it already.
LLVMValueRef unit_external(Unit *unit, const char *name, LLVMTypeRef type);
// Adds a function that this unit may define, with the attributes that all have.
LLVMValueRef unit_add_function(Unit *unit, const char *name, LLVMTypeRef type);

// Attaches a node of the items to an instruction, such as `range` or `prof`.
void unit_metadata(const Unit *unit, LLVMValueRef instruction, const char *kind, LLVMMetadataRef *items, size_t count);
