// Standing in for what an `as.predefined` file leaves out.
//
//     class Sprite { void Draw(Layer@ layer); }     // no constructor of Sprite is listed, and Layer is never declared
//
// Here `Layer` becomes a class without members, and both get the constructors and the assignment that the host probably
// has. These are *assumed*: they fit a call only if nothing else does, and a program that needs one can be checked but
// not built. See also check/assumed.h.
#pragma once

#include "check/assumed.h"

// Warns, once for each name, that a script's class inherits from one that no file declares.
void assume_base(Checker *checker, const AstPath *path);

// These give a host's class what its declarations may have omitted.
void assume_constructors(Checker *checker, Class *class);
void assume_assignment(Checker *checker, Class *class);
void assume_members(Checker *checker, Class *class);
