// Writing the body of one LLVM function: its blocks, its stack slots, and calls with their exceptional edges.
#pragma once

#include "ir/unit.h"

typedef struct {
    LLVMBasicBlockRef start, landing_pad; // each made when something first goes there
} WriterBlock;

typedef struct {
    Unit *unit;
    LLVMBuilderRef builder;
    LLVMValueRef function;
    LLVMBasicBlockRef last_block; // the last that was entered
    LLVMValueRef storage;         // the module's block, once the function has asked for it
    unsigned call_count;          // in the current block
    LLVMValueRef slots_end;       // a placeholder in the entry block, before which slots are made

    // The rest is for a function that has a flow graph.
    const FlowFunction *graph;
    const FlowBlock *block; // this and the next are being translated
    const FlowInstr *instr;
    LLVMValueRef *locals;        // by index: see value.h
    WriterBlock *blocks;         // by index
    LLVMValueRef result_address; // of an inline result
    LLVMValueRef frame;          // its HaftFrame, if it has one
    LLVMBasicBlockRef frame_pad; // pops that for an exception that has nothing else to do here
    DebugFunction *debug;        // NULL if the unit gets no DWARF
} Writer;

Writer writer_begin(Unit *unit, LLVMValueRef function);
void writer_end(Writer *writer);

// Makes an empty block, and goes on in it. Blocks end up in the order in which they are entered, each once.
LLVMBasicBlockRef writer_new_block(Writer *writer, const char *name);
void writer_enter(Writer *writer, LLVMBasicBlockRef block);
LLVMBasicBlockRef writer_flow_block(Writer *writer, const FlowBlock *block);

LLVMValueRef writer_slot(Writer *writer, LLVMTypeRef type, const char *name);
// The address of a member of one of the runtime's structs.
LLVMValueRef writer_member(Writer *writer, LLVMValueRef owner, RuntimeMember member, const char *name);
// Tells the optimizer which way a conditional branch nearly always goes.
void writer_expect(Writer *writer, LLVMValueRef branch, bool usual_outcome);
// Goes on in a block that is reached if `condition` holds, and returns the other, for the caller to enter later.
LLVMBasicBlockRef writer_if_unlikely(Writer *writer, LLVMValueRef condition, const char *name);

// Makes the current block, which is empty, a landing pad, and goes on in a block after it.
void writer_land(Writer *writer);
// Takes the function's HaftFrame, if it has one, off the runtime's list. Every way out must do so.
void writer_pop_frame(Writer *writer);
// Lets the exception go on to the caller.
void writer_resume(Writer *writer);

// A call that cannot raise, or with `pad` one whose exception goes there.
LLVMValueRef writer_invoke(Writer *writer, LLVMTypeRef type, LLVMValueRef callee, LLVMValueRef *arguments,
                           unsigned count, LLVMBasicBlockRef pad);
// Where an exception of the current instruction goes; NULL if straight out of the function.
LLVMBasicBlockRef writer_landing_pad(Writer *writer);

typedef enum {
    RUNTIME_QUIET,
    RUNTIME_MAY_RAISE, // along the current instruction's exceptional edge
    RUNTIME_RAISES,    // always; this and the next end the block
    RUNTIME_PANICS,
} RuntimeEffect;

// Calls a function of abi.h, whose parameters have the types of the arguments.
LLVMValueRef writer_runtime_call(Writer *writer, RuntimeEffect effect, LLVMTypeRef result, const char *name,
                                 LLVMValueRef *arguments, unsigned count);

#define ARGUMENTS(...) (LLVMValueRef[]){__VA_ARGS__}, sizeof((LLVMValueRef[]){__VA_ARGS__}) / sizeof(LLVMValueRef)
#define RUNTIME_DO(writer, name, ...)                                                                                  \
    writer_runtime_call(writer, RUNTIME_QUIET, (writer)->unit->nothing, name, ARGUMENTS(__VA_ARGS__))

// Raises if `condition` holds, by a function that takes only the current instruction's site.
void writer_raise_if(Writer *writer, LLVMValueRef condition, const char *thrower);
LLVMValueRef writer_site(Writer *writer);
