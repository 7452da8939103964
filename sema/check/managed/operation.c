// The operations on a managed handle, and the check that a released one starts no function.
#include <string.h>

#include "check/managed/managed.h"
#include "check/managed/type.h"
#include "check/names/symbol.h"
#include "check/nodes.h"

static const char RELEASED[] = "Released handle";

TypedExpr *managed_is_live(Checker *checker, TypedExpr *handle) {
    return build_field(checker, build_object(checker, handle), managed_of(handle->type)->is_live, handle->span);
}

TypedExpr *managed_unless_null(Checker *checker, Variable *variable, TypedExpr *condition) {
    if (variable->type->kind != TYPE_HANDLE) return condition;
    TypedExpr *both = build_expr(checker, TYPED_AND, checker->bool_type, condition->span);
    both->operation.left =
        build_not(checker, build_is_null(checker, build_variable(checker, variable, condition->span)));
    both->operation.right = condition;
    return both;
}

static TypedStmt *throw_if_released(Checker *checker, Variable *variable) {
    Span span = variable->span;
    TypedExpr *is_released = build_not(checker, managed_is_live(checker, build_variable(checker, variable, span)));
    return build_if(checker, managed_unless_null(checker, variable, is_released), build_throw(checker, RELEASED, span),
                    NULL);
}

// The method whose body is being written.
typedef struct {
    Checker *checker;
    Function *function;
    const ManagedType *managed;
    Span span;
} Writer;

static TypedExpr *self(const Writer *writer) {
    return build_variable(writer->checker, writer->function->receiver, writer->span);
}

static TypedExpr *own_field(const Writer *writer, const Field *field) {
    TypedExpr *expr = build_field(writer->checker, self(writer), field, writer->span);
    expr->type = field->type;
    return expr;
}

static TypedExpr *integer(const Writer *writer, TypeKind kind, int64_t value) {
    return build_integer(writer->checker, kind, value, writer->span);
}

static void append(const Writer *writer, TypedStmt *statement) {
    block_append(writer->checker, writer->function->body, statement);
}

static void write_return(const Writer *writer, TypedExpr *value) {
    writer->function->result.type = type_with_const(writer->checker->types, value->type, false);
    append(writer, build_return(writer->checker, value, writer->span));
}

static void write_return_if(const Writer *writer, TypedExpr *condition, TypedExpr *value) {
    append(writer, build_if(writer->checker, condition, build_return(writer->checker, value, writer->span), NULL));
}

static TypedExpr *is_released(const Writer *writer) {
    return build_not(writer->checker, own_field(writer, writer->managed->is_live));
}

static void write_require(const Writer *writer) {
    writer->function->role = ROLE_MANAGED_REQUIRE;
    append(writer, throw_if_released(writer->checker, writer->function->receiver));
}

// An object is given as it is, and anything else as a copy.
static void write_unwrap(const Writer *writer) {
    write_require(writer);
    write_return(writer, own_field(writer, writer->managed->payload));
}

static void write_release(const Writer *writer) {
    Checker *checker = writer->checker;
    writer->function->role = ROLE_MANAGED_RELEASE;
    write_return_if(writer, is_released(writer), NULL);
    TypedExpr *is_live = own_field(writer, writer->managed->is_live);
    append(writer, build_effect(checker, build_assign(checker, is_live, integer(writer, TYPE_BOOL, 0), writer->span)));
    const Function *cleanup = writer->managed->hooks[HOOK_CLEANUP];
    if (cleanup)
        append(writer,
               build_effect(checker, build_call(checker, cleanup, self(writer), (TypedExprs){0}, writer->span)));
}

static void write_try_release(const Writer *writer) {
    Checker *checker = writer->checker;
    TypedExpr *frames = managed_call(checker, OPERATION_FRAMES, self(writer), writer->span);
    write_return_if(writer,
                    build_operation(checker, OPERATOR_NOT_EQUAL, frames, integer(writer, TYPE_INT32, 1), writer->span),
                    integer(writer, TYPE_BOOL, 0));
    append(writer, build_effect(checker, managed_call(checker, OPERATION_RELEASE, self(writer), writer->span)));
    write_return(writer, integer(writer, TYPE_BOOL, 1));
}

static void write_is_released(const Writer *writer) {
    write_return(writer, is_released(writer));
}

static void write_type(const Writer *writer) {
    const char *name = spell_type(writer->checker, writer->function->owner->type);
    write_return(writer, build_string(writer->checker, name, (uint32_t)strlen(name), writer->span));
}

// A handle gets its number when it is first asked for it.
static void write_id(const Writer *writer) {
    Checker *checker = writer->checker;
    const Field *id = writer->managed->id;
    if (!checker->last_handle_id) {
        Scope scope = {.space = checker->global_space, .origin = ORIGIN_PRELUDE};
        checker->last_handle_id =
            make_global(checker, &scope, check_name(checker, "last.handle.id"), id->type, (Span){0});
    }
    TypedExpr *last = build_variable(checker, checker->last_handle_id, writer->span);
    TypedExpr *next = build_update(checker, OPERATOR_ADD, last, integer(writer, TYPE_UINT64, 1), writer->span);
    TypedExpr *has_none =
        build_operation(checker, OPERATOR_EQUAL, own_field(writer, id), integer(writer, TYPE_UINT64, 0), writer->span);
    append(writer,
           build_if(checker, has_none,
                    build_effect(checker, build_assign(checker, own_field(writer, id), next, writer->span)), NULL));
    write_return(writer, own_field(writer, id));
}

// A generated function is no frame, so this one does not count itself.
static void write_frames(const Writer *writer) {
    Checker *checker = writer->checker;
    checker->program->uses_frames = true;
    write_return_if(writer, is_released(writer), integer(writer, TYPE_INT32, 0));
    TypedExprs operands = TYPED_LIST(checker, build_handle(checker, self(writer)));
    write_return(writer, build_intrinsic(checker, INTRINSIC_FRAMES, type_primitive(checker->types, TYPE_INT32),
                                         operands, writer->span));
}

typedef struct {
    const char *name;
    void (*write)(const Writer *writer);
    bool changes_handle;
} Method;

static const Method METHODS[OPERATION_COUNT] = {
    [OPERATION_UNWRAP] = {"unwrap", write_unwrap, false},
    [OPERATION_RELEASE] = {"release", write_release, true},
    [OPERATION_TRY_RELEASE] = {"tryRelease", write_try_release, true},
    [OPERATION_IS_RELEASED] = {"isReleased", write_is_released, false},
    [OPERATION_TYPE] = {"handleType", write_type, false},
    [OPERATION_ID] = {"handleId", write_id, false},
    [OPERATION_FRAMES] = {"frames", write_frames, false},
    [OPERATION_REQUIRE] = {"require", write_require, false},
};

TypedExpr *managed_call(Checker *checker, Operation operation, TypedExpr *handle, Span span) {
    Class *class = handle->type->class;
    ManagedType *managed = class_info(class)->managed;
    if (!managed->operations[operation]) {
        Function *function = managed_function(checker, class, class, METHODS[operation].name, checker->void_type);
        managed->operations[operation] = function;
        managed_begin_body(checker, function);
        METHODS[operation].write(&(Writer){checker, function, managed, class->span});
    }
    return build_call(checker, managed->operations[operation], build_object(checker, handle), (TypedExprs){0}, span);
}

static bool may_apply(Checker *checker, Operation operation, const Type *type, Span span) {
    if (operation == OPERATION_UNWRAP)
        return managed_is_declared_here(checker, type->class, "unwrap", span) &&
               managed_of(type)->payload->type->kind != TYPE_ERROR;
    const Type *object = type->kind == TYPE_HANDLE ? type->target : type;
    if (!METHODS[operation].changes_handle || !object->is_const) return true;
    check_error(checker, CODE_CONST_OBJECT, span, "a handle cannot be released through '%s'",
                spell_type(checker, type));
    return false;
}

TypedExpr *managed_builtin(Checker *checker, const Name *name, TypedExpr *argument, Span span) {
    if (!managed_of(argument->type)) return NULL;
    for (int operation = 0; operation < OPERATION_REQUIRE; operation++) {
        if (strcmp(name->text, METHODS[operation].name) != 0) continue;
        if (!may_apply(checker, (Operation)operation, argument->type, span))
            return build_expr(checker, TYPED_ERROR, checker->error_type, span);
        return managed_call(checker, (Operation)operation, argument, span);
    }
    return NULL;
}

// The check is the callee's, so that it sees the handle after all the arguments have been evaluated, and guards
// calls through overrides, function handles and C alike.
static void guard_parameters(Checker *checker, Function *function) {
    TypedStmt *guarded = NULL;
    for (uint32_t i = 0; i < function->parameter_variables.count; i++) {
        Variable *variable = function->parameter_variables.items[i];
        if (!managed_of(variable->type) || function->parameters.items[i].passing == PASS_OUT) continue;
        if (!guarded) guarded = build_stmt(checker, TYPED_BLOCK, function->body->span);
        block_append(checker, guarded, throw_if_released(checker, variable));
    }
    if (!guarded) return;
    block_append(checker, guarded, function->body);
    function->body = guarded;
}

void managed_guard_parameters(Checker *checker) {
    for (uint32_t i = 0; checker->has_managed_types && i < checker->program->functions.count; i++) {
        Function *function = checker->program->functions.items[i];
        if (function->body && function->provenance != PROVENANCE_GENERATED) guard_parameters(checker, function);
    }
}
