// Choosing among overloads.
//
//     void show(int);  void show(double);  void show(const string &in);
//     show(2.5f);      // to int costs 9, to double 4, and to string there is no way: the second wins
//
// Each argument's conversion has a cost (see conversion.h). The candidate with the least sum wins, and a tie is an
// error.
#pragma once

#include "check/body.h"

typedef struct {
    Operand *items;
    const AstArgument *syntax; // for their names; NULL if none has one
    uint32_t count;
} Arguments;

typedef struct {
    const Functions *candidates;
    const Type *receiver; // NULL for free functions and constructors
    Arguments arguments;
    unsigned mode;    // ConvertMode bits for the arguments
    TypeKind result;  // only candidates with this result count, unless it is TYPE_ERROR
    bool is_operator; // no default argument applies
    bool converts;    // only constructors that can be conversions count
    bool is_implicit; // and none that is `explicit`
} Overloads;

typedef struct {
    const Function *function; // NULL if none fits
    const Function *rival;    // another that fits as well
    unsigned cost;
} Choice;

// Reports nothing.
Choice overload_choose(Body *body, const Overloads *overloads);

// The one best candidate; NULL after a report. `name` is for that report.
const Function *overload_resolve(Body *body, const Overloads *overloads, const char *name, Span span);

enum { UNFIT = -1 };

// NULL for an argument without one.
const Name *argument_name(Arguments arguments, uint32_t index);

bool overload_is_candidate(const Function *function, const Overloads *overloads);

// These give UNFIT if there is none: the first parameter with neither an argument nor a default, the first argument
// that no parameter is left for, and the cost of passing an argument under the ConvertMode bits `mode`.
int first_missing_parameter(Body *body, const Function *function, Arguments arguments);
int first_surplus_argument(Body *body, const Function *function, Arguments arguments);
int argument_cost(Body *body, const Function *function, const Parameter *parameter, Operand argument, unsigned mode);

// The parameter that an argument goes to, or UNFIT.
int argument_position(Body *body, const Function *function, Arguments arguments, uint32_t index);

// The ConvertMode bits under which an argument becomes the parameter's type.
unsigned parameter_mode(const Function *function, const Parameter *parameter);

// Whether the argument says that an output is not wanted: `void`, `null` or `0`.
bool argument_is_discarded(Operand argument);
