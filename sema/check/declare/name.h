// Claiming names: which declarations may share one, and what a later layer hides of an earlier one.
#pragma once

#include "check/declare/declarer.h"

// The symbol of the scope's namespace to which the declaration can be added; NULL after a report.
Symbol *claim_name(Checker *checker, const Scope *scope, AstName name, Claim claim);

// The same among a class's own members.
Symbol *claim_member_name(Checker *checker, const Scope *scope, Class *class, AstName name, Claim claim);
