// Searching an expression's tree.
#pragma once

#include "haft/tree.h"

typedef bool TreeTest(const TypedExpr *expr, const void *context);

// The first node that passes the test, parents before their children; NULL if there is none. `expr` may be NULL.
const TypedExpr *tree_find(const TypedExpr *expr, TreeTest *test, const void *context);
