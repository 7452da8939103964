// What may cross between a script and C, and the form that it takes there.
//
//     export int hit(Point at, float &out damage, const string &in name);
//     int32_t hit(Point at, float *damage, const char *name);
//
// The result is a scalar, `at` an aggregate, `damage` an address and `name` text. The checker, the bindings, the header
// and the generator all ask here.
#pragma once

#include "haft/program.h"
#include "haft/representation.h"

typedef enum {
    CROSS_NOTHING,   // `void`, or a token
    CROSS_SCALAR,    // a number or a pointer
    CROSS_AGGREGATE, // a struct or a slice, by value
    CROSS_ADDRESS,   // a reference, or a parameter of an opaque value type
    CROSS_OUTPUT,    // a result of an opaque value type: its address is the first argument
    CROSS_TEXT,      // a string, as `const char *`
    CROSS_NEVER,
} CrossingKind;

typedef struct {
    CrossingKind kind;
    const Type *type; // for a wrapper, what it wraps
} Crossing;

Crossing crossing_of_parameter(const Program *program, const Parameter *parameter);
Crossing crossing_of_result(const Program *program, const Parameter *result);

// A script's own `extern` and `export` declarations may use fewer types than a host's functions and the methods that C
// calls: only those that need no host to define or own them. The checker asks these as it reads a declaration.
bool crossing_suits_declared_parameter(const Program *program, const Parameter *parameter);
bool crossing_suits_declared_result(const Program *program, const Parameter *result);

// A function as C sees it, whichever side defines it.
typedef struct {
    const char *name;
    const char *symbol;   // the linker's name for it, if that is not `name`
    const char *origin;   // what it stands for in the scripts
    const Type *receiver; // passed as a pointer before the parameters, or NULL
    Parameter result;
    const Parameter *parameters;
    uint32_t parameter_count;
} CFunction;

CFunction c_function_of(const Function *function, const char *name);

// Whether C can be told the class's fields: a struct of such, or a host's value type whose fields fill its size.
bool class_is_c_struct(const Class *class);

// `text` with an underscore for each run of characters that C allows in no name.
const char *c_identifier(Arena *arena, const char *text);
