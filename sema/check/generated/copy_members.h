// The bodies of the copy constructor and the `opAssign` that a class has without declaring them.
#pragma once

#include "check/body.h"

void write_copy_constructor(Body *body);
void write_assignment(Body *body);
