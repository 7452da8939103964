// How the analyses name things in their messages.
#pragma once

#include "flow/graph/pass.h"

// The source text of a span, cut short if it is long.
const char *quote_source(const FlowPass *pass, Span span);

// "'name'", or for a value without a name, "the 'Type'".
const char *describe_place(const Program *program, FlowPlace place);

// The qualified name in quotes, or a phrase for a function that has none to speak of.
const char *describe_function(const Program *program, const Function *function);
