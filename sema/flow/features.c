#include "flow/features.h"

#include "flow/graph/questions.h"
#include "haft/traits.h"

static unsigned features_of_qualifiers(unsigned qualifiers) {
    unsigned features = 0;
    if (qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE | QUALIFIER_LOCAL)) features |= USES_BORROWS;
    if (qualifiers & QUALIFIER_ONCE) features |= USES_RESOURCES;
    if (qualifiers & QUALIFIER_DEDICATED) features |= USES_DEDICATED;
    if (qualifiers & QUALIFIER_PURE_BUT_THIS) features |= USES_PROMISING_HANDLES;
    return features;
}

static unsigned features_of_result(const Function *function) {
    unsigned qualifiers = function->result.qualifiers;
    for (uint32_t i = 0; i < function->result_parts.count; i++)
        qualifiers |= function->result_parts.items[i].qualifiers;
    return features_of_qualifiers(qualifiers);
}

unsigned features_of_signature(const Function *function) {
    unsigned features = features_of_result(function);
    for (uint32_t i = 0; i < function->parameters.count; i++)
        features |= features_of_qualifiers(function->parameters.items[i].qualifiers);
    bool is_funcdef = function->owner && function->owner->kind == CLASS_FUNCDEF;
    if (is_funcdef && (function->purity || (features & USES_BORROWS))) features |= USES_PROMISING_HANDLES;
    return features;
}

static bool captures_borrow(const Class *closure) {
    for (uint32_t i = 0; i < closure->fields.count; i++) {
        const Type *type = closure->fields.items[i]->type;
        if (type_is_linear(type) || type_is_regional(type) || type->kind == TYPE_TOKEN) return true;
    }
    return false;
}

static unsigned features_of_class(const Class *class) {
    unsigned features = class->is_borrowed ? USES_BORROWS : 0;
    switch (class->kind) {
    case CLASS_RESOURCE:
    case CLASS_AFFINE:
    case CLASS_TUPLE: return features | USES_RESOURCES;
    case CLASS_CLOSURE: return captures_borrow(class) ? USES_BORROWS : 0;
    default: return features;
    }
}

static bool passes_dedicated(const FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (instr->op == FLOW_CALL && (features_of_signature(instr->callee) & USES_DEDICATED)) return true;
    return false;
}

unsigned features_of_body(const FlowFunction *function, unsigned declared) {
    unsigned features = features_of_result(function->function);
    for (uint32_t i = 0; !function->is_plain && i < function->locals.count; i++) {
        const FlowValue *local = function->locals.items[i];
        if (!local->type->class) continue;
        features |= features_of_class(local->type->class);
        if (local->kind == FLOW_VARIABLE) features |= features_of_qualifiers(local->variable->qualifiers);
    }
    if ((declared & USES_DEDICATED) && passes_dedicated(function)) features |= USES_DEDICATED;
    return features;
}
