// Follows an object through its other names, and through calls by what the summaries say that they keep.
#include "optimize/escape.h"

enum { MOST_FIELDS = 48 };

bool class_fits_in_frame(const Class *class, uint32_t most_dropped_fields) {
    uint32_t field_count = 0;
    uint32_t dropped_count = 0;
    for (; class; class = class->base) {
        bool is_scripted =
            class->kind == CLASS_SCRIPT || class->kind == CLASS_CLOSURE || class->kind == CLASS_SIGNATURE;
        if (!is_scripted || class->destructor) return false;
        for (uint32_t i = 0; i < class->fields.count; i++) {
            const Field *field = class->fields.items[i];
            if (type_is_linear(field->type) || (field->qualifiers & QUALIFIER_BORROW)) return false;
            if (type_is_inline(field->type) && field->type->class && field->type->class->kind != CLASS_LIBRARY)
                return false;
            dropped_count += type_needs_drop(field->type);
        }
        field_count += class->fields.count;
    }
    return field_count <= MOST_FIELDS && dropped_count <= most_dropped_fields;
}

static bool keeps_an_argument(const Summaries *summaries, const Function *hook) {
    return hook && summary_of_function(summaries, hook)->kept != 0;
}

// A container of objects copies or compares the one that it is given, by the hooks of its class.
static bool container_keeps(const Summaries *summaries, const FlowInstr *call, uint32_t position) {
    const Class *container = call->callee->owner;
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (!container || container->template_arguments.count != 1 || !(call->callee->effects & EFFECT_HOOKS)) return true;
    const Type *element = container->template_arguments.items[0];
    if (!parameter || element->kind != TYPE_OBJECT || parameter->type->unqualified != element->unqualified) return true;
    const Hooks *hooks = &element->class->hooks;
    return keeps_an_argument(summaries, hooks->clone) || keeps_an_argument(summaries, hooks->assign) ||
           keeps_an_argument(summaries, hooks->equals) || keeps_an_argument(summaries, hooks->compare);
}

static bool call_keeps(Lifetimes *lifetimes, const FlowInstr *call, uint32_t position) {
    if (call->callee->linkage == LINKAGE_LIBRARY)
        return container_keeps(lifetimes->optimizer->summaries, call, position);
    if (call->callee->linkage != LINKAGE_SCRIPT) return true;
    const CallNode *callee = summary_target(lifetimes->optimizer->summaries, call);
    uint64_t bit = summary_operand_bit(position);
    if (callee->kept & bit) return true;
    if (gives_owned_result(call)) return (callee->returned & bit) != 0;
    if (call->result->type->kind == TYPE_OBJECT) family_add(lifetimes, call->result);
    return false;
}

// Adds to the family what the use makes another name for the object.
static bool read_escapes(Lifetimes *lifetimes, const FlowInstr *instr, uint32_t position) {
    switch (instr->op) {
    case FLOW_BINARY:
    case FLOW_CHECK_NULL: return false;
    case FLOW_CALL: return call_keeps(lifetimes, instr, position);
    case FLOW_READ:
    case FLOW_CAST:
    case FLOW_STORE: family_add(lifetimes, borrower_of(instr)); return false;
    default: return true;
    }
}

static bool use_escapes(Lifetimes *lifetimes, Use use) {
    const FlowInstr *instr = use_instr(&lifetimes->index, use);
    if (!instr) return false;
    switch (use.kind) {
    case USE_DEFINE:
    case USE_REPLACE:
    case USE_BASE: return false;
    case USE_READ: return read_escapes(lifetimes, instr, use.operand);
    case USE_HAND_ON: return !place_local(instr->place);
    case USE_DROP:
        return instr->operand_count > 0 || instr->drop_reason == DROP_UNWIND_DEFERRED ||
               instr->drop_reason == DROP_UNDER_REFERENCE;
    default: return true;
    }
}

bool web_escapes(Lifetimes *lifetimes, const Values *web) {
    family_begin(lifetimes, web);
    for (uint32_t i = 0; i < lifetimes->family.count; i++) {
        const Uses *uses = uses_of(&lifetimes->index, lifetimes->family.items[i]);
        for (uint32_t use = 0; use < uses->count; use++)
            if (--lifetimes->budget < 0 || use_escapes(lifetimes, uses->items[use])) return true;
    }
    return false;
}
