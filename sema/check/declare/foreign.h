// Where a program meets C: `extern`, `export` and `main`.
#pragma once

#include "check/declare/declarer.h"

// Gives an `extern` or exported function its symbol, and reports the types that crossing.h says it cannot have.
void declare_foreign(Checker *checker, Function *function);

// Sets the program's `main`, if it has one that returns `void` or `int` and takes only tokens.
void find_main(Checker *checker);
