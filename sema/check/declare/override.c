#include "check/declare/override.h"

#include "check/declare/overload.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/recovery.h"
#include "check/signature.h"

static bool is_hosts(const Class *class) {
    return class->origin == ORIGIN_HOST;
}

// A host's file may be wrong about `const`, so its methods are compared one by one.
static Function *find_loosely(const Class *class, const Function *model) {
    const Symbol *symbol = map_get(&class_info(class)->own_members, model->name);
    Function *found = NULL;
    for (uint32_t i = 0; symbol && i < symbol->functions.count; i++) {
        Function *method = symbol->functions.items[i];
        bool is_loose = function_doubts(method, DOUBT_CONST) || function_doubts(model, DOUBT_CONST);
        if (!signatures_match(method, model) || (!is_loose && method->is_const != model->is_const)) continue;
        if (!found || method->is_const == model->is_const) found = method;
    }
    return found;
}

static Function *find_own(Checker *checker, const Class *class, const Function *model) {
    if (!map_get(&class_info(class)->own_members, model->name)) return NULL;
    return is_hosts(class) || is_hosts(model->owner) ? find_loosely(class, model)
                                                     : overload_find_own(checker, class, model);
}

static Function *find_in_lineage(Checker *checker, const Class *class, const Function *model) {
    Function *found = NULL;
    for (; class && !found; class = class->base) found = find_own(checker, class, model);
    return found;
}

static void link(Checker *checker, Class *class, Function *overrider, Function *overridden) {
    Span span = overrider->owner == class ? overrider->span : class->span;
    if (class->kind != CLASS_HOST) signature_keeps_promises(checker, overrider, overridden, span);
    function_override(checker, class, overrider, overridden);
}

static void report_result(Checker *checker, const Function *method, const Function *overridden) {
    const char *name = function_describe(checker, overridden);
    Diagnostic *error =
        check_error(checker, CODE_OVERRIDE, method->span, "an override of '%s' must have its result type", name);
    note_declaration(checker, error, overridden->span, name);
}

// AngelScript enforces `final` only on the method that introduces a signature, so the word on an override is no
// promise that calls can rely on.
static void report_final(Checker *checker, const Function *method, Function *overridden) {
    bool is_enforced = !find_in_lineage(checker, overridden->owner->base, overridden);
    const char *name = function_describe(checker, overridden);
    Diagnostic *report = (is_enforced ? check_error : check_warning)(checker, CODE_OVERRIDE, method->span,
                                                                     "this overrides '%s', which is final", name);
    note_declaration(checker, report, overridden->span, name);
}

static void override_base(Checker *checker, Class *class, Function *method) {
    Function *overridden = find_in_lineage(checker, class->base, method);
    if (!overridden) return;
    if (!signatures_match(method, overridden)) {
        report_result(checker, method, overridden);
    } else if (function_info(overridden)->is_final && class->kind != CLASS_HOST) {
        report_final(checker, method, overridden);
    }
    link(checker, class, method, overridden);
    if (is_hosts(overridden->owner)) return;
    function_info(method)->access = function_info(overridden)->access;
    function_info(method)->access_owner = function_info(overridden)->access_owner;
}

static void report_missing(Checker *checker, const Class *class, const Function *wanted) {
    const char *name = function_describe(checker, wanted);
    Diagnostic *error =
        check_error(checker, CODE_ABSTRACT, class->span, "'%s' does not implement '%s'", class->name->text, name);
    note_declaration(checker, error, wanted->span, name);
    const Symbol *similar = map_get(&class_info(class)->own_members, wanted->name);
    if (similar && similar->functions.count == 1)
        diagnostic_note(error, similar->functions.items[0]->span, "'%s' has another signature",
                        function_describe(checker, similar->functions.items[0]));
}

// Whether the class has the method after all, but for a type or a declaration that has had its error.
static bool is_lost_to_error(const Class *class, const Function *wanted) {
    const Symbol *own = map_get(&class_info(class)->own_members, wanted->name);
    for (uint32_t i = 0; own && i < own->functions.count; i++)
        if (signatures_match(own->functions.items[i], wanted) && own->functions.items[i]->is_const == wanted->is_const)
            return true;
    return own && own->is_poisoned;
}

static void implement_method(Checker *checker, Class *class, Function *wanted) {
    Function *method = find_in_lineage(checker, class, wanted);
    if (method && signatures_match(method, wanted)) {
        link(checker, class, method, wanted);
    } else if (class->kind == CLASS_SCRIPT && wanted->owner->kind == CLASS_INTERFACE &&
               !class_may_lack_operations(class) && !member_may_be_lost(checker, class, wanted->name, class->span) &&
               !is_lost_to_error(class, wanted)) {
        report_missing(checker, class, wanted);
    }
}

static void implement_interface(Checker *checker, Class *class, const Class *interface) {
    const ClassInfo *info = class_info(interface);
    for (uint32_t i = 0; i < info->own_member_list.count; i++) {
        const Functions *methods = &info->own_member_list.items[i]->functions;
        for (uint32_t j = 0; j < methods->count; j++)
            if (!function_info(methods->items[j])->is_generic && methods->items[j]->provenance != PROVENANCE_ASSUMED)
                implement_method(checker, class, methods->items[j]);
    }
}

static void check_override_word(Checker *checker, Class *class, const Function *method) {
    const AstDecl *declaration = function_info(method)->declaration;
    if (!(declaration->modifiers & AST_MODIFIER_OVERRIDE) || method->overridden.count) return;
    if (member_may_be_lost(checker, class, method->name, method->span) || class->kind == CLASS_INTERFACE ||
        class->kind == CLASS_HOST)
        return;
    for (uint32_t i = 0; i < method->parameters.count; i++)
        if (method->parameters.items[i].type->kind == TYPE_ERROR) return;
    Diagnostic *error = check_error(checker, CODE_OVERRIDE, method->span, "'%s' overrides no method",
                                    function_describe(checker, method));
    const Symbol *similar = class->base ? class_member(checker, class->base, method->name) : NULL;
    if (similar && similar->functions.count == 1)
        diagnostic_note(error, similar->functions.items[0]->span, "'%s' has another signature",
                        function_describe(checker, similar->functions.items[0]));
}

void link_overrides(Checker *checker, Class *class) {
    for (uint32_t i = 0; class->base && i < class->methods.count; i++)
        if (class->methods.items[i]->kind == FUNCTION_METHOD) override_base(checker, class, class->methods.items[i]);
    for (uint32_t i = 0; i < class->interfaces.count; i++)
        if (!class->base || !map_get(&class->base->interface_set, class->interfaces.items[i]))
            implement_interface(checker, class, class->interfaces.items[i]);
    for (uint32_t i = 0; i < class->methods.count; i++)
        if (class->methods.items[i]->kind == FUNCTION_METHOD && function_info(class->methods.items[i])->declaration)
            check_override_word(checker, class, class->methods.items[i]);
}
