// Looking up what a name means in a namespace, a class or an enum.
//
// One name can mean several things at once, such as a type and some functions, so lookup gives a Symbol with all of
// them and the caller picks. Where a script declares a name of the library's, the script's has already hidden or
// replaced it.
#pragma once

#include "check/entity.h"

// All that one name means in a namespace, a class or an enum. Any number of the parts may be there.
typedef struct Symbol {
    const Name *name;
    Span span; // of its first declaration
    SourceOrigin origin;
    Variable *global;
    Field *field;
    Functions functions;              // or methods
    Functions getters, setters;       // of the virtual property of this name, indexed ones too
    VECTOR(Enumerator *) enumerators; // of several enums, if they share the name
    const Type *type;                 // a class, an enum, a typedef or a funcdef
    Template *template;
    struct Mixin *mixin;
    Class *owner;          // the class in which it was looked up, as for `Base::f`; else NULL
    bool is_poisoned;      // its declaration had an error: say no more about it
    struct Symbol *hidden; // what the name meant before a file of a later origin changed it
} Symbol;

// Whether it is `taskgroup` or `job`. The library declares these, but no host could register them.
bool symbol_is_part_of_language(const Symbol *symbol);

// What `path` means as an expression, ignoring its type arguments: the symbol of the innermost namespace that has the
// name, merged with those of the namespaces opened there. The path's scope may also end in an enum or a class. The
// members of `scope->class` are not searched for an unqualified name. NULL if nothing is found, without a report.
const Symbol *lookup_path(Checker *checker, const Scope *scope, const AstPath *path);

// The same for the innermost symbol that has a type, a template or a mixin. It also finds template parameters and the
// funcdefs of `scope->class`.
const Symbol *lookup_type(Checker *checker, const Scope *scope, const AstPath *path);

// The name in exactly this namespace, as code of that origin sees it; NULL if it has none.
const Symbol *lookup_in(const Namespace *space, const Name *name, SourceOrigin origin);

// The enum's own value of that name, or NULL.
Enumerator *lookup_enumerator(const Enum *enumeration, const Name *name);

// Applies a `using namespace` statement to `scope`. Restore `scope->opened` at the end of the block.
void scope_open(Checker *checker, Scope *scope, const AstPath *path);

// Reports [unknown-name] for a path that lookup did not find, with a hint. `what` is "name", "function" or "type".
// `suggestion` may already hold a local's or a member's name, or be NULL. False if no name resembles it.
bool report_unknown_path(Checker *checker, const Scope *scope, const AstPath *path, const char *what,
                         Suggestion *suggestion);

// As it was written, without type arguments.
const char *spell_path(Checker *checker, const AstPath *path);
