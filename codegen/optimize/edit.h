// Adding code to a flow graph, and copying parts of one.
#pragma once

#include "optimize/passes.h"
#include "optimize/uses.h"

// Where new instructions go: before `position`, or at the end of the block if that is NULL.
typedef struct {
    Arena *arena;
    Types *types;
    FlowFunction *function;
    FlowBlock *block;
    FlowInstr *position;
    const FlowInstr *origin; // lends them its source position
} Cursor;

Cursor cursor_before(const Optimizer *optimizer, FlowFunction *function, FlowBlock *block, FlowInstr *position);
// Moves the cursor to the end of a block.
void cursor_enter(Cursor *cursor, FlowBlock *block);

// The operands may be NULL, the second alone or both.
FlowInstr *insert_instr(Cursor *cursor, FlowOp op, FlowValue *first, FlowValue *second);
// Gives an instruction a new temporary as its result.
FlowValue *insert_result(Cursor *cursor, FlowInstr *instr, const Type *type);
// A read, copy or move.
FlowValue *insert_load(Cursor *cursor, FlowOp op, FlowPlace place, const Type *type);
void insert_store(Cursor *cursor, FlowValue *local, FlowValue *value);
// An operation that cannot raise.
FlowValue *insert_binary(Cursor *cursor, Operator operation, FlowValue *left, FlowValue *right);
FlowValue *insert_is_not_null(Cursor *cursor, FlowValue *pointer);
void insert_jump(Cursor *cursor, FlowBlock *target);
void insert_branch(Cursor *cursor, FlowValue *condition, FlowBlock *if_true, FlowBlock *if_false);

// Moves `first`, what follows it and the block's successors to a new block.
FlowBlock *split_block(Arena *arena, FlowFunction *function, FlowBlock *block, FlowInstr *first, const char *name);

// What a copy of some code has in place of the original's locals and blocks. A NULL entry means the same one.
typedef struct {
    FlowValue **locals; // by index
    FlowBlock **blocks; // by index
    uint32_t local_count, block_count;
} Renaming;

Renaming renaming_create(Arena *arena, const FlowFunction *function);
void rename_instr(const Renaming *renaming, FlowInstr *instr);
// A new temporary that is like `local`, but has no definition yet.
FlowValue *clone_local(Arena *arena, FlowFunction *function, const FlowValue *local);
// The copy is in no block, and is not yet its result's definition.
FlowInstr *clone_instr(Arena *arena, const FlowInstr *instr);
// Fills the block that stands for `block` with renamed copies of its instructions.
void clone_block(Arena *arena, const Renaming *renaming, const FlowBlock *block);
FlowFunction *clone_function(Arena *arena, const FlowFunction *function);
