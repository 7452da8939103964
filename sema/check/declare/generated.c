#include "check/declare/generated.h"

#include "check/names/member.h"
#include "check/names/resolve.h"

static const Name *assignment_name(Checker *checker) {
    return check_name(checker, "opAssign");
}

static bool is_own_reference(const Class *class, const Parameter *parameter) {
    return parameter->type->unqualified == class->type &&
           (parameter->passing == PASS_IN || parameter->passing == PASS_INOUT);
}

static GeneratedMember deleted_member(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const AstFunction *function = syntax->function;
    bool is_constructor = function->kind == AST_FUNCTION_CONSTRUCTOR;
    if (is_constructor && !function->parameters.count) return GENERATED_DEFAULT_CONSTRUCTOR;
    if (function->parameters.count != 1) return GENERATED_NONE;
    Scope exact = *scope;
    exact.origin = ORIGIN_SCRIPT;
    const AstParameter *source = &function->parameters.items[0];
    if (source->passing == AST_PASS_VALUE || source->passing == AST_PASS_OUT ||
        resolve_type(checker, &exact, source->type)->class != scope->class)
        return GENERATED_NONE;
    if (is_constructor) return GENERATED_COPY_CONSTRUCTOR;
    return syntax->name.name == assignment_name(checker) ? GENERATED_ASSIGNMENT : GENERATED_NONE;
}

void declare_deletion(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    GeneratedMember member = deleted_member(checker, scope, syntax);
    if (!member) {
        check_error(checker, CODE_DELETED, syntax->name.span,
                    "only the default constructor, the copy constructor and the assignment can be deleted");
    } else if (syntax->function->body) {
        check_error(checker, CODE_DELETED, syntax->name.span, "a deleted member cannot have a body");
    } else {
        class_info(scope->class)->deleted |= 1U << member;
    }
}

static Function *generate(Checker *checker, Class *class, GeneratedMember member) {
    Function *function = make_special_member(checker, class, member, PASS_INOUT);
    function->provenance = PROVENANCE_GENERATED;
    function_info(function)->generated = member;
    if (member != GENERATED_ASSIGNMENT) VECTOR_PUSH(checker->arena, &class_info(class)->constructors, function);
    return function;
}

static bool is_deleted(const Class *class, GeneratedMember member) {
    return class_info(class)->deleted & (1U << member);
}

// Whether one of the functions has that many parameters. One that is also the deleted `member` is reported.
static bool declares(Checker *checker, const Class *class, const Functions *functions, uint32_t count,
                     GeneratedMember member) {
    bool found = false;
    for (uint32_t i = 0; i < functions->count; i++) {
        const Function *function = functions->items[i];
        if (function->parameters.count != count || function_info(function)->generated) continue;
        found = true;
        if (is_deleted(class, member) && (!count || is_own_reference(class, &function->parameters.items[0])))
            check_error(checker, CODE_DELETED, function->span, "'%s' is both deleted and defined",
                        function_describe(checker, function));
    }
    return found;
}

static bool can_be_copied(Checker *checker, const Type *type) {
    if (type->kind != TYPE_OBJECT || type->class->kind == CLASS_HOST) return true;
    Class *class = type->class;
    if (class_copy_constructor(checker, class)) return true;
    return class_default_constructor(checker, class) &&
           (class_info(class)->generated_assignment || class_member(checker, class, assignment_name(checker)));
}

static bool members_can_be_copied(Checker *checker, const Class *class) {
    for (uint32_t i = 0; i < class->fields.count; i++)
        if (!can_be_copied(checker, class->fields.items[i]->type)) return false;
    return !class->base || class_copier_of_base(checker, class->base) || can_be_copied(checker, class->base->type);
}

static bool inherits_fitting_assignment(Checker *checker, const Class *class) {
    const Symbol *inherited = class->base ? class_member(checker, class->base, assignment_name(checker)) : NULL;
    for (uint32_t i = 0; inherited && i < inherited->functions.count; i++) {
        const Function *method = inherited->functions.items[i];
        const Class *source = method->parameters.count == 1 ? method->parameters.items[0].type->class : NULL;
        if (source && !function_info(method)->generated && method->provenance != PROVENANCE_ASSUMED &&
            class_is_a(class, source))
            return true;
    }
    return false;
}

// The values of the engine's `always_impl_default_...` options.
typedef enum { GENERATE_UNLESS_REPLACED, GENERATE_ALWAYS, GENERATE_NEVER } Generation;

// `is_replaced` says that the class declares something like the member, and `is_declared` that it declares the member.
static bool is_wanted(const Class *class, GeneratedMember member, Generation generation, bool is_replaced,
                      bool is_declared) {
    if (is_declared || is_deleted(class, member)) return false;
    return generation == GENERATE_ALWAYS || (generation == GENERATE_UNLESS_REPLACED && !is_replaced);
}

static bool takes_own_class(const Class *class, const Functions *functions) {
    for (uint32_t i = 0; i < functions->count; i++)
        if (functions->items[i]->parameters.count == 1 && functions->items[i]->parameters.items[0].type->class == class)
            return true;
    return false;
}

static void generate_assignment(Checker *checker, Class *class) {
    AstName name = {assignment_name(checker), class->span};
    const Symbol *own = map_get(&class_info(class)->own_members, name.name);
    const Functions *declared = own ? &own->functions : &(Functions){0};
    if (!is_wanted(class, GENERATED_ASSIGNMENT, checker->options->always_impl_default_copy,
                   declares(checker, class, declared, 1, GENERATED_ASSIGNMENT), takes_own_class(class, declared)))
        return;
    Function *function = generate(checker, class, GENERATED_ASSIGNMENT);
    class_info(class)->generated_assignment = function;
    if (!inherits_fitting_assignment(checker, class))
        VECTOR_PUSH(checker->arena, &class_own_symbol(checker, class, name)->functions, function);
}

void declare_generated_members(Checker *checker, Class *class) {
    const Functions *constructors = &class_info(class)->constructors;
    bool has_default = declares(checker, class, constructors, 0, GENERATED_DEFAULT_CONSTRUCTOR);
    // The options are about AngelScript's classes: a resource is made only as it says.
    Generation generation =
        type_is_linear(class->type) ? GENERATE_UNLESS_REPLACED : checker->options->always_impl_default_construct;
    if (is_wanted(class, GENERATED_DEFAULT_CONSTRUCTOR, generation, constructors->count > 0, has_default)) {
        function_require(checker, generate(checker, class, GENERATED_DEFAULT_CONSTRUCTOR));
        has_default = true;
    }
    if (type_is_linear(class->type)) return;
    if (is_wanted(class, GENERATED_COPY_CONSTRUCTOR, checker->options->always_impl_default_copy_construct,
                  declares(checker, class, constructors, 1, GENERATED_COPY_CONSTRUCTOR),
                  takes_own_class(class, constructors)) &&
        (has_default || checker->options->always_impl_default_copy_construct == GENERATE_ALWAYS) &&
        members_can_be_copied(checker, class))
        generate(checker, class, GENERATED_COPY_CONSTRUCTOR);
    generate_assignment(checker, class);
}
