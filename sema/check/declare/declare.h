// Declaring everything in a module, before any body is checked.
#pragma once

#include "check/checker.h"

void declare_module(Checker *checker);

// Computes what needs expressions: the values of the scripts' enums.
void declare_constants(Checker *checker);
