// Inserts, splits and copies.
#include "optimize/edit.h"

#include <string.h>

Cursor cursor_before(const Optimizer *optimizer, FlowFunction *function, FlowBlock *block, FlowInstr *position) {
    return (Cursor){optimizer->arena, optimizer->flow->program->types, function, block, position, position};
}

void cursor_enter(Cursor *cursor, FlowBlock *block) {
    cursor->block = block;
    cursor->position = NULL;
}

FlowInstr *insert_instr(Cursor *cursor, FlowOp op, FlowValue *first, FlowValue *second) {
    Span span = cursor->origin->span;
    FlowInstr *instr = flow_new_instr(cursor->arena, op, span, (first != NULL) + (second != NULL));
    if (first) instr->operands[0] = (FlowOperand){first, span};
    if (second) instr->operands[1] = (FlowOperand){second, span};
    instr->inlining = cursor->origin->inlining;
    flow_insert(cursor->block, cursor->position, instr);
    return instr;
}

FlowValue *insert_result(Cursor *cursor, FlowInstr *instr, const Type *type) {
    instr->result = flow_add_temporary(cursor->arena, cursor->function, type);
    instr->result->definition = instr;
    return instr->result;
}

FlowValue *insert_load(Cursor *cursor, FlowOp op, FlowPlace place, const Type *type) {
    FlowInstr *load = insert_instr(cursor, op, NULL, NULL);
    load->place = place;
    return insert_result(cursor, load, type);
}

void insert_store(Cursor *cursor, FlowValue *local, FlowValue *value) {
    insert_instr(cursor, FLOW_STORE, value, NULL)->place.base = local;
    local->definition = NULL;
}

FlowValue *insert_binary(Cursor *cursor, Operator operation, FlowValue *left, FlowValue *right) {
    FlowInstr *instr = insert_instr(cursor, FLOW_BINARY, left, right);
    instr->operator= operation;
    bool compares = operation >= OPERATOR_EQUAL && operation <= OPERATOR_GREATER_EQUAL;
    return insert_result(cursor, instr, compares ? type_primitive(cursor->types, TYPE_BOOL) : left->type);
}

FlowValue *insert_is_not_null(Cursor *cursor, FlowValue *pointer) {
    FlowValue *null = flow_constant(cursor->arena, pointer->type, (Constant){0});
    return insert_binary(cursor, OPERATOR_NOT_EQUAL, pointer, null);
}

void insert_jump(Cursor *cursor, FlowBlock *target) {
    insert_instr(cursor, FLOW_JUMP, NULL, NULL);
    VECTOR_PUSH(cursor->arena, &cursor->block->successors, target);
}

void insert_branch(Cursor *cursor, FlowValue *condition, FlowBlock *if_true, FlowBlock *if_false) {
    insert_instr(cursor, FLOW_BRANCH, condition, NULL);
    VECTOR_PUSH(cursor->arena, &cursor->block->successors, if_true);
    VECTOR_PUSH(cursor->arena, &cursor->block->successors, if_false);
}

FlowBlock *split_block(Arena *arena, FlowFunction *function, FlowBlock *block, FlowInstr *first, const char *name) {
    FlowBlock *rest = flow_add_block(arena, function, name);
    rest->first = first;
    rest->last = block->last;
    rest->successors = block->successors;
    memset(&block->successors, 0, sizeof block->successors);
    block->last = first->previous;
    *(block->last ? &block->last->next : &block->first) = NULL;
    first->previous = NULL;
    return rest;
}

Renaming renaming_create(Arena *arena, const FlowFunction *function) {
    uint32_t local_count = function->locals.count;
    uint32_t block_count = function->blocks.count;
    return (Renaming){ARENA_ARRAY(arena, FlowValue *, local_count), ARENA_ARRAY(arena, FlowBlock *, block_count),
                      local_count, block_count};
}

static FlowValue *renamed_value(const Renaming *renaming, FlowValue *value) {
    bool is_renamed = flow_is_local(value) && value->index < renaming->local_count && renaming->locals[value->index];
    return is_renamed ? renaming->locals[value->index] : value;
}

static FlowBlock *renamed_block(const Renaming *renaming, FlowBlock *block) {
    bool is_renamed = block && block->index < renaming->block_count && renaming->blocks[block->index];
    return is_renamed ? renaming->blocks[block->index] : block;
}

void rename_instr(const Renaming *renaming, FlowInstr *instr) {
    instr->result = renamed_value(renaming, instr->result);
    instr->place.base = renamed_value(renaming, instr->place.base);
    for (uint32_t i = 0; i < instr->operand_count; i++)
        instr->operands[i].value = renamed_value(renaming, instr->operands[i].value);
    instr->unwind = renamed_block(renaming, instr->unwind);
}

FlowValue *clone_local(Arena *arena, FlowFunction *function, const FlowValue *local) {
    FlowValue *clone = flow_add_temporary(arena, function, local->type);
    clone->is_reference = local->is_reference;
    clone->is_addressed = local->is_addressed;
    clone->is_borrowed = local->is_borrowed;
    return clone;
}

FlowInstr *clone_instr(Arena *arena, const FlowInstr *instr) {
    FlowInstr *clone = flow_new_instr(arena, instr->op, instr->span, instr->operand_count);
    FlowOperand *operands = clone->operands;
    *clone = *instr;
    clone->operands = operands;
    for (uint32_t i = 0; i < instr->operand_count; i++) operands[i] = instr->operands[i];
    return clone;
}

void clone_block(Arena *arena, const Renaming *renaming, const FlowBlock *block) {
    FlowBlock *into = renaming->blocks[block->index];
    into->is_cold = block->is_cold;
    for (const FlowInstr *instr = block->first; instr; instr = instr->next) {
        FlowInstr *clone = clone_instr(arena, instr);
        rename_instr(renaming, clone);
        if (clone->result != instr->result && instr->result->definition) clone->result->definition = clone;
        flow_insert(into, NULL, clone);
    }
    for (uint32_t i = 0; i < block->successors.count; i++)
        VECTOR_PUSH(arena, &into->successors, renamed_block(renaming, block->successors.items[i]));
}

FlowFunction *clone_function(Arena *arena, const FlowFunction *function) {
    FlowFunction *clone = ARENA_NEW(arena, FlowFunction);
    clone->function = function->function;
    clone->parameter_count = function->parameter_count;
    Renaming renaming = renaming_create(arena, function);
    for (uint32_t i = 0; i < function->locals.count; i++)
        renaming.locals[i] = clone_local(arena, clone, function->locals.items[i]);
    for (uint32_t i = 0; i < function->blocks.count; i++)
        renaming.blocks[i] = flow_add_block(arena, clone, function->blocks.items[i]->name);
    for (uint32_t i = 0; i < function->blocks.count; i++) clone_block(arena, &renaming, function->blocks.items[i]);
    return clone;
}
