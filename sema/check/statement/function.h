// What surrounds the statements of a body: its parameters, its outermost block, and the verdict at its end. Declared
// functions, generated ones and lambdas share this.
#pragma once

#include "check/locals.h"

typedef struct {
    Block block;
    DiagnosticMark mark;
    uint32_t failure_count;
} FunctionBlock;

// Opens the outermost block and declares the parameters.
FunctionBlock function_begin(Body *body, Span span);

// Checks the statements of `syntax` in that block, and that they return if they must.
void function_check_statements(Body *body, const AstStmt *syntax);

// Gives the function its body, unless something in it was wrong.
void function_end(Body *body, const FunctionBlock *block);
