// Signatures, parameters and the walk over a function's blocks.
#include "ir/function.h"

#include "abi/layout.h"
#include "debug/debug.h"
#include "ir/call.h"
#include "ir/frames.h"
#include "ir/instruction.h"
#include "ir/value.h"

static bool has_argument(const FlowValue *parameter) {
    return parameter->is_reference || parameter->type->kind != TYPE_TOKEN;
}

static const Type *number_of_parameter(const FlowFunction *graph, uint32_t position) {
    return call_wrapped_number(graph->function, flow_parameter_at(graph->function, position));
}

static void add_promises(Unit *unit, const FlowFunction *graph, LLVMValueRef declared) {
    const FlowProgram *flow = unit->generator->flow;
    const Function *function = graph->function;
    const CallNode *node =
        graph == flow->finalizer ? flow->summaries->finalizer : summary_of_function(flow->summaries, function);
    if (!(node->summary.flags & SUMMARY_RAISES)) unit_mark(unit, declared, "nounwind");
    if (!unit_is_optimized(unit)) return;
    // It is called once, and a profiler would otherwise charge its time to the entry point.
    if (function == flow->program->main) unit_mark(unit, declared, "noinline");
    bool is_indirect = call_result_is_indirect(function);
    if (is_indirect) unit_attribute(unit, declared, 1, "noalias", 0);
    if (!function->receiver) return;
    uint64_t size = layout_class_size(unit, function->owner);
    unit_attribute(unit, declared, 1 + is_indirect, "nonnull", 0);
    if (size) unit_attribute(unit, declared, 1 + is_indirect, "dereferenceable", size);
}

LLVMValueRef function_declare(Unit *unit, const FlowFunction *graph, const char *name) {
    Arguments parameters = {.unit = unit};
    if (call_result_is_indirect(graph->function)) arguments_add_pointer(&parameters, NULL);
    for (uint32_t i = 0; i < graph->parameter_count; i++) {
        const FlowValue *parameter = graph->locals.items[i];
        const Type *number = number_of_parameter(graph, i);
        if (number)
            arguments_add_scalar(&parameters, number, NULL);
        else if (parameter->is_reference)
            arguments_add_pointer(&parameters, NULL);
        else
            arguments_add_scalar(&parameters, parameter->type, NULL);
    }
    LLVMValueRef declared = unit_add_function(unit, name, call_type(&parameters, graph->function));
    call_add_extensions(&parameters, graph->function, declared);
    add_promises(unit, graph, declared);
    return declared;
}

static void bind_parameters(Writer *writer) {
    unsigned next = 0;
    if (call_result_is_indirect(writer->graph->function)) {
        writer->result_address = LLVMGetParam(writer->function, next++);
        LLVMSetValueName2(writer->result_address, "result", sizeof "result" - 1);
    }
    for (uint32_t i = 0; i < writer->graph->parameter_count; i++) {
        const FlowValue *parameter = writer->graph->locals.items[i];
        if (!has_argument(parameter)) continue;
        value_bind_parameter(writer, parameter, LLVMGetParam(writer->function, next++),
                             number_of_parameter(writer->graph, i));
    }
}

static void report_remark(const Generator *generator, const FlowInstr *instr) {
    if (!instr->remark || instr->is_proven || span_is_none(instr->span)) return;
    const char *kept = instr->op == FLOW_COPY ? "retain" : "release";
    if (instr->op == FLOW_CHECK_NULL) kept = "null check";
    diagnose_remark(generator->program->session->diagnostics, instr->span, "%s kept: %s", kept, instr->remark);
}

static void translate_block(Writer *writer, const FlowBlock *block) {
    const Generator *generator = writer->unit->generator;
    writer->block = block;
    for (const FlowInstr *instr = block->first; instr; instr = instr->next) {
        if (generator->options->remarks) report_remark(generator, instr);
        debug_before(writer, instr);
        instruction_translate(writer, instr);
        debug_after(writer, instr);
    }
}

void function_define(Unit *unit, const FlowFunction *graph, LLVMValueRef function) {
    Arena *scratch = unit->generator->scratch;
    Writer writer = writer_begin(unit, function);
    writer.graph = graph;
    writer.locals = ARENA_ARRAY(scratch, LLVMValueRef, graph->locals.count);
    writer.blocks = ARENA_ARRAY(scratch, WriterBlock, graph->blocks.count);
    bind_parameters(&writer);
    debug_function_begin(&writer);
    frames_enter(&writer);
    translate_block(&writer, graph->blocks.items[0]);
    // In reverse postorder, a block that nothing has gone to yet is reached only by exceptions that cannot happen.
    for (uint32_t i = 1; i < graph->blocks.count; i++) {
        if (!writer.blocks[i].start) continue;
        writer_enter(&writer, writer.blocks[i].start);
        translate_block(&writer, graph->blocks.items[i]);
    }
    debug_function_end(&writer);
    writer_end(&writer);
    arena_reset(scratch);
}
