// Parameters, and the walk over a function's blocks.
#include "ir/function.h"

#include <llvm-c/DebugInfo.h>

#include "ir/frames.h"
#include "ir/instruction.h"
#include "ir/signature.h"
#include "ir/value.h"

static bool has_argument(const FlowValue *parameter) {
    return parameter->is_reference || parameter->type->kind != TYPE_TOKEN;
}

static void bind_parameters(Writer *writer) {
    unsigned next = 0;
    if (signature_has_indirect_result(writer->graph->function)) {
        writer->result_address = LLVMGetParam(writer->function, next++);
        LLVMSetValueName2(writer->result_address, "result", sizeof "result" - 1);
    }
    for (uint32_t i = 0; i < writer->graph->parameter_count; i++) {
        const FlowValue *parameter = writer->graph->locals.items[i];
        if (!has_argument(parameter)) continue;
        value_bind_parameter(
            writer, parameter, LLVMGetParam(writer->function, next++),
            signature_wrapped_number(writer->graph->function, flow_parameter_at(writer->graph->function, i)));
    }
}

// A register is soon reused, so the address that a reference parameter arrives as is kept in a slot.
static void show_to_debugger(Writer *writer, const FlowValue *local, const FlowInlining *inlining) {
    if (!debug_wants_variable(writer->debug, local)) return;
    LLVMValueRef slot = value_memory(writer, local).address;
    if (local->is_reference) {
        LLVMValueRef address = slot;
        slot = writer_slot(writer, writer->unit->pointer, "");
        LLVMValueRef store = LLVMBuildStore(writer->builder, address, slot);
        LLVMInstructionSetDebugLoc(store, NULL); // it belongs to the prologue
    }
    debug_declare_variable(writer->debug, local, inlining, slot, writer->slots_end);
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
        debug_locate(writer->debug, instr);
        instruction_translate(writer, instr);
        // Only its first store says whether a variable is this function's own or came with an inlined one.
        if (instr->op == FLOW_STORE && !instr->place.field)
            show_to_debugger(writer, instr->place.base, instr->inlining);
    }
}

void function_define(Unit *unit, const FlowFunction *graph, LLVMValueRef function) {
    Arena *scratch = unit->generator->scratch;
    Writer writer = writer_begin(unit, function);
    writer.graph = graph;
    writer.locals = ARENA_ARRAY(scratch, LLVMValueRef, graph->locals.count);
    writer.blocks = ARENA_ARRAY(scratch, WriterBlock, graph->blocks.count);
    bind_parameters(&writer);
    writer.debug = debug_function_begin(unit->debug, graph, function, writer.builder);
    for (uint32_t i = 0; i < graph->parameter_count; i++) show_to_debugger(&writer, graph->locals.items[i], NULL);
    frames_enter(&writer);
    translate_block(&writer, graph->blocks.items[0]);
    // In reverse postorder, a block that nothing has gone to yet is reached only by exceptions that cannot happen.
    for (uint32_t i = 1; i < graph->blocks.count; i++) {
        if (!writer.blocks[i].start) continue;
        writer_enter(&writer, writer.blocks[i].start);
        translate_block(&writer, graph->blocks.items[i]);
    }
    debug_function_end(writer.debug);
    writer_end(&writer);
    arena_reset(scratch);
}
