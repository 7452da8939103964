// The members that a script's class has without declaring them. generated/ writes their bodies.
#pragma once

#include "check/declare/declarer.h"

// `T() delete;` and its kin.
void declare_deletion(Checker *checker, const Scope *scope, const AstDecl *syntax);

// Call it after the same for the base class and for the classes of the fields.
void declare_generated_members(Checker *checker, Class *class);
