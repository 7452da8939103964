// Keeping coroutines out of a module whose globals are being dropped.
//
// A script may use a global object without counting it, since nothing can replace that object:
//
//     Door door;
//     void visitor(dictionary@) { door.open(); }     // `open` yields
//
// So no coroutine may be suspended in the module's code when a global goes. Those that are get cancelled first. A
// global's destructor may start others and yield to them; they are cancelled when it returns, before the next global.
#pragma once

#include "tasks/scheduler.h"

// A call from C into a module, made by a task other than the first. It lies in the frame of that call.
typedef struct Visit {
    struct Visit *outer;
    const HaftModule *module;
} Visit;

// `ending` lies in the caller's frame. The calls nest.
void haft_coroutines_begin_ending(Ending *ending, const HaftModule *module);
void haft_coroutines_finish_ending(Ending *ending);

// Whether the running task is one of the module's coroutines, or a job of one.
bool haft_coroutines_is_running_one_of(const HaftModule *module);

// Notes a call from C into a module, so that a coroutine of another module is known to be inside this one.
// For the first task it does nothing, and the visit is not to be finished.
void haft_coroutines_begin_visit(Visit *visit, const HaftModule *module);
void haft_coroutines_finish_visit(const Visit *visit);
