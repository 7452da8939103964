// Turns the first assignment to a field of a new object into a plain store.
//
//     Node n;                           %n = allocate                     %n = allocate
//     @n.next = head;                   replace %n->next, %1       =>     store %n->next, %1
//
// An assignment drops the old value, which here is null. A plain store releases nothing, and so endangers no borrowed
// handle. An object counts as new until the end of its block, or until other code can reach it.
#include "haft/map.h"
#include "optimize/passes.h"
#include "optimize/uses.h"

typedef struct {
    Arena *arena;
    const FlowBlock **new_in; // by local index: the block in which it is still new
    Map written;              // from a local and a field
} NewObjects;

static void expose(NewObjects *objects, const FlowValue *value) {
    if (flow_is_local(value)) objects->new_in[value->index] = NULL;
}

static void visit_field(NewObjects *objects, const FlowBlock *block, FlowInstr *instr) {
    const FlowValue *object = instr->place.base;
    if (!flow_is_local(object) || objects->new_in[object->index] != block) return;
    if (instr->op == FLOW_READ || instr->op == FLOW_COPY) return;
    uint64_t key = (uint64_t)object->index << 32 | instr->place.field->id;
    if (instr->op == FLOW_REPLACE && !map_get(&objects->written, key)) instr->op = FLOW_STORE;
    map_put(objects->arena, &objects->written, key, instr);
}

static void visit(NewObjects *objects, const FlowBlock *block, FlowInstr *instr) {
    for (uint32_t i = 0; i < instr->operand_count; i++) expose(objects, instr->operands[i].value);
    if (instr->place.field)
        visit_field(objects, block, instr);
    else
        expose(objects, instr->place.base);
    if (instr->op == FLOW_ALLOCATE && type_is_counted(instr->result->type) && instr->result->definition)
        objects->new_in[instr->result->index] = block;
}

bool initialize_new_fields(Optimizer *optimizer, FlowFunction *function) {
    NewObjects objects = {.arena = optimizer->scratch};
    objects.new_in = ARENA_ARRAY(optimizer->scratch, const FlowBlock *, function->locals.count);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first; instr; instr = instr->next) visit(&objects, block, instr);
    }
    return true;
}
