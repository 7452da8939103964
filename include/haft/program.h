// A checked program: its classes, functions and variables, with every name resolved and every template instantiated.
// The checker writes it, and later stages only read it. Each entity has an origin, which says whether the library, a
// host or a script declared it.
#pragma once

#include "haft/constant.h"
#include "haft/map.h"
#include "haft/name.h"
#include "haft/options.h"
#include "haft/representation.h"
#include "haft/source.h"
#include "haft/type.h"
#include "haft/vector.h"

typedef struct Function Function;
typedef struct TypedStmt TypedStmt;

typedef struct Namespace {
    const Name *name;               // NULL for the global namespace
    const struct Namespace *parent; // likewise
} Namespace;

// Haft's words on a parameter, result, variable or field.
typedef enum {
    QUALIFIER_NONNULL = 1 << 0,
    QUALIFIER_BORROW = 1 << 1,
    QUALIFIER_CONSUME = 1 << 2,
    QUALIFIER_INPLACE = 1 << 3,
    QUALIFIER_DEDICATED = 1 << 4,
    QUALIFIER_ONCE = 1 << 5,
    QUALIFIER_LOCAL = 1 << 6,
    QUALIFIER_PURE_BUT_THIS = 1 << 7, // pure(~this)
} Qualifier;

typedef enum { VARIABLE_LOCAL, VARIABLE_PARAMETER, VARIABLE_THIS, VARIABLE_GLOBAL } VariableKind;

typedef struct Variable {
    VariableKind kind;
    uint32_t index;   // dense among the program's globals, or among its function's variables
    const Name *name; // NULL for one that the checker made
    Span span;
    SourceOrigin origin; // of a global
    const Type *type;
    unsigned qualifiers;
    bool is_rebound;          // assigned or moved from after its initialization
    bool is_lent;             // by `try (...)`: only that statement may consume it
    const Constant *constant; // a global that holds this value from the start, or NULL for zero
    const Namespace *space;
} Variable;

typedef struct Field {
    uint32_t id; // dense in the program
    const Name *name;
    Span span;
    const Type *type;
    Class *owner;
    SourceOrigin origin; // its owner's, unless a host added it to a class of the library
    unsigned qualifiers; // a `borrow` field of an inline type holds the address of what it borrows
} Field;

typedef enum { PASS_VALUE, PASS_IN, PASS_OUT, PASS_INOUT } Passing;

// A parameter or a result. A result's passing is PASS_INOUT when it is a reference.
typedef struct {
    const Name *name;
    Span span;
    const Type *type;
    Passing passing;
    unsigned qualifiers;
    uint32_t region; // 1 to the function's `region_count`, equal where tied; 0 for a type with no region
    uint32_t state;  // 1-based index into the class's states; 0 for any
    bool defaults_to_null;
} Parameter;

// What `pure(...)` allows.
typedef struct {
    VECTOR(const Function *) functions;
    VECTOR(const Variable *) globals;
} Purity;

typedef enum {
    LINKAGE_SCRIPT,   // has a body, unless it is abstract
    LINKAGE_LIBRARY,  // declared in the prelude; `symbol` follows the convention of abi.h
    LINKAGE_EXTERN,   // `extern`; `symbol` follows the platform's C ABI
    LINKAGE_HOST,     // declared in a host's file
    LINKAGE_IMPORTED, // `import`: a call raises
} Linkage;

typedef enum { FUNCTION_FREE, FUNCTION_METHOD, FUNCTION_CONSTRUCTOR, FUNCTION_DESTRUCTOR } FunctionKind;

// How a function came to be.
typedef enum {
    PROVENANCE_WRITTEN,   // some file declares it
    PROVENANCE_GENERATED, // the checker wrote it
    PROVENANCE_ASSUMED,   // a host's file omits it, but the host probably has it; it fits only if nothing else does
} Provenance;

// What a function without a body may do, as the prelude's metadata says. With none, it reads its arguments, writes
// its `&out` parameters and, unless it is const, changes its receiver.
typedef enum {
    EFFECT_RAISES = 1 << 0,
    EFFECT_IO = 1 << 1,       // is not `pure`
    EFFECT_RELEASES = 1 << 2, // drops values that the receiver holds
    EFFECT_HOOKS = 1 << 3,    // calls the hooks of its elements' or `?` arguments' classes
    EFFECT_CALLS = 1 << 4,    // calls its function-handle arguments before it returns
    EFFECT_KEEPS = 1 << 5,    // stores its arguments in the receiver or, lacking one, anywhere
    EFFECT_YIELDS = 1 << 6,   // may let other coroutines run
    EFFECT_NEVER_RETURNS = 1 << 7,
    EFFECT_ACCESSOR = 1 << 8, // is not const, yet only hands out a reference into the receiver
    EFFECT_TYPED = 1 << 9,    // takes the descriptor of its result's class
} Effect;

// Functions that a later stage must recognise. The prelude gives a role by name: `[role=assert]`.
#define ROLES(X)                                                                                                       \
    X(ASSERT, assert)                                                                                                  \
    X(STRING_ADD, string_add)       /* each `+` of a string and a string or primitive */                               \
    X(STRING_APPEND, string_append) /* each `+=` on a string */                                                        \
    X(CONCATENATE, concatenate)     /* string f(const ?&in ...): a whole chain of `+` */                               \
    X(APPEND_ALL, append_all)       /* a string's method (const ?&in ...): `+=` of a whole chain */                    \
    X(ARRAY_ELEMENT, array_element)                                                                                    \
    X(ARRAY_LENGTH, array_length)                                                                                      \
    X(ARRAY_IS_EMPTY, array_is_empty)                                                                                  \
    X(ARRAY_FOR_BEGIN, array_for_begin) /* the methods behind `foreach` */                                             \
    X(ARRAY_FOR_END, array_for_end)                                                                                    \
    X(ARRAY_FOR_NEXT, array_for_next)                                                                                  \
    X(ARRAY_FOR_INDEX, array_for_index)                                                                                \
    X(STRING_LENGTH, string_length)                                                                                    \
    X(LAUNCH, launch)                                                                                                  \
    X(GROUP_FINISH, group_finish)                                                                                      \
    X(GROUP_CANCEL, group_cancel)                                                                                      \
    X(MANAGED_RELEASE, managed_release) /* made for each managed type: release(h) */                                   \
    X(MANAGED_REQUIRE, managed_require) /* likewise: raises if its argument is released */

typedef enum {
    ROLE_NONE,
#define X(role, word) ROLE_##role,
    ROLES(X)
#undef X
        ROLE_COUNT
} Role;

struct Function {
    uint32_t id; // index in the program's functions
    FunctionKind kind;
    Linkage linkage;
    SourceOrigin origin; // who declared it; one that the checker wrote has the origin of what it was written for
    Provenance provenance;
    Role role;
    const Name *name;
    Span span;
    const Namespace *space;
    Class *owner; // of a method, constructor or destructor
    const char *symbol;
    unsigned effects;
    VECTOR(const Type *) template_arguments; // of a template function's instance

    Parameter result;
    VECTOR(Parameter) parameters;   // without the receiver
    VECTOR(Parameter) result_parts; // of a tuple result: each has its own qualifiers, region and state
    uint32_t region_count;
    uint32_t from_state, to_state; // `in` and `goto`; 0 when absent
    const Purity *purity;          // NULL unless declared `pure`
    bool is_variadic;              // the last parameter repeats
    bool is_const, is_finalizing, is_exported;

    // The methods that this one directly overrides or implements, and those that directly override or implement it.
    // A method that a class inherits may implement an interface that only that class names.
    VECTOR(Function *) overridden, overriders;

    TypedStmt *body;         // NULL if it has none, or there is an error in it
    TypedStmt *partial_body; // then all that was understood, with TYPED_ERROR for the rest: for tools, never lowered
    Variable *receiver;      // `this`: the owner's object or value type
    VECTOR(Variable *) parameter_variables; // one for each parameter, when there is a body
    uint32_t variable_count;
};

typedef enum {
    CLASS_SCRIPT,
    CLASS_INTERFACE,
    // A function handle is a handle to an object with one virtual method, `call`. Funcdefs derive from the one
    // CLASS_SIGNATURE of their parameter and result types, and so do closures, which lets each convert to any funcdef
    // that fits. A closure is what a lambda, a delegate or a function taken as a value becomes; its fields are its
    // captures.
    CLASS_SIGNATURE,
    CLASS_FUNCDEF,
    CLASS_CLOSURE,
    CLASS_MANAGED, // `handle`: an ordinary counted class whose members the checker writes
    CLASS_LIBRARY, // counted or inline, as its type says
    CLASS_HOST,
    CLASS_STRUCT,
    CLASS_TUPLE,
    CLASS_RESOURCE, // a wrapper is a resource class with one field
    CLASS_AFFINE,
    CLASS_TOKEN,
} ClassKind;

// Whether other classes may derive from a class, or must for it to have any objects.
typedef enum { DERIVATION_OPEN, DERIVATION_FINAL, DERIVATION_ABSTRACT } Derivation;

// What containers need of a class, as free functions with fixed signatures. The checker writes them for each class
// that is a template's argument or is passed as `?`; one that the class cannot support is NULL.
typedef struct {
    Function *create;  // T create()
    Function *clone;   // T clone(const T &inout)
    Function *assign;  // void assign(T &inout, const T &inout)
    Function *equals;  // bool equals(const T &inout, const T &inout)
    Function *compare; // int compare(const T &inout, const T &inout)
} Hooks;

struct Class {
    uint32_t id; // index in the program's classes
    ClassKind kind;
    SourceOrigin origin; // who declared it first: a host may add members to the library's classes
    const Name *name;
    Span span;
    const Namespace *space;
    Class *enclosing; // the class that declares this funcdef
    const Type *type; // TYPE_OBJECT, TYPE_VALUE or TYPE_TOKEN
    Derivation derivation;
    bool is_inplace;
    bool is_wrapper;  // `resource Fd = int;`
    bool is_borrowed; // its values can be passed down but never kept: `taskgroup`, `job`, one with a `borrow` field

    Class *base;
    VECTOR(Class *) interfaces; // all that it implements, inherited ones too
    VECTOR(Class *) derived;    // those that name it directly as their base or interface
    VECTOR(const Type *) template_arguments;
    VECTOR(const Name *) states;

    VECTOR(Field *) fields;     // its own, in order of declaration
    VECTOR(Function *) methods; // its own
    Function *destructor;       // its own body only: dropping an object runs the base's and drops the fields
    Function *call;             // of a signature, funcdef or closure
    Hooks hooks;
    Representation representation;

    // Read these through the functions of type.h and those below.
    Map interface_set;   // `interfaces` again
    Map implementations; // from an inherited method to the one that takes its place in this class
    bool needs_drop, mentions_region, can_be_in_cycle, drop_is_observable;
};

typedef struct {
    const Name *name;
    int64_t value;
} EnumValue;

struct Enum {
    SourceOrigin origin;
    const Name *name;
    Span span;
    const Namespace *space;
    const Type *type;
    VECTOR(EnumValue) values;
};

// Where checking had to guess at what a host's file omits, if it did. Such a program cannot be built.
typedef struct {
    Span span;
    const char *what; // "the value of this constant" or the like
} HostGuess;

typedef struct Program {
    Session *session;
    Types *types;
    VECTOR(Class *) classes;
    VECTOR(Function *) functions;
    VECTOR(Variable *) globals;      // in order of declaration
    VECTOR(const Enum *) host_enums; // those of which a script names a value
    uint32_t field_count;
    const Type *string_type;
    Function *roles[ROLE_COUNT]; // the first function declared with each role
    Function *initializer;       // initializes the globals that are not constants, in order
    Function *main;              // NULL if there is none
    HostGuess guess;
    bool uses_frames; // INTRINSIC_FRAMES occurs
} Program;

// One or none: so the position of the first argument among a call's operands.
static inline uint32_t function_receiver_count(const Function *function) {
    return function->kind != FUNCTION_FREE;
}

// Whether the field refers to an inline value that is lent to it.
static inline bool field_borrows_value(const Field *field) {
    return (field->qualifiers & QUALIFIER_BORROW) && type_is_inline(field->type);
}

// Works out what type.h says is known once checking has ended.
void program_analyze_ownership(Program *program);

// The method that a virtual call of `method` reaches on an object of exactly `class`.
const Function *class_implementation(const Class *class, const Function *method);

// Whether `class` is `ancestor`, derives from it or implements it.
bool class_is_a(const Class *class, const Class *ancestor);

// Names with their namespaces, classes and template arguments.
const char *class_qualified_name(const Program *program, const Class *class);
const char *function_qualified_name(const Program *program, const Function *function);
const char *variable_qualified_name(const Program *program, const Variable *variable);
