// Declaring a template of the library's or of a host's. Its members are only indexed by name here: instance.c reads
// them when an instance needs them.
#pragma once

#include "check/template.h"

Template *template_create(Checker *checker, const Scope *scope, const AstDecl *syntax);

// Adds the members of one declaration. A host may declare a template several times.
void template_add_part(Checker *checker, Template *template, const Scope *scope, const AstDecl *syntax);
