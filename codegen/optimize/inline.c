// Inlines calls.
//
//     Vec@ unit() { return Vec(1, 0); }
//     float x = unit().x;                 =>      float x = Vec(1, 0).x;      // which now needs no heap
//
// LLVM inlines for speed. This pass inlines for what only the other passes here can do afterwards: cancel a result's
// count against its drop, keep a returned object in the frame, and see the accesses in a loop. So a callee may be the
// larger, the more of that there is to gain.
#include <assert.h>

#include "haft/map.h"
#include "optimize/edit.h"

// Sizes in instructions.
enum {
    ALWAYS_INLINED = 16,
    INLINED_FOR_COUNTS = 64,   // takes or gives a counted value
    INLINED_FOR_OBJECTS = 240, // gives a new object, or takes a closure that is known
    UNROLLED_RECURSION = 160,  // what a function may grow to by inlining itself
    CLEANUP_FACTOR = 3,
    GROWTH_ALLOWED = 2000, // beyond the caller's own size
};

static bool returns_new_object(const FlowFunction *function) {
    const Parameter *result = &function->function->result;
    if (result->passing != PASS_VALUE || !type_is_counted(result->type)) return false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const FlowInstr *last = function->blocks.items[i]->last;
        if (last->op != FLOW_RETURN) continue;
        const FlowInstr *origin = last->operands[0].value->definition;
        if (!origin || origin->op != FLOW_ALLOCATE) return false;
    }
    return true;
}

Profile profile_function(Optimizer *optimizer, const FlowFunction *function) {
    Profile profile = {.is_finished = true, .returns_new_object = returns_new_object(function)};
    const bool *is_normal = find_normal_blocks(optimizer->scratch, function);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            profile.size += is_normal[i];
            profile.size_with_cleanup++;
        }
    }
    return profile;
}

static uint32_t size_limit(const FlowInstr *call, const Profile *callee) {
    if (callee->returns_new_object) return INLINED_FOR_OBJECTS;
    uint32_t limit = call->result && type_is_counted(call->result->type) ? INLINED_FOR_COUNTS : ALWAYS_INLINED;
    for (uint32_t i = 0; i < call->operand_count; i++) {
        const Type *type = call->operands[i].value->type;
        if (!type_is_counted(type)) continue;
        if (type->class->kind == CLASS_CLOSURE) return INLINED_FOR_OBJECTS;
        limit = INLINED_FOR_COUNTS;
    }
    return limit;
}

// A finalizer or constructor owns its receiver's fields one by one, which a caller's graph cannot express. Such a
// receiver has no count to save anyway.
static bool has_linear_receiver(const Function *callee) {
    return callee->kind != FUNCTION_FREE && type_is_linear(callee->owner->type);
}

static bool is_worth_inlining(const Optimizer *optimizer, const FlowInstr *call, uint32_t room) {
    if (call->op != FLOW_CALL || call->is_virtual || has_linear_receiver(call->callee)) return false;
    const Profile *callee = &optimizer->profiles[call->callee->id];
    if (!callee->is_finished || callee->size_with_cleanup > room) return false;
    if (summary_of_function(optimizer->summaries, call->callee)->is_recursive && callee->size > ALWAYS_INLINED)
        return false;
    uint32_t limit = size_limit(call, callee);
    return callee->size <= limit && callee->size_with_cleanup <= CLEANUP_FACTOR * limit;
}

typedef struct {
    const Optimizer *optimizer;
    Cursor cursor;
    const FlowInstr *call;
    const FlowFunction *callee;
    Renaming renaming;
    FlowBlock *rest;
    const FlowInlining *inlining;
    Map chains; // from the callee's own chains of inlined calls to the caller's
} Expansion;

static FlowValue *bind_parameter(Expansion *expansion, uint32_t position) {
    const FlowValue *parameter = expansion->callee->locals.items[position];
    FlowValue *argument = expansion->call->operands[position].value;
    if (parameter->is_reference) return argument;
    Cursor *cursor = &expansion->cursor;
    FlowValue *local = clone_local(cursor->arena, cursor->function, parameter);
    local->is_borrowed = type_is_counted(local->type) &&
                         !flow_parameter_is_owned(expansion->optimizer->flow, expansion->call->callee, position);
    insert_store(cursor, local, argument);
    return local;
}

static const FlowInlining *extend_chain(Expansion *expansion, const FlowInlining *chain) {
    if (!chain) return expansion->inlining;
    const FlowInlining *extended = map_get(&expansion->chains, chain);
    if (extended) return extended;
    FlowInlining link = {chain->callee, chain->call, extend_chain(expansion, chain->outer)};
    extended = arena_copy(expansion->cursor.arena, &link, sizeof link);
    map_put(expansion->optimizer->scratch, &expansion->chains, chain, extended);
    return extended;
}

static void give_result(Cursor *cursor, FlowValue *result, FlowValue *value) {
    if (!result->is_reference) {
        insert_store(cursor, result, value);
        return;
    }
    FlowInstr *address = insert_instr(cursor, FLOW_ADDRESS, NULL, NULL);
    address->place.base = value;
    address->result = result;
}

// Makes the ways out of a copied block lead into the caller.
static void connect_block(Expansion *expansion, FlowBlock *block) {
    const FlowInstr *call = expansion->call;
    for (FlowInstr *instr = block->first; instr; instr = instr->next) {
        instr->inlining = extend_chain(expansion, instr->inlining);
        // A recursion still goes through some function that is not inlined, and that one checks the stack.
        if (instr->op == FLOW_CHECK_STACK)
            flow_remove(block, instr);
        else if (instr->op != FLOW_RESUME && !instr->unwind && flow_may_raise(instr))
            instr->unwind = call->unwind;
    }
    FlowInstr *last = block->last;
    bool returns = last->op == FLOW_RETURN;
    if (!returns && !(last->op == FLOW_RESUME && call->unwind)) return;
    flow_remove(block, last);
    cursor_enter(&expansion->cursor, block);
    if (returns && call->result) give_result(&expansion->cursor, call->result, last->operands[0].value);
    insert_jump(&expansion->cursor, returns ? expansion->rest : call->unwind);
}

static void copy_body(Expansion *expansion) {
    const FlowFunction *callee = expansion->callee;
    Cursor *cursor = &expansion->cursor;
    Renaming *renaming = &expansion->renaming;
    for (uint32_t i = 0; i < callee->locals.count; i++)
        renaming->locals[i] = i < callee->parameter_count
                                  ? bind_parameter(expansion, i)
                                  : clone_local(cursor->arena, cursor->function, callee->locals.items[i]);
    for (uint32_t i = 0; i < callee->blocks.count; i++)
        renaming->blocks[i] = flow_add_block(cursor->arena, cursor->function, callee->blocks.items[i]->name);
    insert_jump(cursor, renaming->blocks[0]);
    for (uint32_t i = 0; i < callee->blocks.count; i++) {
        clone_block(cursor->arena, renaming, callee->blocks.items[i]);
        connect_block(expansion, renaming->blocks[i]);
    }
}

// Returns the block with what followed the call.
static FlowBlock *expand_call(const Optimizer *optimizer, FlowFunction *function, FlowBlock *block, FlowInstr *call,
                              const FlowFunction *callee) {
    assert(!call->is_virtual && call->operand_count == callee->parameter_count);
    FlowInlining inlining = {call->callee, call->span, call->inlining};
    Expansion expansion = {
        .optimizer = optimizer,
        .cursor = cursor_before(optimizer, function, block, call),
        .call = call,
        .callee = callee,
        .rest = split_block(optimizer->arena, function, block, call->next, "call.end"),
        .inlining = arena_copy(optimizer->arena, &inlining, sizeof inlining),
    };
    expansion.renaming = renaming_create(optimizer->scratch, expansion.callee);
    flow_remove(block, call);
    cursor_enter(&expansion.cursor, block);
    if (call->result) {
        call->result->definition = NULL;
        call->result->is_borrowed = !call->result->is_reference && !gives_owned_result(call);
    }
    function->receives_keepers |= callee->receives_keepers;
    copy_body(&expansion);
    return expansion.rest;
}

bool inline_calls(Optimizer *optimizer, FlowFunction *function) {
    const bool *is_normal = find_normal_blocks(optimizer->scratch, function);
    uint32_t room = profile_function(optimizer, function).size + GROWTH_ALLOWED;
    uint32_t block_count = function->blocks.count;
    for (uint32_t i = 0; i < block_count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = is_normal[i] ? block->first : NULL, *next = NULL; instr; instr = next) {
            next = instr->next;
            if (!is_worth_inlining(optimizer, instr, room)) continue;
            room -= optimizer->profiles[instr->callee->id].size_with_cleanup;
            block = expand_call(optimizer, function, block, instr, optimizer->flow->functions[instr->callee->id]);
        }
    }
    if (function->blocks.count == block_count) return false;
    flow_order_blocks(optimizer->scratch, function);
    return true;
}

static bool calls_itself(const FlowFunction *function, const FlowInstr *instr) {
    return instr->op == FLOW_CALL && !instr->is_virtual && instr->callee == function->function;
}

static uint32_t count_own_calls(const FlowFunction *function) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            count += calls_itself(function, instr);
    return count;
}

static void expand_own_calls(Optimizer *optimizer, FlowFunction *function, const FlowFunction *original) {
    for (uint32_t i = function->blocks.count; i-- > 0;) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first, *next = NULL; instr; instr = next) {
            next = instr->next;
            if (calls_itself(function, instr)) block = expand_call(optimizer, function, block, instr, original);
        }
    }
    flow_order_blocks(optimizer->scratch, function);
}

bool unroll_recursion(Optimizer *optimizer, FlowFunction *function) {
    enum { MOST_LEVELS = 3 };
    if (!summary_of_function(optimizer->summaries, function->function)->is_recursive) return false;
    if (has_linear_receiver(function->function)) return false;
    uint32_t original_size = profile_function(optimizer, function).size_with_cleanup;
    uint32_t size = original_size;
    const FlowFunction *original = NULL;
    for (int level = 0; level < MOST_LEVELS && size <= UNROLLED_RECURSION; level++) {
        uint32_t call_count = count_own_calls(function);
        size += call_count * original_size;
        if (call_count == 0 || size > UNROLLED_RECURSION) break;
        if (!original) original = clone_function(optimizer->scratch, function);
        expand_own_calls(optimizer, function, original);
    }
    return original != NULL;
}
