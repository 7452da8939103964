// Checking on after a syntax error or a missing include, without blaming other code for it.
//
//     void heal(Actor@ actor int amount) { }     // the one error: a comma is missing
//     void tick() {
//         heal(player, 5);                       // silent, since the parameters of `heal` are not known
//         int n = "five";                        // reported as usual
//     }
//
// The parser says which text is broken and which names stand in it (see AstDamage). The checker reports nothing inside
// such text, and does not miss a name that the text may have been meant to declare.
#pragma once

#include "check/entity.h"

// Whether text that is broken, or was never read, may declare a variable, function or type of this name.
bool name_may_be_lost(const Checker *checker, const Name *name, Span use);

// The same for a member of the class, which a missing file could add only to a host's.
bool member_may_be_lost(const Checker *checker, const Class *class, const Name *name, Span use);

// Whether an error may have cost the class a constructor or an operator.
bool class_may_lack_operations(const Class *class);

// Whether the class's declaration has a syntax error before its members.
bool class_head_is_broken(const Class *class);

// Whether the function's declaration has a syntax error, so that its signature cannot be trusted.
bool function_is_broken(const Function *function);

// Takes back what has been reported, since `mark`, inside broken text. The syntax error there stands for it.
void discard_reports_on_damage(Checker *checker, DiagnosticMark mark);
