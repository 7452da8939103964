#include "flow/graph/questions.h"

bool function_owns(const FlowProgram *flow, const FlowFunction *function, const FlowValue *variable) {
    return variable->index >= function->parameter_count ||
           flow_parameter_is_owned(flow, function->function, variable->index);
}

bool function_owns_fields(const Function *function) {
    return function->is_finalizing || (function->kind == FUNCTION_CONSTRUCTOR && type_is_linear(function->owner->type));
}
