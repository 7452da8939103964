#include "check/declare/foreign.h"

#include <string.h>

#include "haft/crossing.h"
#include "interop/symbols.h"

static bool is_string(const Checker *checker, const Type *type) {
    return type->unqualified == checker->program->string_type;
}

static void report_crossing(Checker *checker, const Parameter *parameter, const char *how) {
    const Type *type = parameter->type;
    Diagnostic *error =
        check_error(checker, CODE_C_INTERFACE, parameter->span, "'%s' cannot cross to or from C %s%s",
                    spell_type(checker, type), how, parameter->passing == PASS_VALUE ? "" : " by reference");
    if (is_string(checker, type)) {
        diagnostic_hint(error, "a string crosses only as a 'const string &in' parameter, which is a 'const char *'");
    } else if (type->kind == TYPE_OBJECT) {
        diagnostic_hint(error, "use a handle, which is an opaque pointer: '%s@'", spell_type(checker, type));
    } else if (type->kind == TYPE_VALUE && type->class->kind == CLASS_STRUCT) {
        diagnostic_hint(error, "it holds strings or counted handles; pass a region handle to it");
    }
}

static void claim_export(Checker *checker, Function *function) {
    const char *symbol = function->symbol;
    if (symbol_is_reserved(symbol)) {
        check_error(checker, CODE_C_INTERFACE, function->span, "the C name '%s' is reserved", symbol);
        return;
    }
    const Function *earlier = map_get(&checker->declarer->exports, function->name);
    if (!earlier) {
        map_put(checker->arena, &checker->declarer->exports, function->name, function);
        return;
    }
    Diagnostic *error = check_error(checker, CODE_C_INTERFACE, function->span, "'%s' is already exported", symbol);
    note_declaration(checker, error, earlier->span, symbol);
    diagnostic_hint(error, "C has neither overloads nor namespaces, so each export needs a name of its own");
}

static bool is_symbol(AstString name) {
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$";
    return name.length && strspn(name.bytes, LETTERS) == name.length;
}

void declare_foreign(Checker *checker, Function *function) {
    AstString link_name = function_info(function)->syntax->link_name;
    function->symbol = function->name->text;
    if (function->is_exported && function->linkage != LINKAGE_SCRIPT) {
        check_error(checker, CODE_C_INTERFACE, function->span, "only a function with a body can be exported");
    } else if (function->is_exported) {
        claim_export(checker, function);
    } else if (link_name.bytes && is_symbol(link_name)) {
        function->symbol = link_name.bytes;
    } else if (link_name.bytes) {
        check_error(checker, CODE_C_INTERFACE, function->span,
                    "the string after 'extern' must be the name of a C function");
    }
    if (function->linkage == LINKAGE_EXTERN && function->purity)
        check_error(checker, CODE_IMPURE, function->span, "an 'extern' function cannot be 'pure'");
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (!crossing_suits_declared_parameter(checker->program, &function->parameters.items[i]))
            report_crossing(checker, &function->parameters.items[i], "as a parameter");
    if (!crossing_suits_declared_result(checker->program, &function->result))
        report_crossing(checker, &function->result, "as a result");
}

static bool can_be_main(const Function *function) {
    const Parameter *result = &function->result;
    if (function->linkage != LINKAGE_SCRIPT || result->passing != PASS_VALUE) return false;
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].type->kind != TYPE_TOKEN) return false;
    return result->type->kind == TYPE_VOID || result->type->kind == TYPE_INT32;
}

void find_main(Checker *checker) {
    const Symbol *symbol = lookup_in(checker->global_space, check_name(checker, "main"), ORIGIN_SCRIPT);
    Program *program = checker->program;
    for (uint32_t i = 0; symbol && i < symbol->functions.count; i++) {
        Function *function = symbol->functions.items[i];
        if (!can_be_main(function)) continue;
        if (!program->main) {
            program->main = function;
            continue;
        }
        Diagnostic *error = check_error(checker, CODE_AMBIGUOUS, function->span, "the program has two entry points");
        note_declaration(checker, error, program->main->span, "main");
    }
}
