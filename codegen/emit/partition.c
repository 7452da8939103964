// Divides a program's functions among modules.
//
// Functions are taken in the order of the call graph's components, which is that of a depth-first search. So a function
// tends to share its module with those that only it calls, and LLVM can still inline them.
#include "emit/partition.h"
#include "haft/summary.h"

// A size is the number of instructions and operands in the flow graph. LLVM needs some seconds to optimize a part, and
// a fraction of a second to compile it at level 0. A program of a few thousand lines is one part.
enum { PART_SIZE = 24000, HUGE_FUNCTION = 20000, MOST_PARTS = 256 };

static uint64_t size_of(const FlowProgram *flow, const CallNode *node) {
    if (node->kind != NODE_FUNCTION || node == flow->summaries->finalizer || !node->is_reachable) return 0;
    const FlowFunction *function = flow->functions[node->function->id];
    uint64_t size = 0;
    for (uint32_t i = 0; function && i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            size += 1 + instr->operand_count;
    return size;
}

static uint64_t choose_part_size(const uint64_t *sizes, uint32_t node_count) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < node_count; i++) total += sizes[i] > HUGE_FUNCTION ? 0 : sizes[i];
    uint64_t count = total / PART_SIZE;
    if (count > MOST_PARTS) count = MOST_PARTS;
    return (total / (count > 0 ? count : 1)) + 1;
}

// A huge function gets a part to itself, which can then be compiled with less care than the others.
Partition partition_compute(const FlowProgram *flow, const CodegenOptions *options) {
    const Summaries *summaries = flow->summaries;
    uint32_t *part_of = ARENA_ARRAY(flow->arena, uint32_t, flow->program->functions.count);
    Partition partition = {1, part_of};
    if (options->product != PRODUCT_OBJECTS) return partition;

    uint64_t *sizes = ARENA_ARRAY(flow->arena, uint64_t, summaries->node_count);
    for (uint32_t i = 0; i < summaries->node_count; i++) sizes[i] = size_of(flow, &summaries->nodes[i]);
    uint64_t part_size = choose_part_size(sizes, summaries->node_count);
    uint64_t filled = 0;
    uint32_t current = 0;
    for (uint32_t i = 0; i < summaries->components.count; i++) {
        CallComponent component = summaries->components.items[i];
        for (uint32_t member = 0; member < component.count; member++) {
            const CallNode *node = component.nodes[member];
            if (sizes[node->index] > HUGE_FUNCTION) {
                part_of[node->function->id] = partition.count++;
            } else if (sizes[node->index] > 0) {
                if (filled >= part_size) {
                    current = partition.count++;
                    filled = 0;
                }
                filled += sizes[node->index];
                part_of[node->function->id] = current;
            }
        }
    }
    return partition;
}
