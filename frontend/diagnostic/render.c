// Writes a list of diagnostics in one of the two forms, up to the limit on errors.
#include "diagnostic/render.h"

static void render(const Sources *sources, const Diagnostic *diagnostic, RenderOptions options, Text *output) {
    if (options.json) {
        render_as_json(sources, diagnostic, output);
    } else {
        render_as_text(sources, diagnostic, options.colour, output);
    }
}

void diagnostics_render(DiagnosticList list, RenderOptions options, Text *output) {
    uint32_t errors = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        const Diagnostic *diagnostic = &list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR && ++errors > options.error_limit && options.error_limit != 0) {
            Diagnostic stop = {.code = CODE_LIMIT};
            stop.message = arena_format(output->arena, "too many errors; stopping after %u (see --error-limit)",
                                        options.error_limit);
            render(list.sources, &stop, options, output);
            return;
        }
        render(list.sources, diagnostic, options, output);
    }
}
