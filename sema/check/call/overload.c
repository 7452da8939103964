#include "check/call/overload.h"

#include <string.h>

#include "check/conversion/conversion.h"
#include "check/expression/name.h"
#include "check/leniency.h"

enum { INDEXED_COUNT = 16 };

const Name *argument_name(Arguments arguments, uint32_t index) {
    return arguments.syntax ? arguments.syntax[index].name.name : NULL;
}

static uint32_t count_positional(Arguments arguments) {
    uint32_t count = 0;
    while (count < arguments.count && !argument_name(arguments, count)) count++;
    return count;
}

static bool lacks_names(const Function *function) {
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].name) return false;
    return function->linkage == LINKAGE_HOST && function->parameters.count <= 64;
}

// A host's declaration may leave out its parameters' names. Each named argument then takes the first free one that
// fits.
static int guess_position(Body *body, const Function *function, Arguments arguments, uint32_t index) {
    uint32_t first = count_positional(arguments);
    uint32_t position = 0;
    uint64_t taken = 0;
    for (uint32_t i = first; i <= index; i++) {
        for (position = first; position < function->parameters.count; position++)
            if (!((taken >> position) & 1) &&
                argument_cost(body, function, &function->parameters.items[position], arguments.items[i], 0) != UNFIT)
                break;
        if (position >= function->parameters.count) return UNFIT;
        taken |= UINT64_C(1) << position;
    }
    return (int)position;
}

int argument_position(Body *body, const Function *function, Arguments arguments, uint32_t index) {
    const Name *name = argument_name(arguments, index);
    uint32_t count = function->parameters.count;
    if (!name && index < count) return (int)index;
    if (!name) return function->is_variadic ? (int)count - 1 : UNFIT;
    for (uint32_t i = 0; i < count; i++)
        if (function->parameters.items[i].name == name) return (int)i;
    return lacks_names(function) ? guess_position(body, function, arguments, index) : UNFIT;
}

unsigned parameter_mode(const Function *function, const Parameter *parameter) {
    unsigned mode = parameter->passing == PASS_INOUT ? CONVERT_NO_OBJECT : CONVERT_COPIED;
    return function_doubts(function, DOUBT_CONST) ? mode | CONVERT_ANY_CONST : mode;
}

bool argument_is_discarded(Operand argument) {
    if (argument.kind == OPERAND_DISCARD) return true;
    if (!operand_is_constant(argument)) return false;
    return argument.type->kind == TYPE_NULL || (type_is_integer(argument.type) && argument.expr->constant.integer == 0);
}

static int variant_cost(const Parameter *parameter, Operand argument) {
    if (argument.kind == OPERAND_DISCARD) return parameter->passing == PASS_OUT ? COST_TO_VARIANT : UNFIT;
    if (argument.kind == OPERAND_FUNCTIONS || argument.kind == OPERAND_ENUMERATORS) return COST_TO_VARIANT;
    bool is_value = argument.kind == OPERAND_VALUE || argument.kind == OPERAND_PROPERTY;
    return is_value && argument.type->kind != TYPE_VOID ? COST_TO_VARIANT : UNFIT;
}

// The parameter's value must be able to go back to the argument.
static bool takes_output(Body *body, const Parameter *parameter, Operand argument) {
    if (argument.kind != OPERAND_VALUE && argument.kind != OPERAND_PROPERTY) return false;
    if (argument_is_discarded(argument)) return true;
    Operand output = {.kind = OPERAND_PROPERTY, .span = argument.span, .type = parameter->type};
    if (conversion_find(body, output, argument.type, CONVERT_COPIED).kind) return true;
    Overloads assignments = {.candidates = methods_named(body, argument.type, "opAssign")};
    assignments.arguments = (Arguments){&output, NULL, 1};
    assignments.is_operator = assignments.converts = true;
    return overload_choose(body, &assignments).function != NULL;
}

// Only a reference to an object survives a conversion.
static bool takes_reference(const Parameter *parameter, Operand argument) {
    if (parameter->type->kind == TYPE_OBJECT || argument.kind == OPERAND_LIST) return true;
    return argument.type->unqualified == parameter->type->unqualified;
}

int argument_cost(Body *body, const Function *function, const Parameter *parameter, Operand argument, unsigned mode) {
    if (parameter->type->kind == TYPE_ERROR || operand_failed(argument)) return 0;
    if (parameter->type->kind == TYPE_VARIANT) return variant_cost(parameter, argument);
    if (argument.kind == OPERAND_DISCARD) return parameter->passing == PASS_OUT ? 0 : UNFIT;
    if (parameter->passing == PASS_OUT && !takes_output(body, parameter, argument)) return UNFIT;
    if (parameter->passing == PASS_INOUT && !takes_reference(parameter, argument)) return UNFIT;
    // A string literal is copied for a reference that is not const.
    if (parameter->passing == PASS_INOUT && operand_is_constant(argument) && type_is_inline(argument.type))
        mode |= CONVERT_ANY_CONST;
    Conversion conversion =
        conversion_find(body, argument, parameter->type, mode | parameter_mode(function, parameter));
    return conversion.kind ? (int)conversion.cost : UNFIT;
}

static bool is_given(Body *body, const Function *function, Arguments arguments, uint32_t positional_count,
                     uint32_t position) {
    for (uint32_t i = positional_count; i < arguments.count; i++)
        if (argument_position(body, function, arguments, i) == (int)position) return true;
    return false;
}

int first_missing_parameter(Body *body, const Function *function, Arguments arguments) {
    const FunctionInfo *info = function_info(function);
    uint32_t positional_count = count_positional(arguments);
    uint32_t count = function->parameters.count - function->is_variadic;
    // As in AngelScript, the defaults of a script's funcdef are never used.
    bool has_defaults =
        info->defaults && (!function->owner || function->owner->call != function || function->origin == ORIGIN_HOST ||
                           host_doubts(body->checker, DOUBT_ENGINE_VERSION));
    for (uint32_t position = positional_count; position < count; position++)
        if (!(has_defaults && info->defaults[position]) &&
            !is_given(body, function, arguments, positional_count, position))
            return (int)position;
    return UNFIT;
}

int first_surplus_argument(Body *body, const Function *function, Arguments arguments) {
    int positional_count = (int)count_positional(arguments);
    for (uint32_t i = 0; i < arguments.count; i++) {
        int position = argument_position(body, function, arguments, i);
        if (position == UNFIT || (argument_name(arguments, i) && position < positional_count)) return (int)i;
    }
    return UNFIT;
}

// A primitive converts only through a parameter that is one. Through `?`, anything converts to a host's reference
// type, and an object to a handle's stand-in.
static bool can_convert(const Function *constructor, const Overloads *overloads) {
    if (constructor->parameters.count == 0) return false;
    const Parameter *parameter = &constructor->parameters.items[0];
    if (parameter->passing == PASS_OUT) return false;
    const Class *class = constructor->owner;
    if (parameter->type->kind == TYPE_VARIANT && class->kind == CLASS_HOST && class->type->kind == TYPE_OBJECT)
        return overloads->arguments.items[0].type->kind != TYPE_NULL;
    bool is_primitive = type_is_primitive(overloads->arguments.items[0].type);
    if (is_primitive) return type_is_primitive(parameter->type) && constructor->parameters.count == 1;
    return parameter->type->kind != TYPE_VARIANT || type_acts_as_handle(class->type);
}

static bool returns_exactly(const Function *function, TypeKind kind) {
    const Parameter *result = &function->result;
    bool is_plain = result->passing == PASS_VALUE && !result->type->is_const;
    return result->type->kind == kind && (is_plain || function->linkage != LINKAGE_SCRIPT);
}

bool overload_is_candidate(const Function *function, const Overloads *overloads) {
    const FunctionInfo *info = function_info(function);
    if (info->is_generic || info->availability == UNAVAILABLE || (overloads->is_implicit && info->is_explicit))
        return false;
    if (overloads->is_operator && function->parameters.count != overloads->arguments.count) return false;
    if (overloads->result != TYPE_ERROR && !returns_exactly(function, overloads->result)) return false;
    return !overloads->converts || can_convert(function, overloads);
}

static bool changes_const_receiver(const Function *function, const Overloads *overloads) {
    return overloads->receiver && overloads->receiver->is_const && !function->is_const;
}

// A host's file may have lost a method's `const`, but an assignment never had one.
static bool may_have_lost_const(const Function *function) {
    const char *name = function->name->text;
    return function_doubts(function, DOUBT_CONST) &&
           !(strncmp(name, "op", strlen("op")) == 0 && strstr(name, "Assign"));
}

static int call_cost(Body *body, const Function *function, const Overloads *overloads) {
    Arguments arguments = overloads->arguments;
    if (first_surplus_argument(body, function, arguments) != UNFIT ||
        first_missing_parameter(body, function, arguments) != UNFIT)
        return UNFIT;
    int sum = 0;
    if (changes_const_receiver(function, overloads)) {
        if (!may_have_lost_const(function) && !(overloads->mode & CONVERT_ANY_CONST)) return UNFIT;
        sum = COST_CONST;
    }
    for (uint32_t i = 0; i < arguments.count; i++) {
        const Parameter *parameter = &function->parameters.items[argument_position(body, function, arguments, i)];
        int cost = argument_cost(body, function, parameter, arguments.items[i], overloads->mode);
        if (cost == UNFIT) return UNFIT;
        sum += cost;
    }
    return sum;
}

static uint64_t rank_of_cost(int cost) {
    return (uint64_t)cost << 4;
}

// One that ends in `...` or `?` loses a tie, but not in the library: a container takes an object as it is rather than
// as the number that it converts to.
static unsigned rank_of_generality(const Function *function) {
    bool is_general = function->is_variadic ||
                      (function->parameters.count > 0 && VECTOR_LAST(&function->parameters).type->kind == TYPE_VARIANT);
    if (!is_general) return 1;
    return function->linkage == LINKAGE_LIBRARY && function->owner ? 0 : 2;
}

// What AngelScript lacks and what a host's file only implies come last, whatever they cost. At one cost, generality
// decides, and then a method that is const loses.
static uint64_t rank_of(const Function *function, int cost) {
    const FunctionInfo *info = function_info(function);
    uint64_t tier = function->provenance == PROVENANCE_ASSUMED ? 2 : info->is_extension;
    unsigned ties = (4 * rank_of_generality(function)) + (2U * function->is_const) + (info->availability != AVAILABLE);
    return (tier << 40) | rank_of_cost(cost) | ties;
}

// A host's file that has lost `const` shows one overload as two.
static bool are_twins(const Function *first, const Function *second) {
    if (!function_doubts(first, DOUBT_CONST) && !function_doubts(second, DOUBT_CONST)) return false;
    if (first->parameters.count != second->parameters.count) return false;
    for (uint32_t i = 0; i < first->parameters.count; i++) {
        const Type *one = first->parameters.items[i].type;
        const Type *other = second->parameters.items[i].type;
        if (type_referent(one)->unqualified != type_referent(other)->unqualified) return false;
    }
    return true;
}

static bool has_types_of(const Function *function, Arguments arguments) {
    if (function->parameters.count < arguments.count) return function->is_variadic;
    for (uint32_t i = 0; i < arguments.count; i++)
        if (type_referent(function->parameters.items[i].type)->unqualified !=
            type_referent(arguments.items[i].type)->unqualified)
            return false;
    return true;
}

static bool are_plain_values(Arguments arguments) {
    for (uint32_t i = 0; i < arguments.count; i++)
        if (arguments.items[i].kind != OPERAND_VALUE || arguments.items[i].type->kind == TYPE_NULL) return false;
    return !arguments.syntax;
}

static Choice choose(Body *body, const Overloads *overloads, bool only_same_types) {
    Choice choice = {0};
    uint64_t best = UINT64_MAX;
    for (uint32_t i = 0; overloads->candidates && i < overloads->candidates->count; i++) {
        const Function *function = overloads->candidates->items[i];
        if (only_same_types && !has_types_of(function, overloads->arguments)) continue;
        int cost = overload_is_candidate(function, overloads) ? call_cost(body, function, overloads) : UNFIT;
        uint64_t rank = cost == UNFIT ? UINT64_MAX : rank_of(function, cost);
        if (rank < best) {
            choice = (Choice){function, NULL, (unsigned)cost};
            best = rank;
        } else if (rank == best && choice.function && !are_twins(function, choice.function)) {
            choice.rival = function;
        } else if (rank == best && choice.function && type_referent(choice.function->result.type)->is_const) {
            choice.function = function;
        }
    }
    return choice;
}

// The candidates whose first parameter is of the first argument's type. A small set is not worth an index.
static const Functions *narrow(Checker *checker, const Functions *candidates, Arguments arguments) {
    if (candidates->count < INDEXED_COUNT || arguments.count == 0) return candidates;
    Map *index = map_get(&checker->bodies->overload_indexes, candidates->items);
    if (!index) {
        index = ARENA_NEW(checker->arena, Map);
        map_put(checker->arena, &checker->bodies->overload_indexes, candidates->items, index);
        for (uint32_t i = 0; i < candidates->count; i++) {
            Function *function = candidates->items[i];
            if (function->parameters.count == 0) continue;
            const Type *key = type_referent(function->parameters.items[0].type)->unqualified;
            if (!map_get(index, key)) map_put(checker->arena, index, key, ARENA_NEW(checker->arena, Functions));
            VECTOR_PUSH(checker->arena, (Functions *)map_get(index, key), function);
        }
    }
    return map_get(index, type_referent(arguments.items[0].type)->unqualified);
}

// Any change of type costs more than a change of const, so a candidate that needs none spares looking at the others.
Choice overload_choose(Body *body, const Overloads *overloads) {
    if (overloads->candidates && overloads->candidates->count > 1 && are_plain_values(overloads->arguments)) {
        Overloads likeliest = *overloads;
        likeliest.candidates = narrow(body->checker, overloads->candidates, overloads->arguments);
        Choice choice = choose(body, &likeliest, true);
        if (choice.function && rank_of(choice.function, (int)choice.cost) < rank_of_cost(COST_CONST + 1)) return choice;
    }
    return choose(body, overloads, false);
}
