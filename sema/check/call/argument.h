// Binding the arguments of a call to the parameters of the function that was chosen.
//
//     void split(const string &in text, int &out count, string by = ",");
//     split(line, sizes[0]);
//
// Each input is converted, and copied if AngelScript would. A missing one gets its default, checked anew at this call.
// For an `&out` the callee writes a fresh variable, which is assigned to the argument afterwards.
#pragma once

#include "check/call/overload.h"

// Checks a call's arguments, which stay open.
Arguments check_arguments(Body *body, const AstArguments *syntax);

bool arguments_failed(Arguments arguments);

// The trees of the arguments in the order of the parameters, with defaults, conversions, copies and outputs.
// `receiver` may be NULL. False after a report.
bool arguments_bind(Body *body, const Function *function, const TypedExpr *receiver, Arguments arguments, Span span,
                    TypedExprs *bound);

// How an object or a handle goes through `?`, unless it is written with `@`.
typedef enum {
    VARIANT_OBJECT,
    VARIANT_COPY,
    VARIANT_HANDLE,
    VARIANT_ELEMENT, // of a list: a handle stays one, and an object is copied
} VariantMode;

// An operand as an input for `?`, where it keeps its own type.
Operand variant_input(Body *body, Operand operand, VariantMode mode);

// Whether a value of the type can go through `?`; reports if it cannot.
bool variant_accepts(Body *body, const Type *type, bool is_output, Span span);
