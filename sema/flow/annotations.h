// Runs the analyses behind the annotations that a program opts into: resources, `borrow`, `dedicated` and `pure`.
#pragma once

#include "flow/graph/pass.h"

void check_annotations(const FlowPass *pass);
