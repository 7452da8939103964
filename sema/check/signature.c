// Comparing signatures, and the classes behind function handles. declare/parameter.c reads them.
#include "check/signature.h"

#include <string.h>

#include "check/intern.h"
#include "check/leniency.h"

static bool parameters_match(const Parameter *first, const Parameter *second, bool is_loose) {
    if (first->type->kind == TYPE_ERROR || second->type->kind == TYPE_ERROR) return true;
    return is_loose ? loose_calling_key(first) == loose_calling_key(second)
                    : parameter_word(first) == parameter_word(second);
}

bool signatures_match(const Function *first, const Function *second) {
    if (function_info(first)->is_generic || function_info(second)->is_generic) return false;
    if (first->parameters.count != second->parameters.count || first->is_variadic != second->is_variadic) return false;
    bool is_loose = function_doubts(first, DOUBT_CONST) || function_doubts(second, DOUBT_CONST);
    for (uint32_t i = 0; i < first->parameters.count; i++)
        if (!parameters_match(&first->parameters.items[i], &second->parameters.items[i], is_loose)) return false;
    return parameters_match(&first->result, &second->result, is_loose);
}

static void copy_signature(Checker *checker, Function *copy, const Function *model) {
    copy->result = model->result;
    copy->result_parts = model->result_parts;
    copy->region_count = model->region_count;
    copy->is_variadic = model->is_variadic;
    copy->purity = model->purity;
    for (uint32_t i = 0; i < model->parameters.count; i++)
        function_add_parameter(checker, copy, model->parameters.items[i]);
}

static Function *make_call(Checker *checker, Class *class, const Function *model) {
    class->call = make_function(checker, &class_info(class)->scope, FUNCTION_METHOD, class, check_name(checker, "call"),
                                class->span);
    copy_signature(checker, class->call, model);
    return class->call;
}

// Of the qualifiers, only those that change who owns an argument make a signature of their own.
enum { CONVENTION = QUALIFIER_CONSUME | QUALIFIER_ONCE };

// Signatures that match must share a class, so where `const` is in doubt those that may match do.
static void add_to_key(Checker *checker, Key *key, const Parameter *parameter) {
    uint64_t word = host_doubts(checker, DOUBT_CONST) ? loose_calling_key(parameter) : parameter_word(parameter);
    key_add(checker, key, (word << 8) | (parameter->qualifiers & CONVENTION));
}

static Class *signature_class(Checker *checker, const Function *model) {
    Key key = {0};
    key_add(checker, &key, CLASS_SIGNATURE);
    add_to_key(checker, &key, &model->result);
    for (uint32_t i = 0; i < model->parameters.count; i++) add_to_key(checker, &key, &model->parameters.items[i]);
    void **slot = intern_slot(checker, &checker->instances, &key);
    if (*slot) return *slot;

    Scope scope = {.space = checker->global_space, .origin = ORIGIN_PRELUDE};
    const Name *name =
        check_name(checker, arena_format(checker->arena, "signature.%u", checker->program->classes.count));
    Class *class = make_class(checker, &scope, CLASS_SIGNATURE, TYPE_OBJECT, name, (Span){0});
    Function *call = make_call(checker, class, model);
    call->purity = NULL;
    call->result.qualifiers = 0;
    for (uint32_t i = 0; i < call->parameters.count; i++) call->parameters.items[i].qualifiers &= CONVENTION;
    *slot = class;
    return class;
}

void signature_adopt(Checker *checker, Class *class) {
    Class *signature = signature_class(checker, class->call);
    class->base = signature;
    VECTOR_PUSH(checker->arena, &signature->derived, class);
    function_override(checker, class, class->call, signature->call);
}

Class *make_closure(Checker *checker, const Scope *scope, const Class *funcdef, const Name *name, Span span) {
    Class *class = make_class(checker, scope, CLASS_CLOSURE, TYPE_OBJECT, name, span);
    class->derivation = DERIVATION_FINAL;
    function_info(make_call(checker, class, funcdef->call))->scope = *scope;
    signature_adopt(checker, class);
    return class;
}

Class *funcdef_of_function(Checker *checker, const Function *function) {
    Key key = {0};
    key_add(checker, &key, CLASS_FUNCDEF);
    key_add(checker, &key, function->id);
    void **slot = intern_slot(checker, &checker->instances, &key);
    if (*slot) return *slot;

    Scope scope = {.space = checker->global_space, .origin = ORIGIN_PRELUDE};
    const char *name =
        arena_format(checker->arena, "function(%s)", function_qualified_name(checker->program, function));
    Class *class = make_class(checker, &scope, CLASS_FUNCDEF, TYPE_OBJECT, check_name(checker, name), function->span);
    function_info(make_call(checker, class, function))->scope.doubts = function_info(function)->scope.doubts;
    signature_adopt(checker, class);
    *slot = class;
    return class;
}

bool function_is_conversion(const Function *function) {
    static const char *const NAMES[] = {"opConv", "opImplConv", "opCast", "opImplCast"};
    for (size_t i = 0; function->owner && !function->parameters.count && i < COUNT_OF(NAMES); i++)
        if (strcmp(function->name->text, NAMES[i]) == 0) return true;
    return false;
}
