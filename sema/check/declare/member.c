#include "check/declare/member.h"

#include "check/declare/accessor.h"
#include "check/declare/function.h"
#include "check/declare/generated.h"
#include "check/declare/name.h"
#include "check/declare/overload.h"
#include "check/host/merge.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/names/resolve.h"
#include "check/stock.h"

AstFunctionKind member_function_kind(const AstDecl *record, const AstDecl *syntax) {
    AstFunctionKind kind = syntax->function->kind;
    bool is_named_so = syntax->name.name == record->name.name;
    return kind == AST_FUNCTION_PLAIN && (is_named_so || syntax->function->list_pattern) ? AST_FUNCTION_CONSTRUCTOR
                                                                                         : kind;
}

static Position field_position(const Class *class, const AstType *syntax) {
    switch (class->kind) {
    case CLASS_STRUCT: return POSITION_STRUCT_FIELD;
    case CLASS_RESOURCE: return POSITION_RESOURCE_FIELD;
    case CLASS_AFFINE:
        return syntax->qualifiers & AST_QUALIFIER_BORROW ? POSITION_RESOURCE_FIELD : POSITION_AFFINE_FIELD;
    default: return POSITION_FIELD;
    }
}

static const Type *check_field_type(Checker *checker, const Class *class, const AstVariable *syntax, const Type *type) {
    Span span = syntax->type->span;
    bool borrows = type_is_linear(class->type) && (syntax->type->qualifiers & AST_QUALIFIER_BORROW);
    if (!borrows || !type->class || !type->class->is_borrowed)
        type = check_position(checker, type, field_position(class, syntax->type), span);
    if (borrows && type->kind != TYPE_ERROR && type->kind != TYPE_HANDLE && !type_is_linear(type) &&
        !type_is_primitive(type) && !(type->class && type->class->is_borrowed)) {
        check_error(checker, CODE_INVALID_TYPE, span, "only a handle or a resource can be a 'borrow' field");
        return checker->error_type;
    }
    if (type->is_const) {
        check_error(checker, CODE_INVALID_DECLARATION, span, "a field cannot be 'const'");
        type = type_with_const(checker->types, type, false);
    }
    if (resolve_state(checker, syntax->type, type))
        check_error(checker, CODE_WRONG_STATE, span, "a field may be in any state, so it cannot name one");
    if (class->kind == CLASS_STRUCT && (syntax->initializer || syntax->has_arguments))
        check_error(checker, CODE_INVALID_DECLARATION, syntax->span,
                    "a struct's field starts as zero, and has no initializer");
    return type;
}

// Where a base class has a field or a method of that name; nowhere if it has neither.
static Span inherited_use(Checker *checker, const Class *class, const Name *name, bool counts_methods) {
    const Symbol *symbol = class->base ? class_member(checker, class->base, name) : NULL;
    if (symbol && symbol->field && symbol->field->owner->kind != CLASS_HOST) return symbol->field->span;
    if (!symbol || !counts_methods || !symbol->functions.count) return (Span){0};
    return symbol->functions.items[0]->linkage == LINKAGE_HOST ? (Span){0} : symbol->functions.items[0]->span;
}

static Symbol *claim_field_name(Checker *checker, const Scope *scope, AstName name) {
    Span inherited = scope->origin == ORIGIN_SCRIPT ? inherited_use(checker, scope->class, name.name, true) : (Span){0};
    if (span_is_none(inherited)) return claim_member_name(checker, scope, scope->class, name, CLAIM_VARIABLE);
    Diagnostic *error =
        check_error(checker, CODE_REDEFINITION, name.span, "a base class already has '%s'", name.name->text);
    note_declaration(checker, error, inherited, name.name->text);
    return NULL;
}

static void declare_field(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    Class *class = scope->class;
    const AstVariable *variable = &syntax->variable;
    bool is_struct = class->kind == CLASS_STRUCT;
    uint32_t modifiers =
        check_modifiers(checker, scope, syntax, is_struct ? 0 : AST_MODIFIER_PRIVATE | AST_MODIFIER_PROTECTED,
                        is_struct ? "a struct's field" : "a field");
    const Type *type = syntax->is_broken ? checker->error_type : resolve_type(checker, scope, variable->type);
    if (class->kind != CLASS_HOST && scope->origin != ORIGIN_PRELUDE)
        type = check_field_type(checker, class, variable, type);
    type = loosen_variable(checker, scope, type);
    Symbol *symbol = claim_field_name(checker, scope, syntax->name);
    if (!symbol) return;
    Field *field = make_field(checker, class, syntax->name.name, type, syntax->name.span);
    Position position = scope->origin == ORIGIN_HOST ? POSITION_RESULT : field_position(class, variable->type);
    field->qualifiers = resolve_qualifiers(checker, variable->type, type, position);
    class->is_borrowed |= (field->qualifiers & QUALIFIER_BORROW) != 0;
    field->origin = scope->origin;
    field_info(field)->syntax = variable;
    field_info(field)->access = access_of(modifiers);
    symbol->field = field;
}

static void declare_constructor(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    ClassInfo *info = class_info(scope->class);
    Function *function = read_function(checker, scope, syntax, FUNCTION_CONSTRUCTOR);
    Function *replaced = NULL;
    if (syntax->function->body && function->linkage == LINKAGE_SCRIPT) function_require(checker, function);
    if (function_info(function)->list_pattern) {
        if (!info->list_constructor || scope->class->kind == CLASS_HOST) info->list_constructor = function;
    } else if (!syntax->is_broken) {
        overload_add(checker, &info->constructors, function, &replaced);
    }
}

static void declare_destructor(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const Class *class = scope->class;
    if (scope->origin == ORIGIN_HOST) return; // the host's own affair
    if (syntax->function->parameters.count) {
        check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span, "a destructor takes no parameters");
    } else {
        // AngelScript overlooks this, and the later one wins.
        if (class->destructor && !stock_check(checker, LIBERTY_REPEATED_SPECIAL_MEMBER, syntax->name.span))
            note_declaration(checker,
                             check_warning(checker, CODE_REDEFINITION, syntax->name.span,
                                           "'%s' already has a destructor", class->name->text),
                             class->destructor->span, arena_format(checker->arena, "~%s", class->name->text));
        Function *function = read_function(checker, scope, syntax, FUNCTION_DESTRUCTOR);
        if (syntax->function->body) function_require(checker, function);
    }
}

static bool has_own_name(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    if (scope->origin != ORIGIN_SCRIPT || !syntax->function->result || syntax->name.name != scope->class->name)
        return true;
    Diagnostic *error =
        check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span, "a method cannot have the name of its class");
    if (scope->class->kind != CLASS_INTERFACE) diagnostic_hint(error, "a constructor has no result type");
    return false;
}

static void declare_function_member(Checker *checker, const Declaration *part, const AstDecl *syntax) {
    const Scope *scope = &part->scope;
    AstFunctionKind kind = member_function_kind(part->syntax, syntax);
    if (!has_own_name(checker, scope, syntax)) return;
    if (kind != AST_FUNCTION_PLAIN && scope->class->kind == CLASS_INTERFACE) {
        if (scope->origin == ORIGIN_SCRIPT)
            check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span,
                        "an interface has no constructor or destructor");
    } else if ((syntax->modifiers & AST_MODIFIER_DELETE) && scope->class->kind != CLASS_INTERFACE) {
        declare_deletion(checker, scope, syntax);
    } else if (kind == AST_FUNCTION_CONSTRUCTOR) {
        declare_constructor(checker, scope, syntax);
    } else if (kind == AST_FUNCTION_DESTRUCTOR) {
        declare_destructor(checker, scope, syntax);
    } else {
        publish_function(checker, read_function_or_template(checker, scope, syntax, FUNCTION_METHOD));
    }
}

static bool belongs(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    ClassKind kind = scope->class->kind;
    bool is_function = syntax->kind == AST_DECL_FUNCTION || syntax->kind == AST_DECL_PROPERTY;
    const char *problem = NULL;
    if (kind == CLASS_STRUCT) {
        if (syntax->kind != AST_DECL_VARIABLE) problem = "a struct has only fields";
    } else if (kind == CLASS_INTERFACE && scope->origin == ORIGIN_SCRIPT) {
        if (!is_function) problem = "an interface has only methods and virtual properties";
    } else if (!is_function && syntax->kind != AST_DECL_VARIABLE && syntax->kind != AST_DECL_FUNCDEF) {
        problem = "this cannot be declared inside a class";
    }
    if (problem && !scope_doubts(scope, DOUBT_FORM))
        check_error(checker, CODE_INVALID_DECLARATION, syntax->name.name ? syntax->name.span : syntax->span, "%s",
                    problem);
    return !problem;
}

void declare_member(Checker *checker, const Declaration *part, const AstDecl *syntax) {
    const Scope *scope = &part->scope;
    if (syntax->kind == AST_DECL_ERROR || syntax->is_broken) class_note_loss(scope->class, CLASS_LACKS_MEMBER);
    if (syntax->kind == AST_DECL_ERROR) return;
    if (!belongs(checker, scope, syntax)) {
        if (syntax->name.name && !scope_doubts(scope, DOUBT_FORM))
            class_own_symbol(checker, scope->class, syntax->name)->is_poisoned = true;
    } else if (syntax->kind == AST_DECL_VARIABLE && scope->origin == ORIGIN_HOST && scope->class->kind != CLASS_HOST) {
        const AstDecl *property = host_field_as_property(checker, scope->class, syntax);
        if (property) declare_member(checker, part, property);
    } else if (syntax->kind == AST_DECL_VARIABLE) {
        declare_field(checker, scope, syntax);
    } else if (syntax->kind == AST_DECL_FUNCTION) {
        declare_function_member(checker, part, syntax);
    } else if (syntax->kind == AST_DECL_PROPERTY) {
        AstDecls accessors = expand_property(checker, scope, syntax);
        for (uint32_t i = 0; i < accessors.count; i++) declare_function_member(checker, part, accessors.items[i]);
    }
}

static void include_field(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const Symbol *own = map_get(&class_info(scope->class)->own_members, syntax->name.name);
    if ((!own || !own->field) && span_is_none(inherited_use(checker, scope->class, syntax->name.name, false)))
        declare_field(checker, scope, syntax);
}

static void include_method(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    if (!has_own_name(checker, scope, syntax)) return;
    Function *method = read_function(checker, scope, syntax, FUNCTION_METHOD);
    if (overload_find_own(checker, scope->class, method)) {
        scope->class->methods.count--; // the class has its own, and this one is never checked or called
    } else {
        publish_function(checker, method);
    }
}

// A mixin's types and methods are read in its own namespace, and its initializers in the class's.
static void include_mixin(Checker *checker, Class *class, const Mixin *mixin) {
    Scope scope = mixin->declaration.scope;
    scope.class = class;
    scope.is_shared = class_info(class)->scope.is_shared;
    const AstDecls *members = &mixin->declaration.syntax->record.members;
    for (uint32_t i = 0; i < members->count; i++) {
        const AstDecl *syntax = members->items[i];
        if (syntax->kind == AST_DECL_VARIABLE) {
            include_field(checker, &scope, syntax);
        } else if (syntax->kind == AST_DECL_FUNCTION && syntax->function->kind == AST_FUNCTION_PLAIN) {
            include_method(checker, &scope, syntax);
        } else if (syntax->kind == AST_DECL_FUNCTION) {
            check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span,
                        "a mixin has no constructor or destructor");
        } else if (syntax->kind == AST_DECL_PROPERTY) {
            Diagnostic *error = check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span,
                                            "a mixin cannot have a virtual property");
            diagnostic_hint(error, "write its accessors as methods: 'T get_%s() property'", syntax->name.name->text);
            class_own_symbol(checker, class, syntax->name)->is_poisoned = true;
        }
    }
}

static void declare_wrapped(Checker *checker, Class *class, const Declaration *part) {
    const AstType *syntax = part->syntax->type;
    const Type *type = resolve_type(checker, &part->scope, syntax)->unqualified;
    if (!type_is_primitive(type) && type->kind != TYPE_ERROR) {
        Diagnostic *error = check_error(checker, CODE_INVALID_TYPE, syntax->span,
                                        "only a primitive can be wrapped, and '%s' is none", spell_type(checker, type));
        diagnostic_hint(error, "declare a resource class with a field of that type");
        type = checker->error_type;
    }
    resolve_qualifiers(checker, syntax, type, POSITION_FIELD);
    make_field(checker, class, check_name(checker, "value"), type, class->span);
}

void declare_members(Checker *checker, Class *class) {
    const ClassInfo *info = class_info(class);
    for (uint32_t i = 0; i < info->parts.count; i++) {
        const Declaration *part = &info->parts.items[i];
        if (part->syntax->kind == AST_DECL_WRAPPER) {
            declare_wrapped(checker, class, part);
            continue;
        }
        for (uint32_t j = 0; j < part->syntax->record.members.count; j++)
            declare_member(checker, part, part->syntax->record.members.items[j]);
    }
    for (uint32_t i = 0; i < info->mixins.count; i++) include_mixin(checker, class, info->mixins.items[i]);
}
