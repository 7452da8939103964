// The types that a configuration dump has declared so far, and which of them a name in it means.
// The SDK spells one type in several ways. With `W` in the namespace `a`:
//
//     objmthd "W" "void on(a::W::Cb@)"      the owner of a record is named from the current namespace
//     funcdef "void a::W::Cb(int)"          a scope is written in full, wherever the record stands
//     funcdef "void W::Cb(int)"             but AngelScript 2.35 writes only the class's name
#pragma once

#include "haft/ast.h"
#include "haft/options.h"

// A zeroed one, given its session, is empty.
typedef struct {
    Session *session;
    Map by_path; // From a name such as `::a::W` or `::Box<T>` to the declaration.
    Map by_name; // From a name such as `W` or `Box` to the AstDecls of that name, in the dump's order.
} DumpTypes;

// `space` is the current namespace as the dump writes it: "" or "a::b".
// A template is added twice, as `Box<T>` and as `Box`.
void dump_types_add(DumpTypes *types, const char *space, const Name *name, AstDecl *type);
// Null unless that very namespace has the name.
AstDecl *dump_types_get(const DumpTypes *types, const char *space, const Name *name);
// The same, or else the type that has this full name, or else the latest of its bare name.
AstDecl *dump_types_find(const DumpTypes *types, const char *space, const Name *name);
// All types of a bare name.
AstDecls dump_types_named(const DumpTypes *types, const Name *name);

// Puts `::` before the full names in a signature, so that a nearer type or namespace does not hide what they mean.
// In a method's signature a bare name is a full one too. `owner` is the method's class, or null.
void dump_types_anchor_names(const DumpTypes *types, const AstDecl *owner, AstFunction *function);
