// Searching an expression's tree, and the places that one expression may stand for.
#pragma once

#include "haft/tree.h"

typedef bool TreeTest(const TypedExpr *expr, const void *context);

// The first node that passes the test, parents before their children; NULL if there is none. `expr` may be NULL.
const TypedExpr *tree_find(const TypedExpr *expr, TreeTest *test, const void *context);

// The first place that `place` may turn out to be and that passes the test; NULL if there is none. `c ? a : b` may be
// `a` or `b`, and `(a = 1)` is `a`. A rule about a variable or a field must ask this way, or `?:` slips past it.
const TypedExpr *place_find(const TypedExpr *place, TreeTest *test, const void *context);

// The same for a variable or field that has the Qualifier.
const TypedExpr *place_find_qualified(const TypedExpr *place, unsigned qualifier);
