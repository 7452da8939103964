// The rules of borrowing: a borrow may be used and passed down, but must not outlast what it was borrowed from.
//
//     Entity@ last;
//     void remember(Entity@ e) { @last = e; }
//     void inspect(borrow Entity@ e) { remember(e); }     // refused: `e` escapes to a global
//
//     fs::File log = fs::create("a.log");
//     local Action@ note = function[log]() { log.write("x"); };
//     log.close();                                        // refused: `note` borrows `log`, and is used below
//     note();
//
// The facts say where each value may come from: its origins (origins.h). The tracker (tracker.h) follows them through
// one function and lists where each value ends up. Three things read that list:
//
//     escape_summary.c  learns what each function does with its arguments, so `remember` needs no annotation
//     escapes.c         refuses a borrow that ends up where it may outlive its source, as in the first example
//     loans.c           refuses to end a source while a borrow of it may still be used, as in the second
#pragma once

#include "flow/borrow/escape_summary.h"
#include "flow/graph/pass.h"

// Reports [borrow-escape].
void check_borrows(const FlowPass *pass, EscapeSummaries *escapes, const FlowFunction *function);

// Reports [not-dedicated]. See dedicated.c.
void check_dedicated(const FlowPass *pass, EscapeSummaries *escapes, const FlowFunction *function);
