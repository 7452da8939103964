// What the metadata of the prelude and of hosts' files says of a class or function that is written in C.
#pragma once

#include "check/entity.h"

// TYPE_VALUE or TYPE_OBJECT.
TypeKind native_type_kind(Checker *checker, const Scope *scope, const AstMetadata *metadata);

// Whether the metadata says if the class is a value or a reference type.
bool native_states_kind(Checker *checker, const AstMetadata *metadata);

void native_describe_class(Checker *checker, const Scope *scope, Class *class, const AstMetadata *metadata);
void native_describe_function(Checker *checker, Function *function, const AstMetadata *metadata);
