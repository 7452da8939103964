// Escape analysis: which objects may live in a frame.
//
//     Vec a, b;
//     print(length(a));       // `a` does not escape, if `length` keeps no handle to its argument
//     list.insertLast(@b);    // `b` does
#pragma once

#include "optimize/lifetime.h"

// Whether an object of exactly this class is small, has no destructor, and has at most so many fields to drop.
bool class_fits_in_frame(const Class *class, uint32_t most_dropped_fields);

// Whether one of the web's objects may be kept by anything else. A callee that holds it only while it runs does not
// keep it. Starts a query of its own.
bool web_escapes(Lifetimes *lifetimes, const Values *web);
