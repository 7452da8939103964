// The syntax tree: what was written, with no name resolved.
// A pointer is never null unless its comment says so. The parser takes modifiers and qualifiers wherever they could be
// meant, and a function with or without a body: the checker says where they are wrong.
//
// A file with syntax errors still has a tree, which holds all that the parser understood:
//
//     int area(int w, int h int d) {      // kept with `w` and `h`, and marked `is_broken`; `d` is a lost name
//         int top = w * ;                 // kept and marked `is_broken`; the missing operand is an ERROR node
//         int side = h * d                // the `;` is reported and assumed, so this statement is not broken
//         return top + sid;               // checked as usual: `sid` is unknown
//     }
//
// What is broken may have been misread, so the checker must not blame it, or other code because of it. AstDamage, at
// the end of this file, tells it where to be silent.
#pragma once

#include "haft/map.h"
#include "haft/name.h"
#include "haft/source.h"

typedef struct AstType AstType;
typedef struct AstExpr AstExpr;
typedef struct AstStmt AstStmt;
typedef struct AstDecl AstDecl;
typedef struct AstFunction AstFunction;

typedef VECTOR(AstType *) AstTypes;
typedef VECTOR(AstExpr *) AstExprs;
typedef VECTOR(AstStmt *) AstStmts;
typedef VECTOR(AstDecl *) AstDecls;

// An identifier where it was written. An optional one that is absent has a null `name`. In broken code, one that is
// missing from a path or a member access, as in the half-typed `player.`, is the empty name where it belongs.
typedef struct {
    const Name *name;
    Span span;
} AstName;

typedef VECTOR(AstName) AstNames;

// Bytes, followed by a NUL that `length` does not count.
typedef struct {
    const char *bytes;
    uint32_t length;
} AstString;

// ---- Paths

typedef struct {
    AstName name;
    AstTypes type_arguments; // `array<int>::less`
} AstSegment;

typedef struct {
    bool is_global; // Starts with `::`.
    VECTOR(AstSegment) segments;
    Span span;
} AstScope;

// `a::b::name<T, U>`
typedef struct {
    const AstScope *scope; // Null if there is no `::`.
    AstName name;
    AstTypes type_arguments;
} AstPath;

typedef VECTOR(AstPath) AstPaths;

// ---- Types

// `int32` and `uint32` are read as `int` and `uint`.
#define AST_PRIMITIVES(X)                                                                                              \
    X(VOID, "void")                                                                                                    \
    X(BOOL, "bool")                                                                                                    \
    X(INT8, "int8")                                                                                                    \
    X(INT16, "int16")                                                                                                  \
    X(INT32, "int")                                                                                                    \
    X(INT64, "int64")                                                                                                  \
    X(UINT8, "uint8")                                                                                                  \
    X(UINT16, "uint16")                                                                                                \
    X(UINT32, "uint")                                                                                                  \
    X(UINT64, "uint64")                                                                                                \
    X(FLOAT, "float")                                                                                                  \
    X(DOUBLE, "double")

#define AST_ENUMERATOR(name, spelling) AST_PRIMITIVE_##name,
typedef enum { AST_PRIMITIVES(AST_ENUMERATOR) AST_PRIMITIVE_COUNT } AstPrimitive;
#undef AST_ENUMERATOR

// Haft's words before a type.
typedef enum {
    AST_QUALIFIER_NONNULL = 1 << 0,
    AST_QUALIFIER_BORROW = 1 << 1,
    AST_QUALIFIER_CONSUME = 1 << 2,
    AST_QUALIFIER_INPLACE = 1 << 3,
    AST_QUALIFIER_DEDICATED = 1 << 4,
    AST_QUALIFIER_ONCE = 1 << 5,
    AST_QUALIFIER_LOCAL = 1 << 6,
} AstQualifier;

typedef enum {
    AST_TYPE_ERROR,
    AST_TYPE_PRIMITIVE,     // primitive
    AST_TYPE_NAMED,         // path; also `region`, `slice<T>`, `taskgroup`, `job<T>` and `Page<State>`
    AST_TYPE_AUTO,          // `auto`
    AST_TYPE_ANY,           // `?`; in a host's file `?@` too
    AST_TYPE_ARRAY,         // element `[]`
    AST_TYPE_HANDLE,        // element `@`
    AST_TYPE_REGION_HANDLE, // `&` element
    AST_TYPE_READ,          // `read` element
    AST_TYPE_WRITE,         // `write` element
    AST_TYPE_TUPLE,         // parts
} AstTypeKind;

struct AstType {
    AstTypeKind kind;
    Span span;
    // Set on the node that the word qualifies: in `const T@` on the `T`, and in `T@ const` on the handle.
    // As in AngelScript, in `const T@[]` it is the array that is const.
    bool is_const;
    bool is_auto_handle; // `@+`, which means `@`.
    uint8_t qualifiers;  // AstQualifier bits, on the outermost node.
    AstName region;      // Optional: the `r` of `&r.T`, `read r.T`, `write r.T`, and of a NAMED `r.slice<T>`.
    union {
        AstPrimitive primitive;
        AstPath path;
        AstType *element;
        AstTypes parts;
    };
};

// ---- Expressions

// X(name, spelling). `and`, `or`, `xor` and `not` are read as `&&`, `||`, `^^` and `!`.
#define AST_OPERATORS(X)                                                                                               \
    X(NONE, "")                                                                                                        \
    /* Binary; those up to SHIFT_RIGHT_ARITHMETIC also as compound assignments. */                                     \
    X(ADD, "+")                                                                                                        \
    X(SUBTRACT, "-")                                                                                                   \
    X(MULTIPLY, "*")                                                                                                   \
    X(DIVIDE, "/")                                                                                                     \
    X(REMAINDER, "%")                                                                                                  \
    X(POWER, "**")                                                                                                     \
    X(BIT_AND, "&")                                                                                                    \
    X(BIT_OR, "|")                                                                                                     \
    X(BIT_XOR, "^")                                                                                                    \
    X(SHIFT_LEFT, "<<")                                                                                                \
    X(SHIFT_RIGHT, ">>")                                                                                               \
    X(SHIFT_RIGHT_ARITHMETIC, ">>>")                                                                                   \
    X(EQUAL, "==")                                                                                                     \
    X(NOT_EQUAL, "!=")                                                                                                 \
    X(LESS, "<")                                                                                                       \
    X(LESS_EQUAL, "<=")                                                                                                \
    X(GREATER, ">")                                                                                                    \
    X(GREATER_EQUAL, ">=")                                                                                             \
    X(IS, "is")                                                                                                        \
    X(NOT_IS, "!is")                                                                                                   \
    X(AND, "&&")                                                                                                       \
    X(OR, "||")                                                                                                        \
    X(XOR, "^^")                                                                                                       \
    /* Unary. */                                                                                                       \
    X(NEGATE, "-")                                                                                                     \
    X(PLUS, "+")                                                                                                       \
    X(NOT, "!")                                                                                                        \
    X(COMPLEMENT, "~")                                                                                                 \
    X(HANDLE_OF, "@")                                                                                                  \
    X(PRE_INCREMENT, "++")                                                                                             \
    X(PRE_DECREMENT, "--")                                                                                             \
    X(POST_INCREMENT, "++")                                                                                            \
    X(POST_DECREMENT, "--")                                                                                            \
    X(MOVE, "move")                                                                                                    \
    X(READ, "read")                                                                                                    \
    X(WRITE, "write")

#define AST_ENUMERATOR(name, spelling) AST_OP_##name,
typedef enum { AST_OPERATORS(AST_ENUMERATOR) AST_OP_COUNT } AstOperator;
#undef AST_ENUMERATOR

// Named arguments in either syntax: the parser applies the option alter_syntax_named_args.
typedef struct {
    AstName name; // Optional.
    AstExpr *value;
} AstArgument;

typedef VECTOR(AstArgument) AstArguments;

typedef struct {
    AstName name;
    bool is_move;
} AstCapture;

typedef VECTOR(AstCapture) AstCaptures;

typedef enum {
    AST_EXPR_ERROR,
    AST_EXPR_INTEGER,     // integer
    AST_EXPR_REAL,        // real
    AST_EXPR_BOOL,        // boolean
    AST_EXPR_STRING,      // string: escapes decoded, heredocs trimmed, neighbours joined
    AST_EXPR_NULL,        // `null`
    AST_EXPR_VOID,        // `void`, for an ignored output
    AST_EXPR_NAME,        // path; `this` and `super` are names
    AST_EXPR_MEMBER,      // member
    AST_EXPR_CALL,        // call; also `T(x)`, `array<int>(3)` and `alloc<T>(r)`, whose callee is a NAME
    AST_EXPR_INDEX,       // call, with the object as its callee
    AST_EXPR_TYPED_NULL,  // type: `null[T]`
    AST_EXPR_CONSTRUCT,   // construct, where the type is no mere path: `int(x)`, `T[](3)`
    AST_EXPR_CAST,        // cast: `cast<type>(operand)`
    AST_EXPR_MATCH,       // cast: `operand ~ type`
    AST_EXPR_UNARY,       // unary
    AST_EXPR_BINARY,      // binary
    AST_EXPR_ASSIGN,      // binary, whose operator is NONE for `=`; in `@a = b` the left is a UNARY
    AST_EXPR_CONDITIONAL, // conditional
    AST_EXPR_LIST,        // list: `{a, b}` or `type = {a, b}`
    AST_EXPR_LAMBDA,      // lambda
    AST_EXPR_TUPLE,       // parts: `(a, b)`
} AstExprKind;

struct AstExpr {
    AstExprKind kind;
    Span span;             // Without the parentheses around it.
    bool is_parenthesized; // Parentheses make no node.
    union {
        struct {
            uint64_t value;
            bool is_unsigned; // Written with `0x`, `0b`, `0o` or `0d`, or as a character.
        } integer;
        struct {
            double value; // Already rounded to float if `is_float`.
            bool is_float;
        } real;
        bool boolean;
        AstString string;
        AstPath path;
        AstType *type;
        struct {
            AstExpr *object;
            AstName name;
            AstTypes type_arguments; // `g.launch<int>(...)`
        } member;
        struct {
            AstExpr *callee;
            AstArguments arguments;
        } call;
        struct {
            AstType *type;
            AstArguments arguments;
        } construct;
        struct {
            AstType *type;
            AstExpr *operand;
        } cast;
        struct {
            AstOperator op;
            AstExpr *operand;
        } unary;
        struct {
            AstOperator op;
            Span op_span;
            AstExpr *left, *right;
        } binary;
        struct {
            AstExpr *condition, *if_true, *if_false;
        } conditional;
        struct {
            AstType *type; // Null unless written.
            // An omitted element is null: `{1, , 3, }` has four. Under disallow_empty_list_elements the parser
            // drops a last one and reports the others.
            AstExprs elements;
        } list;
        struct {
            AstFunction *function; // It has parameters and a body.
            bool has_captures;     // `function[...]`, even if empty.
            AstCaptures captures;
        } lambda;
        AstExprs parts;
    };
};

// ---- Statements

// One declarator. Those of `int a, b;` share their `type`.
typedef struct {
    AstType *type;
    AstName name;
    AstExpr *initializer; // Null unless `= value`.
    bool has_arguments;   // `T name(arguments)`
    AstArguments arguments;
    Span span; // From the name to the end of the initializer.
} AstVariable;

typedef VECTOR(AstVariable) AstVariables;

typedef struct {
    Span span;      // Of the label.
    AstExpr *value; // Null for `default`.
    AstStmts body;
} AstCase;

// `value as name` in `try (...)`.
typedef struct {
    AstExpr *value;
    AstName name; // Optional.
} AstAcquisition;

typedef VECTOR(AstCase) AstCases;
typedef VECTOR(AstAcquisition) AstAcquisitions;

typedef enum {
    AST_STMT_ERROR,      // It may have declared or returned anything.
    AST_STMT_EMPTY,      // `;`
    AST_STMT_BLOCK,      // block
    AST_STMT_EXPRESSION, // expression
    AST_STMT_VARIABLES,  // variables; directly in a block or as a `for`'s start only
    AST_STMT_UNPACK,     // unpack: `auto (a, b) = value;`
    AST_STMT_IF,         // branch
    AST_STMT_WHILE,      // loop
    AST_STMT_DO_WHILE,   // loop
    AST_STMT_FOR,        // loop
    AST_STMT_FOREACH,    // foreach
    AST_STMT_SWITCH,     // choice
    AST_STMT_BREAK,
    AST_STMT_CONTINUE,
    AST_STMT_RETURN,   // expression, or null
    AST_STMT_TRY,      // attempt
    AST_STMT_USING,    // namespace_path: `using namespace a::b;`
    AST_STMT_UNSAFE,   // block
    AST_STMT_TRANSACT, // transact
} AstStmtKind;

struct AstStmt {
    AstStmtKind kind;
    // It has a syntax error of its own, not counting the statements inside it. It may have been meant to return.
    bool is_broken;
    Span span;
    union {
        AstStmts block;
        AstExpr *expression;
        AstVariables variables;
        AstPath namespace_path;
        struct {
            AstNames names;
            AstExpr *value;
        } unpack;
        struct {
            AstExpr *condition;
            AstStmt *if_true;
            AstStmt *if_false; // Null without `else`.
        } branch;
        struct {
            AstStmt *start;     // Of a `for`; null if omitted.
            AstExpr *condition; // Null if a `for` omits it.
            AstExprs steps;
            AstStmt *body;
        } loop;
        struct {
            AstVariables variables;
            AstExpr *container;
            AstStmt *body;
        } foreach;
        struct {
            AstExpr *value;
            AstCases cases;
        } choice;
        struct {
            AstAcquisitions acquisitions; // Empty in AngelScript's `try`.
            AstStmt *body;                // Null in `try (...);`.
            AstStmt *handler;             // Null without `catch`.
        } attempt;
        struct {
            AstExprs handles;
            AstStmt *body;
        } transact;
    };
};

// ---- Declarations

// The text between one pair of brackets before a declaration or a host's parameter, without blanks at its ends.
typedef struct {
    const char *text;
    Span span;
} AstMetadataEntry;

typedef VECTOR(AstMetadataEntry) AstMetadata;

// Words before a declaration, or after a parameter list.
#define AST_MODIFIERS(X)                                                                                               \
    X(SHARED, "shared", 0)                                                                                             \
    X(EXTERNAL, "external", 1)                                                                                         \
    X(ABSTRACT, "abstract", 2)                                                                                         \
    X(FINAL, "final", 3)                                                                                               \
    X(PRIVATE, "private", 4)                                                                                           \
    X(PROTECTED, "protected", 5)                                                                                       \
    X(MIXIN, "mixin", 6)                                                                                               \
    X(CONST, "const", 7) /* Of a method. */                                                                            \
    X(OVERRIDE, "override", 8)                                                                                         \
    X(EXPLICIT, "explicit", 9)                                                                                         \
    X(PROPERTY, "property", 10)                                                                                        \
    X(DELETE, "delete", 11)                                                                                            \
    X(NODISCARD, "nodiscard", 12)                                                                                      \
    X(IMPLICIT_HANDLE, "@", 13) /* `class@ A` */                                                                       \
    X(RESOURCE, "resource", 14)                                                                                        \
    X(AFFINE, "affine", 15)                                                                                            \
    X(INPLACE, "inplace", 16) /* Of a class. */                                                                        \
    X(FINALIZING, "finalizing", 17)                                                                                    \
    X(EXTERN, "extern", 18)                                                                                            \
    X(EXPORT, "export", 19)                                                                                            \
    X(IMPORT, "import", 20)

#define AST_ENUMERATOR(name, spelling, bit) AST_MODIFIER_##name = 1 << (bit),
typedef enum { AST_MODIFIERS(AST_ENUMERATOR) } AstModifier;
#undef AST_ENUMERATOR

// `pure`, `pure(print, counter)` or `pure(~this)`.
typedef struct {
    Span span;
    AstPaths exceptions;
    bool excludes_this;
} AstPurity;

// A bare `&` is INOUT.
typedef enum { AST_PASS_VALUE, AST_PASS_IN, AST_PASS_OUT, AST_PASS_INOUT } AstPassing;

typedef struct {
    Span span;
    AstMetadata metadata;
    AstPurity *purity; // Null unless written.
    // Null for a lambda's parameter that is one identifier. It is in `name`, though it may name a type.
    AstType *type;
    AstPassing passing;
    AstName name;           // Optional.
    AstExpr *default_value; // Null unless written.
    bool is_variadic;       // Followed by `...`, in a host's file.
    bool if_handle_then_const;
} AstParameter;

// What a host's list constructor takes: `{ repeat { string, ? } }`.
typedef enum { AST_PATTERN_TYPE, AST_PATTERN_LIST, AST_PATTERN_REPEAT, AST_PATTERN_REPEAT_SAME } AstPatternKind;

typedef struct AstPattern {
    AstPatternKind kind;
    Span span;
    AstType *type;                     // Of TYPE.
    VECTOR(struct AstPattern *) parts; // Those of LIST; the one that is repeated.
} AstPattern;

typedef enum {
    AST_FUNCTION_PLAIN,       // Also a host's constructor written `void A(int)` or `A@ A(int)`.
    AST_FUNCTION_CONSTRUCTOR, // A member without a result type, named as its class.
    AST_FUNCTION_DESTRUCTOR,
} AstFunctionKind;

typedef VECTOR(AstParameter) AstParameters;

struct AstFunction {
    AstFunctionKind kind;
    AstType *result; // Null for a constructor, a destructor and a lambda.
    bool returns_reference;
    AstNames type_parameters; // In a host's file.
    AstParameters parameters;
    AstPurity *purity;        // Null unless written.
    AstName in_state;         // Optional.
    AstName goto_state;       // Optional.
    AstString link_name;      // `extern "name"` or `from "module"`; otherwise its bytes are null.
    AstPattern *list_pattern; // Null unless written.
    AstStmt *body;            // A BLOCK, or null after `;`.
    Span head;                // All but the body.
};

// `get const { }` or `set;`
typedef struct {
    bool is_setter;
    uint32_t modifiers;
    AstPurity *purity; // Null unless written.
    Span span;         // Of the word.
    AstStmt *body;     // A BLOCK, or null after `;`.
} AstAccessor;

typedef struct {
    AstName name;
    AstExpr *value; // Null unless written.
} AstEnumerator;

// `cleanup = disconnect;` in a managed handle's block.
typedef struct {
    AstName name;
    AstPath value;
} AstHandleOption;

typedef enum {
    AST_DECL_ERROR,      // Broken before it was clear what it declares. It has no name.
    AST_DECL_NAMESPACE,  // members; `namespace a::b { }` is one inside another
    AST_DECL_USING,      // namespace_path; it has no name
    AST_DECL_VARIABLE,   // variable: a global or a field, one for each declarator
    AST_DECL_FUNCTION,   // function; also methods, and those with IMPORT, EXTERN or EXPORT
    AST_DECL_FUNCDEF,    // function
    AST_DECL_PROPERTY,   // property: `int size { get { } set { } }`
    AST_DECL_CLASS,      // record; also with MIXIN, RESOURCE, AFFINE or INPLACE
    AST_DECL_INTERFACE,  // record
    AST_DECL_STRUCT,     // record
    AST_DECL_ENUM,       // enumeration
    AST_DECL_TYPEDEF,    // type
    AST_DECL_WRAPPER,    // type, with RESOURCE or AFFINE: `resource Fd = int;`
    AST_DECL_HANDLE,     // handle
    AST_DECL_CAPABILITY, // `capability Name;`
} AstDeclKind;

struct AstDecl {
    AstDeclKind kind;
    Span span;
    AstName name;
    uint32_t modifiers; // AstModifier bits.
    // It has a syntax error of its own, not counting its members and bodies. Its name was read, but it may lack
    // parameters, modifiers, bases, enumerators, accessors or its body, and its type may be wrong.
    bool is_broken;
    AstMetadata metadata;
    union {
        AstDecls members;
        AstPath namespace_path;
        AstVariable variable;
        AstFunction *function;
        AstType *type;
        struct {
            AstType *type;
            bool returns_reference;
            VECTOR(AstAccessor) accessors;
        } property;
        struct {
            AstNames type_parameters; // In a host's file.
            AstNames states;
            AstPaths bases;
            AstDecls members;
            bool has_body; // False for `class A;`.
        } record;
        struct {
            AstType *underlying; // Null unless written.
            VECTOR(AstEnumerator) enumerators;
            bool has_body;
        } enumeration;
        struct {
            AstType *payload;
            VECTOR(AstHandleOption) options;
        } handle;
    };
};

typedef struct {
    const SourceFile *source;
    AstDecls declarations;
} AstFile;

// What syntax errors have cost a module. It is empty unless an error was reported.
typedef struct {
    VECTOR(Span) spans; // The broken text, in no order. Spans may overlap.
    Map lost_names;     // From each name in that text to the Span in which a declaration there could be seen.
} AstDamage;

// The files in the order they were added. As in AngelScript's script builder, each comes before those it includes.
typedef struct {
    VECTOR(AstFile) files;
    AstDamage damage;
    uint32_t longest_chain; // The most links of `a + b + c` or `else if` on one path down the tree; stages recurse that
                            // deep.
    bool is_incomplete;     // Some text was never read, such as a missing include, and it may have declared any name.
} AstModule;

// Whether a span starts in broken text. The syntax error stands for any other mistake there.
bool ast_is_damaged(const AstDamage *damage, Span span);
// Whether broken text may have been meant to declare this name, as a variable, function, type, member or anything
// else, for a use at `use`. A name in a function's broken statement counts to the end of that function.
bool ast_name_may_be_lost(const AstDamage *damage, const Name *name, Span use);

const char *ast_primitive_spelling(AstPrimitive primitive);
const char *ast_operator_spelling(AstOperator op);
// Of one bit.
const char *ast_modifier_spelling(AstModifier modifier);
const char *ast_qualifier_spelling(AstQualifier qualifier);

// From the scope to the name.
static inline Span ast_path_span(const AstPath *path) {
    return path->scope ? span_join(path->scope->span, path->name.span) : path->name.span;
}
