// Lets a copy take over the count of a source that is about to go.
//
//     Node@ n = make();                 %1 = copy %n
//     return n;                         drop %n            =>      return %n
//                                       return %1
//
// If the source's drop follows at once, both go (`transfer_copies`). Otherwise a copy that is the last use becomes a
// move, which leaves null for the drop to find (`move_last_uses`).
#include "optimize/edit.h"
#include "optimize/lifetime.h"

enum { FARTHEST_DROP = 32 };

static bool is_movable(const Index *index, const FlowValue *local) {
    if (!is_indexed(index, local) || !local_is_owned(index, local)) return false;
    // A host's new object has its value only once its constructor has been called.
    if (local->type->class && local->type->class->kind == CLASS_HOST) return false;
    return type_is_counted(local->type) ? !has_use(index, local, USE_ADDRESS)
                                        : local->type->unqualified == index->flow->program->string_type;
}

static bool mentions(const FlowInstr *instr, const FlowValue *value) {
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (instr->operands[i].value == value) return true;
    return instr->place.base == value;
}

static bool is_plain_drop(const FlowInstr *drop) {
    return !drop->place.field && drop->operand_count == 0 && drop->drop_reason != DROP_UNDER_REFERENCE;
}

// The drop of the copy's source, if only other drops lie between. The copy still holds the object there.
static FlowInstr *following_drop(const FlowInstr *copy) {
    FlowInstr *instr = copy->next;
    for (int distance = 0; instr && instr->op == FLOW_DROP && distance < FARTHEST_DROP; distance++) {
        if (mentions(instr, copy->result)) return NULL;
        if (instr->place.base == copy->place.base) return is_plain_drop(instr) ? instr : NULL;
        instr = instr->next;
    }
    return NULL;
}

bool transfer_copies(Optimizer *optimizer, FlowFunction *function) {
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    bool has_changed = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *copy = block->first; copy; copy = copy->next) {
            if (copy->op != FLOW_COPY || copy->place.field || !is_movable(&index, copy->place.base)) continue;
            FlowInstr *drop = following_drop(copy);
            if (!drop) continue;
            Cursor cursor = cursor_before(optimizer, function, block, drop);
            insert_store(&cursor, copy->result, copy->place.base);
            flow_remove(block, drop);
            flow_remove(block, copy);
            has_changed = true;
        }
    }
    return has_changed;
}

static bool mark_live(void *context, uint32_t site, const FlowInstr *instr, const Use *argument) {
    (void)instr;
    (void)argument;
    marks_add(context, site);
    return true;
}

static bool is_copy(const Index *index, Use use) {
    const FlowInstr *instr = use_instr(index, use);
    return use.kind == USE_READ && instr->op == FLOW_COPY;
}

static bool is_copied(const Index *index, const FlowValue *local) {
    const Uses *uses = uses_of(index, local);
    for (uint32_t i = 0; i < uses->count; i++)
        if (is_copy(index, uses->items[i])) return true;
    return false;
}

// A move leaves zero behind, so its source must be a local that is stored to.
static void make_assignable(Lifetimes *lifetimes, FlowValue *local) {
    FlowInstr *definition = local->definition;
    if (!definition || type_is_inline(local->type)) return;
    const Index *index = &lifetimes->index;
    FlowBlock *block = index->sites.items[uses_of(index, local)->items[0].site].block;
    Cursor cursor = cursor_before(lifetimes->optimizer, index->function, block, definition->next);
    insert_store(&cursor, local, insert_result(&cursor, definition, local->type));
}

static bool move_from(Lifetimes *lifetimes, Marks *live, FlowValue *local) {
    const Index *index = &lifetimes->index;
    family_begin(lifetimes, &(Values){&local, 1, 1});
    marks_clear(live);
    if (!family_add_borrowers(lifetimes)) return false;
    for (uint32_t i = 0; i < lifetimes->family.count; i++)
        if (!walk_live_range(lifetimes, lifetimes->family.items[i], mark_live, live)) return false;

    bool has_moved = false;
    const Uses *uses = uses_of(index, local);
    for (uint32_t i = 0; i < uses->count; i++) {
        if (!is_copy(index, uses->items[i]) || marks_has(live, uses->items[i].site)) continue;
        use_instr(index, uses->items[i])->op = FLOW_MOVE;
        has_moved = true;
    }
    return has_moved;
}

// The drops stay: LLVM removes those that it sees to be of zero. The object may now die before they run, so this is
// only for types whose drop no program can see.
bool move_last_uses(Optimizer *optimizer, FlowFunction *function) {
    Lifetimes lifetimes = lifetimes_create(optimizer, function);
    Marks live = marks_create(optimizer->scratch, lifetimes.index.sites.count);
    Values moved = {0};
    for (uint32_t i = 0; i < lifetimes.index.local_count; i++) {
        FlowValue *local = function->locals.items[i];
        if (!is_movable(&lifetimes.index, local) || type_drop_is_observable(local->type)) continue;
        if (is_copied(&lifetimes.index, local) && move_from(&lifetimes, &live, local))
            VECTOR_PUSH(optimizer->scratch, &moved, local);
    }
    for (uint32_t i = 0; i < moved.count; i++) make_assignable(&lifetimes, moved.items[i]);
    return moved.count > 0;
}
