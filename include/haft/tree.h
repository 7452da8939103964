// The typed tree: a function's body in a small core language.
//
// The checker has already decided everything about meaning. Conversions are explicit, and operator overloads,
// accessors, default and named arguments, initialization lists, `foreach`, lambdas, member initialization and the
// copying of reference objects are plain calls. What remains for lowering is order, ownership and control flow.
//
// An expression is a place (a variable, a field, a slice's element, a call that returns a reference, or a
// conditional or `let` of places) or a value. A place used as a value is read, which copies a handle or an inline
// value. An expression of TYPE_OBJECT stands for the object itself and is never copied unless the tree says so.
#pragma once

#include "haft/program.h"

typedef struct TypedExpr TypedExpr;
typedef VECTOR(TypedExpr *) TypedExprs;

typedef enum {
    TYPED_ERROR,
    TYPED_CONSTANT, // `constant`
    TYPED_VARIABLE, // `variable`
    TYPED_FIELD,    // `field`: of an object, an inline value or a capability

    // `operand`
    TYPED_DEREFERENCE, // `T@` to `T`; raises for null
    TYPED_NONNULL,     // a handle given to something `nonnull`; raises for null
    TYPED_CONVERT,     // between numbers; or, keeping the bits, `T` to `T@`, to a base or interface, or of const
    TYPED_CAST,        // a handle to a handle of another class, or to null
    TYPED_MOVE,        // takes a variable's or field's value: `move`, and every other consumption

    // `operation`
    TYPED_UNARY,
    TYPED_BINARY,
    TYPED_AND,
    TYPED_OR,

    TYPED_CONDITIONAL, // `conditional`; with `is_place`, both arms are places

    // `assignment`. The value is evaluated first; the result is the target's new value, or with `is_place` the target.
    TYPED_ASSIGN,     // replaces a primitive, a handle or an inline value
    TYPED_INITIALIZE, // gives a field or global of any type its first value
    TYPED_UPDATE,     // `x op= y`, `++` and `--` on a primitive: computes in the value's type and converts back

    // `call`. Arguments are in the order of the parameters and are evaluated last to first, then the receiver.
    TYPED_CALL,
    TYPED_NEW,    // makes a zeroed object or inline value and runs the constructor, if there is one
    TYPED_OUTPUT, // `output`: the argument for an `&out` parameter

    // `list`, evaluated first to last
    TYPED_AGGREGATE, // a struct, tuple, wrapper or closure from a value for each field
    TYPED_SINGLETON, // a handle to the one object of a closure class without fields; the list is empty
    TYPED_SEQUENCE,  // gives the last item

    TYPED_LET,       // `let`
    TYPED_INTRINSIC, // `intrinsic`
} TypedExprKind;

// How a call orders its receiver and its arguments.
typedef enum {
    ORDER_ARGUMENTS_FIRST,
    ORDER_RECEIVER_FIRST, // an overloaded binary operator whose receiver is the left operand
} CallOrder;

typedef enum {
    UPDATE_GIVES_TARGET,    // `x += y`: a local is then read as late as it would be by itself
    UPDATE_GIVES_NEW_VALUE, // `++x`
    UPDATE_GIVES_OLD_VALUE, // `x++`
} UpdateResult;

struct TypedExpr {
    TypedExprKind kind;
    bool is_literal; // a constant written as such: flow analysis may rely on it as a condition
    bool is_place;   // set on a conditional whose arms are places, and on an assignment that gives its target
    Span span;
    const Type *type;
    union {
        Constant constant;
        Variable *variable;
        TypedExpr *operand;
        TypedExprs list;
        struct {
            TypedExpr *object;
            const Field *field;
        } field;
        struct {
            Operator operator;
            TypedExpr *left, *right; // `right` is NULL for a unary operator
        } operation;
        struct {
            TypedExpr *condition, *then, *otherwise;
        } conditional;
        struct {
            TypedExpr *target, *value;
            Operator operator;
            UpdateResult result;
        } assignment;
        struct {
            const Function *function;
            TypedExpr *receiver; // an object or inline value, never a handle
            TypedExprs arguments;
            CallOrder order;
            bool is_virtual; // false for `Base::f()`, `super()` and whatever cannot be overridden by its kind
        } call;
        struct {
            Variable *variable;    // what the callee writes
            TypedExpr *initial;    // its value before the call; NULL for zero
            TypedExpr *write_back; // runs after the call and reads `variable`; NULL for `void`
        } output;
        struct {
            Variable *variable; // holds `value` while `body` is evaluated; an object is shared, not copied
            TypedExpr *value, *body;
        } let;
        struct {
            Intrinsic intrinsic;
            TypedExprs operands;
            const Type *type;
        } intrinsic;
    };
};

typedef VECTOR(TypedStmt *) TypedStmts;

typedef struct {
    int64_t value; // converted to the type of the switch's subject
    bool is_default;
    TypedStmt *body; // falls through to the next case
} TypedCase;

typedef enum {
    TYPED_BLOCK,      // `block`: a scope
    TYPED_UNSAFE,     // `block`
    TYPED_GROUP,      // `block`: several statements in the enclosing scope
    TYPED_EXPRESSION, // `expression`
    TYPED_DECLARE,    // `declare`
    TYPED_UNPACK,     // `unpack`
    TYPED_IF,         // `branch`
    TYPED_LOOP,       // `loop`
    TYPED_SWITCH,     // `choice`
    TYPED_BREAK,
    TYPED_CONTINUE,
    TYPED_RETURN, // `expression`, or NULL; a place if the function returns a reference
    TYPED_TRY,    // `attempt`
    TYPED_GUARD,  // `guard`
} TypedStmtKind;

struct TypedStmt {
    TypedStmtKind kind;
    Span span;
    union {
        TypedStmts block;
        TypedExpr *expression;
        struct {
            Variable *variable;
            TypedExpr *value; // NULL for zero: a primitive or handle with no initializer, or a new region
        } declare;
        struct {
            VECTOR(Variable *) variables;
            TypedExpr *tuple;
        } unpack;
        struct {
            TypedExpr *condition;
            TypedStmt *then, *otherwise; // `otherwise` may be NULL
        } branch;
        struct {
            TypedExpr *condition;   // NULL for always
            TypedStmt *body, *step; // `step` may be NULL
            bool tests_last;        // `do`
        } loop;
        struct {
            TypedExpr *subject;
            VECTOR(TypedCase) cases;
        } choice;
        struct {
            TypedStmt *body, *handler;
        } attempt;
        // Runs `body`, then `on_exit` however it is left, or `on_unwind` if by an exception. That exception goes on
        // afterwards, and one that `on_unwind` raises is discarded. Either may be NULL; neither may jump out.
        // `try (...)`, `transact` and the end of a task group are made of this.
        struct {
            TypedStmt *body, *on_exit, *on_unwind;
        } guard;
    };
};

// ---- Searching

typedef bool TreeTest(const TypedExpr *expr, const void *context);

// The first node that passes the test, parents before their children; NULL if there is none. `expr` may be NULL.
const TypedExpr *tree_find(const TypedExpr *expr, TreeTest *test, const void *context);

// The first place that `place` may turn out to be and that passes the test; NULL if there is none. `c ? a : b` may be
// `a` or `b`, and `(a = 1)` is `a`. A rule about a variable or a field must ask this way, or `?:` slips past it.
const TypedExpr *place_find(const TypedExpr *place, TreeTest *test, const void *context);

// The same for a variable or field that has the Qualifier.
const TypedExpr *place_find_qualified(const TypedExpr *place, unsigned qualifier);
