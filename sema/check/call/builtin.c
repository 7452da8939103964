#include "check/call/builtin.h"

#include <string.h>

#include "check/call/argument.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/region.h"
#include "check/managed/managed.h"
#include "check/names/resolve.h"
#include "check/stock.h"

typedef enum {
    BUILTIN_ALLOC,
    BUILTIN_SIZEOF,
    BUILTIN_DESTROY,
    BUILTIN_UNWRAP,
    BUILTIN_FORGET,
    BUILTIN_MANAGED
} BuiltinKind;

typedef struct {
    const char *name;
    BuiltinKind kind;
    const char *takes;
} Builtin;

static const Builtin builtins[] = {
    {"alloc", BUILTIN_ALLOC, "a type and a region, as in 'alloc<T>(r)'"},
    {"sizeof", BUILTIN_SIZEOF, "a type and no arguments, as in 'sizeof<T>()'"},
    {"destroy", BUILTIN_DESTROY, "one region"},
    {"unwrap", BUILTIN_UNWRAP, "one wrapper or managed handle"},
    {"forget", BUILTIN_FORGET, "one wrapper"},
    {"release", BUILTIN_MANAGED, "one managed handle"},
    {"tryRelease", BUILTIN_MANAGED, "one managed handle"},
    {"isReleased", BUILTIN_MANAGED, "one managed handle"},
    {"handleType", BUILTIN_MANAGED, "one managed handle"},
    {"handleId", BUILTIN_MANAGED, "one managed handle"},
    {"frames", BUILTIN_MANAGED, "one managed handle"},
};

static const Builtin *find_builtin(const AstPath *path) {
    if (path->scope && path->scope->segments.count > 0) return NULL;
    const char *name = path->name.name->text;
    for (uint32_t i = 0; i < COUNT_OF(builtins); i++)
        if (name[0] == builtins[i].name[0] && strcmp(name, builtins[i].name) == 0) return &builtins[i];
    return NULL;
}

bool builtin_exists(const AstPath *path) {
    return find_builtin(path) != NULL;
}

static Operand size_of(Body *body, const Type *type, Span span) {
    if (type->kind == TYPE_ERROR) return operand_error(body, span);
    if (type->kind == TYPE_VOID) return operand_fail(body, CODE_INVALID_TYPE, span, "'void' has no size");
    TypedExpr *size =
        build_intrinsic(body->checker, INTRINSIC_SIZE_OF, body_primitive(body, TYPE_INT64), (TypedExprs){0}, span);
    size->intrinsic.type = type;
    return operand_of(body, size);
}

static bool call_with_type(Body *body, BuiltinKind kind, const AstType *syntax, Arguments arguments, Span span,
                           Operand *result) {
    if (kind != BUILTIN_ALLOC && (kind != BUILTIN_SIZEOF || arguments.count > 0)) return false;
    const Type *type = resolve_type(body->checker, &body->scope, syntax);
    *result = kind == BUILTIN_ALLOC ? region_allocate(body, type, arguments, span) : size_of(body, type, span);
    return true;
}

static Operand unwrap(Body *body, Operand wrapper, Span span) {
    if (!require_unsafe(body, "'unwrap'", span)) return operand_error(body, span);
    return operand_of(body, build_field(body->checker, wrapper.expr, wrapper.type->class->fields.items[0], span));
}

static Operand forget(Body *body, Operand wrapper, Span span) {
    Checker *checker = body->checker;
    if (!require_unsafe(body, "'forget'", span)) return operand_error(body, span);
    wrapper = consume(body, wrapper);
    if (operand_failed(wrapper)) return wrapper;
    return operand_of(
        body, build_intrinsic(checker, INTRINSIC_FORGET, checker->void_type, TYPED_LIST(checker, wrapper.expr), span));
}

static bool call_with_value(Body *body, BuiltinKind kind, const Name *name, Operand argument, Span span,
                            Operand *result) {
    const Class *class =
        argument.kind == OPERAND_VALUE || argument.kind == OPERAND_PROPERTY ? argument.type->class : NULL;
    bool is_wrapper = class && class->is_wrapper;
    if (kind == BUILTIN_DESTROY && argument.kind == OPERAND_VALUE && argument.type->kind == TYPE_REGION) {
        *result = region_destroy(body, argument, span);
    } else if (is_wrapper && (kind == BUILTIN_UNWRAP || kind == BUILTIN_FORGET)) {
        argument = operand_read(body, argument);
        if (operand_failed(argument))
            *result = argument;
        else
            *result = kind == BUILTIN_UNWRAP ? unwrap(body, argument, span) : forget(body, argument, span);
    } else if (class && class->kind == CLASS_MANAGED && (kind == BUILTIN_UNWRAP || kind == BUILTIN_MANAGED)) {
        argument = operand_read(body, argument);
        TypedExpr *handle = build_handle(body->checker, argument.expr);
        TypedExpr *call = operand_failed(argument) ? handle : managed_builtin(body->checker, name, handle, span);
        if (!call) return false;
        *result = operand_of(body, call);
    } else {
        return false;
    }
    return true;
}

bool builtin_call(Body *body, const AstPath *path, Arguments arguments, Span span, bool is_only_meaning,
                  Operand *result) {
    const Builtin *builtin = find_builtin(path);
    const AstTypes *types = &path->type_arguments;
    // No argument that a built-in function takes can be made under `--stock`, so a program's function always wins.
    if (!is_only_meaning && body->checker->options->stock) return false;
    if (stock_check(body->checker, LIBERTY_BUILT_IN, path->name.span) || arguments_failed(arguments)) {
        *result = operand_error(body, span);
        return true;
    }
    if (types->count == 1 && call_with_type(body, builtin->kind, types->items[0], arguments, span, result)) return true;
    if (types->count == 0 && arguments.count == 1 && !arguments.syntax &&
        call_with_value(body, builtin->kind, path->name.name, arguments.items[0], span, result))
        return true;
    if (is_only_meaning)
        *result = operand_fail(body, CODE_NO_OVERLOAD, span, "'%s' takes %s", builtin->name, builtin->takes);
    return is_only_meaning;
}
