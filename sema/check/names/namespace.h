// The tables behind symbol.h, for the code that fills them.
#pragma once

#include "check/names/symbol.h"

typedef VECTOR(Symbol *) Symbols;
typedef VECTOR(const Namespace *) Namespaces;

typedef struct {
    Namespace space;
    Map symbols, children;
    Symbols symbol_list;
    Namespaces child_list;
    Namespaces opened; // by its own `using namespace` directives
} NamespaceInfo;

static inline NamespaceInfo *namespace_info(const Namespace *space) {
    return (NamespaceInfo *)space;
}

// What a declaration takes a name for.
typedef enum { CLAIM_TYPE, CLAIM_VARIABLE, CLAIM_FUNCTION, CLAIM_PROPERTY } Claim;

// Declarations come in layers: the prelude, then hosts' files, then scripts.
static inline int origin_layer(SourceOrigin origin) {
    if (origin == ORIGIN_PRELUDE) return 0;
    return origin == ORIGIN_HOST ? 1 : 2;
}

const Namespace *namespace_create_global(Checker *checker);

// The child of that name, made if need be.
const Namespace *namespace_enter(Checker *checker, const Namespace *parent, const Name *name);

// The scope of a path that has one, as a path of its own.
AstPath path_scope(Checker *checker, const AstPath *path);

// The namespace that a path names from `scope`, or NULL.
const Namespace *namespace_find(Checker *checker, const Scope *scope, const AstPath *path);
// The same for the path of a `using namespace`, which `--stock` restricts.
const Namespace *namespace_named_by_using(Checker *checker, const Scope *scope, const AstPath *path);

// Applies a `using namespace` directive to the whole of `space`.
void namespace_open(Checker *checker, const Namespace *space, const Namespace *opened);

// All that the directives of `space` open, directly or not, without `space` itself.
const Namespaces *namespace_opened(Checker *checker, const Namespace *space);

// At least those of them that have a symbol or a namespace of that name.
Namespaces namespace_opened_with(Checker *checker, const Namespace *space, const Name *name);

// The symbol to fill for a declaration. If an earlier layer made it, a copy stays behind as `hidden`.
Symbol *namespace_symbol(Checker *checker, const Scope *scope, AstName name);

// The same among a class's own members.
Symbol *class_own_symbol(Checker *checker, Class *class, AstName name);

// Whether a `using namespace` statement of the scope names the namespace.
bool scope_has_opened(const Scope *scope, const Namespace *space);
