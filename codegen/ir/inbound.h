// Calls from C into scripts: exports, and the methods of the interface and function handles that C holds. Each gets a
// *thunk*, a function in C's convention that converts the arguments, calls the script and lets no exception out.
//
// An export's thunk has the export's name. A method's has none, since two libraries may implement the same interface.
// Instead the descriptor of the interface points to a table of thunks, which the header's functions reach through the
// object.
#pragma once

#include "ir/unit.h"

void inbound_define(Unit *unit);
