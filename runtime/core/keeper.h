// Keepers: what a function hands to its caller because the reference that it returns may lead into it.
//
//     string &name(Cell@ cell) { @cell = Cell(); return cell.name; }      // the new cell must outlast the call
//
// The function leaves them in `handed` just before it returns, and the caller takes them just after. No script runs in
// between, so one list serves all coroutines. It is nearly always empty: an object that has other handles needs none.
//
// C may get a reference from an interface's method or a function handle, and cannot say when it is done with it. Those
// keepers wait in `lent` until C next makes such a call, or a module ends.
#pragma once

#include "core/state.h"

NEVER_RAISES void haft_keepers_add_object(HaftObject *object);
NEVER_RAISES void haft_keepers_add_all(HaftKeeper *keepers);
NEVER_RAISES void haft_keepers_drop(HaftKeeper *keepers);
