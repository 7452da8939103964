// Claiming a name for a declaration. Two functions may share a name, but a function and a class of one script may not.
// A script's declaration never conflicts with the library's or a host's: it hides or overloads that.
#pragma once

#include "check/declare/declarer.h"

// The symbol of the scope's namespace to which the declaration can be added; NULL after a report.
Symbol *claim_name(Checker *checker, const Scope *scope, AstName name, Claim claim);

// The same among a class's own members.
Symbol *claim_member_name(Checker *checker, const Scope *scope, Class *class, AstName name, Claim claim);
