#include "flow/borrow/bodiless.h"

#include "flow/graph/questions.h"

static bool has_contents(const Type *type) {
    const Class *class = type->class;
    if (!type_can_hold(type)) return false;
    if (class->kind != CLASS_LIBRARY || class->representation.holds_anything) return true;
    for (uint32_t i = 0; i < class->template_arguments.count; i++)
        if (type_can_hold(class->template_arguments.items[i])) return true;
    return false;
}

// The bits of a parameter's operands: a variadic one has all the rest.
static uint64_t operand_bits(const Function *function, uint32_t index) {
    uint64_t bit = summary_operand_bit(index + function_receiver_count(function));
    return function->is_variadic && index + 1 == function->parameters.count ? ~(bit - 1) : bit;
}

// A container stores a handle as it is, and of any other value a copy, which shares only what that value holds.
static void describe_library_parameter(const Function *function, uint32_t index, EscapeSummary *summary) {
    const Type *type = function->parameters.items[index].type;
    uint64_t bits = operand_bits(function, index);
    bool is_handle = type->kind == TYPE_HANDLE || type->kind == TYPE_VARIANT;
    Sink sink = function->kind == FUNCTION_FREE ? SINK_KEPT : SINK_STORED;
    if ((function->effects & EFFECT_KEEPS) && (is_handle || type_is_job(type)))
        summary->sinks[sink][DEPTH_SELF] |= bits;
    else if (!is_handle && sink == SINK_STORED && !function->is_const && has_contents(type))
        summary->sinks[sink][DEPTH_CONTENT] |= bits;
    if (function->effects & (EFFECT_KEEPS | EFFECT_HOOKS)) summary->held |= bits;
}

static void describe_library_result(const Function *function, EscapeSummary *summary) {
    const Type *type = function->result.type;
    if (function->kind != FUNCTION_METHOD || !type_can_hold(type) || (function->effects & EFFECT_TYPED)) return;
    if (type_is_job(function->owner->type) && type->class != function->owner) return;
    Depth depth = DEPTH_CONTENT;
    if (function->result.passing != PASS_VALUE && type->kind != TYPE_HANDLE && type->class->kind == CLASS_LIBRARY)
        depth = type->class == function->owner ? DEPTH_SELF : DEPTH_PART;
    if (type_is_job(type) && function->role == ROLE_LAUNCH) depth = DEPTH_SELF;
    summary->sinks[SINK_RETURNED][depth] |= summary_operand_bit(0);
}

// C code may retain any object that it is given, but is expected to do so only with a handle.
static void describe_outside_parameter(const Function *function, uint32_t index, EscapeSummary *summary) {
    const Parameter *parameter = &function->parameters.items[index];
    uint64_t bits = operand_bits(function, index);
    summary->held |= bits;
    if (parameter->qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE)) return;
    if (parameter->type->kind != TYPE_HANDLE && parameter->type->kind != TYPE_VARIANT) return;
    for (Depth depth = DEPTH_SELF; depth < DEPTH_COUNT; depth++) summary->sinks[SINK_KEPT][depth] |= bits;
}

void summarize_bodiless(const Function *function, EscapeSummary *summary) {
    if (function->linkage == LINKAGE_SCRIPT || function->linkage == LINKAGE_IMPORTED) return;
    bool is_library = function->linkage == LINKAGE_LIBRARY;
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].passing != PASS_OUT)
            (is_library ? describe_library_parameter : describe_outside_parameter)(function, i, summary);
    if (function->kind == FUNCTION_FREE) return;
    if (is_library) {
        summary->targets = summary_operand_bit(0);
        describe_library_result(function, summary);
    } else {
        summary->held |= summary_operand_bit(0);
    }
}
