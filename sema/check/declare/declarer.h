// The state of declaring one layer: the prelude, the hosts' files or the scripts.
//
// AngelScript lets a name be used above its declaration. So collect.c first gives every type its name and sorts the
// rest into the lists below, and declare.c then takes those in the order in which they depend on one another.
#pragma once

#include "check/names/namespace.h"

typedef struct Mixin {
    Declaration declaration;
} Mixin;

// A use of a template whose arguments cannot be judged until their classes are complete.
typedef struct {
    Class *instance;
    Span span;
    bool needs_positions;
} InstanceUse;

// A `pure(...)` clause whose exceptions may be declared later.
typedef struct {
    Purity *purity;
    const AstPurity *syntax;
    const Scope *scope;
} PendingPurity;

typedef enum { STAGE_TYPES, STAGE_MEMBERS, STAGE_COMPLETE } Stage;

typedef struct Declarer {
    Stage stage;
    Declarations usings, typedefs, functions, globals;
    Classes classes; // with members or bases to declare
    Classes ordered; // the same, each after its bases
    Classes funcdefs, managed;
    VECTOR(EnumInfo *) enums;
    VECTOR(InstanceUse) instance_uses;
    VECTOR(PendingPurity) purities;
    Map exports; // from a C symbol's Name to its function
} Declarer;

// Reports each modifier of `syntax` that is not in `allowed`, and gives the others. `what` is "a function" or the like.
uint32_t check_modifiers(Checker *checker, const Scope *scope, const AstDecl *syntax, uint32_t allowed,
                         const char *what);

Access access_of(uint32_t modifiers);

// Reports `external`, and a missing body. False if it did.
bool check_has_definition(Checker *checker, const Scope *scope, const AstDecl *syntax, bool has_body);
