// The hooks through which containers make, copy and compare objects of a class. They may use private members, as the
// interpreter's containers do.
#include "check/bodies.h"
#include "check/expression/assignment.h"
#include "check/expression/name.h"
#include "check/names/member.h"
#include "check/object/construct.h"
#include "check/object/copy.h"
#include "check/statement/function.h"

typedef struct {
    Body body;
    FunctionBlock block;
} Hook;

// Each parameter is a reference to the class; all but the first of `assign` are const.
static void begin_hook(Checker *checker, Hook *hook, Class *class, const char *verb, const Type *result,
                       uint32_t parameter_count) {
    const Scope *scope = &class_info(class)->scope;
    const Name *name =
        check_name(checker, arena_format(checker->arena, "%s.%s", spell_type(checker, class->type), verb));
    Function *function = make_function(checker, scope, FUNCTION_FREE, NULL, name, class->span);
    function->provenance = PROVENANCE_GENERATED;
    function->linkage = LINKAGE_SCRIPT;
    function->space = checker->global_space;
    function->result.type = result;
    for (uint32_t i = 0; i < parameter_count; i++) {
        bool is_written = i == 0 && result->kind == TYPE_VOID;
        Parameter parameter = {.span = class->span, .passing = PASS_INOUT};
        parameter.type = type_with_const(checker->types, class->type, !is_written);
        function_add_parameter(checker, function, parameter);
    }
    hook->body = body_create(checker, function, scope);
    hook->body.is_generated = true;
    hook->block = function_begin(&hook->body, class->span);
}

static TypedExpr *hook_parameter(Hook *hook, uint32_t position) {
    const Function *function = hook->body.function;
    return build_variable(hook->body.checker, function->parameter_variables.items[position], function->span);
}

static Function *end_hook(Hook *hook, TypedExpr *result) {
    body_emit(&hook->body, build_return(hook->body.checker, result, result->span));
    function_end(&hook->body, &hook->block);
    return hook->body.function;
}

static Function *write_create(Checker *checker, Class *class) {
    Hook hook;
    begin_hook(checker, &hook, class, "create", class->type, 0);
    return end_hook(&hook, create_default(&hook.body, class->type, class->span).expr);
}

// The interpreter's dictionary and `any` take `T(T@)` for a copy constructor, although the language does not.
static const Function *copier_by_handle(Checker *checker, Class *class) {
    if (class->kind != CLASS_SCRIPT || !class_is_instantiable(class)) return NULL;
    const Function *declared = class_copy_constructor(checker, class);
    if (declared && declared->provenance != PROVENANCE_GENERATED) return NULL;
    const Function *copier = class_handle_constructor(checker, class, true);
    return copier ? copier : class_handle_constructor(checker, class, false);
}

static Function *write_clone(Checker *checker, Class *class, const Function *copier) {
    Hook hook;
    begin_hook(checker, &hook, class, "clone", class->type, 1);
    Operand source = operand_of(&hook.body, hook_parameter(&hook, 0));
    if (copier) return end_hook(&hook, copy_with(&hook.body, copier, source).expr);
    return end_hook(&hook, class->type->kind == TYPE_OBJECT ? create_copy(&hook.body, source).expr : source.expr);
}

static Function *write_assign(Checker *checker, Class *class, const Function *assignment) {
    Hook hook;
    begin_hook(checker, &hook, class, "assign", checker->void_type, 2);
    TypedExpr *target = hook_parameter(&hook, 0);
    TypedExpr *source = hook_parameter(&hook, 1);
    return end_hook(&hook, assignment ? build_object_assignment(&hook.body, assignment, target, source)
                                      : build_assign(checker, target, source, class->span));
}

// The one method of that name that takes the class itself, by reference or by handle. A const overload of it is no
// rival.
static const Function *comparison_of(Body *body, const Class *class, const char *name, TypeKind result) {
    const Functions *methods = methods_named(body, class->type, name);
    const Function *found = NULL;
    for (uint32_t i = 0; methods && i < methods->count; i++) {
        const Function *method = methods->items[i];
        if (function_info(method)->is_generic || method->parameters.count != 1 || method->result.type->kind != result)
            continue;
        const Parameter *parameter = &method->parameters.items[0];
        bool is_handle = parameter->type->kind == TYPE_HANDLE,
             is_reference = parameter->passing == PASS_IN || parameter->passing == PASS_INOUT;
        if (parameter->type->class != class || (is_handle ? parameter->passing != PASS_VALUE : !is_reference)) continue;
        if (found && found->is_const == method->is_const) return NULL;
        found = found ? found : method;
    }
    return found;
}

static Function *write_comparison(Checker *checker, Class *class, const char *verb, const Function *method) {
    if (!method) return NULL;
    Hook hook;
    begin_hook(checker, &hook, class, verb, method->result.type->unqualified, 2);
    TypedExpr *other = hook_parameter(&hook, 1);
    if (method->parameters.items[0].type->kind == TYPE_HANDLE) other = build_handle(checker, other);
    return end_hook(&hook,
                    build_call(checker, method, hook_parameter(&hook, 0), TYPED_LIST(checker, other), class->span));
}

static void write_value_hooks(Body *probe, Class *class) {
    Checker *checker = probe->checker;
    const Type *type = class->type;
    const Function *assignment =
        type->kind == TYPE_OBJECT || type_acts_as_handle(type) ? assignment_of(probe, type) : NULL;
    // Under this option a container may still use a copy constructor, but no assignment.
    bool may_assign = type->kind != TYPE_OBJECT || !checker->options->disallow_value_assign_for_ref_type;
    bool may_clone = may_assign || class_copy_constructor(checker, class);
    Hooks *hooks = &class->hooks;
    if (!hooks->create && type_has_default(probe, type)) hooks->create = write_create(checker, class);
    // An array copies by `assign`, and by `clone` only where that is missing. It must never copy by `T(T@)`, so that
    // constructor serves as `clone` only for a class that can be assigned.
    const Function *copier = assignment && may_assign ? copier_by_handle(checker, class) : NULL;
    if (!hooks->clone && may_clone && (copier || type_can_be_copied(probe, type)))
        hooks->clone = write_clone(checker, class, copier);
    if (!hooks->assign && may_assign && (assignment || type->kind == TYPE_VALUE))
        hooks->assign = write_assign(checker, class, assignment);
}

void body_write_hooks(Checker *checker, Class *class) {
    const Type *type = class->type;
    if (!type_has_members(type) || type_is_linear(type) || class->call || class->kind == CLASS_MANAGED ||
        class->is_borrowed)
        return;
    Body probe = body_create(checker, NULL, &class_info(class)->scope);
    Hooks *hooks = &class->hooks;
    if (class_info(class)->hook_need == HOOKS_ALL) write_value_hooks(&probe, class);
    if (!hooks->equals)
        hooks->equals = write_comparison(checker, class, "equals", comparison_of(&probe, class, "opEquals", TYPE_BOOL));
    if (!hooks->compare)
        hooks->compare = write_comparison(checker, class, "compare", comparison_of(&probe, class, "opCmp", TYPE_INT32));
}
