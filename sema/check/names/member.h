// The members of classes. Those of a template's instance are made when they are first asked for.
#pragma once

#include "check/names/symbol.h"

// The field, methods, accessors or funcdef of that name, inherited ones too, without the methods that are overridden.
// An interface has those of the interfaces that it extends. NULL if there is none.
const Symbol *class_member(Checker *checker, Class *class, const Name *name);

// The funcdef of that name, or NULL. Unlike class_member, it may be asked while the members are being declared.
const Symbol *class_member_type(Checker *checker, Class *class, const Name *name);

// Offers every member's name.
void class_suggest_members(Checker *checker, Class *class, Suggestion *suggestion);

// Declared and generated constructors, without deleted ones and the list constructor.
const Functions *class_constructors(Checker *checker, Class *class);

// These give NULL if the class has none.
// A constructor that needs no argument; its parameters, if it has any, have defaults.
Function *class_default_constructor(Checker *checker, Class *class);
// A constructor whose one parameter is the class's own type.
Function *class_copy_constructor(Checker *checker, Class *class);
// A constructor whose one parameter is a handle to the class, const or not as asked.
Function *class_handle_constructor(Checker *checker, Class *class, bool is_const);
// It has a `list_pattern`, and no parameter for the `int &in` that a host's file writes.
Function *class_list_constructor(Checker *checker, Class *class);

// The 1-based index of the state, or 0.
uint32_t class_state(const Class *class, const Name *name);

// Whether code in `scope` may write `object.field`, where the object's type is `class`. AngelScript allows that for a
// private or protected field exactly when this is the scope's own class.
bool field_access_is_allowed(const Scope *scope, const Class *class, const Field *field);

// Whether code in `scope` may use a member that `owner` declares with that access.
bool access_is_allowed(const Checker *checker, const Scope *scope, const Class *owner, Access access);

// What copies this class's part of a derived object: its copy constructor, or else one that takes a `const T@`.
Function *class_copier_of_base(Checker *checker, Class *class);
