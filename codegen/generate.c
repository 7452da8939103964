// The steps of code generation, in order.
#include "haft/codegen.h"
#include "haft/inspect.h"
#include "haft/interop.h"
#include "ir/generator.h"
#include "optimize/optimize.h"

static void add_text(CodegenOutput *output, Text *text) {
    VECTOR_PUSH(text->arena, &output->files, (CodegenFile){text_string(text), text->length});
}

static bool has_errors(const FlowProgram *flow) {
    return flow->program->session->diagnostics->error_count > 0;
}

bool codegen_generate(FlowProgram *flow, const CodegenOptions *wanted, CodegenOutput *output) {
    CodegenOptions *options = arena_copy(flow->arena, wanted, sizeof *wanted);
    options->is_instanced = flow->program->session->options.module_name != NULL;
    Target target;
    output->error = target_select(flow->arena, options, &target);
    output->is_usage_error = output->error != NULL;
    if (output->error) return false;
    output->architecture = target.description->name;

    const Bindings *bindings = interop_bind(flow);
    if (has_errors(flow)) return false;
    Text text = {.arena = flow->arena};
    if (options->product == PRODUCT_HEADER) {
        interop_write_header(flow->program, bindings, &text);
        add_text(output, &text);
        return !has_errors(flow);
    }
    optimize_flow(flow, options);
    if (options->product != PRODUCT_FLOW)
        return generator_run(flow, bindings, &target, options, output) && !has_errors(flow);
    flow_print(flow, &text);
    add_text(output, &text);
    return true;
}
