// A name is a local, else a member of the class, else what the innermost namespace that has it says.
#include "check/expression/name.h"

#include <assert.h>
#include <string.h>

#include "check/expression/expression.h"
#include "check/expression/place.h"
#include "check/expression/property.h"
#include "check/leniency.h"
#include "check/locals.h"
#include "check/names/member.h"
#include "check/names/resolve.h"
#include "check/object/member_init.h"
#include "check/recovery.h"
#include "check/statement/globals.h"
#include "check/stock.h"

static TypedExpr *at(Body *body, const TypedExpr *expr, Span span) {
    TypedExpr *copy = arena_copy(body->checker->arena, expr, sizeof *expr);
    copy->span = span;
    return copy;
}

bool name_is_this(const Name *name) {
    return strcmp(name->text, "this") == 0;
}

bool syntax_is_this(Body *body, const AstExpr *syntax) {
    if (syntax->kind != AST_EXPR_NAME || syntax->path.scope || !body->self) return false;
    return name_is_this(syntax->path.name.name) && !local_find(body, syntax->path.name.name);
}

static Operand self_operand(Body *body, Span span) {
    return operand_place(body, at(body, body->self, span));
}

static void report_access(Body *body, const Class *owner, Access access, const Name *name, Span span,
                          Span declaration) {
    Diagnostic *error = body_error(body, CODE_ACCESS, span, "'%s' is a %s member of '%s'", name->text,
                                   access == ACCESS_PRIVATE ? "private" : "protected", body_spell(body, owner->type));
    note_declaration(body->checker, error, declaration, name->text);
    if (access == ACCESS_PRIVATE && body->scope.class && class_is_a(body->scope.class, owner))
        hint_engine_option(body->checker, error, "private_prop_as_protected=1");
}

static const Class *access_owner(const Function *function) {
    return function_info(function)->access_owner ? function_info(function)->access_owner : function->owner;
}

static bool may_access(const Body *body, const Function *function) {
    // To AngelScript, `private_prop_as_protected` is about fields alone.
    if (body->checker->options->stock && function_info(function)->access == ACCESS_PRIVATE)
        return body->is_generated || body->scope.class == access_owner(function);
    return body->is_generated ||
           access_is_allowed(body->checker, &body->scope, access_owner(function), function_info(function)->access);
}

void require_access(Body *body, const Function *function, Span span) {
    if (!may_access(body, function))
        report_access(body, access_owner(function), function_info(function)->access, function->name, span,
                      function->span);
}

static void require_field_access(Body *body, const Type *holder, const Field *field, bool is_bare, Span span) {
    Access access = field_info(field)->access;
    if (access == ACCESS_PUBLIC) return;
    bool is_allowed = is_bare ? access_is_allowed(body->checker, &body->scope, field->owner, access)
                              : field_access_is_allowed(&body->scope, holder->class, field);
    if (!is_allowed) report_access(body, field->owner, access, field->name, span, field->span);
}

const Functions *methods_named(Body *body, const Type *type, const char *name) {
    if (!type_has_members(type)) return NULL;
    const Symbol *symbol = class_member(body->checker, type->class, check_name(body->checker, name));
    return symbol && symbol->functions.count > 0 ? &symbol->functions : NULL;
}

Operand enumerator_operand(Body *body, Enumerator *enumerator, Span span) {
    Constant value = {.integer = enumerator_value(body->checker, enumerator)};
    if (enumerator->is_unknown) body->checker->bodies->last_unknown = span;
    return operand_of(body, build_constant(body->checker, enumerator->owner->type, value, span));
}

static bool contains(const Functions *functions, const Function *function) {
    for (uint32_t i = 0; i < functions->count; i++)
        if (functions->items[i] == function) return true;
    return false;
}

// A property wins over the variable of its name, with two exceptions: within its own accessors the bare name is that
// variable, and so is the name of an indexed property where no index follows.
static bool means_property(const Body *body, const Symbol *symbol, NameUse use, bool is_bare) {
    if (symbol->getters.count == 0 && symbol->setters.count == 0) return false;
    if (is_bare && (contains(&symbol->getters, body->function) || contains(&symbol->setters, body->function)))
        return false;
    return use == NAME_INDEXED || !(symbol->field || symbol->global) || !property_needs_index(symbol);
}

static Operand field_operand(Body *body, Operand object, const Field *field, bool is_bare, Span span) {
    require_field_access(body, object.type, field, is_bare, span);
    member_init_note_read(body, object.expr, field, is_bare, span);
    bool is_pointer = object.type->kind == TYPE_REGION_HANDLE || object.type->kind == TYPE_CAPABILITY;
    TypedExpr *holder = type_is_inline(object.type) ? operand_target(body, object) : object.expr;
    Operand operand = operand_of(body, build_field(body->checker, holder, field, span));
    operand.is_assignable = object.is_assignable || is_pointer;
    return operand;
}

static Operand methods_operand(Body *body, Operand object, const Symbol *symbol, Span span, bool is_bare) {
    member_init_note_use(body, object.expr, span);
    object.is_bare = is_bare;
    object.kind = OPERAND_METHODS;
    object.type = body->checker->void_type;
    object.symbol = symbol;
    object.span = span;
    object.is_handle = false;
    return object;
}

static Operand type_operand(Body *body, const Type *type, Span span) {
    if (type->kind == TYPE_ERROR) return operand_error(body, span);
    Operand operand = operand_open(body, OPERAND_TYPE, span);
    operand.type = type;
    return operand;
}

// `object` is no handle. False if the symbol has nothing for it.
static bool member_meaning(Body *body, Operand object, const Symbol *symbol, Span span, NameUse use, bool is_bare,
                           Operand *meaning) {
    assert(object.type->kind != TYPE_HANDLE);
    bool has_methods = symbol->functions.count > 0;
    bool is_property = means_property(body, symbol, use, is_bare);
    if (symbol->is_poisoned)
        *meaning = operand_error(body, span);
    else if (has_methods && (use == NAME_CALLED || (!is_property && !symbol->field)))
        *meaning = methods_operand(body, object, symbol, span, is_bare);
    else if (is_property)
        *meaning = property_operand(body, methods_operand(body, object, symbol, span, false), symbol, span);
    else if (symbol->field)
        *meaning = field_operand(body, object, symbol->field, is_bare, span);
    else
        return false;
    return true;
}

static Operand unknown_member(Body *body, const Type *type, AstName name, Span span) {
    if (type->class && member_may_be_lost(body->checker, type->class, name.name, name.span))
        return operand_error(body, span);
    Diagnostic *error = body_error(body, CODE_UNKNOWN_MEMBER, name.span, "'%s' has no member '%s'",
                                   body_spell(body, type_referent(type)->unqualified), name.name->text);
    if (type->class) {
        Suggestion suggestion = {.wanted = name.name->text};
        class_suggest_members(body->checker, type->class, &suggestion);
        diagnostic_suggest(error, &suggestion);
    }
    return operand_error(body, span);
}

Operand member_access(Body *body, Operand object, AstName name, Span span, NameUse use) {
    if (operand_failed(object)) return operand_error(body, span);
    object = operand_object(body, object);
    Class *class = object.type->kind == TYPE_SLICE ? NULL : object.type->class;
    const Symbol *symbol = class ? class_member(body->checker, class, name.name) : NULL;
    Operand meaning;
    if (symbol && member_meaning(body, object, symbol, span, use, false, &meaning)) return meaning;
    return unknown_member(body, object.type, name, span);
}

Operand check_member(Body *body, const AstExpr *syntax, NameUse use) {
    const AstExpr *holder = syntax->member.object;
    Operand object = syntax_is_this(body, holder) ? self_operand(body, holder->span) : check_value(body, holder);
    return member_access(body, object, syntax->member.name, syntax->span, use);
}

// `Base::method(...)`
static Operand qualified_member(Body *body, const Symbol *symbol, const AstPath *path, Span span, NameUse use) {
    Operand meaning = operand_open(body, OPERAND_DISCARD, span);
    if (symbol->owner->kind == CLASS_INTERFACE)
        return operand_fail(body, CODE_ABSTRACT, span, "'%s' is an interface's, and has no body to call",
                            spell_path(body->checker, path));
    if (body->self && class_head_is_broken(body->self->type->class)) return operand_error(body, span);
    if (use != NAME_CALLED || !body->self || !class_is_a(body->self->type->class, symbol->owner) ||
        !member_meaning(body, self_operand(body, span), symbol, span, use, true, &meaning))
        return operand_fail(body, CODE_INVALID_EXPRESSION, span, "'%s' is a member, and needs an object",
                            spell_path(body->checker, path));
    meaning.is_direct = true;
    return meaning;
}

static Operand open_symbol(Body *body, OperandKind kind, const Symbol *symbol, Span span) {
    Operand operand = operand_open(body, kind, span);
    operand.symbol = symbol;
    return operand;
}

// A host may lack the library's function, so a value of that name is meant where no call follows.
static bool hides_functions(const Symbol *symbol) {
    for (uint32_t i = 0; i < symbol->functions.count && !symbol->global; i++)
        if (symbol->functions.items[i]->linkage != LINKAGE_LIBRARY) return false;
    return symbol->global || symbol->enumerators.count > 0;
}

static bool namespace_meaning(Body *body, const Symbol *symbol, Span span, NameUse use, Operand *meaning) {
    bool is_property = means_property(body, symbol, use, true);
    if (use == NAME_CALLED && symbol->functions.count == 0 && (symbol->type || symbol->template)) return false;
    if (symbol->is_poisoned)
        *meaning = operand_error(body, span);
    else if (symbol->functions.count > 0 && (use == NAME_CALLED || !(is_property || hides_functions(symbol))))
        *meaning = open_symbol(body, OPERAND_FUNCTIONS, symbol, span);

    else if (is_property)
        *meaning = property_operand(body, operand_open(body, OPERAND_FUNCTIONS, span), symbol, span);
    else if (symbol->global)
        *meaning = global_operand(body, symbol->global, span);
    else if (symbol->enumerators.count == 1)
        *meaning = enumerator_operand(body, symbol->enumerators.items[0], span);
    else if (symbol->enumerators.count > 1)
        *meaning = open_symbol(body, OPERAND_ENUMERATORS, symbol, span);
    else
        return false;
    if (symbol->global && !is_property && means_property(body, symbol, NAME_INDEXED, true))
        stock_check(body->checker, LIBERTY_VARIABLE_BEHIND_INDEXED, span);
    if (symbol->enumerators.count && !symbol->global && (symbol->type || symbol->template))
        stock_check(body->checker, LIBERTY_VALUE_NAMED_LIKE_TYPE, span);
    return true;
}

// A variable is in scope in its own initializer, where it is still empty. Some types have no empty value.
static Operand local_operand(Body *body, Local *local, Span span) {
    local->exposure_count++;
    const Type *type = local->place->type;
    if (local->is_pending && (type->kind == TYPE_TOKEN || type->kind == TYPE_CAPABILITY || type_is_linear(type) ||
                              (type->class && type->class->is_borrowed)))
        return operand_fail(body, type->kind == TYPE_TOKEN ? CODE_MISSING_TOKEN : CODE_INVALID_EXPRESSION, span,
                            "'%s' is used in its own initializer", local->name->text);
    if (local->constant) return operand_of(body, at(body, local->constant, span));
    return operand_place(body, at(body, local->place, span));
}

static bool has_callable_method(const Body *body, const Symbol *symbol) {
    for (uint32_t i = 0; symbol && i < symbol->functions.count; i++)
        if (may_access(body, symbol->functions.items[i])) return true;
    return false;
}

// The methods of an unnamed value hide functions only where they can be called.
static bool find_in_contexts(Body *body, const Name *name, Span span, Operand *meaning) {
    for (const Context *context = body->contexts; context; context = context->earlier) {
        Operand value =
            operand_object(body, operand_place(body, build_variable(body->checker, context->variable, span)));
        const Symbol *symbol = operand_failed(value) ? NULL : class_member(body->checker, value.type->class, name);
        if (!operand_failed(value) && !has_callable_method(body, symbol)) continue;
        *meaning = symbol ? methods_operand(body, value, symbol, span, false) : value;
        return true;
    }
    return false;
}

static bool find_unqualified(Body *body, const Name *name, Span span, NameUse use, Operand *meaning) {
    Local *local = local_find(body, name);
    if (local) {
        *meaning = local_operand(body, local, span);
        return true;
    }
    if (use == NAME_CALLED && find_in_contexts(body, name, span, meaning)) return true;
    if (!body->self) return false;
    if (name_is_this(name)) {
        member_init_note_use(body, body->self, span);
        *meaning = self_operand(body, span);
        return true;
    }
    const Symbol *symbol = class_member(body->checker, body->self->type->class, name);
    return symbol && member_meaning(body, self_operand(body, span), symbol, span, use, true, meaning);
}

bool name_meaning(Body *body, const AstPath *path, Span span, NameUse use, Operand *meaning) {
    if (!path->scope && path->type_arguments.count == 0 && find_unqualified(body, path->name.name, span, use, meaning))
        return true;
    const Symbol *symbol = lookup_path(body->checker, &body->scope, path);
    if (symbol && symbol->owner && !symbol->type) {
        *meaning = qualified_member(body, symbol, path, span, use);
        return true;
    }
    if (symbol && namespace_meaning(body, symbol, span, use, meaning)) return true;
    const Type *type = resolve_type_path(body->checker, &body->scope, path);
    if (type) *meaning = type_operand(body, type, span);
    return type != NULL;
}

// What a lambda would have to capture to see the name; NULL if that would not help.
static const char *missing_capture(Body *body, const Name *name) {
    if (local_find_enclosing(body, name)) return name->text;
    for (const Body *outer = body->enclosing; outer; outer = outer->enclosing)
        if (outer->self && (name_is_this(name) || class_member(body->checker, outer->self->type->class, name)))
            return "this";
    return NULL;
}

Operand name_unknown(Body *body, const AstPath *path, Span span, NameUse use) {
    const Name *name = path->name.name;
    Suggestion suggestion = {.wanted = name->text};
    const char *capture = path->scope ? NULL : missing_capture(body, name);
    if (capture) {
        Diagnostic *error =
            body_error(body, CODE_UNKNOWN_NAME, span,
                       body->checker->options->stock ? "a lambda cannot use '%s' of the function around it"
                                                     : "a lambda cannot use '%s' without capturing it",
                       name->text);
        diagnostic_hint(error, "pass it as an argument, or use a delegate of an object that holds it");
        diagnostic_addition_hint(error, "add it to a capture list: 'function[%s](...)'", capture);
        return operand_error(body, span);
    }
    if (!path->scope) {
        Class *class = body->self ? body->self->type->class : NULL;
        if (class && class_lacks_base(class)) return operand_error(body, span);
        if (class) class_suggest_members(body->checker, class, &suggestion);
        local_suggest(body, &suggestion);
    }
    report_unknown_path(body->checker, &body->scope, path, use == NAME_CALLED ? "function" : "name", &suggestion);
    return operand_error(body, span);
}

Operand check_name_operand(Body *body, const AstExpr *syntax, NameUse use) {
    Operand meaning;
    if (name_meaning(body, &syntax->path, syntax->span, use, &meaning)) return meaning;
    return name_unknown(body, &syntax->path, syntax->span, use);
}
