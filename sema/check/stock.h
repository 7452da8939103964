// `--stock`: where Haft takes more than AngelScript's own compiler does.
//
//     int total;
//     void add(bool early) { int sum = 0; (early ? sum : total) += 1; }   // fine in Haft; AngelScript refuses it
//
// Each such place is a *liberty*, and this module lists them all. The code that gives one its meaning calls
// `stock_check` there, which reports it if the user asked for a stock engine that lacks it. Checking then goes on as
// without the flag, so there is no second error. The parser reports Haft's additions to the grammar itself.
#pragma once

#include "check/entity.h"

// X(name, the stock versions that have it, what they lack, hint or NULL)
#define LIBERTIES(X)                                                                                                   \
    /* Names. */                                                                                                       \
    X(BUILT_IN, IN_NONE, "a built-in type or function of Haft's", NULL)                                                \
    X(HIDING, IN_NONE, "a declaration with a name that the host has registered",                                       \
      "rename it, or put it in a namespace")                                                                           \
    X(MEMBER_IN_NAMESPACE, IN_NONE, "a member's name in a namespace that is named like its class",                     \
      "rename one of them")                                                                                            \
    X(ROOTED_TYPE, IN_2_39, "a type whose path starts with '::' and a namespace", "leave out the first '::'")          \
    X(RELATIVE_USING, IN_NONE, "'using namespace' with a path that does not start at the global namespace",            \
      "write the whole path")                                                                                          \
    X(OPENED_TYPE_ARGUMENT, IN_NONE, "a type argument that only a 'using' statement makes visible",                    \
      "write its namespace before it")                                                                                 \
    X(VALUE_NAMED_LIKE_TYPE, IN_NONE, "an enum's value that is named like a type, without its enum",                   \
      "write the enum's name before it")                                                                               \
    X(SHARED_ENUMERATOR, IN_NONE, "a name that several enums have, in a 'case' or '?:'",                               \
      "write the enum's name before it")                                                                               \
    X(PARAMETER_NAMED_LIKE_TYPE, IN_NONE, "a lambda's parameter that is named like a type", "rename it")               \
    X(VARIABLE_BEHIND_INDEXED, IN_NONE, "a global that an indexed property hides, without an index",                   \
      "rename one of them")                                                                                            \
    /* Declarations. */                                                                                                \
    X(EMPTY_MODULE, IN_NONE, "a module that declares nothing", NULL)                                                   \
    X(REPEATED_SPECIAL_MEMBER, IN_2_38, "a constructor or destructor that is declared twice", "remove one")            \
    X(PROPERTY_OF_OVERRIDE, IN_NONE, "a property whose accessor overrides a method without 'property'",                \
      "add 'property' to that method")                                                                                 \
    X(REFERENCE_SETTER, IN_NONE, "a set accessor of a property that is a reference to a value", "leave out the '&'")   \
    X(HANDLE_TO_TYPE_ARGUMENT, IN_NONE, "a type argument without handles, where the template takes a handle to it",    \
      NULL)                                                                                                            \
    /* Constructors. */                                                                                                \
    X(BASE_MEMBER_BEFORE_SUPER, IN_NONE, "an inherited member that is used before 'super(...)' has returned", NULL)    \
    X(MEMBER_BOUND_WITHOUT_AT, IN_NONE, "binding a handle member with a plain '='", "write '@' before the member")     \
    X(MEMBER_REBOUND_FIRST, IN_NONE,                                                                                   \
      "'@member = ...' in a constructor, for a 'ref' or 'weakref' that is declared without '@'",                       \
      "add '@' after the member's type")                                                                               \
    /* Expressions. */                                                                                                 \
    X(CONST_METHOD_CALLS_OTHER, IN_2_38, "a call from a const method to one that is not const", NULL)                  \
    X(UNARY_OVERLOADED_ON_CONST, IN_NONE, "a unary operator that has both a const and another method",                 \
      "remove one of them")                                                                                            \
    X(SHIFTED_OBJECT, IN_2_39, "an object on the left of a shift", "convert it to a number first")                     \
    X(EMPTY_VARIADIC, IN_2_39, "a variadic parameter without an argument", NULL)                                       \
    X(LAMBDA_OPERAND, IN_NONE, "a lambda as an operand of 'is' or an arm of '?:'", "write 'Funcdef(...)' around it")   \
    X(NULL_OR_OBJECT, IN_NONE, "a choice between 'null' and an object", "write '@' before the object")                 \
    X(MIXED_CHOICE, IN_NONE, "assigning to a choice between a local number and one that is stored elsewhere",          \
      "use 'if'")                                                                                                      \
    X(CHOICE_OF_HANDLES_ASSIGNED, IN_NONE, "assigning to a choice whose arms are written with '@'",                    \
      "write one '@' before the whole choice")                                                                         \
    X(OBJECT_FROM_HANDLE_PROPERTY, IN_NONE, "assigning a property that is a handle to an object",                      \
      "put the handle in a variable first")                                                                            \
    X(CAST_DROPS_CONST, IN_NONE, "a 'cast' of something const to a handle that is not", "make the handle const")       \
    X(CONSTRUCTOR_WITH_DEFAULTS, IN_NONE, "an implicit conversion by a constructor with several parameters",           \
      "call the constructor")                                                                                          \
    X(FUNCTION_TO_CLASS, IN_NONE, "an implicit conversion of a function handle to a class", "call the constructor")    \
    X(REF_COPIED, IN_NONE, "copying a value that acts as a handle, such as a 'ref', without '@'",                      \
      "write '@' before it")                                                                                           \
    X(NULL_TO_REF, IN_NONE, "'null' for a value that acts as a handle and is declared without '@'", NULL)              \
    X(CALLBACK_WITHOUT_CONST, IN_NONE, "a callback that takes 'T@ &in' where 'T@ const &in' is wanted",                \
      "add 'const' after the '@'")                                                                                     \
    X(REFERENCE_FROM_CALL, IN_NONE, "returning a reference from a call that holds an object, or gets one", NULL)

typedef enum {
#define X(name, versions, what, hint) LIBERTY_##name,
    LIBERTIES(X)
#undef X
} Liberty;

// Whether `--stock` names a version that lacks the liberty.
bool stock_lacks(const Checker *checker, Liberty liberty);

// Reports [not-stock] if it does, and `span` is in a script. Gives the error, or NULL.
Diagnostic *stock_check(Checker *checker, Liberty liberty, Span span);
