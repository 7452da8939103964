// Chains of string `+`.
//
//     text = name + ": " + count;       =>      text = concatenate(name, ": ", count);
//     text = text + "," + item;         =>      text.opAddAll(",", item);
//
// `a + b + c` is a tree that leans left. Its leaves are evaluated in the same order as the plain calls would, and each
// is copied if a later one may change it, as the intermediate strings would have copied it.
#include "flow/lower/concatenation.h"

#include <string.h>

#include "flow/lower/call.h"
#include "flow/lower/cleanup.h"
#include "flow/lower/expression.h"
#include "flow/lower/hazard.h"
#include "flow/lower/value.h"

// The chain's leaves, last first.
typedef VECTOR(const TypedExpr *) Pieces;

static const TypedExpr *without_const(const TypedExpr *expr) {
    while (expr->kind == TYPED_CONVERT && type_is_inline(expr->type)) expr = expr->operand;
    return expr;
}

// A reversed operator (`1 + s`) has its receiver on the right.
static const TypedExpr *operand_of(const TypedExpr *sum, bool wants_left) {
    bool is_receiver = wants_left == (sum->call.order == ORDER_RECEIVER_FIRST);
    return without_const(is_receiver ? sum->call.receiver : sum->call.arguments.items[0]);
}

static bool is_sum(const TypedExpr *expr) {
    if (expr->kind != TYPED_CALL || expr->call.function->role != ROLE_STRING_ADD) return false;
    // Spelled as `s.opAdd(x)`, the right operand would run first.
    if (expr->call.order != ORDER_RECEIVER_FIRST && strcmp(expr->call.function->name->text, "opAdd_r") != 0)
        return false;
    // A variable on the left is read after the right operand has run, which only the plain call reproduces.
    return operand_of(expr, true)->kind != TYPED_VARIABLE ||
           !(hazards_of(operand_of(expr, false)) & HAZARD_ASSIGNS_LOCAL);
}

bool concatenation_applies(const TypedExpr *call) {
    bool appends = call->call.function->role == ROLE_STRING_APPEND;
    return is_sum(appends ? without_const(call->call.arguments.items[0]) : call);
}

static Pieces collect_pieces(Builder *builder, const TypedExpr *sum) {
    Pieces pieces = {0};
    for (; is_sum(sum); sum = operand_of(sum, true)) VECTOR_PUSH(builder->scratch, &pieces, operand_of(sum, false));
    VECTOR_PUSH(builder->scratch, &pieces, sum);
    return pieces;
}

static FlowValue *lower_piece(Builder *builder, const TypedExpr *piece, unsigned hazards) {
    Cleanup *mark = builder->cleanups;
    FlowValue *value = value_protect(builder, lower_value(builder, piece), hazards, piece->span);
    value = value_detach(builder, value, mark, piece->span);
    return call_addressable(builder, value, piece->type, piece->span);
}

// Starts a call of `callee` whose last operands are the pieces. `hazards` are those of what runs after them.
static FlowInstr *call_with_pieces(Builder *builder, const Function *callee, Pieces pieces, unsigned hazards,
                                   Span span) {
    unsigned *hazards_after = ARENA_ARRAY(builder->scratch, unsigned, pieces.count);
    hazards_after[0] = hazards;
    for (uint32_t i = 1; i < pieces.count; i++)
        hazards_after[i] = hazards_after[i - 1] | hazards_of(pieces.items[i - 1]);

    uint32_t count = pieces.count + function_receiver_count(callee);
    FlowInstr *call = flow_new_instr(builder->arena, FLOW_CALL, span, count);
    call->callee = callee;
    for (uint32_t i = pieces.count; i-- > 0;) {
        FlowValue *value = lower_piece(builder, pieces.items[i], hazards_after[i]);
        call->operands[count - 1 - i] = (FlowOperand){value, pieces.items[i]->span};
    }
    return call;
}

// Like any `+=` on a string, this gives a reference to its target.
static FlowValue *lower_append(Builder *builder, const TypedExpr *target, Pieces pieces, Span span) {
    const Function *append_all = builder->flow->program->roles[ROLE_APPEND_ALL];
    FlowInstr *call = call_with_pieces(builder, append_all, pieces, hazards_of(target), span);
    FlowValue *string = lower_value(builder, target);
    call->operands[0] = (FlowOperand){string, target->span};
    builder_append(builder, call);
    return string;
}

FlowValue *lower_concatenation(Builder *builder, const TypedExpr *call) {
    if (call->call.function->role == ROLE_STRING_APPEND) {
        Pieces appended = collect_pieces(builder, without_const(call->call.arguments.items[0]));
        return lower_append(builder, call->call.receiver, appended, call->span);
    }
    Cleanup *mark = builder->cleanups;
    const Function *concatenate = builder->flow->program->roles[ROLE_CONCATENATE];
    FlowInstr *join = call_with_pieces(builder, concatenate, collect_pieces(builder, call), 0, call->span);
    builder_add_result(builder, join, call->type);
    FlowValue *result = cleanup_own(builder, builder_append(builder, join)->result, call->span);
    cleanup_pop_to(builder, mark, result);
    return result;
}

// Variables and their fields, which take no code to name.
static bool is_same_path(const TypedExpr *left, const TypedExpr *right) {
    if (left->kind != right->kind) return false;
    if (left->kind == TYPED_VARIABLE) return left->variable == right->variable;
    return left->kind == TYPED_FIELD && left->field.field == right->field.field &&
           is_same_path(left->field.object, right->field.object);
}

FlowValue *lower_self_append(Builder *builder, const TypedExpr *assignment) {
    const TypedExpr *target = assignment->assignment.target;
    const TypedExpr *sum = without_const(assignment->assignment.value);
    if (assignment->kind != TYPED_ASSIGN || !is_sum(sum)) return NULL;
    Pieces pieces = collect_pieces(builder, sum);
    if (!is_same_path(target, VECTOR_POP(&pieces))) return NULL;

    // An append reads its target last, so no piece may change it.
    bool is_local = target->kind == TYPED_VARIABLE && target->variable->kind == VARIABLE_LOCAL;
    unsigned harmless = is_local ? HAZARD_CHANGES_MEMORY : 0;
    for (uint32_t i = 0; i < pieces.count; i++)
        if (hazards_of(pieces.items[i]) & ~harmless) return NULL;
    return lower_append(builder, target, pieces, assignment->span);
}
