#include "check/declare/function.h"

#include "check/declare/accessor.h"
#include "check/declare/foreign.h"
#include "check/declare/name.h"
#include "check/declare/overload.h"
#include "check/declare/parameter.h"
#include "check/host/native.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/names/resolve.h"
#include "check/recovery.h"
#include "check/signature.h"

enum {
    ACCESS = AST_MODIFIER_PRIVATE | AST_MODIFIER_PROTECTED,
    FOREIGN = AST_MODIFIER_EXTERN | AST_MODIFIER_EXPORT | AST_MODIFIER_IMPORT,
    OF_FUNCTION =
        AST_MODIFIER_SHARED | AST_MODIFIER_EXTERNAL | AST_MODIFIER_PROPERTY | AST_MODIFIER_NODISCARD | FOREIGN,
    OF_INTERFACE_METHOD = AST_MODIFIER_CONST | AST_MODIFIER_PROPERTY | AST_MODIFIER_NODISCARD,
    OF_METHOD = OF_INTERFACE_METHOD | ACCESS | AST_MODIFIER_FINAL | AST_MODIFIER_OVERRIDE | AST_MODIFIER_EXPLICIT,
    // AngelScript ignores the `const`.
    OF_CONSTRUCTOR = ACCESS | AST_MODIFIER_CONST | AST_MODIFIER_EXPLICIT,
};

static uint32_t function_modifiers(Checker *checker, const Scope *scope, const AstDecl *syntax, FunctionKind kind) {
    if (kind == FUNCTION_FREE)
        return check_modifiers(checker, scope, syntax, OF_FUNCTION, "a function outside a class");
    if (kind != FUNCTION_METHOD) {
        const char *what = kind == FUNCTION_CONSTRUCTOR ? "a constructor" : "a destructor";
        return check_modifiers(checker, scope, syntax, OF_CONSTRUCTOR, what) & ~(uint32_t)AST_MODIFIER_CONST;
    }
    if (scope->class->kind == CLASS_INTERFACE)
        return check_modifiers(checker, scope, syntax, OF_INTERFACE_METHOD, "an interface's method");
    if (type_is_linear(scope->class->type) || class_head_is_broken(scope->class))
        return check_modifiers(checker, scope, syntax, OF_METHOD | AST_MODIFIER_FINALIZING, "a method") &
               (type_is_linear(scope->class->type) ? ~0U : ~(uint32_t)AST_MODIFIER_FINALIZING);
    return check_modifiers(checker, scope, syntax, OF_METHOD, "a method of an ordinary class");
}

static Linkage choose_linkage(const Function *function, uint32_t modifiers) {
    const FunctionInfo *info = function_info(function);
    if (modifiers & AST_MODIFIER_EXTERN) return LINKAGE_EXTERN;
    if (modifiers & AST_MODIFIER_IMPORT) return LINKAGE_IMPORTED;
    if (function->origin == ORIGIN_SCRIPT || (function->owner && function->owner->kind == CLASS_INTERFACE))
        return LINKAGE_SCRIPT;
    if (function->origin == ORIGIN_HOST) return LINKAGE_HOST;
    return info->syntax->body ? LINKAGE_SCRIPT : LINKAGE_LIBRARY;
}

static void check_body_presence(Checker *checker, const Function *function) {
    const FunctionInfo *info = function_info(function);
    if (function->origin != ORIGIN_SCRIPT) return;
    bool is_abstract = function->owner && function->owner->kind == CLASS_INTERFACE;
    if (!is_abstract && function->linkage == LINKAGE_SCRIPT) {
        check_has_definition(checker, &info->scope, info->declaration, info->syntax->body != NULL);
    } else if (info->syntax->body) {
        check_error(checker, CODE_INVALID_DECLARATION, function->span, "%s cannot have a body",
                    is_abstract ? "an interface's method" : "a function that is defined elsewhere");
    }
}

static uint32_t read_state(Checker *checker, const Function *function, AstName name) {
    if (!name.name || (function->owner && class_lacks_base(function->owner))) return 0;
    const Class *owner = function->kind == FUNCTION_METHOD ? function->owner : NULL;
    if (!owner || !owner->states.count) {
        check_error(checker, CODE_INVALID_DECLARATION, name.span, "only a method of a class with states can name one");
        return 0;
    }
    uint32_t state = class_state(owner, name.name);
    if (state) return state;
    Suggestion suggestion = {.wanted = name.name->text};
    for (uint32_t i = 0; i < owner->states.count; i++) suggestion_offer(&suggestion, owner->states.items[i]->text);
    Diagnostic *error = check_error(checker, CODE_UNKNOWN_NAME, name.span, "'%s' has no state '%s'", owner->name->text,
                                    name.name->text);
    diagnostic_suggest(error, &suggestion);
    return 0;
}

static void read_states(Checker *checker, Function *function) {
    const AstFunction *syntax = function_info(function)->syntax;
    function->from_state = read_state(checker, function, syntax->in_state);
    function->to_state = read_state(checker, function, syntax->goto_state);
    if (!function->to_state || !function->is_finalizing) return;
    check_error(checker, CODE_INVALID_DECLARATION, syntax->goto_state.span,
                "a finalizer leaves no value to have a state");
    function->to_state = 0;
}

static const ListPattern *read_pattern(Checker *checker, const Scope *scope, const AstPattern *syntax) {
    ListPattern *pattern = ARENA_NEW(checker->arena, ListPattern);
    pattern->kind = syntax->kind;
    if (syntax->kind == AST_PATTERN_TYPE) pattern->type = resolve_type(checker, scope, syntax->type);
    for (uint32_t i = 0; i < syntax->parts.count; i++)
        VECTOR_PUSH(checker->arena, &pattern->parts, read_pattern(checker, scope, syntax->parts.items[i]));
    return pattern;
}

// A host's constructor for a list of fixed length takes the values as its parameters.
static void read_list_pattern(Checker *checker, Function *function) {
    FunctionInfo *info = function_info(function);
    const ListPattern *pattern = read_pattern(checker, &info->scope, info->syntax->list_pattern);
    info->list_pattern = pattern;
    if (function->origin != ORIGIN_HOST) return;
    for (uint32_t i = 0; i < pattern->parts.count; i++)
        if (!pattern->parts.items[i]->type || pattern->parts.items[i]->type->kind == TYPE_VARIANT) return;
    for (uint32_t i = 0; i < pattern->parts.count; i++)
        function_add_parameter(checker, function,
                               (Parameter){.span = function->span, .type = pattern->parts.items[i]->type});
}

static bool is_type_parameter(const AstParameter *syntax) {
    const AstType *type = syntax->type;
    return syntax->passing == AST_PASS_IN && !type->is_const && type->kind == AST_TYPE_PRIMITIVE &&
           type->primitive == AST_PRIMITIVE_INT32;
}

// The engine passes a list, and before it a template's type, in parameters that scripts do not write.
static uint32_t count_hidden_parameters(const Function *function) {
    const FunctionInfo *info = function_info(function);
    uint32_t count = info->syntax->parameters.count;
    if (function->origin != ORIGIN_HOST || function->kind != FUNCTION_CONSTRUCTOR || !count) return 0;
    if (info->syntax->list_pattern) return count;
    return info->scope.bindings && is_type_parameter(&info->syntax->parameters.items[0]);
}

static void attach_syntax(FunctionInfo *info, const AstDecl *syntax) {
    info->declaration = syntax;
    info->syntax = syntax->function;
    info->metadata = &syntax->metadata;
}

static void apply_modifiers(Function *function, uint32_t modifiers) {
    FunctionInfo *info = function_info(function);
    function->linkage = choose_linkage(function, modifiers);
    function->is_const = modifiers & AST_MODIFIER_CONST;
    function->is_finalizing = modifiers & AST_MODIFIER_FINALIZING;
    function->is_exported = modifiers & AST_MODIFIER_EXPORT;
    info->access = access_of(modifiers);
    info->is_explicit = modifiers & AST_MODIFIER_EXPLICIT;
    info->is_final = modifiers & AST_MODIFIER_FINAL;
    info->is_nodiscard = modifiers & AST_MODIFIER_NODISCARD;
    if (function->origin == ORIGIN_SCRIPT && (modifiers & AST_MODIFIER_SHARED))
        info->is_shared = info->scope.is_shared = true;
}

Function *read_function(Checker *checker, const Scope *scope, const AstDecl *syntax, FunctionKind kind) {
    Class *owner = kind == FUNCTION_FREE ? NULL : scope->class;
    const Name *name = kind == FUNCTION_CONSTRUCTOR ? owner->name : syntax->name.name;
    Function *function = make_function(checker, scope, kind, owner, name, syntax->name.span);
    FunctionInfo *info = function_info(function);
    attach_syntax(info, syntax);
    apply_modifiers(function, function_modifiers(checker, scope, syntax, kind));
    check_body_presence(checker, function);
    read_signature(checker, function, count_hidden_parameters(function));
    if (syntax->is_broken) function->result = (Parameter){.span = function->span, .type = checker->error_type};
    read_states(checker, function);
    if (info->syntax->list_pattern) read_list_pattern(checker, function);
    if (scope->origin != ORIGIN_SCRIPT) native_describe_function(checker, function, &syntax->metadata);
    if (scope->origin == ORIGIN_PRELUDE) info->availability = library_availability(checker);
    loosen_result(checker, function);
    if (function->linkage == LINKAGE_EXTERN || function->is_exported) declare_foreign(checker, function);
    if (info->syntax->type_parameters.count && info->syntax->body && function->linkage == LINKAGE_SCRIPT)
        function_require(checker, function);
    return function;
}

Function *read_function_or_template(Checker *checker, const Scope *scope, const AstDecl *syntax, FunctionKind kind) {
    if (!syntax->function->type_parameters.count) return read_function(checker, scope, syntax, kind);
    FunctionInfo *info = ARENA_NEW(checker->arena, FunctionInfo);
    info->scope = *scope;
    info->is_generic = info->is_shared = true;
    attach_syntax(info, syntax);
    info->function = (Function){.id = UINT32_MAX, .kind = kind, .name = syntax->name.name, .span = syntax->name.span};
    info->function.origin = scope->origin;
    info->function.space = scope->space;
    info->function.owner = kind == FUNCTION_FREE ? NULL : scope->class;
    info->function.result.type = checker->void_type;
    return &info->function;
}

static bool has_equal_template(Checker *checker, const Functions *set, const Function *generic) {
    const AstFunction *syntax = function_info(generic)->syntax;
    const char *head = source_text(checker->session->sources, syntax->head, checker->arena);
    for (uint32_t i = 0; i < set->count; i++) {
        const FunctionInfo *other = function_info(set->items[i]);
        if (other->is_generic &&
            check_name(checker, head) ==
                check_name(checker, source_text(checker->session->sources, other->syntax->head, checker->arena)))
            return true;
    }
    return false;
}

static void poison_name(Checker *checker, const Function *function, const Name *text) {
    AstName name = {text, function->span};
    Symbol *symbol = function->owner ? class_own_symbol(checker, function->owner, name)
                                     : namespace_symbol(checker, &function_info(function)->scope, name);
    symbol->is_poisoned = true;
}

// No use of a broken function is checked, nor of the property whose accessor it may be.
static void poison_names(Checker *checker, const Function *function) {
    poison_name(checker, function, function->name);
    const Name *property = accessor_property_name(checker, function->name);
    if (property) poison_name(checker, function, property);
}

void publish_function(Checker *checker, Function *function) {
    const FunctionInfo *info = function_info(function);
    if (!info->is_generic && info->syntax->body && function->linkage == LINKAGE_SCRIPT &&
        (!function->owner || function->owner->kind != CLASS_INTERFACE))
        function_require(checker, function);
    if (function_is_broken(function)) {
        poison_names(checker, function);
        return;
    }
    AstName name = {function->name, function->span};
    Symbol *symbol = function->owner ? claim_member_name(checker, &info->scope, function->owner, name, CLAIM_FUNCTION)
                                     : claim_name(checker, &info->scope, name, CLAIM_FUNCTION);
    if (!symbol) return;
    Function *replaced = NULL;
    if (info->is_generic) {
        if (!has_equal_template(checker, &symbol->functions, function))
            VECTOR_PUSH(checker->arena, &symbol->functions, function);
    } else if (overload_add(checker, &symbol->functions, function, &replaced)) {
        declare_accessor(checker, function, replaced);
    }
}

void declare_free_function(Checker *checker, const Declaration *declaration) {
    const Scope *scope = &declaration->scope;
    if (declaration->syntax->kind == AST_DECL_FUNCTION) {
        publish_function(checker, read_function_or_template(checker, scope, declaration->syntax, FUNCTION_FREE));
        return;
    }
    AstDecls accessors = expand_property(checker, scope, declaration->syntax);
    for (uint32_t i = 0; i < accessors.count; i++)
        publish_function(checker, read_function(checker, scope, accessors.items[i], FUNCTION_FREE));
}

void declare_funcdef_signature(Checker *checker, Class *funcdef) {
    const ClassInfo *info = class_info(funcdef);
    funcdef->call =
        make_function(checker, &info->scope, FUNCTION_METHOD, funcdef, check_name(checker, "call"), funcdef->span);
    attach_syntax(function_info(funcdef->call), info->syntax);
    function_info(funcdef->call)->is_nodiscard = info->syntax->modifiers & AST_MODIFIER_NODISCARD;
    read_signature(checker, funcdef->call, 0);
    read_states(checker, funcdef->call);
    signature_adopt(checker, funcdef);
}
