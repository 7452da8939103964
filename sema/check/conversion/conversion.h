// Conversions: whether an operand can become a type, at what cost, and the tree that does it.
//
// Finding and applying are two steps, because overload resolution tries every candidate and must leave no trace of
// those that lose. `conversion_find` only looks; `conversion_apply` builds the tree and may warn.
#pragma once

#include "check/body.h"

// What overloads are ranked by. The numbers are AngelScript's, and are summed over a call's arguments.
enum {
    COST_CONST = 1,
    COST_ENUM_SAME_SIZE = 2,
    COST_ENUM_OTHER_SIZE = 3,
    COST_WIDER = 4,
    COST_NARROWER = 5,
    COST_TO_UNSIGNED = 6,
    COST_TO_SIGNED = 7,
    COST_TO_REAL = 8,
    COST_TO_INTEGER = 9,
    COST_REFERENCE = 10,
    COST_TO_PRIMITIVE = 12,
    COST_TO_OBJECT = 14,
    COST_TO_VARIANT = 16,
    COST_ASSUMED = 1 << 12, // Haft's own: by a constructor that a host's file may have left out
};

typedef enum {
    CONVERT_IMPLICIT = 0,
    CONVERT_EXPLICIT = 1 << 0,  // `T(x)`
    CONVERT_NO_OBJECT = 1 << 1, // no object may be made for it
    CONVERT_COPIED = 1 << 2,    // the result is going to be copied, so it may be const
    CONVERT_ANY_CONST = 1 << 3, // const may be dropped
} ConvertMode;

typedef enum {
    CONVERSION_NONE,
    CONVERSION_SAME, // at most the static type changes
    CONVERSION_NUMBER,
    CONVERSION_ENUMERATOR,
    CONVERSION_FUNCTION, // `function` as a value
    CONVERSION_ADAPTER,  // a function handle behind a closure of a slightly different signature
    CONVERSION_LAMBDA,
    CONVERSION_LIST,
    CONVERSION_METHOD,      // `function` is an `opConv` or one of its kin
    CONVERSION_CAST_METHOD, // the same for an `opCast`, which null passes through
    CONVERSION_CONSTRUCTOR, // `function`
} ConversionKind;

typedef struct {
    ConversionKind kind;
    unsigned cost, mode;
    const Function *function;
} Conversion;

// Reports nothing. An object as the target means the object itself: nothing here copies one.
Conversion conversion_find(Body *body, Operand operand, const Type *type, unsigned mode);
Operand conversion_apply(Body *body, Operand operand, const Type *type, Conversion conversion);

// Finds and applies, or reports.
Operand convert(Body *body, Operand operand, const Type *type, unsigned mode);

// Reports that there is no such conversion. NULL if the operand has a problem of its own, which is reported instead,
// or if an earlier error may have cost the conversion.
Diagnostic *report_conversion(Body *body, Operand operand, const Type *type, unsigned mode);
