// What may live in a frame.
#pragma once

#include "optimize/lifetime.h"

// Whether an object of exactly this class is small, and ends by no more than dropping so many of its fields.
bool class_fits_in_frame(const Class *class, uint32_t most_dropped_fields);

// Whether anything but the web may come to hold a count on one of its objects once the instruction that gave it the
// chance is over. Starts a query of its own.
bool web_escapes(Lifetimes *lifetimes, const Values *web);
