#include <string.h>

#include "haft/interop.h"
#include "interop/c_types.h"

// The parts from which a prototype, a cast and a call are put together.
typedef struct {
    const char *result;
    Text parameters, arguments;
    Map names;
} Prototype;

static const char *spell_crossing(CTypes *types, const Parameter *parameter, Crossing crossing) {
    if (crossing.kind == CROSS_TEXT) return "const char *";
    if (crossing.kind != CROSS_ADDRESS) return c_spell(types, crossing.type);
    bool is_input = parameter->passing == PASS_VALUE || parameter->passing == PASS_IN;
    return c_spell_pointer(types, crossing.type, is_input || crossing.type->is_const);
}

static void add_parameter(CTypes *types, Prototype *prototype, const char *type, const char *wanted) {
    Names *names = types->program->session->names;
    const Name *name = name_of(names, c_local_name(types, wanted));
    while (map_get(&prototype->names, name))
        name = name_of(names, c_local_name(types, arena_format(types->arena, "%s_", name->text)));
    map_put(types->arena, &prototype->names, name, prototype);
    const char *comma = prototype->arguments.length ? ", " : "";
    text_format(&prototype->parameters, "%s%s%s", comma, type, name->text);
    text_format(&prototype->arguments, "%s%s", comma, name->text);
}

// A parameter must not hide the name of a later one's type, so the types get their names first.
static void name_types(CTypes *types, const CFunction *function) {
    for (uint32_t i = 0; i < function->parameter_count; i++)
        spell_crossing(types, &function->parameters[i],
                       crossing_of_parameter(types->program, &function->parameters[i]));
}

static Prototype make_prototype(CTypes *types, const CFunction *function) {
    Prototype prototype = {
        .result = "void ", .parameters = {.arena = types->arena}, .arguments = {.arena = types->arena}};
    Crossing result = crossing_of_result(types->program, &function->result);
    if (result.kind == CROSS_OUTPUT)
        add_parameter(types, &prototype, c_spell_pointer(types, result.type, false), "result");
    else
        prototype.result = spell_crossing(types, &function->result, result);
    name_types(types, function);
    if (function->receiver)
        add_parameter(types, &prototype, c_spell_pointer(types, function->receiver, function->receiver->is_const),
                      "self");
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Parameter *parameter = &function->parameters[i];
        Crossing crossing = crossing_of_parameter(types->program, parameter);
        if (crossing.kind == CROSS_NOTHING) continue;
        const char *name = parameter->name ? parameter->name->text : arena_format(types->arena, "argument%u", i + 1);
        add_parameter(types, &prototype, spell_crossing(types, parameter, crossing), name);
    }
    if (!prototype.parameters.length) text_append(&prototype.parameters, "void");
    return prototype;
}

static void declare_function(CTypes *types, const CFunction *function, Span span, Text *output) {
    Prototype prototype = make_prototype(types, function);
    c_claim_name(types, function->name, span);
    text_format(output, "%s%s(%s)", prototype.result, function->name, text_string(&prototype.parameters));
    if (function->symbol) text_format(output, " __asm__(\"%s\")", function->symbol);
    text_append(output, ";\n");
}

static void define_method(CTypes *types, const Callable *callable, uint32_t index, Text *output) {
    const CFunction *function = &callable->methods.items[index].c;
    if (!function->name) {
        text_format(output, "// C cannot call %s: one of its types cannot cross.\n", function->origin);
        return;
    }
    const Class *class = callable->class;
    Prototype prototype = make_prototype(types, function);
    c_claim_name(types, function->name, class->span);
    const char *parameters = text_string(&prototype.parameters);
    const char *interface =
        class->call ? "NULL" : arena_format(types->arena, "\"%s\"", class_qualified_name(types->program, class));
    text_format(output, "static inline %s%s(%s) {\n", prototype.result, function->name, parameters);
    text_format(output, "    typedef %sHaftTarget(%s);\n", prototype.result, parameters);
    text_format(output, "    %s((HaftTarget *)haft_handle_method(%s, %s, %u))(%s);\n}\n",
                strcmp(prototype.result, "void ") == 0 ? "" : "return ", c_local_name(types, "self"), interface, index,
                text_string(&prototype.arguments));
}

static void write_functions(CTypes *types, const Bindings *bindings, Text *output) {
    if (bindings->module_getter) {
        c_claim_name(types, bindings->module_getter, (Span){0});
        text_format(
            output,
            "\n// The module, for a runtime to start.\nstruct HaftModule;\nconst struct HaftModule *%s(void);\n",
            bindings->module_getter);
    }
    if (bindings->exports.count) text_append(output, "\n// The scripts define these.\n");
    for (uint32_t i = 0; i < bindings->exports.count; i++)
        declare_function(types, &bindings->exports.items[i].c, bindings->exports.items[i].function->span, output);

    if (bindings->callables.count)
        text_append(output,
                    "\n// The runtime's, for the functions below.\n"
                    "void (*haft_handle_method(const void *handle, const char *name, uint32_t index))(void);\n");
    for (uint32_t i = 0; i < bindings->callables.count; i++) {
        const Callable *callable = bindings->callables.items[i];
        Text methods = {.arena = types->arena};
        for (uint32_t j = 0; j < callable->methods.count; j++) define_method(types, callable, j, &methods);
        text_format(output, "\n// Calls through a handle to %s.\n",
                    class_qualified_name(types->program, callable->class));
        c_append_guarded(output, "CALLS", text_string(&methods));
    }

    if (bindings->imports.count) text_append(output, "\n// The host defines these.\n");
    for (uint32_t i = 0; i < bindings->imports.count; i++) {
        const CFunction *function = bindings->imports.items[i];
        text_format(output, "\n// %s\n", function->origin);
        declare_function(types, function, function->result.span, output);
    }
}

void interop_write_header(const Program *program, const Bindings *bindings, Text *output) {
    Arena *arena = output->arena;
    CTypes types = {.program = program, .arena = arena, .names = {.arena = arena}, .definitions = {.arena = arena}};
    // Scripts may pass a host's constants as plain numbers, and the host must agree on their values.
    for (uint32_t i = 0; i < program->host_enums.count; i++) c_spell(&types, program->host_enums.items[i]->type);
    Text functions = {.arena = arena};
    write_functions(&types, bindings, &functions);
    c_define_types(&types);

    Text body = {.arena = arena};
    text_append(&body, "\n#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n");

    text_append(&body, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    text_format(&body, "%s%s%s%s", types.names.length ? "\n" : "", text_string(&types.names),
                text_string(&types.definitions), text_string(&functions));
    text_append(&body, "\n#ifdef __cplusplus\n}\n#endif\n\n");
    text_append(output, "// Generated by Haft. Do not edit.\n");
    c_append_guarded(output, "HEADER", text_string(&body));
}
