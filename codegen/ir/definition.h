// Giving each symbol its body or its value.
#pragma once

#include "ir/unit.h"

// Defines every symbol that has been referred to, and all that those refer to.
void symbols_define(Generator *generator);
