#include "interop/names.h"

#include "haft/crossing.h"
#include "haft/text.h"

typedef enum { DETAIL_NONE, DETAIL_PARAMETERS, DETAIL_CONST } Detail;

static void append_details(const CNames *names, Text *name, const Function *function, Detail detail) {
    Types *types = names->program->types;
    for (uint32_t i = 0; i < function->template_arguments.count; i++)
        text_format(name, " %s", type_name(types, function->template_arguments.items[i]));
    for (uint32_t i = 0; detail >= DETAIL_PARAMETERS && i < function->parameters.count; i++)
        text_format(name, " %s", type_name(types, function->parameters.items[i].type->unqualified));
    if (detail < DETAIL_CONST) return;
    if (function->result.type->kind != TYPE_VOID && function->parameters.count == 0)
        text_format(name, " %s", type_name(types, function->result.type->unqualified));
    if (function->is_const) text_append(name, " const");
}

static const Name *host_name(const CNames *names, const Function *function, Detail detail) {
    const Program *program = names->program;
    Text name = {.arena = names->arena};
    if (function->kind == FUNCTION_CONSTRUCTOR)
        text_format(&name, "host %s %s", class_qualified_name(program, function->owner),
                    type_is_inline(function->owner->type) ? "init" : "new");
    else if (function->owner)
        text_format(&name, "host %s %s", class_qualified_name(program, function->owner), function->name->text);
    else
        text_format(&name, "host %s", function_qualified_name(program, function));
    append_details(names, &name, function, detail);
    return name_of(program->session->names, c_identifier(names->arena, text_string(&name)));
}

static uint32_t *uses_of(CNames *names, const Function *function, Detail detail) {
    uint64_t key = (uint64_t)host_name(names, function, detail) + detail;
    uint32_t *uses = map_get(&names->uses, key);
    if (!uses) map_put(names->arena, &names->uses, key, uses = ARENA_NEW(names->arena, uint32_t));
    return uses;
}

static void count_names(CNames *names) {
    for (uint32_t i = 0; i < names->program->functions.count; i++) {
        const Function *function = names->program->functions.items[i];
        if (function->linkage != LINKAGE_HOST || function->provenance == PROVENANCE_ASSUMED ||
            function->kind == FUNCTION_DESTRUCTOR)
            continue;
        ++*uses_of(names, function, DETAIL_NONE);
        ++*uses_of(names, function, DETAIL_PARAMETERS);
    }
    names->has_counted = true;
}

const char *c_name_of_host_function(CNames *names, const Function *function) {
    if (function->symbol) return function->symbol;
    if (!names->has_counted) count_names(names);
    Detail detail = DETAIL_NONE;
    while (detail < DETAIL_CONST && *uses_of(names, function, detail) > 1) detail++;
    return host_name(names, function, detail)->text;
}

const char *c_name_of_method(CNames *names, const Class *class, const Function *method, bool is_overloaded) {
    Text name = {.arena = names->arena};
    text_format(&name, "%s %s", class_qualified_name(names->program, class), class->call ? "call" : method->name->text);
    append_details(names, &name, method, is_overloaded ? DETAIL_PARAMETERS : DETAIL_NONE);
    if (is_overloaded && method->is_const) text_append(&name, " const");
    return c_identifier(names->arena, text_string(&name));
}

const char *spell_declaration(const CNames *names, const Function *function) {
    static const char *const PASSINGS[] = {
        [PASS_VALUE] = "", [PASS_IN] = " &in", [PASS_OUT] = " &out", [PASS_INOUT] = " &"};
    Types *types = names->program->types;
    Text text = {.arena = names->arena};
    if (function->kind != FUNCTION_CONSTRUCTOR)
        text_format(&text, "%s %s", type_name(types, function->result.type), function->result.passing ? "&" : "");
    text_format(&text, "%s(", function_qualified_name(names->program, function));
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Parameter *parameter = &function->parameters.items[i];
        text_format(&text, "%s%s%s", i ? ", " : "", type_name(types, parameter->type), PASSINGS[parameter->passing]);
    }
    text_format(&text, "%s)%s", function->is_variadic ? " ..." : "", function->is_const ? " const" : "");
    return text_string(&text);
}
