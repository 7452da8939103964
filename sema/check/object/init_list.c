// A class's list constructor has a pattern, such as `{repeat {string, ?}}` for a dictionary. Matching a list against it
// gives a count for each `repeat`, and the values in order. So `dictionary d = {{"a", 1}, {"b", 2}};` becomes
//
//     d = dictionary(2);  d.opListItem(0, "a", 1);  d.opListItem(1, "b", 2);
//
// A list of constant numbers goes in at once, by `opListBytes`. A pattern without `repeat`, such as `{float, float}`,
// passes the values as the constructor's arguments.
#include "check/object/init_list.h"

#include "check/call/argument.h"
#include "check/conversion/conversion.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/names/resolve.h"
#include "check/object/construct.h"
#include "check/object/copy.h"
#include "check/object/initializer.h"
#include "check/recovery.h"

enum { REPEAT_DEPTH_LIMIT = 8 };

typedef struct {
    Body *body;
    const Type *type;
    TypedExprs values; // NULL where one is omitted and zero will do
    uint32_t counts[REPEAT_DEPTH_LIMIT];
    bool is_counted[REPEAT_DEPTH_LIMIT];
    uint32_t item_count; // of the innermost `repeat`, in all its rows
    uint32_t item_depth;
    bool has_failed;
} Match;

static bool takes_count(const ListPattern *pattern, uint32_t count) {
    bool repeats = pattern->parts.count > 0 && VECTOR_LAST(&pattern->parts)->kind >= AST_PATTERN_REPEAT;
    return repeats ? count + 1 >= pattern->parts.count : count == pattern->parts.count;
}

// In AngelScript all list types fit equally. A host's file may show more of them than the host has, so there the
// likelier one wins.
bool list_initializes(Body *body, const AstExpr *syntax, const Type *type, unsigned *cost) {
    const Function *constructor = type_has_members(type) ? class_list_constructor(body->checker, type->class) : NULL;
    const FunctionInfo *info = constructor ? function_info(constructor) : NULL;
    *cost = 0;
    if (constructor && constructor->provenance == PROVENANCE_ASSUMED) *cost = COST_REFERENCE;
    if (info && function_doubts(constructor, DOUBT_CONSTRUCTORS) &&
        !takes_count(info->list_pattern, syntax->list.elements.count))
        *cost = COST_TO_OBJECT;
    return constructor || type_is_struct(type);
}

Operand check_list(Body *body, const AstExpr *syntax) {
    Operand list = operand_open(body, OPERAND_LIST, syntax->span);
    list.list = syntax;
    if (!syntax->list.type) return list;
    const Type *type = resolve_type(body->checker, &body->scope, syntax->list.type);
    return convert(body, list, type, CONVERT_IMPLICIT);
}

// What goes into an element or a field: an object must be one of its own.
static TypedExpr *element_value(Body *body, const AstExpr *syntax, const Type *type, Span list) {
    if (type->kind == TYPE_VARIANT) {
        if (!syntax) return build_zero(body->checker, body_primitive(body, TYPE_NULL), list);
        return variant_input(body, check_operand(body, syntax), VARIANT_ELEMENT).expr;
    }
    if (!syntax)
        return type_has_members(type) && type->kind != TYPE_HANDLE ? create_default(body, type, list).expr : NULL;
    Operand value = operand_read(body, check_operand(body, syntax));
    if (type_acts_as_handle(type)) check_stock_copy(body, value);
    if (type->kind == TYPE_VALUE && value.kind != OPERAND_LIST &&
        !conversion_find(body, value, type, CONVERT_COPIED).kind)
        return create_initial(body, type, value, type_acts_as_handle(type) ? INITIALIZE_HANDLE : INITIALIZE_PLAIN).expr;
    value = take_value(body, convert(body, value, type, CONVERT_COPIED));
    if (value.type->kind != TYPE_OBJECT) return value.expr;
    bool is_new = value.is_temporary && value.expr->kind != TYPED_DEREFERENCE && value.expr->kind != TYPED_CONVERT;
    return is_new ? value.expr : create_copy(body, value).expr;
}

static void refuse(Match *match, Span span, const char *problem) {
    if (!match->has_failed)
        body_error(match->body, CODE_INITIALIZER_LIST, span, "%s in a list for '%s'", problem,
                   body_spell(match->body, match->type));
    match->has_failed = true;
}

static void match_list(Match *match, const ListPattern *pattern, const AstExpr *list, uint32_t depth);

static void match_element(Match *match, const ListPattern *pattern, const AstExpr *element, Span list, uint32_t depth) {
    if (pattern->kind == AST_PATTERN_TYPE) {
        TypedExpr *value = element_value(match->body, element, pattern->type, list);
        match->has_failed |= value && value->kind == TYPED_ERROR;
        VECTOR_PUSH(match->body->checker->arena, &match->values, value);
    } else if (element && element->kind == AST_EXPR_LIST && !element->list.type) {
        match_list(match, pattern, element, depth);
    } else {
        refuse(match, element ? element->span : list,
               element ? "expected '{...}'" : "an element is empty where '{...}' is expected");
    }
}

static void match_repeat(Match *match, const ListPattern *pattern, const AstExpr *list, uint32_t first,
                         uint32_t depth) {
    const AstExprs *elements = &list->list.elements;
    uint32_t count = elements->count - first;
    if (depth == REPEAT_DEPTH_LIMIT) {
        refuse(match, list->span, "too many levels");
        return;
    }
    if (pattern->kind == AST_PATTERN_REPEAT_SAME && match->is_counted[depth] && match->counts[depth] != count)
        refuse(match, list->span, "the rows differ in length");
    match->counts[depth] = count;
    match->is_counted[depth] = true;
    if (depth > match->item_depth) {
        match->item_depth = depth;
        match->item_count = 0;
    }
    if (depth == match->item_depth) match->item_count += count;
    for (uint32_t i = first; i < elements->count; i++)
        match_element(match, pattern->parts.items[0], elements->items[i], list->span, depth + 1);
}

static void match_list(Match *match, const ListPattern *pattern, const AstExpr *list, uint32_t depth) {
    const AstExprs *elements = &list->list.elements;
    for (uint32_t i = 0; i < pattern->parts.count; i++) {
        const ListPattern *part = pattern->parts.items[i];
        if (part->kind == AST_PATTERN_REPEAT || part->kind == AST_PATTERN_REPEAT_SAME) {
            match_repeat(match, part, list, i, depth);
            return;
        }
        if (i == elements->count) {
            refuse(match, list->span, "too few values");
            return;
        }
        match_element(match, part, elements->items[i], list->span, depth);
    }
    if (elements->count > pattern->parts.count) refuse(match, list->span, "too many values");
}

// The values as they lie in memory; NULL unless all are constant primitives. Every target is little-endian.
static TypedExpr *as_bytes(Checker *checker, const TypedExprs *values, const Type *type, Span span) {
    if (!type_is_primitive(type) || values->count == 0) return NULL;
    for (uint32_t i = 0; i < values->count; i++)
        if (values->items[i] && values->items[i]->kind != TYPED_CONSTANT) return NULL;
    uint32_t size = constant_bit_count(type) / 8;
    char *bytes = arena_allocate(checker->arena, ((size_t)size * values->count) + 1);
    for (uint32_t i = 0; i < values->count; i++) {
        if (!values->items[i]) continue;
        Constant value = values->items[i]->constant;
        uint64_t bits = (uint64_t)value.integer;
        if (type->kind == TYPE_FLOAT)
            bits = ((union {
                       float real;
                       uint32_t bits;
                   }){.real = (float)value.real})
                       .bits;
        for (uint32_t byte = 0; byte < size; byte++) bytes[((size_t)i * size) + byte] = (char)(bits >> (8 * byte));
    }
    return build_string(checker, bytes, size * values->count, span);
}

// An argument list runs last to first, and a list first to last: all but the last value are computed beforehand.
static TypedExpr *in_written_order(Body *body, TypedExpr *call, uint32_t first) {
    TypedExprs *arguments = &call->call.arguments;
    TypedExpr *result = call;
    for (uint32_t i = arguments->count - 1; i-- > first;) {
        TypedExpr *value = arguments->items[i];
        if (value->kind == TYPED_CONSTANT) continue;
        Variable *early = body_temporary(body, value->type, value->span);
        arguments->items[i] = build_variable(body->checker, early, value->span);
        result = build_let(body->checker, early, value, result);
    }
    return result;
}

static bool takes_items(const Match *match, const Function *add) {
    return add->parameters.count > 1 && (add->parameters.count - 1) * match->item_count == match->values.count;
}

static void add_items(Match *match, const Function *add, TypedExpr *container, TypedExprs *steps) {
    Checker *checker = match->body->checker;
    uint32_t width = add->parameters.count - 1;
    for (uint32_t index = 0; index < match->item_count; index++) {
        uint32_t first = index * width;
        if (width == 1 && !match->values.items[first]) continue;
        TypedExprs arguments = TYPED_LIST(checker, build_integer(checker, TYPE_UINT32, index, container->span));
        for (uint32_t i = 0; i < width; i++) {
            TypedExpr *value = match->values.items[first + i];
            VECTOR_PUSH(checker->arena, &arguments,
                        value ? value : build_zero(checker, add->parameters.items[i + 1].type, container->span));
        }
        TypedExpr *call = build_call(checker, add, container, arguments, arguments.items[1]->span);
        VECTOR_PUSH(checker->arena, steps, in_written_order(match->body, call, 1));
    }
}

static TypedExpr *fill_container(Match *match, const Function *constructor, const Function *add, Span span) {
    Body *body = match->body;
    Checker *checker = body->checker;
    TypedExprs counts = {0};
    TypedExprs steps = {0};
    for (uint32_t i = 0; i < constructor->parameters.count && i < REPEAT_DEPTH_LIMIT; i++)
        VECTOR_PUSH(checker->arena, &counts, build_integer(checker, TYPE_UINT32, match->counts[i], span));
    Variable *variable = body_temporary(body, match->type, span);
    TypedExpr *container = build_variable(checker, variable, span);
    const Functions *copy_in = methods_named(body, match->type, "opListBytes");
    TypedExpr *bytes = copy_in ? as_bytes(checker, &match->values, add->parameters.items[1].type, span) : NULL;
    if (bytes)
        VECTOR_PUSH(checker->arena, &steps,
                    build_call(checker, copy_in->items[0], container, TYPED_LIST(checker, bytes), span));
    else
        add_items(match, add, container, &steps);
    VECTOR_PUSH(checker->arena, &steps, container);
    TypedExpr *made = build_new(checker, match->type->class, constructor, counts, span);
    return build_let(checker, variable, made, build_sequence(checker, steps, span));
}

static TypedExpr *construct_from_values(Match *match, const Function *constructor, Span span) {
    Checker *checker = match->body->checker;
    TypedExprs values = match->values;
    if (constructor->parameters.count == values.count) {
        for (uint32_t i = 0; i < values.count; i++)
            if (!values.items[i]) values.items[i] = build_zero(checker, constructor->parameters.items[i].type, span);
        TypedExpr *made = build_new(checker, match->type->class, constructor, values, span);
        return values.count > 0 ? in_written_order(match->body, made, 0) : made;
    }
    // A host's list constructor takes a buffer, which has no place in the tree. Such a program can be checked only.
    check_guess(checker, span, "how the host takes this list");
    TypedExprs steps = {0};
    for (uint32_t i = 0; i < values.count; i++)
        if (values.items[i]) VECTOR_PUSH(checker->arena, &steps, values.items[i]);
    VECTOR_PUSH(checker->arena, &steps, build_new(checker, match->type->class, constructor, (TypedExprs){0}, span));
    return build_sequence(checker, steps, span);
}

static TypedExpr *create_struct(Match *match, const AstExpr *syntax) {
    const Class *class = match->type->class;
    const AstExprs *elements = &syntax->list.elements;
    if (class_may_lack_operations(class)) match->has_failed = true;
    if (elements->count != class->fields.count && elements->count > 0)
        refuse(match, syntax->span, elements->count < class->fields.count ? "too few values" : "too many values");
    for (uint32_t i = 0; i < elements->count && i < class->fields.count; i++)
        match_element(match, &(ListPattern){.type = class->fields.items[i]->type}, elements->items[i], syntax->span, 0);
    TypedExpr *aggregate = build_expr(match->body->checker, TYPED_AGGREGATE, match->type, syntax->span);
    aggregate->list = match->values;
    return aggregate;
}

Operand list_create(Body *body, const AstExpr *syntax, const Type *type) {
    Match match = {.body = body, .type = type->class->type};
    TypedExpr *made = NULL;
    if (type_is_struct(type)) {
        made = create_struct(&match, syntax);
    } else {
        const Function *constructor = class_list_constructor(body->checker, type->class);
        const Functions *add = methods_named(body, type, "opListItem");
        match_list(&match, function_info(constructor)->list_pattern, syntax, 0);
        if (!match.has_failed)
            made = add && takes_items(&match, add->items[0])
                       ? fill_container(&match, constructor, add->items[0], syntax->span)
                       : construct_from_values(&match, constructor, syntax->span);
    }
    if (match.has_failed || !made) return operand_error(body, syntax->span);
    made->span = syntax->span;
    Operand result = operand_of(body, made);
    result.is_temporary = true;
    return result;
}
