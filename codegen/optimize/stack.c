// Puts objects that do not escape in the frame, where LLVM splits them into registers.
//
//     Label label;                      %label = allocate                 %label = allocate [on_stack]
//     label.text = name;                ...                        =>     ...
//                                       drop %label                       drop %label->text
//
// A web (lifetime.h) qualifies if its values are all new objects of one class without a destructor, and it is never
// assigned again, handed on or copied, nor lent to code that keeps it. Then its drop is the object's end, and one slot
// for each allocation is enough even in a loop.
#include "optimize/edit.h"
#include "optimize/escape.h"

enum { MOST_DROPPED_FIELDS = 8 };

// The class of the web's objects, or NULL if it may hold anything but new objects of one class.
static const Class *class_of_web(const Index *index, const Values *web) {
    const Class *class = NULL;
    for (uint32_t i = 0; i < web->count; i++) {
        if (is_parameter(index->function, web->items[i])) return NULL;
        const Uses *uses = uses_of(index, web->items[i]);
        for (uint32_t use = 0; use < uses->count; use++) {
            if (uses->items[use].kind == USE_REPLACE) return NULL;
            if (uses->items[use].kind != USE_DEFINE) continue;
            const FlowInstr *instr = use_instr(index, uses->items[use]);
            if (instr->op == FLOW_STORE && flow_is_local(instr->operands[0].value)) continue;
            if (instr->op != FLOW_ALLOCATE || (class && class != instr->result->type->class)) return NULL;
            class = instr->result->type->class;
        }
    }
    return class;
}

static void drop_fields(Lifetimes *lifetimes, uint32_t site, const Class *class) {
    Site drop = lifetimes->index.sites.items[site];
    for (; class; class = class->base) {
        for (uint32_t i = class->fields.count; i-- > 0;) {
            if (!type_needs_drop(class->fields.items[i]->type)) continue;
            FlowInstr *part = clone_instr(lifetimes->optimizer->arena, drop.instr);
            part->place.field = class->fields.items[i];
            flow_insert(drop.block, drop.instr, part);
        }
    }
    index_remove(&lifetimes->index, site);
}

static void move_to_frame(Lifetimes *lifetimes, const Values *web, const Class *class) {
    for (uint32_t i = 0; i < web->count; i++) {
        web->items[i]->is_borrowed = true;
        const Uses *uses = uses_of(&lifetimes->index, web->items[i]);
        for (uint32_t use = 0; use < uses->count; use++) {
            FlowInstr *instr = use_instr(&lifetimes->index, uses->items[use]);
            if (instr->op == FLOW_ALLOCATE) instr->is_on_stack = true;
            if (uses->items[use].kind == USE_DROP) drop_fields(lifetimes, uses->items[use].site, class);
        }
    }
}

bool allocate_on_stack(Optimizer *optimizer, FlowFunction *function) {
    Lifetimes lifetimes = lifetimes_create(optimizer, function);
    Webs webs = find_webs(&lifetimes);
    bool has_changed = false;
    for (uint32_t i = 0; i < webs.count; i++) {
        const Class *class = class_of_web(&lifetimes.index, &webs.items[i]);
        if (!class || !class_fits_in_frame(class, MOST_DROPPED_FIELDS) || web_escapes(&lifetimes, &webs.items[i]))
            continue;
        move_to_frame(&lifetimes, &webs.items[i], class);
        has_changed = true;
    }
    return has_changed;
}
