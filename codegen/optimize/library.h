// Finding the library's methods by their roles.
#pragma once

#include "haft/flow.h"

// NULL unless the class is an array.
const Function *array_length_method(const Class *class);
