// The state of checking one function's body, and the operands that its expressions give.
//
// An expression is checked from the leaves up, with no expected type. Some cannot be finished that way:
//
//     button.onClick(function(e) { });   // the type of `e` depends on the overload that is chosen
//     array<int> a = {1, 2};             // a list has the type of what it initializes
//     player.name = "Ann";               // `name` may be `get_name()` or `set_name(...)`
//
// So checking gives an Operand, which may still be *open*. It stays so until the code that uses it converts, reads or
// assigns it. After a report an operand has the error type, which everything accepts in silence.
#pragma once

#include "check/names/symbol.h"
#include "check/nodes.h"
#include "haft/traits.h"

typedef struct Local Local;
typedef struct Context Context;
typedef struct MemberInit MemberInit;
typedef struct DefaultInUse DefaultInUse;
typedef struct Property Property;
typedef struct Lambda Lambda;

// A use of a global in another's initializer.
typedef struct {
    Variable *global;
    Span span;
} GlobalUse;

typedef VECTOR(GlobalUse) GlobalUses;

// What all bodies share.
typedef struct BodyChecker {
    Local **locals; // by a name's id: the innermost local of that name
    uint32_t local_capacity;
    Map closures;           // from a function or method to the closure class that calls it
    Map overload_indexes;   // from a large set of overloads to its members by the type of their first parameter
    Map enumerator_indexes; // from a large set of values that share a name to its members by their enum
    Map initializers;       // from a global to what globals.c knows of it
    Span last_unknown;      // the latest use of a constant whose value a host's file leaves out
    uint32_t failure_count; // the error operands made so far; not each one comes with a new report
    const DefaultInUse *default_in_use; // the innermost default argument that is being checked, or NULL
    uint32_t default_count;             // of those checked since the outermost began
} BodyChecker;

// `return local;` of a container. The copy is left out if the function turns out never to expose the local.
typedef struct {
    TypedExpr *copy;
    const TypedExpr *original;
    const Local *local;
} ReturnedCopy;

// What `break` leaves.
typedef struct Breakable {
    bool is_loop, is_left;
    struct Breakable *outer;
} Breakable;

// A function's body, or code that runs in a function without seeing its locals, such as a default argument.
typedef struct Body {
    Checker *checker;
    Function *function;
    Scope scope;
    const struct Body *enclosing; // of a lambda
    TypedExpr *self;              // the object or value that `this` means; NULL if there is none
    MemberInit *member_init;      // NULL outside a constructor
    GlobalUses *global_uses;      // NULL outside a global's initializer

    Local *locals;           // the latest first
    const Context *contexts; // the unnamed values of `try (...)`, the latest first
    uint32_t depth;          // of blocks
    TypedStmt *block;        // where the next statement goes
    Breakable *breakable;
    VECTOR(ReturnedCopy) returned_copies;
    bool is_unsafe;
    bool has_broken_statement; // one so far has a syntax error, and may have been meant to return or to set anything
    bool wants_constant;       // in a case's label or an enum's value
    bool is_generated;         // the checker's own code, which access and sharing do not restrict
} Body;

typedef enum {
    OPERAND_VALUE,       // `expr`
    OPERAND_PROPERTY,    // `property`: a virtual property that may yet be read or written
    OPERAND_FUNCTIONS,   // `symbol`: an overloaded name
    OPERAND_METHODS,     // `symbol`, and the receiver in `expr`
    OPERAND_ENUMERATORS, // `symbol`: a name that several enums have
    OPERAND_LAMBDA,      // `lambda`
    OPERAND_LIST,        // `list`, written without a type
    OPERAND_TYPE,        // the name of `type`
    OPERAND_DISCARD,     // `void`
} OperandKind;

typedef struct {
    OperandKind kind;
    bool is_assignable; // an lvalue, although it may be const
    bool is_handle;     // written with `@`
    bool is_temporary;  // a result by value, which AngelScript passes on without a copy
    bool is_direct;     // methods named with their class, so no override is meant
    bool is_bare;       // methods named without an object, so `this` is meant
    Span span;
    const Type *type; // of a value or a property; else void
    TypedExpr *expr;
    union {
        const Symbol *symbol;
        const Property *property;
        const Lambda *lambda;
        const AstExpr *list;
    };
} Operand;

// Code of `function` in `scope` that sees no local and no `this`.
Body body_create(Checker *checker, Function *function, const Scope *scope);

PRINTF_LIKE(4) Diagnostic *body_error(Body *body, DiagnosticCode code, Span span, const char *format, ...);

// Gives the error operand if `expr` has the error type.
Operand operand_of(Body *body, TypedExpr *expr);
Operand operand_place(Body *body, TypedExpr *expr);
Operand operand_open(Body *body, OperandKind kind, Span span);
// What stands for a mistake that has been reported.
Operand operand_error(Body *body, Span span);
// Reports, and gives the error operand.
PRINTF_LIKE(4) Operand operand_fail(Body *body, DiagnosticCode code, Span span, const char *format, ...);

static inline bool operand_failed(Operand operand) {
    return operand.type->kind == TYPE_ERROR;
}

static inline bool operand_is_constant(Operand operand) {
    return operand.kind == OPERAND_VALUE && operand.expr->kind == TYPED_CONSTANT;
}

// Whether the operand, which was the last to be checked, rests on a value that a host's file leaves out.
bool operand_is_unknown(const Body *body, Operand operand);

// For a message: `'int'`, `a list`.
const char *operand_describe(Body *body, Operand operand);

// A variable that the checker needs for itself.
Variable *body_temporary(Body *body, const Type *type, Span span);

static inline const Type *body_primitive(const Body *body, TypeKind kind) {
    return type_primitive(body->checker->types, kind);
}

static inline const Type *body_with_const(const Body *body, const Type *type, bool is_const) {
    return type_with_const(body->checker->types, type, is_const);
}

static inline const char *body_spell(const Body *body, const Type *type) {
    return spell_type(body->checker, type);
}

// A class's object or value, or a handle to one: something that can have methods.
static inline bool type_has_members(const Type *type) {
    return type_is_counted(type) || type->kind == TYPE_VALUE;
}

static inline bool type_is_struct(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->kind == CLASS_STRUCT;
}

// An integer, an enum, a float or a double.
static inline bool type_is_number(const Type *type) {
    return type_is_primitive(type) && type->kind != TYPE_BOOL;
}

static inline bool type_is_function(const Type *type) {
    return type_is_counted(type) && type->class->call;
}

static inline bool type_acts_as_handle(const Type *type) {
    return type->kind == TYPE_VALUE && class_info(type->class)->handles == HANDLES_ITSELF;
}

// What a handle, a region handle or a capability leads to; any other type is its own.
static inline const Type *type_referent(const Type *type) {
    bool is_pointer = type->kind == TYPE_HANDLE || type->kind == TYPE_REGION_HANDLE || type->kind == TYPE_CAPABILITY;
    return is_pointer ? type->target : type;
}

// Whether an error may have cost the operand's class an operator or a conversion, so that none is to be missed.
bool operand_may_lack_operations(Operand operand);
