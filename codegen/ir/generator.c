#include "ir/generator.h"

#include "emit/emitter.h"
#include "emit/llvm_failure.h"
#include "haft/protect.h"
#include "ir/definition.h"
#include "ir/entry.h"
#include "ir/inbound.h"
#include "ir/storage.h"

static void fill_units(Generator *generator) {
    generator->dispatch = dispatch_compute(generator->arena, generator->flow, generator->bindings);
    for (uint32_t i = 0; i < generator->partition.count; i++) unit_create(generator, i, &generator->units[i]);
    storage_plan(generator);

    Unit *first = &generator->units[0];
    ModuleRecord record = entry_begin_module(first);
    inbound_define(first);
    if (generator->bindings->module_getter) entry_define_module_getter(first);
    if (generator->program->main && !generator->options->is_library) entry_define_main(first);
    symbols_define(generator);
    entry_finish_module(first, &record);
}

static bool emit_units(Generator *generator) {
    uint32_t count = generator->partition.count;
    Emitter *emitter = emitter_create(generator->arena, &generator->target, generator->options, count);
    for (uint32_t i = 0; i < count; i++) emitter_submit(emitter, unit_finish(&generator->units[i]));
    return emitter_finish(emitter, generator->output);
}

static Layout describe_layout(Arena *arena, const Program *program, const Target *target) {
    Layout layout = {.arena = arena,
                     .program = program,
                     .target = target->description,
                     .field_positions = layout_number_fields(arena, program)};
    LLVMTargetMachineRef machine = target_create_machine(target);
    layout.data = LLVMCreateTargetDataLayout(machine);
    LLVMDisposeTargetMachine(machine);
    return layout;
}

// Runs at the end, or when the compilation is cancelled or runs out of memory.
static void dispose_of_llvm(void *context) {
    Generator *generator = context;
    if (!llvm_is_usable()) return;
    for (uint32_t i = 0; i < generator->partition.count; i++) unit_dispose(&generator->units[i]);
    LLVMDisposeTargetData(generator->layout.data);
}

bool generator_run(FlowProgram *flow, const Bindings *bindings, const Target *target, const CodegenOptions *options,
                   CodegenOutput *output) {
    Generator generator = {.arena = flow->arena,
                           .flow = flow,
                           .program = flow->program,
                           .options = options,
                           .output = output,
                           .target = *target,
                           .bindings = bindings};
    generator.partition = partition_compute(flow, options);
    generator.units = ARENA_ARRAY(flow->arena, Unit, generator.partition.count);
    generator.scratch = arena_create();
    generator.layout = describe_layout(flow->arena, flow->program, target);
    StopHandler disposal;
    stop_handler_add(&disposal, dispose_of_llvm, &generator);
    fill_units(&generator);
    bool succeeded = emit_units(&generator);
    stop_handler_run(&disposal);
    arena_destroy(generator.scratch);
    return succeeded;
}
