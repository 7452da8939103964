// Calls from C into scripts: exports, and the methods of the interface and function handles that C holds.
//
// Methods have no symbols, since two libraries may implement the same interface. The descriptor of an interface or a
// signature points to a table of them, which the header's functions reach through the object.
#pragma once

#include "ir/unit.h"

void inbound_define(Unit *unit);
