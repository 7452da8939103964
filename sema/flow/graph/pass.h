// What every analysis is given: the program, its summaries, and where to report.
#pragma once

#include "haft/summary.h"

// What is known of a captured value where its closure is made. In
//
//     if (enemy !is null) later(function[enemy]() { enemy.health--; });
//
// the analysis of the maker notes that `enemy` is not null, and that of the closure's body, which runs afterwards,
// leaves out the check.
typedef struct {
    bool is_non_null, may_be_null; // at some place that makes the closure; neither until one has been seen
    const Field *region_of;        // one capture stands for all that are provably of its region; NULL until seen
} Capture;

typedef struct {
    FlowProgram *flow;
    const Program *program;
    const Summaries *summaries;
    Diagnostics *diagnostics;
    Arena *scratch;              // emptied after each function
    Capture *captures;           // by field id
    const bool *is_always_built; // by field id, as `find_built_fields` gives it
} FlowPass;
