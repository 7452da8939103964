// The spelling of the graph's parts, for the verifier's messages.
#pragma once

#include "haft/inspect.h"

void flow_print_value(const FlowValue *value, Text *output);
void flow_print_instr(const FlowProgram *flow, const FlowBlock *block, const FlowInstr *instr, Text *output);
