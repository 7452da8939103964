// Standing in for what `as.predefined` files leave out: types that they name but do not declare, or not in that
// namespace; the base classes that a host gives to scripts; constructors and assignments; and methods of the library's
// containers. No script is to get an error that rests on one of these.
#pragma once

#include "check/assumed.h"

// Warns, once for each name, that a script's class inherits from one that no file declares.
void assume_base(Checker *checker, const AstPath *path);

// These give a host's class what its declarations may have omitted.
void assume_constructors(Checker *checker, Class *class);
void assume_assignment(Checker *checker, Class *class);
void assume_members(Checker *checker, Class *class);
