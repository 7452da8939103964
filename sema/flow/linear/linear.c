#include "flow/linear/linear.h"

#include "flow/linear/checks.h"

void check_resources(const FlowPass *pass, const FlowFunction *function, CapturedStates *captured) {
    MovePaths paths = move_paths_find(pass, function);
    Map reported_calls = check_consuming_calls(&paths);
    check_consumption(&paths, &reported_calls);
    check_typestate(&paths, captured);
    check_leaks(&paths);
}
