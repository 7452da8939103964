// Overload sets: which functions may share a name, and which replace those of an earlier layer.
#pragma once

#include "check/declare/declarer.h"

// Adds `function` to `set`, unless it repeats one that stays. Gives whether it did. If it took the place of another,
// that one is stored in `replaced`.
bool overload_add(Checker *checker, Functions *set, Function *function, Function **replaced);

// The method that `class` itself declares with the name, parameters and constness of `model`, or NULL.
// Conversion operators also differ by their result.
Function *overload_find_own(Checker *checker, const Class *class, const Function *model);

// Puts `replacement` where `function` is in the list, if it is there. Gives whether it was.
bool functions_replace(Functions *functions, const Function *function, Function *replacement);
