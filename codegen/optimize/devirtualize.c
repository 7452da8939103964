// Turns virtual calls into plain ones. The whole program is known, and so is every class that it ever instantiates.
//
//     shape.area()      =>      shape is a Circle ? Circle::area(shape) : Square::area(shape)
//
// A call that can reach one method becomes a plain call. One that can reach a few becomes a chain of casts with a plain
// call in each arm, if those methods are small enough to be inlined afterwards.
#include "optimize/edit.h"

enum { MOST_CLASSES_VISITED = 64, MOST_TARGETS = 4, LARGEST_GUARDED_TARGET = 40 };

typedef struct {
    const Class *classes[MOST_CLASSES_VISITED]; // those that the receiver may be of
    const Function *methods[MOST_TARGETS];      // overriders before what they override
    uint32_t class_count, method_count, visited;
} Targets;

void find_instantiated_classes(Optimizer *optimizer) {
    const Program *program = optimizer->flow->program;
    optimizer->is_instantiated = ARENA_ARRAY(optimizer->arena, bool, program->classes.count);
    for (uint32_t id = 0; id < program->functions.count; id++) {
        const FlowFunction *function = optimizer->flow->functions[id];
        for (uint32_t i = 0; function && i < function->blocks.count; i++)
            for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
                if ((instr->op == FLOW_ALLOCATE || instr->op == FLOW_SINGLETON) && instr->result->type->class)
                    optimizer->is_instantiated[instr->result->type->class->id] = true;
    }
}

static bool add_method(Targets *targets, const Function *method) {
    for (uint32_t i = 0; i < targets->method_count; i++)
        if (targets->methods[i] == method) return true;
    if (!method || !method->body || targets->method_count == MOST_TARGETS) return false;
    uint32_t place = 0;
    while (place < targets->method_count && !class_is_a(method->owner, targets->methods[place]->owner)) place++;
    for (uint32_t i = targets->method_count++; i > place; i--) targets->methods[i] = targets->methods[i - 1];
    targets->methods[place] = method;
    return true;
}

// Returns false if the targets are too many, or not all known.
static bool collect(const Optimizer *optimizer, Targets *targets, const Class *class, const Function *method) {
    if (++targets->visited > MOST_CLASSES_VISITED) return false;
    if (class->kind == CLASS_HOST || class->kind == CLASS_LIBRARY) return false;
    if (optimizer->is_instantiated[class->id]) {
        targets->classes[targets->class_count++] = class;
        if (!add_method(targets, class_implementation(class, method))) return false;
    }
    for (uint32_t i = 0; i < class->derived.count; i++)
        if (!collect(optimizer, targets, class->derived.items[i], method)) return false;
    return true;
}

static const Class *receiver_class(const FlowInstr *call) {
    const Class *known = call->operands[0].value->type->class;
    const Class *owner = call->callee->owner;
    if (owner->kind == CLASS_FUNCDEF) owner = owner->base;
    return known && known->kind != CLASS_FUNCDEF && class_is_a(known, owner) ? known : owner;
}

static bool find_targets(const Optimizer *optimizer, const FlowInstr *call, Targets *targets) {
    const FlowValue *receiver = call->operands[0].value;
    const FlowInstr *origin = receiver->is_addressed ? NULL : receiver->definition;
    targets->class_count = targets->method_count = targets->visited = 0;
    if (origin && (origin->op == FLOW_ALLOCATE || origin->op == FLOW_SINGLETON))
        return add_method(targets, class_implementation(receiver->type->class, call->callee));
    return collect(optimizer, targets, receiver_class(call), call->callee) && targets->method_count > 0;
}

// A class may inherit one owner's method although it derives from another owner too, through an interface.
static bool casts_choose_rightly(const Targets *targets, const Function *method) {
    for (uint32_t i = 0; i < targets->class_count; i++) {
        uint32_t arm = 0;
        while (arm + 1 < targets->method_count && !class_is_a(targets->classes[i], targets->methods[arm]->owner)) arm++;
        if (targets->methods[arm] != class_implementation(targets->classes[i], method)) return false;
    }
    return true;
}

static bool is_worth_guarding(const Optimizer *optimizer, const FlowInstr *call, const Targets *targets) {
    if (optimizer->level < 2 || call->callee->result.passing != PASS_VALUE) return false;
    uint32_t small_count = 0;
    for (uint32_t i = 0; i < targets->method_count; i++) {
        const Profile *profile = &optimizer->profiles[targets->methods[i]->id];
        small_count += profile->is_finished && profile->size <= LARGEST_GUARDED_TARGET;
    }
    return 2 * small_count >= targets->method_count && casts_choose_rightly(targets, call->callee);
}

static void insert_arm(Cursor *cursor, const FlowInstr *call, const Function *method, FlowBlock *rest) {
    FlowInstr *direct = clone_instr(cursor->arena, call);
    direct->callee = method;
    direct->is_virtual = false;
    flow_insert(cursor->block, NULL, direct);
    if (call->result) insert_store(cursor, call->result, insert_result(cursor, direct, call->result->type));
    insert_jump(cursor, rest);
}

// Returns the block with what followed the call.
static FlowBlock *guard_call(Cursor cursor, FlowInstr *call, const Targets *targets) {
    FlowBlock *rest = split_block(cursor.arena, cursor.function, cursor.block, call->next, "dispatch.end");
    flow_remove(cursor.block, call);
    cursor_enter(&cursor, cursor.block);
    for (uint32_t i = 0; i + 1 < targets->method_count; i++) {
        FlowBlock *arm = flow_add_block(cursor.arena, cursor.function, "dispatch.is");
        FlowBlock *other = flow_add_block(cursor.arena, cursor.function, "dispatch.other");
        FlowInstr *cast = insert_instr(&cursor, FLOW_CAST, call->operands[0].value, NULL);
        insert_result(&cursor, cast, type_handle_to(cursor.types, targets->methods[i]->owner->type));
        insert_branch(&cursor, insert_is_not_null(&cursor, cast->result), arm, other);
        cursor_enter(&cursor, arm);
        insert_arm(&cursor, call, targets->methods[i], rest);
        cursor_enter(&cursor, other);
    }
    insert_arm(&cursor, call, targets->methods[targets->method_count - 1], rest);
    return rest;
}

static bool devirtualize_block(Optimizer *optimizer, FlowFunction *function, FlowBlock *block) {
    bool has_changed = false;
    Targets targets;
    for (FlowInstr *instr = block->first, *next = NULL; instr; instr = next) {
        next = instr->next;
        if (instr->op != FLOW_CALL || !instr->is_virtual || !find_targets(optimizer, instr, &targets)) continue;
        if (targets.method_count == 1) {
            instr->callee = targets.methods[0];
            instr->is_virtual = false;
            has_changed = true;
        } else if (is_worth_guarding(optimizer, instr, &targets)) {
            block = guard_call(cursor_before(optimizer, function, block, instr), instr, &targets);
            has_changed = true;
        }
    }
    return has_changed;
}

bool devirtualize(Optimizer *optimizer, FlowFunction *function) {
    bool has_changed = false;
    for (uint32_t i = function->blocks.count; i-- > 0;)
        has_changed |= devirtualize_block(optimizer, function, function->blocks.items[i]);
    if (has_changed) flow_order_blocks(optimizer->scratch, function);
    return has_changed;
}
