// The code of every diagnostic. docs/diagnostics.md has a section for each, which `haft explain` prints.
#pragma once

#include <stdbool.h>

#define DIAGNOSTIC_CODES(X)                                                                                            \
    /* Reading source text. */                                                                                         \
    X(SYNTAX, "syntax")                                                                                                \
    X(ENCODING, "encoding")                                                                                            \
    X(INCLUDE, "include")                                                                                              \
    X(DIRECTIVE, "directive")                                                                                          \
    X(LIMIT, "limit")                                                                                                  \
    /* Names, types and declarations. */                                                                               \
    X(UNKNOWN_NAME, "unknown-name")                                                                                    \
    X(UNKNOWN_MEMBER, "unknown-member")                                                                                \
    X(TYPE_MISMATCH, "type-mismatch")                                                                                  \
    X(INVALID_TYPE, "invalid-type")                                                                                    \
    X(NO_OVERLOAD, "no-overload")                                                                                      \
    X(AMBIGUOUS, "ambiguous")                                                                                          \
    X(REDEFINITION, "redefinition")                                                                                    \
    X(ACCESS, "access")                                                                                                \
    X(NOT_ASSIGNABLE, "not-assignable")                                                                                \
    X(MISSING_RETURN, "missing-return")                                                                                \
    X(CONSTANT, "constant")                                                                                            \
    X(INHERITANCE, "inheritance")                                                                                      \
    X(OVERRIDE, "override")                                                                                            \
    X(ABSTRACT, "abstract")                                                                                            \
    X(DELETED, "deleted")                                                                                              \
    X(MEMBER_INIT, "member-init")                                                                                      \
    X(PROPERTY, "property")                                                                                            \
    X(INVALID_DECLARATION, "invalid-declaration")                                                                      \
    X(INVALID_STATEMENT, "invalid-statement")                                                                          \
    X(INVALID_EXPRESSION, "invalid-expression")                                                                        \
    X(INVALID_ARGUMENT, "invalid-argument")                                                                            \
    X(INITIALIZER_LIST, "initializer-list")                                                                            \
    X(SHARED, "shared")                                                                                                \
    X(REFERENCE_ESCAPE, "reference-escape")                                                                            \
    X(NO_MAIN, "no-main")                                                                                              \
    X(BAD_REGEX, "bad-regex")                                                                                          \
    X(NOT_STOCK, "not-stock")                                                                                          \
    /* Hosts and C. */                                                                                                 \
    X(HOST_DECLARATION, "host-declaration")                                                                            \
    X(HOST_BINDING, "host-binding")                                                                                    \
    X(C_INTERFACE, "c-interface")                                                                                      \
    /* Counted handles. */                                                                                             \
    X(CONST_OBJECT, "const-object")                                                                                    \
    X(CONST_HANDLE, "const-handle")                                                                                    \
    X(NULL_ACCESS, "null-access")                                                                                      \
    /* Regions. */                                                                                                     \
    X(REGION_ESCAPE, "region-escape")                                                                                  \
    X(REGION_ENDED, "region-ended")                                                                                    \
    X(REGION_MISMATCH, "region-mismatch")                                                                              \
    X(CAPABILITY_STORED, "capability-stored")                                                                          \
    X(CAPABILITY_CONFLICT, "capability-conflict")                                                                      \
    /* Linear resources. */                                                                                            \
    X(RESOURCE_LEAK, "resource-leak")                                                                                  \
    X(RESOURCE_ALIAS, "resource-alias")                                                                                \
    X(USE_AFTER_CONSUME, "use-after-consume")                                                                          \
    X(BORROW_CONSUMED, "borrow-consumed")                                                                              \
    X(UNSAFE_REQUIRED, "unsafe-required")                                                                              \
    X(WRONG_STATE, "wrong-state")                                                                                      \
    /* Borrowing. */                                                                                                   \
    X(BORROW_ESCAPE, "borrow-escape")                                                                                  \
    X(INPLACE_ALIAS, "inplace-alias")                                                                                  \
    X(NOT_DEDICATED, "not-dedicated")                                                                                  \
    X(IMPURE, "impure")                                                                                                \
    /* Managed handles. */                                                                                             \
    X(PRIVATE_NAME, "private-name")                                                                                    \
    X(MISSING_TOKEN, "missing-token")                                                                                  \
    /* Warnings. */                                                                                                    \
    X(SIGN_COMPARE, "sign-compare")                                                                                    \
    X(UNREACHABLE, "unreachable")                                                                                      \
    X(UNINITIALIZED, "uninitialized")                                                                                  \
    X(CONVERSION, "conversion")                                                                                        \
    X(RELEASED_HANDLE, "released-handle")                                                                              \
    X(UNUSED_RESULT, "unused-result")                                                                                  \
    X(SHADOW, "shadow")                                                                                                \
    X(DEPRECATED, "deprecated")

#define CODE_ENUMERATOR(name, spelling) CODE_##name,
typedef enum { DIAGNOSTIC_CODES(CODE_ENUMERATOR) CODE_COUNT } DiagnosticCode;
#undef CODE_ENUMERATOR

const char *code_spelling(DiagnosticCode code);
bool code_from_spelling(const char *spelling, DiagnosticCode *code);
