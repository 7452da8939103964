// `switch`, which compares 32 bits.
#include "check/conversion/conversion.h"
#include "check/expression/arithmetic.h"
#include "check/expression/expression.h"
#include "check/locals.h"
#include "check/statement/statement.h"
#include "check/stock.h"

static bool is_integral(const Type *type) {
    return type_is_integer(type) || type->kind == TYPE_ENUM;
}

typedef struct {
    const Type *written; // of the subject
    const Type *type;    // that it is compared in
    Map labels;          // from a value to its case
    Map unknown;         // the cases whose values are only assumed
} Labels;

static int64_t check_label(Body *body, Labels *labels, const AstCase *syntax) {
    body->wants_constant = true;
    Operand label = check_operand(body, syntax->value);
    body->wants_constant = false;
    bool is_of_subject =
        label.kind == OPERAND_ENUMERATORS && conversion_find(body, label, labels->written, CONVERT_IMPLICIT).kind;
    if (is_of_subject) stock_check(body->checker, LIBERTY_SHARED_ENUMERATOR, label.span);
    label = is_of_subject ? convert(body, label, labels->written, CONVERT_IMPLICIT) : operand_value(body, label);
    if (operand_failed(label) || labels->written->kind == TYPE_ERROR) return 0;
    if (!operand_is_constant(label) || !is_integral(label.type)) {
        body_error(body, CODE_CONSTANT, label.span, "a case must be a constant integer");
        return 0;
    }
    int64_t value = constant_convert(label.expr->constant, label.type, labels->type).integer;
    const AstCase *earlier = map_get(&labels->labels, value);
    bool is_unknown = operand_is_unknown(body, label);
    if (earlier && (is_unknown || map_get(&labels->unknown, earlier)))
        check_guess(body->checker, label.span, "the value of this case");
    else if (earlier)
        diagnostic_note(body_error(body, CODE_REDEFINITION, label.span, "the switch already has a case for this value"),
                        earlier->value->span, "that case is here");
    map_put(body->checker->arena, &labels->labels, value, syntax);
    if (is_unknown) map_put(body->checker->arena, &labels->unknown, syntax, syntax);
    return value;
}

bool check_switch(Body *body, const AstStmt *syntax) {
    const AstCases *cases = &syntax->choice.cases;
    Operand subject = check_value(body, syntax->choice.value);
    if (!operand_failed(subject) && !is_integral(subject.type))
        subject = operand_fail(body, CODE_TYPE_MISMATCH, subject.span, "a switch needs an integer or an enum, not %s",
                               operand_describe(body, subject));
    Labels labels = {.written = subject.type, .type = number_integer(body, 32, type_is_signed(subject.type))};
    TypedStmt *choice = build_stmt(body->checker, TYPED_SWITCH, syntax->span);
    choice->choice.subject =
        operand_failed(subject) ? subject.expr : build_convert(body->checker, subject.expr, labels.type);

    Breakable breakable = {.outer = body->breakable};
    body->breakable = &breakable;
    bool has_default = false, has_label = false, last_returns = false;
    for (uint32_t i = 0; i < cases->count; i++) {
        const AstCase *entry = &cases->items[i];
        TypedCase checked = {.is_default = !entry->value};
        if (entry->value) checked.value = check_label(body, &labels, entry);
        if (checked.is_default && i + 1 < cases->count)
            body_error(body, CODE_INVALID_STATEMENT, entry->span, "'default' must be the last case");
        has_default |= checked.is_default;
        has_label |= !checked.is_default;
        Span span = entry->body.count > 0 ? span_join(entry->span, VECTOR_LAST(&entry->body)->span) : entry->span;
        Block block = block_begin(body, TYPED_BLOCK, span);
        last_returns = check_statements(body, &entry->body);
        checked.body = block_end(body, &block);
        VECTOR_PUSH(body->checker->arena, &choice->choice.cases, checked);
    }
    body->breakable = breakable.outer;
    if (!has_label) body_error(body, CODE_INVALID_STATEMENT, syntax->span, "a switch needs at least one 'case'");
    body_emit(body, choice);
    return has_default && last_returns && !breakable.is_left;
}
