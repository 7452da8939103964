#include "check/declare/overload.h"

#include "check/host/merge.h"
#include "check/host/registered.h"
#include "check/intern.h"
#include "check/leniency.h"
#include "check/signature.h"
#include "check/stock.h"

static bool has_error(const Function *function) {
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].type->kind == TYPE_ERROR) return true;
    return function_is_conversion(function) && function->result.type->kind == TYPE_ERROR;
}

// A host's function is filed under a loose key, which has only what its file is sure to have right.
static void make_key(Checker *checker, Key *key, const void *container, const Function *function, bool is_loose) {
    uint64_t (*word)(const Parameter *) = is_loose ? loose_parameter_key : parameter_word;
    key_add(checker, key, (uintptr_t)container);
    uint64_t name = function->kind == FUNCTION_CONSTRUCTOR ? 0 : (uint64_t)function->name->id + 1;
    key_add(checker, key, (name << 3) | (is_loose ? 4U : 0U) | (function->is_variadic ? 2U : 0U) | function->is_const);
    for (uint32_t i = 0; i < function->parameters.count; i++)
        key_add(checker, key, word(&function->parameters.items[i]));
    if (function_is_conversion(function)) key_add(checker, key, ~word(&function->result));
}

static Function *find(Checker *checker, const void *container, const Function *model, bool is_loose) {
    Key key = {0};
    make_key(checker, &key, container, model, is_loose);
    return intern_find(&checker->overloads, &key);
}

Function *overload_find_own(Checker *checker, const Class *class, const Function *model) {
    return find(checker, class, model, false);
}

bool functions_replace(Functions *functions, const Function *function, Function *replacement) {
    for (uint32_t i = functions->count; i-- > 0;) {
        if (functions->items[i] != function) continue;
        functions->items[i] = replacement;
        return true;
    }
    return false;
}

// AngelScript overlooks a constructor that is declared twice. The later default constructor wins, and a call of any
// other is ambiguous.
static bool report_duplicate(Checker *checker, Functions *set, const Function *earlier, Function *function) {
    const char *name = function_describe(checker, earlier);
    bool is_overlooked =
        function->kind == FUNCTION_CONSTRUCTOR && !stock_lacks(checker, LIBERTY_REPEATED_SPECIAL_MEMBER);
    Diagnostic *report = (is_overlooked ? check_warning : check_error)(checker, CODE_REDEFINITION, function->span,
                                                                       "'%s' is already declared with these parameters",
                                                                       function->name->text);
    note_declaration(checker, report, earlier->span, name);
    if (is_overlooked && function->parameters.count) {
        VECTOR_PUSH(checker->arena, set, function);
    } else if (is_overlooked) {
        functions_replace(set, earlier, function);
    }
    return is_overlooked;
}

bool overload_add(Checker *checker, Functions *set, Function *function, Function **replaced) {
    SourceOrigin origin = function->origin;
    if (origin == ORIGIN_HOST) {
        if (host_repeats_library(set, function)) return false;
        *replaced = host_displace_library(set, function);
    }
    const void *container = function->owner ? (const void *)function->owner : function->space;
    Key key = {0};
    make_key(checker, &key, container, function, origin == ORIGIN_HOST);
    void **slot = intern_slot(checker, &checker->overloads, &key);
    Function *earlier = has_error(function) ? NULL : *slot;
    if (!earlier && origin == ORIGIN_SCRIPT && !function->owner && set->count)
        earlier = find(checker, container, function, true);

    if (earlier && earlier->origin == origin) {
        if (origin != ORIGIN_HOST) return report_duplicate(checker, set, earlier, function);
        if (!host_corrects(checker, function, earlier)) return false;
    }
    if (earlier && origin == ORIGIN_SCRIPT && !function->owner && function_is_registered(earlier))
        stock_check(checker, LIBERTY_HIDING, function->span);
    *slot = function;
    if (earlier && functions_replace(set, earlier, function)) {
        *replaced = earlier;
    } else {
        VECTOR_PUSH(checker->arena, set, function);
    }
    return true;
}
