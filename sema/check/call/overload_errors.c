// Saying why no overload, or more than one, fits a call.
#include "check/call/overload.h"
#include "check/conversion/conversion.h"
#include "check/recovery.h"

enum { NOTED_CANDIDATES = 8 };

static const char *describe_arguments(Body *body, Arguments arguments) {
    if (arguments.count == 0) return "no arguments";
    Text text = {.arena = body->checker->arena};
    for (uint32_t i = 0; i < arguments.count; i++) {
        const Name *name = argument_name(arguments, i);
        if (i > 0) text_append(&text, i + 1 < arguments.count ? ", " : " and ");
        if (name) text_format(&text, "%s: ", name->text);
        text_append(&text, operand_describe(body, arguments.items[i]));
    }
    return text_string(&text);
}

static void note_candidate(Body *body, Diagnostic *error, const Function *function) {
    if (!error || function_info(function)->is_generic) return;
    bool is_library = function->origin == ORIGIN_PRELUDE;
    diagnostic_note(error, is_library ? (Span){0} : function->span, "candidate: '%s'",
                    function_describe(body->checker, function));
}

static Diagnostic *report_surplus(Body *body, const Function *function, Arguments arguments, uint32_t index,
                                  const char *name) {
    Span span = arguments.items[index].span;
    const Name *given = argument_name(arguments, index);
    if (!given) return body_error(body, CODE_NO_OVERLOAD, span, "too many arguments for '%s'", name);
    span = arguments.syntax[index].name.span;
    if (argument_position(body, function, arguments, index) != UNFIT)
        return body_error(body, CODE_NO_OVERLOAD, span, "'%s' already has an argument", given->text);
    Diagnostic *error = body_error(body, CODE_NO_OVERLOAD, span, "'%s' has no parameter '%s'", name, given->text);
    Suggestion suggestion = {.wanted = given->text};
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].name) suggestion_offer(&suggestion, function->parameters.items[i].name->text);
    diagnostic_suggest(error, &suggestion);
    return error;
}

static Diagnostic *report_argument(Body *body, const Function *function, const Parameter *parameter, Operand argument) {
    unsigned mode = parameter_mode(function, parameter);
    const char *type = body_spell(body, parameter->type);
    if (parameter->type->kind != TYPE_VARIANT && !conversion_find(body, argument, parameter->type, mode).kind)
        return report_conversion(body, argument, parameter->type, mode);
    const char *given = operand_describe(body, argument);
    if (parameter->passing == PASS_OUT)
        return body_error(body, CODE_TYPE_MISMATCH, argument.span, "%s cannot receive an output of '%s'", given, type);
    return body_error(body, CODE_TYPE_MISMATCH, argument.span, "cannot pass %s as a reference to '%s'", given, type);
}

// Says why this one function does not fit.
static Diagnostic *report_mismatch(Body *body, const Function *function, const Overloads *overloads, const char *name,
                                   Span span) {
    Arguments arguments = overloads->arguments;
    int surplus = first_surplus_argument(body, function, arguments);
    int missing = first_missing_parameter(body, function, arguments);
    if (surplus != UNFIT) return report_surplus(body, function, arguments, (uint32_t)surplus, name);
    if (missing != UNFIT) {
        const Name *parameter = function->parameters.items[missing].name;
        if (!parameter) return body_error(body, CODE_NO_OVERLOAD, span, "too few arguments for '%s'", name);
        return body_error(body, CODE_NO_OVERLOAD, span, "'%s' needs an argument for '%s'", name, parameter->text);
    }
    for (uint32_t i = 0; i < arguments.count; i++) {
        const Parameter *parameter = &function->parameters.items[argument_position(body, function, arguments, i)];
        if (argument_cost(body, function, parameter, arguments.items[i], overloads->mode) == UNFIT)
            return report_argument(body, function, parameter, arguments.items[i]);
    }
    return body_error(body, CODE_CONST_OBJECT, span, "cannot call '%s' on a '%s', since it is not a const method", name,
                      body_spell(body, overloads->receiver));
}

static bool are_all_unavailable(const Functions *candidates) {
    for (uint32_t i = 0; i < candidates->count; i++)
        if (function_info(candidates->items[i])->availability != UNAVAILABLE) return false;
    return candidates->count > 0;
}

static void report_none_fits(Body *body, const Overloads *overloads, const char *name, Span span) {
    const Functions *candidates = overloads->candidates;
    if (are_all_unavailable(candidates)) {
        body_error(body, CODE_UNKNOWN_MEMBER, span, "the host does not register '%s'", name);
        return;
    }
    Overloads lenient = *overloads;
    lenient.mode |= CONVERT_ANY_CONST;
    const Function *nearest = overload_choose(body, &lenient).function;
    if (!nearest && candidates->count == 1 && overload_is_candidate(candidates->items[0], overloads))
        nearest = candidates->items[0];
    if (nearest) {
        note_candidate(body, report_mismatch(body, nearest, overloads, name, span), nearest);
        return;
    }
    Diagnostic *error = body_error(body, CODE_NO_OVERLOAD, span, "no overload of '%s' takes %s", name,
                                   describe_arguments(body, overloads->arguments));
    for (uint32_t i = 0; i < candidates->count && i < NOTED_CANDIDATES; i++)
        if (function_info(candidates->items[i])->availability != UNAVAILABLE)
            note_candidate(body, error, candidates->items[i]);
}

static bool has_error_in_signature(const Function *function) {
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].type->kind == TYPE_ERROR) return true;
    return false;
}

static bool may_rest_on_earlier_error(Body *body, const Overloads *overloads, Span span) {
    for (uint32_t i = 0; i < overloads->arguments.count; i++)
        if (operand_may_lack_operations(overloads->arguments.items[i])) return true;
    const Function *first = overloads->candidates->count ? overloads->candidates->items[0] : NULL;
    if (!first) return false;
    if (!first->owner) return name_may_be_lost(body->checker, first->name, span);
    if (first->kind == FUNCTION_CONSTRUCTOR && class_info(first->owner)->completeness == CLASS_LACKS_MEMBER)
        return true;
    return ast_name_may_be_lost(&body->checker->module->damage, first->name, span);
}

const Function *overload_resolve(Body *body, const Overloads *overloads, const char *name, Span span) {
    for (uint32_t i = 0; i < overloads->arguments.count; i++)
        if (operand_failed(overloads->arguments.items[i])) return NULL;
    Choice choice = overload_choose(body, overloads);
    if ((!choice.function || choice.rival) && may_rest_on_earlier_error(body, overloads, span)) return NULL;
    if (!choice.function) {
        report_none_fits(body, overloads, name, span);
    } else if (!choice.rival) {
        return choice.function;
    } else if (!has_error_in_signature(choice.function) && !has_error_in_signature(choice.rival)) {
        Diagnostic *error = body_error(body, CODE_AMBIGUOUS, span, "several overloads of '%s' fit %s equally well",
                                       name, describe_arguments(body, overloads->arguments));
        note_candidate(body, error, choice.function);
        note_candidate(body, error, choice.rival);
    }
    return NULL;
}
