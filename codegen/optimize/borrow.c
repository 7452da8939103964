// Removes the counts of locals whose objects something else keeps alive.
//
//     Node@ n = list.first;             %n = copy list->first             %n = read list->first
//     total += n.value;                 ...                        =>     ...
//                                       drop %n
//
// The pass works on webs (lifetime.h). It traces the paths that a web's objects were read along, here `list.first`. The
// counts can go if no instruction cuts such a path (cuts.h) while the web, or anything borrowed from it, is live. None
// of the web's drops can then have been the last, so no destructor runs at another time. In `@n = n.next`, a path leads
// through the web itself, which is fine.
//
// Two refinements:
// - If the only threat is a call on some branch, and nothing uses the object afterwards, only that call's argument gets
//   a count.
// - A web that does not escape may also hold new objects that have nothing to drop. These go in the frame, where each
//   lasts until its allocation runs again.
#include "optimize/cuts.h"
#include "optimize/edit.h"
#include "optimize/escape.h"

// What keeps the objects of a web alive: owned locals, the roots, and links that lead on from those or from globals.
typedef struct {
    Lifetimes *lifetimes;
    Cuts links;
    Marks traced;    // by local index
    Marks roots;     // by local index: the owned locals where paths start
    bool is_unknown; // a path may start at any local
    Values sources;  // the locals that `traced` marks
    const FlowInstr *threat;
    const FlowBlock *home; // where the web is set, if it is one copy whose drop no program can see; else NULL
    Uses endangered;       // arguments that need a count during their calls
} Support;

static void trace_value(Support *support, FlowValue *value) {
    if (is_indexed(&support->lifetimes->index, value) && marks_add(&support->traced, value->index))
        VECTOR_PUSH(support->lifetimes->optimizer->scratch, &support->sources, value);
}

static void trace_unknown(Support *support) {
    support->is_unknown = true;
    cuts_add_all(&support->links);
}

static void trace_element(Support *support, const FlowInstr *call) {
    cuts_add_element(support->lifetimes->optimizer, &support->links, call->callee->owner);
    trace_value(support, call->operands[0].value);
}

static void trace_place(Support *support, FlowPlace place) {
    FlowValue *base = place.base;
    bool is_plain = place.field ? type_is_counted(base->type) && !base->is_reference : !base->is_reference;
    if (!place.field && base->is_reference && calls_role(base->definition, ROLE_ARRAY_ELEMENT)) {
        trace_element(support, base->definition);
    } else if (!is_plain || (place.field && !flow_is_local(base))) {
        trace_unknown(support);
    } else {
        if (place.field || base->kind == FLOW_GLOBAL)
            cuts_add_place(support->lifetimes->optimizer, &support->links, place);
        trace_value(support, base);
    }
}

static void trace_definition(Support *support, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_READ:
    case FLOW_COPY: trace_place(support, instr->place); break;
    case FLOW_STORE:
    case FLOW_REPLACE:
    case FLOW_CAST: trace_place(support, (FlowPlace){instr->operands[0].value, NULL}); break;
    case FLOW_SINGLETON:
    case FLOW_ALLOCATE: break; // in the frame
    default:
        if (calls_role(instr, ROLE_ARRAY_ELEMENT))
            trace_element(support, instr);
        else
            trace_unknown(support);
    }
}

// Such a local was an inlined function's, and has become a keeper. What holds the object then is not known here.
static bool ends_under_reference(const Index *index, const FlowValue *local) {
    const Uses *uses = uses_of(index, local);
    for (uint32_t i = 0; local->kind == FLOW_TEMPORARY && i < uses->count; i++) {
        const FlowInstr *instr = use_instr(index, uses->items[i]);
        if (instr && uses->items[i].kind == USE_DROP && instr->drop_reason == DROP_UNDER_REFERENCE) return true;
    }
    return false;
}

// Follows each local back to where its value came from. The family must be the web alone. Returns false if a path
// starts at a local whose address is taken, since that can change unseen.
static bool trace_paths(Support *support) {
    Lifetimes *lifetimes = support->lifetimes;
    const Index *index = &lifetimes->index;
    for (uint32_t next = 0; next < support->sources.count; next++) {
        const FlowValue *local = support->sources.items[next];
        if (local->is_reference) {
            trace_unknown(support);
        } else if (has_use(index, local, USE_ADDRESS)) {
            return false;
        } else if (!marks_has(&lifetimes->members, local->index) && local_is_owned(index, local)) {
            if (ends_under_reference(index, local)) trace_unknown(support);
            marks_add(&support->roots, local->index);
        } else if (local->definition) {
            trace_definition(support, local->definition);
        } else if (!is_parameter(index->function, local)) {
            const Uses *uses = uses_of(index, local);
            for (uint32_t i = 0; i < uses->count && lifetimes->budget-- > 0; i++)
                if (uses->items[i].kind == USE_DEFINE || uses->items[i].kind == USE_REPLACE)
                    trace_definition(support, use_instr(index, uses->items[i]));
        }
        if (--lifetimes->budget < 0) return false;
    }
    return true;
}

static bool is_root(const Support *support, const FlowValue *value) {
    const Lifetimes *lifetimes = support->lifetimes;
    if (!is_indexed(&lifetimes->index, value) || marks_has(&lifetimes->members, value->index)) return false;
    if (!support->is_unknown) return marks_has(&support->roots, value->index);
    return type_may_hold_object(lifetimes->optimizer, value->type) && local_is_owned(&lifetimes->index, value);
}

static bool ends_root(const Support *support, const FlowInstr *instr) {
    const Index *index = &support->lifetimes->index;
    bool empties = instr->op == FLOW_DROP || instr->op == FLOW_REPLACE || instr->op == FLOW_MOVE;
    if (empties && !instr->place.field && is_root(support, instr->place.base)) return true;
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (is_root(support, instr->operands[i].value) &&
            use_of_operand(index->flow, index->function, instr, i) == USE_HAND_ON)
            return true;
    return false;
}

static bool is_harmless(Support *support, const FlowInstr *instr) {
    const Lifetimes *lifetimes = support->lifetimes;
    // The web's own drops go away with its counts.
    const FlowValue *subject = place_local(instr->place);
    if (is_indexed(&lifetimes->index, subject) && marks_has(&lifetimes->members, subject->index) &&
        !ends_root(support, instr))
        return true;
    bool reuses_slot = instr->op == FLOW_ALLOCATE && marks_has(&lifetimes->members, instr->result->index);
    if (!reuses_slot && !ends_root(support, instr) && !instr_cuts(lifetimes->optimizer, instr, &support->links))
        return true;
    support->threat = instr;
    return false;
}

static bool can_count_argument(const Support *support, const FlowInstr *call, Use use) {
    const FlowValue *value = call->operands[use.operand].value;
    return support->home && support->home != support->lifetimes->index.sites.items[use.site].block &&
           use.kind == USE_READ && type_is_counted(value->type) && !value->is_reference &&
           !type_drop_is_observable(value->type) && !borrower_of(call);
}

static bool survives(void *context, uint32_t site, const FlowInstr *instr, const Use *argument) {
    (void)site;
    Support *support = context;
    if (is_harmless(support, instr)) return true;
    if (!argument || !can_count_argument(support, instr, *argument)) return false;
    VECTOR_PUSH(support->lifetimes->optimizer->scratch, &support->endangered, *argument);
    return true;
}

// A deferred drop takes effect at the FLOW_DROP_DEFERRED further down its chain of cleanups.
static bool holds_until_deferred_drop(Support *support, uint32_t site) {
    Site start = support->lifetimes->index.sites.items[site];
    const FlowBlock *block = start.block;
    for (const FlowInstr *instr = start.instr; instr->op != FLOW_DROP_DEFERRED;) {
        if (--support->lifetimes->budget < 0 || !is_harmless(support, instr)) return false;
        if (!instr->next && instr->op != FLOW_JUMP) return false;
        if (!instr->next) block = block->successors.items[0];
        instr = instr->next ? instr->next : block->first;
    }
    return true;
}

static bool holds_until_dropped(Support *support, const FlowValue *local) {
    const Index *index = &support->lifetimes->index;
    const Uses *uses = uses_of(index, local);
    for (uint32_t i = 0; i < uses->count; i++) {
        const FlowInstr *instr = use_instr(index, uses->items[i]);
        if (uses->items[i].kind == USE_DROP && instr->drop_reason == DROP_UNWIND_DEFERRED &&
            !holds_until_deferred_drop(support, uses->items[i].site))
            return false;
    }
    return true;
}

static const FlowBlock *home_of(const Index *index, const Values *web) {
    const FlowValue *local = web->items[0];
    bool is_plain_copy = web->count == 1 && local->definition && local->definition->op == FLOW_COPY;
    if (!is_plain_copy || type_drop_is_observable(local->type)) return NULL;
    return index->sites.items[uses_of(index, local)->items[0].site].block;
}

static bool is_supported(Support *support, const Values *web) {
    Lifetimes *lifetimes = support->lifetimes;
    family_begin(lifetimes, web);
    support->links = (Cuts){0};
    support->is_unknown = false;
    support->threat = NULL;
    support->home = home_of(&lifetimes->index, web);
    support->endangered.count = 0;
    support->sources.count = 0;
    marks_clear(&support->traced);
    marks_clear(&support->roots);
    for (uint32_t i = 0; i < web->count; i++) trace_value(support, web->items[i]);
    if (!trace_paths(support) || !family_add_borrowers(lifetimes)) return false;

    for (uint32_t i = 0; i < lifetimes->family.count; i++) {
        const FlowValue *local = lifetimes->family.items[i];
        bool is_observable = i < web->count && type_drop_is_observable(local->type);
        if (!walk_live_range(lifetimes, local, survives, support)) return false;
        if (is_observable && !holds_until_dropped(support, local)) return false;
    }
    return true;
}

static bool can_do_without_count(const FlowInstr *definition) {
    if (definition->op == FLOW_ALLOCATE) return class_fits_in_frame(definition->result->type->class, 0);
    return definition->op == FLOW_COPY || definition->op == FLOW_STORE;
}

// Whether all the web's values could do without a count, and some are dropped rather than handed on.
static bool is_candidate(Lifetimes *lifetimes, const Values *web) {
    const Index *index = &lifetimes->index;
    bool is_dropped = false, allocates = false;
    for (uint32_t i = 0; i < web->count; i++) {
        const FlowValue *local = web->items[i];
        if (is_parameter(index->function, local) || has_use(index, local, USE_MOVE)) return false;
        if (has_use(index, local, USE_ADDRESS)) return false;
        is_dropped |= has_use(index, local, USE_DROP) || has_use(index, local, USE_REPLACE);
        const Uses *uses = uses_of(index, local);
        for (uint32_t use = 0; use < uses->count; use++) {
            const FlowInstr *instr = use_instr(index, uses->items[use]);
            if (uses->items[use].kind != USE_DEFINE) continue;
            if (!can_do_without_count(instr)) return false;
            allocates |= instr->op == FLOW_ALLOCATE;
        }
    }
    return is_dropped && !(allocates && web_escapes(lifetimes, web));
}

static void remove_count(Lifetimes *lifetimes, FlowValue *local, Use use) {
    Index *index = &lifetimes->index;
    FlowInstr *instr = use_instr(index, use);
    if (use.kind == USE_DROP) {
        index_remove(index, use.site);
    } else if (use.kind == USE_REPLACE) {
        instr->op = FLOW_STORE;
    } else if (use.kind == USE_DEFINE && instr->op == FLOW_COPY) {
        instr->op = FLOW_READ;
        instr->remark = NULL;
    } else if (use.kind == USE_DEFINE && instr->op == FLOW_ALLOCATE) {
        instr->is_on_stack = true;
    } else if (use.kind == USE_HAND_ON &&
               use_of_operand(index->flow, index->function, instr, use.operand) == USE_HAND_ON) {
        Cursor cursor = cursor_before(lifetimes->optimizer, index->function, index->sites.items[use.site].block, instr);
        instr->operands[use.operand].value = insert_load(&cursor, FLOW_COPY, (FlowPlace){local, NULL}, local->type);
    }
}

static void remove_counts(Lifetimes *lifetimes, const Values *web) {
    for (uint32_t i = 0; i < web->count; i++) web->items[i]->is_borrowed = true;
    for (uint32_t i = 0; i < web->count; i++) {
        const Uses *uses = uses_of(&lifetimes->index, web->items[i]);
        for (uint32_t use = 0; use < uses->count; use++) remove_count(lifetimes, web->items[i], uses->items[use]);
    }
}

static void insert_drop(Cursor *cursor, FlowValue *local, DropReason reason) {
    FlowInstr *drop = insert_instr(cursor, FLOW_DROP, NULL, NULL);
    drop->place.base = local;
    drop->drop_reason = reason;
}

static void count_argument(Lifetimes *lifetimes, Use use) {
    Site site = lifetimes->index.sites.items[use.site];
    FlowInstr *call = site.instr;
    FlowValue *argument = call->operands[use.operand].value;
    if (!is_indexed(&lifetimes->index, argument)) return;
    Cursor cursor = cursor_before(lifetimes->optimizer, lifetimes->index.function, site.block, call);
    FlowValue *counted = insert_load(&cursor, FLOW_COPY, (FlowPlace){argument, NULL}, argument->type);
    call->operands[use.operand].value = counted;
    cursor.position = call->next;
    insert_drop(&cursor, counted, DROP_TEMPORARY);
    if (!flow_may_raise(call)) return;

    cursor_enter(&cursor, flow_add_block(cursor.arena, cursor.function, "unwind"));
    insert_drop(&cursor, counted, DROP_UNWIND);
    if (call->unwind)
        insert_jump(&cursor, call->unwind);
    else
        insert_instr(&cursor, FLOW_RESUME, NULL, NULL);
    call->unwind = cursor.block;
}

static const char *describe_threat(const Optimizer *optimizer, const FlowInstr *threat) {
    if (!threat) return "what else keeps the object alive could not be traced";
    if (threat->op == FLOW_CALL)
        return arena_format(optimizer->arena, "the call of '%s' may release the object while it is in use",
                            function_qualified_name(optimizer->flow->program, threat->callee));
    if (threat->op == FLOW_REPLACE && threat->place.field)
        return arena_format(optimizer->arena, "an assignment to '%s' may release the object while it is in use",
                            threat->place.field->name->text);
    return "the handle that it was copied from may go while the object is in use";
}

static void explain_copies(const Support *support, const Values *web) {
    const char *remark = NULL;
    for (uint32_t i = 0; i < web->count; i++) {
        FlowInstr *copy = web->items[i]->definition;
        if (!copy) continue;
        if (!remark) remark = describe_threat(support->lifetimes->optimizer, support->threat);
        copy->remark = remark;
    }
}

bool borrow_copies(Optimizer *optimizer, FlowFunction *function) {
    Lifetimes lifetimes = lifetimes_create(optimizer, function);
    Support support = {
        .lifetimes = &lifetimes,
        .traced = marks_create(optimizer->scratch, lifetimes.index.local_count),
        .roots = marks_create(optimizer->scratch, lifetimes.index.local_count),
    };
    Webs webs = find_webs(&lifetimes);
    Uses endangered = {0};
    bool has_changed = false;
    for (uint32_t i = 0; i < webs.count; i++) {
        if (!is_candidate(&lifetimes, &webs.items[i])) continue;
        if (is_supported(&support, &webs.items[i])) {
            remove_counts(&lifetimes, &webs.items[i]);
            for (uint32_t use = 0; use < support.endangered.count; use++)
                VECTOR_PUSH(optimizer->scratch, &endangered, support.endangered.items[use]);
            has_changed = true;
        } else if (optimizer->explains) {
            explain_copies(&support, &webs.items[i]);
        }
    }
    // This adds blocks, so it waits until no live range is asked for any more.
    for (uint32_t i = 0; i < endangered.count; i++) count_argument(&lifetimes, endangered.items[i]);
    if (has_changed) flow_order_blocks(optimizer->scratch, function);
    return has_changed;
}
