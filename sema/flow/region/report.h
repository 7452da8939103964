// The diagnostics of the region rules. Each shows the use, where the value came from, and the regions concerned.
#pragma once

#include "flow/graph/search.h"
#include "flow/region/model.h"

typedef struct {
    FlowPoint point;
    Span span;
    const Cell *cell;
    Map ends; // the instructions that may end its region, each to the cell of that region
} EndedUse;

// A cell among a check's, and one region that it may be in.
typedef struct {
    uint32_t position, slot;
} Side;

typedef struct {
    FlowPoint point;
    const RegionOp *check;
    Side expected, found;
    bool escapes; // `found` is a local region, and the check an output's
} Mismatch;

void report_ended_use(const RegionModel *model, FlowSearch *search, const EndedUse *use);
void report_mismatch(const RegionModel *model, FlowSearch *search, const Mismatch *mismatch);
