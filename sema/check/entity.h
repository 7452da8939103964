// Entities: the functions, classes, fields, globals and enums of a program, and how they are made.
//
// The checker knows more of each than later stages need, such as its syntax and its access. So a `Function` is the
// first member of a larger `FunctionInfo`, and `function_info(function)` casts to that. The other kinds do likewise.
#pragma once

#include "check/checker.h"

typedef enum { ACCESS_PUBLIC, ACCESS_PROTECTED, ACCESS_PRIVATE } Access;

// For what is worked out on demand and may depend on itself.
typedef enum { PROGRESS_NONE, PROGRESS_STARTED, PROGRESS_DONE } Progress;

// ---- Functions

// What a list constructor takes. A type of kind TYPE_VARIANT stands for `?`.
typedef struct ListPattern {
    AstPatternKind kind;
    const Type *type;                         // of TYPE
    VECTOR(const struct ListPattern *) parts; // those of LIST; the one that is repeated
} ListPattern;

// The members that a script's class has without declaring them.
typedef enum {
    GENERATED_NONE,
    GENERATED_DEFAULT_CONSTRUCTOR, // T()
    GENERATED_COPY_CONSTRUCTOR,    // T(const T &inout)
    GENERATED_ASSIGNMENT,          // T &opAssign(const T &inout)
} GeneratedMember;

// Whether the host has a function. Only the library's can be in question.
typedef enum {
    AVAILABLE,
    AVAILABLE_PERHAPS, // no file of the host lists it, so any other function that fits as well wins
    UNAVAILABLE,       // the same with `--stock` and a dump: scripts cannot call it
} Availability;

typedef struct {
    Function function;
    Scope scope;                 // of its body and its default arguments
    const AstFunction *syntax;   // NULL if the checker made it; an accessor of a virtual property has one
    const AstDecl *declaration;  // likewise
    const AstMetadata *metadata; // NULL or empty if it has none
    AstExpr **defaults;          // NULL, or one for each parameter, itself NULL where there is no default
    uint32_t required_count;     // the parameters before the first default; a variadic tail counts as one
    const ListPattern *list_pattern;
    // As in AngelScript, an override has the access of the method that introduced the signature, in that one's class.
    Access access;
    const Class *access_owner;
    GeneratedMember generated;
    bool is_explicit, is_final, is_nodiscard;
    bool is_property;  // an accessor, by its attribute or by the engine's mode
    bool is_shared;    // shared code may call it: it is `shared`, or the library's or a host's
    bool is_extension; // AngelScript lacks it, so any function of the program that fits wins over it
    Availability availability;
    // A template function. It has no signature and is in no list of the program: see template_function_instance.
    bool is_generic;
    bool is_required; // it is, or has been, among the checker's unchecked functions
} FunctionInfo;

static inline FunctionInfo *function_info(const Function *function) {
    return (FunctionInfo *)function;
}

// A function of the program with no parameters and a void result. `owner` is NULL for FUNCTION_FREE; any other kind is
// added to the owner's methods or becomes its destructor, but lookup does not find it.
Function *make_function(Checker *checker, const Scope *scope, FunctionKind kind, Class *owner, const Name *name,
                        Span span);
// One with the signature of a generated member, whose source is passed as `source`.
Function *make_special_member(Checker *checker, Class *class, GeneratedMember member, Passing source);
void function_add_parameter(Checker *checker, Function *function, Parameter parameter);

// Makes `overrider` take the place of `overridden` in virtual calls on `class` and on what derives from it.
void function_override(Checker *checker, Class *class, Function *overrider, Function *overridden);

// A variable of `function`; `name` may be NULL.
Variable *make_variable(Checker *checker, Function *function, VariableKind kind, const Name *name, const Type *type,
                        Span span);

// Gives a function that is about to get a body its `receiver` and its `parameter_variables`.
void function_make_variables(Checker *checker, Function *function);

// Has body_check_function called for it, once. Declared bodies and generated default constructors are required from
// the start; a generated copy constructor or assignment gets a body only if this is called.
void function_require(Checker *checker, const Function *function);

// As a declaration would spell it: `int A::f(const string &in, int = 0) const`.
const char *function_describe(Checker *checker, const Function *function);

// ---- Classes

typedef struct ManagedType ManagedType;

// What `@` means for a class.
typedef enum {
    HANDLES_USUAL,    // a reference type has handles, and a value type has none
    HANDLES_IMPLICIT, // `class@ A`: a plain `A` means `A@`
    HANDLES_ITSELF,   // a value that takes `@a = b` and `is`, as `ref` and `weakref` do; `T@` means `T`
    HANDLES_NONE,     // a host's reference type that forbids `T@`
} Handles;

// What an error has cost a class, from least to most. What it may have lost deserves no second error: see recovery.h.
typedef enum {
    CLASS_IS_WHOLE,
    CLASS_LACKS_MEMBER, // one has a syntax error
    CLASS_LACKS_BASE,   // or its body, so any member may be missing
} Completeness;

// Which hooks containers need of a class, from least to most.
typedef enum {
    HOOKS_NONE,
    HOOKS_COMPARE, // they hold handles to it
    HOOKS_ALL,     // they may hold it by value, and so create, copy and assign it too
} HookNeed;

typedef struct {
    Class class;
    Scope scope;           // of its members
    const AstDecl *syntax; // NULL if the checker made it
    Template *template;    // of an instance
    ManagedType *managed;  // of CLASS_MANAGED

    Handles handles;
    Completeness completeness;
    HookNeed hook_need;
    bool is_shared;        // shared code may use it
    bool is_private;       // `private handle`
    bool is_plain;         // a host's value that needs no constructor and is copied as bits
    bool has_host_handles; // a host's file writes `T@` somewhere
    unsigned deleted;      // a bit for each GeneratedMember that `delete` removed

    // The generated opAssign, if there is one. Lookup does not find it where an inherited opAssign fits too.
    Function *generated_assignment;

    // Read these through member.h, which completes them on demand.
    Functions constructors;
    Function *default_constructor, *copy_constructor, *list_constructor;
    Function *any_constructor; // takes any arguments, where a host's file lists no constructor
    uint32_t sorted_constructor_count;
    Classes member_sources; // the interfaces that it names, other than those whose methods it must have itself
    Map own_members, visible_members;
    VECTOR(struct Symbol *) own_member_list;
    bool has_constructors;

    // For declare/.
    Declarations parts; // those whose members are still to be declared; a host may declare a class many times
    Map states;         // from a name to its AstName in the declaration
    Map instantiated;   // the template's members that this instance has been given
    VECTOR(struct Mixin *) mixins;
    Progress inheritance, layout;
    uint32_t depth;        // of inheritance
    uint32_t scalar_count; // of an inline class, at any depth
} ClassInfo;

static inline ClassInfo *class_info(const Class *class) {
    return (ClassInfo *)class;
}

static inline bool class_lacks_base(const Class *class) {
    return class_info(class)->completeness == CLASS_LACKS_BASE;
}

// Records a loss, unless the class has had a greater one.
void class_note_loss(const Class *class, Completeness loss);

// A class of the program, with its type, that lookup does not find.
Class *make_class(Checker *checker, const Scope *scope, ClassKind kind, TypeKind type, const Name *name, Span span);

// The tuple class of these parts, with a field for each.
const Type *make_tuple(Checker *checker, const Type *const *parts, uint32_t count);

// Has body_write_hooks called for the class of a type that is passed as `?`: once, or again if a value follows a
// handle. A type without a class is ignored.
// The arguments of templates need no call.
void type_require_hooks(Checker *checker, const Type *type);

// ---- Fields and globals

typedef struct {
    Field field;
    const AstVariable *syntax; // NULL if the checker made it
    const Scope *scope;        // of its initializer
    Access access;
} FieldInfo;

static inline FieldInfo *field_info(const Field *field) {
    return (FieldInfo *)field;
}

// The owner's next field, which lookup does not find.
Field *make_field(Checker *checker, Class *owner, const Name *name, const Type *type, Span span);

typedef struct {
    Variable variable; // its type is NULL while an `auto` has not been deduced
    const AstVariable *syntax;
    Scope scope;
    Progress progress; // of checking its initializer
} GlobalInfo;

static inline GlobalInfo *global_info(const Variable *global) {
    return (GlobalInfo *)global;
}

Variable *make_global(Checker *checker, const Scope *scope, const Name *name, const Type *type, Span span);

// ---- Enums

typedef struct Enumerator {
    const Enum *owner;
    const AstEnumerator *syntax;
    uint32_t index;
    Progress progress;
    int64_t value;
    bool is_unknown; // a host's file gives no value, so `value` is only its position
} Enumerator;

typedef struct {
    Enum enumeration;
    const AstDecl *syntax;
    Scope scope;
    VECTOR(Enumerator *) enumerators;
    Map by_name;       // to a Symbol
    Progress progress; // of its underlying type
    bool is_shared;
} EnumInfo;

static inline EnumInfo *enum_info(const Enum *enumeration) {
    return (EnumInfo *)enumeration;
}

// Computes the value if need be. After an error it is 0.
int64_t enumerator_value(Checker *checker, Enumerator *enumerator);
