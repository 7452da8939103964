// Building and editing flow graphs.
#include <assert.h>

#include "haft/flow.h"

const Type *flow_place_type(FlowPlace place) {
    return place.field ? place.field->type : place.base->type;
}

static bool call_may_raise(const FlowInstr *call) {
    switch (call->callee->linkage) {
    case LINKAGE_LIBRARY: return call->callee->effects & (EFFECT_RAISES | EFFECT_HOOKS | EFFECT_CALLS | EFFECT_YIELDS);
    case LINKAGE_EXTERN: return false;
    default: return true;
    }
}

static bool is_safe_divisor(const FlowValue *divisor) {
    if (divisor->kind != FLOW_CONSTANT) return false;
    if (type_is_real(divisor->type)) return divisor->constant.real != 0;
    return divisor->constant.integer != 0 && divisor->constant.integer != -1;
}

static bool arithmetic_may_raise(const FlowInstr *instr) {
    if (instr->operator== OPERATOR_POWER) return true;
    bool divides = instr->operator== OPERATOR_DIVIDE || instr->operator== OPERATOR_REMAINDER;
    return divides && !is_safe_divisor(instr->operands[1].value);
}

bool flow_may_raise(const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_CALL: return !instr->is_proven && (instr->is_interruptible || call_may_raise(instr));
    case FLOW_INTRINSIC: return !instr->is_proven && instr->is_interruptible;
    case FLOW_BINARY: return arithmetic_may_raise(instr);
    case FLOW_CHECK_NULL: return !instr->is_proven;
    case FLOW_CHECK_STACK:
    case FLOW_MAY_RAISE:
    case FLOW_POLL:
    case FLOW_CATCH:
    case FLOW_RESUME: return true;
    default: return false;
    }
}

FlowValue *flow_holder_of_keepers(const FlowInstr *instr) {
    if (instr->op == FLOW_RECEIVE_KEEPERS) return instr->result;
    return instr->op == FLOW_RELEASE_KEEPERS || instr->op == FLOW_PASS_KEEPERS ? instr->operands[0].value : NULL;
}

bool flow_gives_keeper(const FlowInstr *instr) {
    return instr->op == FLOW_HAND_OVER || (instr->op == FLOW_DROP && instr->drop_reason == DROP_UNDER_REFERENCE);
}

bool flow_counts_in_runtime(const Type *type) {
    return type_is_counted(type) && type->class->kind != CLASS_HOST;
}

// A borrow can be held only by a closure, a task group or job, or a variable that says `local` or `borrow`.
bool flow_may_outlive_call(const FlowFunction *function, const FlowValue *local) {
    if (function->is_plain) return true;
    const Class *class = local->type->class;
    if (class && (class->call || class->is_borrowed || class->kind == CLASS_TUPLE)) return false;
    return !(local->kind == FLOW_VARIABLE && local->variable->qualifiers);
}

FlowValue *flow_add_temporary(Arena *arena, FlowFunction *function, const Type *type) {
    FlowValue *value = ARENA_NEW(arena, FlowValue);
    value->kind = FLOW_TEMPORARY;
    value->index = function->locals.count;
    value->type = type;
    VECTOR_PUSH(arena, &function->locals, value);
    return value;
}

FlowValue *flow_constant(Arena *arena, const Type *type, Constant constant) {
    FlowValue *value = ARENA_NEW(arena, FlowValue);
    value->kind = FLOW_CONSTANT;
    value->type = type;
    value->constant = constant;
    return value;
}

FlowBlock *flow_add_block(Arena *arena, FlowFunction *function, const char *name) {
    FlowBlock *block = ARENA_NEW(arena, FlowBlock);
    block->index = function->blocks.count;
    block->name = name;
    VECTOR_PUSH(arena, &function->blocks, block);
    return block;
}

FlowInstr *flow_new_instr(Arena *arena, FlowOp op, Span span, uint32_t operand_count) {
    FlowInstr *instr = arena_allocate(arena, sizeof(FlowInstr) + operand_count * sizeof(FlowOperand));
    instr->op = op;
    instr->span = span;
    instr->operand_count = operand_count;
    instr->operands = (FlowOperand *)(instr + 1);
    return instr;
}

void flow_insert(FlowBlock *block, FlowInstr *position, FlowInstr *instr) {
    instr->next = position;
    instr->previous = position ? position->previous : block->last;
    *(instr->previous ? &instr->previous->next : &block->first) = instr;
    *(position ? &position->previous : &block->last) = instr;
}

void flow_remove(FlowBlock *block, FlowInstr *instr) {
    assert((instr->previous ? instr->previous->next : block->first) == instr && "it is in the block");
    *(instr->previous ? &instr->previous->next : &block->first) = instr->next;
    *(instr->next ? &instr->next->previous : &block->last) = instr->previous;
}

// A block on the path of a depth-first search, with the edges that remain to be followed from it.
typedef struct {
    FlowBlock *block;
    const FlowInstr *instr;
    uint32_t successors_left;
} Visit;

// Edges are followed in the reverse of the order wanted, so that cleanup comes last and `then` before `else`.
static FlowBlock *next_edge(Visit *visit) {
    while (visit->instr) {
        FlowBlock *unwind = visit->instr->unwind;
        visit->instr = visit->instr->previous;
        if (unwind) return unwind;
    }
    return visit->successors_left ? visit->block->successors.items[--visit->successors_left] : NULL;
}

enum { BLOCK_UNSEEN, BLOCK_SEEN };

static Visit start_visit(FlowBlock *block) {
    block->index = BLOCK_SEEN;
    return (Visit){block, block->last, block->successors.count};
}

void flow_order_blocks(Arena *arena, FlowFunction *function) {
    FlowBlock **blocks = function->blocks.items;
    uint32_t count = function->blocks.count;
    for (uint32_t i = 0; i < count; i++) blocks[i]->index = BLOCK_UNSEEN;

    Visit *path = ARENA_ARRAY(arena, Visit, count);
    uint32_t depth = 0;
    uint32_t first = count;
    path[depth++] = start_visit(blocks[0]);
    while (depth > 0) {
        FlowBlock *next = next_edge(&path[depth - 1]);
        if (!next)
            blocks[--first] = path[--depth].block;
        else if (next->index == BLOCK_UNSEEN)
            path[depth++] = start_visit(next);
    }

    function->blocks.count = count - first;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        blocks[i] = blocks[first + i];
        blocks[i]->index = i;
    }
}
