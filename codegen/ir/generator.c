#include "ir/generator.h"

#include "emit/emitter.h"
#include "ir/definition.h"
#include "ir/entry.h"
#include "ir/inbound.h"

static void fill_units(Generator *generator) {
    generator->dispatch = dispatch_compute(generator->arena, generator->flow, generator->bindings);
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
    generator.layout = describe_layout(flow->arena, flow->program, target);
    generator.scratch = arena_create();
    fill_units(&generator);
    bool succeeded = emit_units(&generator);
    arena_destroy(generator.scratch);
    LLVMDisposeTargetData(generator.layout.data);
    return succeeded;
}
