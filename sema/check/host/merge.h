// Joining a host's declarations to the library's, and to one another.
//
//     class array<T> { void push_back(const T &in); uint length() const; }     // the host's file
//
// This is no new template. `push_back` is added to the library's `array`, and `length` only confirms the library's
// method, which has a body and so stays. Likewise a host's files may repeat themselves, and a later one corrects an
// earlier one.
#pragma once

#include "check/names/namespace.h"
#include "check/template.h"

// Call it before any layer is declared.
void host_prepare(Checker *checker);

// Of all declarations of a host's class, the one that decides whether it is an interface, a value or a reference type.
const AstDecl *host_authority(Checker *checker, const Scope *scope, const AstDecl *syntax);

// Whether a host's file has a class, an interface or a funcdef of that name.
bool host_declares_type(Checker *checker, const Namespace *space, const Name *name);

// A host's declaration of the library's class, the first unless a later one states its kind; NULL if there is none.
const AstDecl *host_redeclaration(Checker *checker, const Class *class);

// Whether the declaration is the library's `string` or `array` under a name of the host's, such as `String`.
bool host_renames_string(Checker *checker, const Scope *scope, const AstDecl *syntax);
bool host_renames_array(Checker *checker, const Scope *scope, const AstDecl *syntax);

// Whether the symbol's type or template is one that Haft adds to AngelScript's library.
bool symbol_is_extension(Checker *checker, const Symbol *symbol);

// What the declaration adds to, or NULL if it is the first of its type.
Class *host_repeated_class(Checker *checker, const Scope *scope, const AstDecl *syntax);
Template *host_repeated_template(Checker *checker, const Scope *scope, const AstDecl *syntax);

// Whether the funcdef is already declared, and is not corrected here.
bool host_repeats_funcdef(Checker *checker, const Scope *scope, const AstDecl *syntax);

// Whether a script's declaration is `external`, and a host's file declares that name.
bool host_supplies_external(const Scope *scope, const AstDecl *syntax);

// Whether the library's version of `function` is in `set`, and serves as well.
bool host_repeats_library(const Functions *set, const Function *function);

// Removes from `set` the library's functions with the parameters of `function`, and gives one of them, or NULL.
Function *host_displace_library(Functions *set, const Function *function);

// Whether `function` is to replace an `earlier` one of a host with the same parameters.
bool host_corrects(const Checker *checker, const Function *function, const Function *earlier);

// The virtual property that stands for a field which a host adds to the library's class; NULL if none is needed.
const AstDecl *host_field_as_property(Checker *checker, const Class *class, const AstDecl *field);
