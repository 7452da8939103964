#include "check/conversion/conversion.h"

#include <assert.h>

#include "check/call/overload.h"
#include "check/conversion/user_defined.h"
#include "check/expression/arithmetic.h"
#include "check/expression/closure.h"
#include "check/expression/expression.h"
#include "check/expression/lambda.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/object/construct.h"
#include "check/object/init_list.h"
#include "check/signature.h"
#include "check/stock.h"

static const Conversion no_conversion = {0};

static Conversion conversion_of(ConversionKind kind, unsigned cost, const Function *function) {
    return (Conversion){.kind = kind, .cost = cost, .function = function};
}

static Conversion conversion_if(bool exists, ConversionKind kind) {
    return exists ? conversion_of(kind, 0, NULL) : no_conversion;
}

// Adds what a change of const costs, or gives none if const would be lost.
static Conversion with_const(Conversion conversion, const Type *from, const Type *to, unsigned mode) {
    bool was_const = type_referent(from)->is_const, is_const = type_referent(to)->is_const;
    if (was_const == is_const) return conversion;
    if (is_const)
        conversion.cost += COST_CONST;
    else if ((mode & CONVERT_ANY_CONST) || ((mode & CONVERT_COPIED) && type_referent(to) == to))
        conversion.cost += COST_TO_OBJECT;
    else
        return no_conversion;
    return conversion;
}

static Conversion find_primitive(Body *body, Operand operand, const Type *to, unsigned mode) {
    const Type *from = operand.type;
    unsigned cost = 0;
    if (type_is_primitive(from))
        return number_converts(from, to, mode & CONVERT_EXPLICIT, &cost) ? conversion_of(CONVERSION_NUMBER, cost, NULL)
                                                                         : no_conversion;
    if (operand.is_handle && type_is_counted(from)) return no_conversion;
    const Function *method = user_conversion_to_primitive(body, from, to, mode & CONVERT_EXPLICIT);
    if (!method) return no_conversion;
    if (method->parameters.count == 0) number_converts(method->result.type, to, true, &cost);
    return conversion_of(CONVERSION_METHOD, COST_TO_PRIMITIVE + cost, method);
}

static bool is_convertible_funcdef(const Type *from, const Type *to) {
    return type_is_function(from) && type_is_function(to) && signatures_match(from->class->call, to->class->call);
}

// A base that is unknown may bring any of a host's interfaces.
static bool may_inherit_from_host(const Class *class, const Class *other) {
    return class->kind == CLASS_SCRIPT && class_lacks_base(class) && other->type->kind == TYPE_OBJECT &&
           other->origin == ORIGIN_HOST;
}

// The same object under another type.
static Conversion find_reference(Body *body, Operand operand, const Type *to, unsigned mode) {
    const Type *from = operand.type;
    if (from->class == to->class) return with_const(conversion_of(CONVERSION_SAME, 0, NULL), from, to, mode);
    if (class_is_a(from->class, to->class) || is_convertible_funcdef(from, to) ||
        may_inherit_from_host(from->class, to->class))
        return with_const(conversion_of(CONVERSION_SAME, COST_REFERENCE, NULL), from, to, mode);
    const Function *method = type_is_counted(to) ? user_conversion_to_handle(body, from, to, false) : NULL;
    if (!method) return no_conversion;
    Conversion conversion = conversion_of(CONVERSION_CAST_METHOD, COST_REFERENCE, method);
    return method->parameters.count > 0 ? conversion : with_const(conversion, method->result.type, to, mode);
}

// A host's class that lists no constructor may have one that converts, like `optional<int> n = 3`. That is assumed only
// of what looks like a value type, or most mistakes with a game's objects would pass.
static Conversion find_assumed_constructor(Operand operand, const Type *to) {
    const ClassInfo *info = class_info(to->class);
    if (!info->any_constructor || info->has_host_handles || to->kind != TYPE_OBJECT || operand.kind != OPERAND_VALUE ||
        operand.type->kind == TYPE_NULL)
        return no_conversion;
    return conversion_of(CONVERSION_CONSTRUCTOR, COST_ASSUMED, info->any_constructor);
}

static Conversion find_constructor(Body *body, Operand operand, const Type *to, unsigned mode) {
    const Class *class = to->class;
    if (class->derivation == DERIVATION_ABSTRACT || class->kind == CLASS_MANAGED || type_is_linear(to))
        return no_conversion;
    Overloads overloads = {.candidates = class_constructors(body->checker, to->class),
                           .arguments = {&operand, NULL, 1}};
    overloads.mode = CONVERT_NO_OBJECT;
    overloads.converts = !(mode & CONVERT_EXPLICIT) || type_is_primitive(operand.type);
    overloads.is_implicit = !(mode & CONVERT_EXPLICIT);
    Choice choice = overload_choose(body, &overloads);
    if (!choice.function) return find_assumed_constructor(operand, to);
    if (choice.rival) return no_conversion;
    return conversion_of(CONVERSION_CONSTRUCTOR, COST_TO_OBJECT + choice.cost, choice.function);
}

static Conversion find_class(Body *body, Operand operand, const Type *to, unsigned mode) {
    const Type *from = operand.type;
    bool takes_handles = to->kind == TYPE_HANDLE || type_acts_as_handle(to);
    if (from->kind == TYPE_NULL && to->kind == TYPE_HANDLE) return conversion_of(CONVERSION_SAME, 0, NULL);
    bool may_be_hosts_value =
        to->class->kind == CLASS_HOST && (to->kind == TYPE_VALUE || class_doubts(to->class, DOUBT_VALUE_TYPE));
    if ((from->kind == TYPE_NULL || (operand.is_handle && type_is_counted(from))) && !takes_handles &&
        !may_be_hosts_value) {
        // A handle that is written as one does not stand for its object, but a constructor may take it.
        bool may_construct =
            from->kind != TYPE_NULL && !class_is_a(from->class, to->class) && !(mode & CONVERT_NO_OBJECT);
        return may_construct ? find_constructor(body, operand, to, mode) : no_conversion;
    }
    if (type_has_members(from)) {
        Conversion reference = find_reference(body, operand, to, mode);
        if (reference.kind || class_is_a(from->class, to->class)) return reference;
    }
    if (mode & CONVERT_NO_OBJECT) return no_conversion;
    if (type_is_function(from) && type_is_function(to) && function_can_be_adapted(from->class->call, to->class))
        return conversion_of(CONVERSION_ADAPTER, COST_TO_OBJECT, from->class->call);
    const Function *method = user_conversion_to_class(body, from, to, mode & CONVERT_EXPLICIT);
    if (!method) return find_constructor(body, operand, to, mode);
    Conversion conversion = conversion_of(CONVERSION_METHOD, COST_TO_OBJECT, method);
    return method->parameters.count > 0 ? conversion : with_const(conversion, method->result.type, to, mode);
}

// Regions, their handles, capabilities, slices and tokens.
static Conversion find_builtin(const Type *from, const Type *to, unsigned mode) {
    if (from->kind == TYPE_NULL) return conversion_if(to->kind == TYPE_REGION_HANDLE, CONVERSION_SAME);
    if (from->kind != to->kind) return no_conversion;
    if (to->kind == TYPE_REGION_HANDLE || to->kind == TYPE_CAPABILITY)
        return with_const(conversion_if(from->class == to->class, CONVERSION_SAME), from, to, mode);
    return conversion_if(from->unqualified == to->unqualified, CONVERSION_SAME);
}

// Of the values that share the symbol's name, the one of this type; NULL if there is none. Where many enums share a
// name, such as `None`, they are indexed once.
static Enumerator *enumerator_of(Checker *checker, const Symbol *symbol, const Type *type) {
    enum { INDEXED_COUNT = 16 };
    if (type->kind != TYPE_ENUM) return NULL;
    Enumerator **all = symbol->enumerators.items;
    if (symbol->enumerators.count < INDEXED_COUNT) {
        for (uint32_t i = 0; i < symbol->enumerators.count; i++)
            if (all[i]->owner == type->enumeration) return all[i];
        return NULL;
    }
    Map *index = map_get(&checker->bodies->enumerator_indexes, all);
    if (!index) {
        index = ARENA_NEW(checker->arena, Map);
        map_put(checker->arena, &checker->bodies->enumerator_indexes, all, index);
        for (uint32_t i = 0; i < symbol->enumerators.count; i++) map_put(checker->arena, index, all[i]->owner, all[i]);
    }
    return map_get(index, type->enumeration);
}

// Of a function's name or a lambda.
static Conversion find_function(Body *body, Operand operand, const Type *to, unsigned mode) {
    if (!type_is_function(to)) {
        bool may_construct = type_has_members(to) && !(mode & CONVERT_NO_OBJECT);
        return may_construct ? find_constructor(body, operand, to, mode) : no_conversion;
    }
    if (operand.kind == OPERAND_LAMBDA) return conversion_if(lambda_fits(operand.lambda, to), CONVERSION_LAMBDA);
    const Function *function = function_fitting(operand.symbol, to->class);
    return function ? conversion_of(CONVERSION_FUNCTION, 0, function) : no_conversion;
}

static Conversion find_list(Body *body, Operand operand, const Type *to) {
    unsigned cost = 0;
    return list_initializes(body, operand.list, to, &cost) ? conversion_of(CONVERSION_LIST, cost, NULL) : no_conversion;
}

static Conversion find(Body *body, Operand operand, const Type *to, unsigned mode) {
    if (operand_failed(operand) || to->kind == TYPE_ERROR) return conversion_of(CONVERSION_SAME, 0, NULL);
    switch (operand.kind) {
    case OPERAND_FUNCTIONS:
    case OPERAND_LAMBDA: return find_function(body, operand, to, mode);
    case OPERAND_ENUMERATORS:
        return conversion_if(enumerator_of(body->checker, operand.symbol, to) != NULL, CONVERSION_ENUMERATOR);

    case OPERAND_LIST: return find_list(body, operand, to);
    case OPERAND_VALUE:
    case OPERAND_PROPERTY: break;
    default: return no_conversion;
    }
    if (operand.type->kind == TYPE_VOID) return no_conversion;
    if (type_is_primitive(to)) return find_primitive(body, operand, to, mode);
    return type_has_members(to) ? find_class(body, operand, to, mode) : find_builtin(operand.type, to, mode);
}

Conversion conversion_find(Body *body, Operand operand, const Type *type, unsigned mode) {
    Conversion conversion = find(body, operand, type, mode);
    conversion.mode = mode;
    return conversion;
}

// An object keeps its const, since only a copy of it will lose that.
static Operand retype(Body *body, Operand operand, const Type *to, unsigned mode) {
    Checker *checker = body->checker;
    if (operand_failed(operand) || !may_be_shared(body, operand.expr)) return operand_error(body, operand.span);
    if (type_is_function(operand.type) && operand.type->class != to->class && type_is_function(to) &&
        !signature_keeps_promises(checker, operand.type->class->call, to->class->call, operand.span))
        return operand_error(body, operand.span);
    if (to->kind == TYPE_OBJECT) {
        operand = operand_object(body, operand);
        if (operand.type->class == to->class) return operand;
        to = body_with_const(body, to, operand.type->is_const && !(mode & CONVERT_ANY_CONST));
    } else if (type_is_inline(to) || (operand.type->unqualified == to->unqualified && to->kind != TYPE_CAPABILITY &&
                                      type_referent(operand.type)->is_const == type_referent(to)->is_const)) {
        return operand;
    } else {
        to = body_with_const(body, to, false);
        operand.is_assignable = false;
    }
    operand.expr = build_convert(checker, operand.expr, to);
    operand.type = operand.expr->type;
    return operand;
}

static Operand apply_method(Body *body, Operand operand, const Type *to, Conversion conversion) {
    Operand result =
        user_conversion_call(body, operand, conversion.function, to, conversion.kind == CONVERSION_CAST_METHOD);
    if (operand_failed(result)) return result;
    if (type_is_primitive(to)) return operand_of(body, build_convert(body->checker, result.expr, to));
    return retype(body, result, to, conversion.mode);
}

static void check_stock_constructor(Body *body, Operand operand, const Function *constructor) {
    if (constructor->origin != ORIGIN_SCRIPT) return;
    if (constructor->parameters.count > 1)
        stock_check(body->checker, LIBERTY_CONSTRUCTOR_WITH_DEFAULTS, operand.span);
    else if (type_is_function(operand.type))
        stock_check(body->checker, LIBERTY_FUNCTION_TO_CLASS, operand.span);
}

Operand conversion_apply(Body *body, Operand operand, const Type *type, Conversion conversion) {
    assert(conversion.kind != CONVERSION_NONE);
    operand = operand_read(body, operand);
    if (operand_failed(operand) || type->kind == TYPE_ERROR) return operand_error(body, operand.span);
    switch (conversion.kind) {
    case CONVERSION_NUMBER:
        if (!(conversion.mode & CONVERT_EXPLICIT)) number_warn_of_loss(body, operand.expr, type);
        return operand_of(body, build_convert(body->checker, operand.expr, type));
    case CONVERSION_ENUMERATOR:
        return enumerator_operand(body, enumerator_of(body->checker, operand.symbol, type), operand.span);
    case CONVERSION_FUNCTION: return function_handle(body, conversion.function, type->class, operand.span);
    case CONVERSION_ADAPTER:
        if (!may_be_shared(body, operand.expr)) return operand_error(body, operand.span);
        return method_handle(body, conversion.function, build_object(body->checker, operand.expr), type->class,
                             operand.span);
    case CONVERSION_LAMBDA: return lambda_create(body, operand, type->class, false);
    case CONVERSION_LIST: return retype(body, list_create(body, operand.list, type), type, conversion.mode);
    case CONVERSION_METHOD:
    case CONVERSION_CAST_METHOD: return apply_method(body, operand, type, conversion);
    case CONVERSION_CONSTRUCTOR: {
        if (!(conversion.mode & CONVERT_EXPLICIT)) check_stock_constructor(body, operand, conversion.function);
        Operand made = create_with(body, conversion.function, (Arguments){&operand, NULL, 1}, operand.span);
        return retype(body, made, type, conversion.mode);
    }
    default: return retype(body, operand, type, conversion.mode);
    }
}

static const char *conversion_hint(Body *body, Operand operand, const Type *to) {
    Arena *arena = body->checker->arena;
    const Type *from = operand.type;
    const char *name = body_spell(body, type_referent(to)->unqualified);
    if (operand.kind == OPERAND_METHODS && type_is_function(to))
        return arena_format(arena, "make a delegate with '%s(...)'", name);
    if (type_is_function(to) && operand.kind != OPERAND_VALUE)
        return arena_format(arena, "the signature must be '%s'", function_describe(body->checker, to->class->call));
    if (operand.kind != OPERAND_VALUE) return NULL;
    if (to->kind == TYPE_CAPABILITY && from->kind == TYPE_REGION_HANDLE && from->class == to->class)
        return arena_format(arena, "take a capability with '%s'", to->target->is_const ? "read" : "write");
    if (type_is_counted(from) && type_is_counted(to) && from->class == to->class) return "leave out the '@'";
    if (type_is_counted(from) && type_is_counted(to) && class_is_a(to->class, from->class))
        return arena_format(arena, "use 'cast<%s>(...)', which gives null for an object of another class", name);
    Conversion explicit = conversion_find(body, operand, to, CONVERT_EXPLICIT);
    if (explicit.kind && !(explicit.function && explicit.function->provenance == PROVENANCE_ASSUMED))
        return arena_format(arena, "convert explicitly with '%s(...)'", name);
    if (to->unqualified == body->checker->program->string_type && type_is_primitive(from))
        return "to turn it into text, add it to a string: '\"\" + value'";
    return NULL;
}

Diagnostic *report_conversion(Body *body, Operand operand, const Type *type, unsigned mode) {
    bool is_wrong_anywhere = operand.kind == OPERAND_TYPE || operand.kind == OPERAND_DISCARD ||
                             (operand.kind == OPERAND_PROPERTY && operand.type->kind == TYPE_VOID) ||
                             (operand.kind == OPERAND_ENUMERATORS && type_is_number(type));
    if (is_wrong_anywhere) {
        operand_value(body, operand);
        return NULL;
    }
    if (operand_may_lack_operations(operand) ||
        (type_has_members(type) && class_info(type->class)->completeness == CLASS_LACKS_MEMBER))
        return NULL;
    const char *from = operand_describe(body, operand);
    const char *to = body_spell(body, type);
    if (operand.kind == OPERAND_LIST)
        return body_error(body, CODE_INITIALIZER_LIST, operand.span, "a list cannot initialize '%s'", to);
    if (conversion_find(body, operand, type, mode | CONVERT_ANY_CONST).kind)
        return body_error(body, CODE_CONST_OBJECT, operand.span, "converting %s to '%s' would drop 'const'", from, to);
    if (type_is_linear(operand.type) && type->kind == TYPE_HANDLE)
        return body_error(body, CODE_RESOURCE_ALIAS, operand.span, "%s is a resource, and has no handle", from);
    Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, operand.span, "cannot convert %s to '%s'", from, to);
    const char *hint = conversion_hint(body, operand, type);
    if (hint) diagnostic_hint(error, "%s", hint);
    return error;
}

Operand convert(Body *body, Operand operand, const Type *type, unsigned mode) {
    Conversion conversion = conversion_find(body, operand, type, mode);
    if (conversion.kind) return conversion_apply(body, operand, type, conversion);
    report_conversion(body, operand, type, mode);
    return operand_error(body, operand.span);
}
