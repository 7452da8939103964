// A script's function, from its flow graph.
#pragma once

#include "ir/unit.h"

void function_define(Unit *unit, const FlowFunction *graph, LLVMValueRef function);
