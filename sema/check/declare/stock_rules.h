// The rules of `--stock` that need all declarations of the module.
#pragma once

#include "check/declare/declarer.h"

void check_stock_declarations(Checker *checker);
