// Searching an expression's tree, and the places that one expression may stand for.
#include "haft/tree.h"

#include <stddef.h>

static const TypedExpr *find_in_list(const TypedExprs *list, TreeTest *test, const void *context) {
    const TypedExpr *found = NULL;
    for (uint32_t i = 0; i < list->count && !found; i++) found = tree_find(list->items[i], test, context);
    return found;
}

static const TypedExpr *find_in_pair(const TypedExpr *first, const TypedExpr *second, TreeTest *test,
                                     const void *context) {
    const TypedExpr *found = tree_find(first, test, context);
    return found ? found : tree_find(second, test, context);
}

const TypedExpr *tree_find(const TypedExpr *expr, TreeTest *test, const void *context) {
    if (!expr || test(expr, context)) return expr;
    const TypedExpr *found = NULL;
    switch (expr->kind) {
    case TYPED_FIELD: return tree_find(expr->field.object, test, context);
    case TYPED_DEREFERENCE:
    case TYPED_NONNULL:
    case TYPED_CONVERT:
    case TYPED_CAST:
    case TYPED_MOVE: return tree_find(expr->operand, test, context);
    case TYPED_UNARY:
    case TYPED_BINARY:
    case TYPED_AND:
    case TYPED_OR: return find_in_pair(expr->operation.left, expr->operation.right, test, context);
    case TYPED_CONDITIONAL:
        found = tree_find(expr->conditional.condition, test, context);
        return found ? found : find_in_pair(expr->conditional.then, expr->conditional.otherwise, test, context);
    case TYPED_ASSIGN:
    case TYPED_INITIALIZE:
    case TYPED_UPDATE: return find_in_pair(expr->assignment.target, expr->assignment.value, test, context);
    case TYPED_CALL:
    case TYPED_NEW:
        found = tree_find(expr->call.receiver, test, context);
        return found ? found : find_in_list(&expr->call.arguments, test, context);
    case TYPED_OUTPUT: return find_in_pair(expr->output.initial, expr->output.write_back, test, context);
    case TYPED_AGGREGATE:
    case TYPED_SEQUENCE: return find_in_list(&expr->list, test, context);
    case TYPED_LET: return find_in_pair(expr->let.value, expr->let.body, test, context);
    case TYPED_INTRINSIC: return find_in_list(&expr->intrinsic.operands, test, context);
    default: return NULL;
    }
}

const TypedExpr *place_find(const TypedExpr *place, TreeTest *test, const void *context) {
    switch (place->kind) {
    case TYPED_CONDITIONAL: {
        const TypedExpr *found = place_find(place->conditional.then, test, context);
        return found ? found : place_find(place->conditional.otherwise, test, context);
    }
    case TYPED_SEQUENCE: return place->list.count ? place_find(VECTOR_LAST(&place->list), test, context) : NULL;
    case TYPED_LET: return place_find(place->let.body, test, context);
    case TYPED_ASSIGN:
    case TYPED_INITIALIZE:
    case TYPED_UPDATE: return place_find(place->assignment.target, test, context);
    default: return test(place, context) ? place : NULL;
    }
}

static bool has_qualifier(const TypedExpr *place, const void *qualifier) {
    unsigned wanted = *(const unsigned *)qualifier;
    if (place->kind == TYPED_FIELD) return place->field.field->qualifiers & wanted;
    return place->kind == TYPED_VARIABLE && (place->variable->qualifiers & wanted);
}

const TypedExpr *place_find_qualified(const TypedExpr *place, unsigned qualifier) {
    return place_find(place, has_qualifier, &qualifier);
}
