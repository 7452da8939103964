// A large program becomes several modules, which are optimized and emitted at the same time. The division depends on
// the program and the options alone, so every machine writes the same bytes.
#pragma once

#include "haft/codegen.h"

typedef struct {
    uint32_t count;          // 1 unless the product is PRODUCT_OBJECTS
    const uint32_t *part_of; // by function id
} Partition;

Partition partition_compute(const FlowProgram *flow, const CodegenOptions *options);
