// Puts the member objects of an object in the frame there too.
//
//     class Ray { Vec origin; Vec direction; }
//     Ray ray;                                    // three allocations become none
//
// A member of a reference class is an object of its own, which anything that reads the field may keep. So the whole
// program is searched for the fields whose objects are only ever lent. Such a member gets one count too many: then
// dropping the field, wherever that happens, never frees it.
#include "optimize/edit.h"
#include "optimize/escape.h"

static bool holds_plain_object(const Field *field) {
    return field && field->type->kind == TYPE_OBJECT && class_fits_in_frame(field->type->class, 0);
}

static bool is_kept(Lifetimes *lifetimes, const FlowInstr *load) {
    FlowValue *member = load->result;
    if (load->op != FLOW_READ && load->op != FLOW_COPY) return true;
    return has_use(&lifetimes->index, member, USE_HAND_ON) || web_escapes(lifetimes, &(Values){&member, 1, 1});
}

bool find_shared_members(Optimizer *optimizer, FlowFunction *function) {
    Lifetimes lifetimes = lifetimes_create(optimizer, function);
    for (uint32_t site = 0; site < lifetimes.index.sites.count; site++) {
        const FlowInstr *instr = lifetimes.index.sites.items[site].instr;
        const Field *field = instr->place.field;
        if (instr->result && holds_plain_object(field) && !optimizer->is_shared_member[field->id])
            optimizer->is_shared_member[field->id] = is_kept(&lifetimes, instr);
    }
    return false;
}

static bool is_allocated(const FlowValue *value, bool on_stack) {
    const FlowInstr *origin = value->definition;
    return origin && origin->op == FLOW_ALLOCATE && origin->is_on_stack == on_stack;
}

static bool builds_member_of_local(const Optimizer *optimizer, const FlowInstr *store) {
    const Field *field = store->place.field;
    return store->op == FLOW_STORE && holds_plain_object(field) && !optimizer->is_shared_member[field->id] &&
           is_allocated(store->place.base, true) && is_allocated(store->operands[0].value, false) &&
           store->operands[0].value->type->class == field->type->class;
}

// The store is the one use that may hand the object on. Before it, cleanups drop the object.
static bool is_only_stored(Lifetimes *lifetimes, FlowValue *member, uint32_t store) {
    Site *site = &lifetimes->index.sites.items[store];
    FlowInstr *instr = site->instr;
    uint32_t hand_on_count = 0;
    const Uses *uses = uses_of(&lifetimes->index, member);
    for (uint32_t i = 0; i < uses->count; i++) hand_on_count += uses->items[i].kind == USE_HAND_ON;
    site->instr = NULL;
    bool escapes = hand_on_count > 1 || web_escapes(lifetimes, &(Values){&member, 1, 1});
    site->instr = instr;
    return !escapes;
}

static void move_member(Lifetimes *lifetimes, FlowValue *member, Site store) {
    member->definition->is_on_stack = true;
    member->is_borrowed = true;
    const Uses *uses = uses_of(&lifetimes->index, member);
    for (uint32_t i = 0; i < uses->count; i++)
        if (uses->items[i].kind == USE_DROP) index_remove(&lifetimes->index, uses->items[i].site);
    Cursor cursor = cursor_before(lifetimes->optimizer, lifetimes->index.function, store.block, store.instr);
    store.instr->operands[0].value = insert_load(&cursor, FLOW_COPY, (FlowPlace){member, NULL}, member->type);
}

bool allocate_members_on_stack(Optimizer *optimizer, FlowFunction *function) {
    Lifetimes lifetimes = lifetimes_create(optimizer, function);
    bool has_changed = false;
    for (uint32_t i = 0; i < lifetimes.index.sites.count; i++) {
        Site site = lifetimes.index.sites.items[i];
        if (!site.instr || !builds_member_of_local(optimizer, site.instr)) continue;
        FlowValue *member = site.instr->operands[0].value;
        if (!is_only_stored(&lifetimes, member, i)) continue;
        move_member(&lifetimes, member, site);
        has_changed = true;
    }
    return has_changed;
}
