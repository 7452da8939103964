// The retention of functions without a body, from their declarations.
#pragma once

#include "flow/borrow/escape_summary.h"

void describe_foreign(const Function *function, Retention *retention);
