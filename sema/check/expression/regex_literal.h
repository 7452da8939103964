// A regular expression that is written as a literal is compiled now, so that a mistake in it is a compile error.
#pragma once

#include "check/body.h"

// False after a report. Only a constructor that the prelude marks `[pattern]` is of interest.
bool regex_literal_is_valid(Body *body, const Function *constructor, const TypedExprs *arguments);
