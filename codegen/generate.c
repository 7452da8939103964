// The steps of code generation, in order.
#include "abi/layout.h"
#include "emit/emitter.h"
#include "haft/codegen.h"
#include "haft/inspect.h"
#include "haft/interop.h"
#include "ir/entry.h"
#include "ir/inbound.h"
#include "ir/symbol.h"
#include "optimize/optimize.h"

static void print_flow(const FlowProgram *flow, CodegenOutput *output) {
    Text text = {.arena = flow->arena};
    flow_print(flow, &text);
    VECTOR_PUSH(flow->arena, &output->files, (CodegenFile){text_string(&text), text.length});
}

static bool write_header(Generator *generator) {
    Text text = {.arena = generator->arena};
    interop_write_header(generator->program, generator->bindings, &text);
    VECTOR_PUSH(generator->arena, &generator->output->files, (CodegenFile){text_string(&text), text.length});
    return generator->program->session->diagnostics->error_count == 0;
}

static void fill_units(Generator *generator) {
    generator->dispatch = dispatch_compute(generator->arena, generator->flow, generator->bindings);
    layout_number_fields(generator);
    generator->units = ARENA_ARRAY(generator->arena, Unit, generator->partition.count);
    for (uint32_t i = 0; i < generator->partition.count; i++) unit_create(generator, i, &generator->units[i]);

    Unit *first = &generator->units[0];
    LLVMValueRef module = entry_define_module(first);
    inbound_define(first, module);
    if (generator->program->main && !generator->options->is_library) entry_define_main(first, module);
    symbols_define(generator);
}

static bool emit_units(Generator *generator) {
    uint32_t count = generator->partition.count;
    Emitter *emitter = emitter_create(generator->arena, &generator->target, generator->options, count);
    for (uint32_t i = 0; i < count; i++) emitter_submit(emitter, unit_finish(&generator->units[i]));
    return emitter_finish(emitter, generator->output);
}

static bool generate_with_llvm(Generator *generator) {
    LLVMTargetMachineRef machine = target_create_machine(&generator->target);
    generator->layout = LLVMCreateTargetDataLayout(machine);
    generator->scratch = arena_create();
    generator->partition = partition_compute(generator->flow, generator->options);
    fill_units(generator);
    bool succeeded = emit_units(generator);
    arena_destroy(generator->scratch);
    LLVMDisposeTargetData(generator->layout);
    LLVMDisposeTargetMachine(machine);
    return succeeded && generator->program->session->diagnostics->error_count == 0;
}

bool codegen_generate(FlowProgram *flow, const CodegenOptions *options, CodegenOutput *output) {
    Generator generator = {
        .arena = flow->arena, .flow = flow, .program = flow->program, .options = options, .output = output};
    output->error = target_select(flow->arena, options, &generator.target);
    output->is_usage_error = output->error != NULL;
    if (output->error) return false;
    output->architecture = generator.target.name;

    generator.bindings = interop_bind(flow);
    if (flow->program->session->diagnostics->error_count) return false;
    if (options->product == PRODUCT_HEADER) return write_header(&generator);
    optimize_flow(flow, options);
    if (options->product != PRODUCT_FLOW) return generate_with_llvm(&generator);
    print_flow(flow, output);
    return true;
}
