// Finds every use of the host in the scripts' flow graphs.
#include <stdarg.h>
#include <string.h>

#include "interop/binder.h"
#include "interop/symbols.h"

bool binder_visit(Binder *binder, Map *set, const void *subject) {
    if (map_get(set, subject)) return false;
    map_put(binder->arena, set, subject, binder);
    return true;
}

Diagnostic *binder_error(Binder *binder, Span use, Span declaration, const char *format, ...) {
    if (span_is_none(use)) use = declaration;
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error =
        diagnose_list(binder->program->session->diagnostics, SEVERITY_ERROR, CODE_HOST_BINDING, use, format, arguments);
    va_end(arguments);
    if (!span_is_none(declaration) && declaration.start != use.start)
        diagnostic_note(error, declaration, "it is declared here");
    return error;
}

void binder_import(Binder *binder, const void *subject, CFunction function, bool is_named, Span use) {
    CFunction *import = ARENA_NEW(binder->arena, CFunction);
    *import = function;
    map_put(binder->arena, &binder->bindings->import_of, subject, import);
    const Name *name = name_of(binder->program->session->names, function.name);
    const CFunction *earlier = map_get(&binder->named, name);
    if (!earlier) {
        map_put(binder->arena, &binder->named, name, import);
        VECTOR_PUSH(binder->arena, &binder->bindings->imports, import);
    } else if (!is_named) {
        diagnostic_hint(binder_error(binder, use, (Span){0}, "'%s' and '%s' would both be the C function '%s'",
                                     earlier->origin, function.origin, function.name),
                        "put '[c=NAME]' before the declaration of a function");
    }
}

// The first parameter or result that cannot cross, if any.
static const Parameter *find_obstacle(const Binder *binder, const CFunction *function) {
    for (uint32_t i = 0; i < function->parameter_count; i++)
        if (crossing_of_parameter(binder->program, &function->parameters[i]).kind == CROSS_NEVER)
            return &function->parameters[i];
    return crossing_of_result(binder->program, &function->result).kind == CROSS_NEVER ? &function->result : NULL;
}

static void show_to_c(Binder *binder, const Type *type, Span use);

static void show_signature(Binder *binder, const CFunction *function, Span use) {
    if (function->receiver) bind_type(binder, function->receiver, use);
    show_to_c(binder, function->result.type, use);
    for (uint32_t i = 0; i < function->parameter_count; i++) show_to_c(binder, function->parameters[i].type, use);
}

static void add_methods(Binder *binder, Callable *callable, const Class *owner) {
    for (uint32_t i = 0; i < owner->methods.count; i++) {
        const Function *method = owner->methods.items[i];
        bool is_repeated = false;
        for (uint32_t j = 0; j < method->overriders.count; j++)
            is_repeated |= class_is_a(callable->class, method->overriders.items[j]->owner);
        if (!is_repeated) VECTOR_PUSH(binder->arena, &callable->methods, (CEntry){.function = method});
    }
}

static void bind_method(Binder *binder, const Callable *callable, CEntry *entry, bool is_overloaded, Span use) {
    const Function *method = entry->function;
    entry->c = c_function_of(method, c_name_of_method(&binder->names, callable->class, method, is_overloaded));
    entry->c.receiver = callable->class->type;
    entry->c.origin = spell_declaration(&binder->names, method);
    // Nothing would own a string that a script returned to C.
    if (find_obstacle(binder, &entry->c) || crossing_of_result(binder->program, &method->result).kind == CROSS_TEXT)
        entry->c.name = NULL;
    else
        show_signature(binder, &entry->c, use);
}

static void bind_methods(Binder *binder, const Callable *callable, Span use) {
    Map names = {0};
    Map overloaded = {0};
    for (uint32_t i = 0; i < callable->methods.count; i++) {
        const Name *name = callable->methods.items[i].function->name;
        if (!binder_visit(binder, &names, name)) binder_visit(binder, &overloaded, name);
    }
    for (uint32_t i = 0; i < callable->methods.count; i++) {
        CEntry *entry = &callable->methods.items[i];
        bind_method(binder, callable, entry, map_get(&overloaded, entry->function->name), use);
    }
}

static void show_to_c(Binder *binder, const Type *type, Span use) {
    bind_type(binder, type, use);
    while (type->kind == TYPE_SLICE) type = type->target;
    const Class *class = type->class;
    if (!class || !binder_visit(binder, &binder->seen_by_c, class)) return;
    for (uint32_t i = 0; (class->kind == CLASS_STRUCT || class->is_wrapper) && i < class->fields.count; i++)
        show_to_c(binder, class->fields.items[i]->type, use);
    if (class->kind != CLASS_INTERFACE && class->kind != CLASS_FUNCDEF) return;

    Callable *callable = ARENA_NEW(binder->arena, Callable);
    callable->class = class;
    VECTOR_PUSH(binder->arena, &binder->bindings->callables, callable);
    if (class->call) {
        VECTOR_PUSH(binder->arena, &callable->methods, (CEntry){.function = class->call});
    } else {
        add_methods(binder, callable, class);
        for (uint32_t i = 0; i < class->interfaces.count; i++)
            add_methods(binder, callable, class->interfaces.items[i]);
    }
    bind_methods(binder, callable, use);
}

static const char *remedy_for(const Binder *binder, const CFunction *function, const Parameter *obstacle) {
    if (obstacle->type->kind == TYPE_VARIANT) return "declare an overload for each type that the scripts pass";
    if (obstacle->type->unqualified != binder->program->string_type)
        return "declare it with numbers, strings, handles or the host's own types";
    return obstacle == &function->result ? "declare a function or a 'get_' accessor that returns 'string' by value"
                                         : "return the string, or take it as 'const string &in'";
}

static bool check_crossing(Binder *binder, const CFunction *function, Span declaration, Span use) {
    const Parameter *obstacle = find_obstacle(binder, function);
    if (!obstacle) {
        show_signature(binder, function, use);
        return true;
    }
    Diagnostic *error = binder_error(binder, use, declaration, "'%s' cannot be a C function: '%s' cannot cross%s",
                                     function->origin, type_name(binder->program->types, obstacle->type),
                                     obstacle->passing == PASS_VALUE ? "" : " by reference");
    diagnostic_hint(error, "%s", remedy_for(binder, function, obstacle));
    return false;
}

static void add_export(Binder *binder, const Function *function, CFunction c) {
    Diagnostics *diagnostics = binder->program->session->diagnostics;
    const char *getter = binder->bindings->module_getter;
    if (getter && strcmp(c.name, getter) == 0) {
        diagnostic_hint(diagnose_error(diagnostics, CODE_C_INTERFACE, function->span,
                                       "'%s' is the C function that gives the module", getter),
                        "rename the export or the module");
    } else if (symbol_is_the_systems(c.name)) {
        c.symbol = arena_format(binder->arena, "haft_export_%s", c.name);
        Diagnostic *warning = diagnose_warning(
            diagnostics, CODE_C_INTERFACE, function->span,
            "the runtime needs the C library's '%s', so this export has the symbol '%s'", c.name, c.symbol);
        diagnostic_hint(warning, "rename it, or call it only through the generated header");
    }
    VECTOR_PUSH(binder->arena, &binder->bindings->exports, (CEntry){c, function});
}

void bind_function(Binder *binder, const Function *function, Span use) {
    if (function->provenance == PROVENANCE_ASSUMED || !binder_visit(binder, &binder->seen, function)) return;
    bool is_host = function->linkage == LINKAGE_HOST;
    CFunction c =
        c_function_of(function, is_host ? c_name_of_host_function(&binder->names, function) : function->symbol);
    c.origin = spell_declaration(&binder->names, function);
    if (function->kind == FUNCTION_CONSTRUCTOR && !type_is_inline(c.receiver)) {
        c.result = (Parameter){.type = c.receiver};
        c.receiver = NULL;
    }
    if (function->is_const && c.receiver) c.receiver = type_with_const(binder->program->types, c.receiver, true);
    if (function->is_variadic) {
        diagnostic_hint(binder_error(binder, use, function->span, "'%s' cannot be a C function", c.origin),
                        "declare an overload for each list of arguments that the scripts pass");
    } else if (function->owner && function->owner->kind != CLASS_HOST) {
        diagnostic_hint(binder_error(binder, use, function->span, "C cannot add '%s' to the library's type", c.origin),
                        "use the library's own members, or a function that takes the value");
    } else if (check_crossing(binder, &c, function->span, use)) {
        if (is_host) binder_import(binder, function, c, function->symbol != NULL, use);
        if (function->is_exported) add_export(binder, function, c);
    }
}

static void bind_property(Binder *binder, const void *subject, CFunction c, Span declaration, Span use) {
    c.result.passing = PASS_INOUT;
    c.name = c_identifier(binder->arena, arena_format(binder->arena, "host %s", c.origin));
    c.origin = arena_format(binder->arena, "%s %s", type_name(binder->program->types, c.result.type), c.origin);
    if (check_crossing(binder, &c, declaration, use)) binder_import(binder, subject, c, false, use);
}

static void bind_field(Binder *binder, const Field *field, Span use) {
    const Class *owner = field->owner;
    if (owner->kind != CLASS_HOST || !binder_visit(binder, &binder->seen, field) || class_is_c_struct(owner)) return;
    const char *name =
        arena_format(binder->arena, "%s::%s", class_qualified_name(binder->program, owner), field->name->text);
    bind_property(binder, field, (CFunction){.origin = name, .receiver = owner->type, .result = {.type = field->type}},
                  field->span, use);
}

static void bind_value(Binder *binder, const FlowValue *value, Span use) {
    if (!value) return;
    bind_type(binder, value->type, use);
    if (value->kind != FLOW_GLOBAL || !binder_visit(binder, &binder->seen, value->variable)) return;
    const Variable *global = value->variable;
    if (global->origin != ORIGIN_HOST || (global->constant && global->type->is_const)) return;
    CFunction c = {.origin = variable_qualified_name(binder->program, global), .result = {.type = global->type}};
    bind_property(binder, global, c, global->span, use);
}

static void bind_cast(Binder *binder, const FlowInstr *instr) {
    const Program *program = binder->program;
    const Type *source = instr->operands[0].value->type;
    const Class *target = instr->result->type->class;
    if (!source->class || (target->kind != CLASS_HOST && !type_is_host_pointer(source))) return;
    const char *name = class_qualified_name(program, target);
    const Class *root = class_root(target);
    if (root != class_root(source->class)) {
        diagnostic_hint(binder_error(binder, instr->span, (Span){0}, "the host has no cast from '%s' to '%s'",
                                     class_qualified_name(program, source->class), name),
                        "declare '%s@ opCast();' in the host's class", name);
    } else if (root != target && !binding_of(binder->bindings, target)) {
        const char *root_name = class_qualified_name(program, root);
        CFunction c = {
            .name = c_identifier(binder->arena, arena_format(binder->arena, "host %s as %s", root_name, name)),
            .origin = arena_format(binder->arena, "cast<%s>: the same pointer with no new count, or NULL", name),
            .receiver = root->type,
            .result = {.type = target->type, .passing = PASS_INOUT}};
        binder_import(binder, target, c, false, instr->span);
    }
}

static void bind_call(Binder *binder, const FlowInstr *instr, Span use) {
    const Function *callee = instr->callee;
    if (callee->linkage == LINKAGE_HOST || callee->linkage == LINKAGE_EXTERN) bind_function(binder, callee, use);
    for (uint32_t i = 0; callee->linkage == LINKAGE_LIBRARY && i < instr->operand_count; i++) {
        const Parameter *parameter = flow_parameter_at(callee, i);
        if (parameter && parameter->type->kind == TYPE_VARIANT)
            bind_element(binder, instr->operands[i].value->type, callee->owner, use);
    }
}

static void bind_instruction(Binder *binder, const FlowInstr *instr, Span use) {
    bind_value(binder, instr->result, use);
    bind_value(binder, instr->place.base, use);
    for (uint32_t i = 0; i < instr->operand_count; i++) bind_value(binder, instr->operands[i].value, use);
    if (instr->place.field) bind_field(binder, instr->place.field, use);
    if (instr->op == FLOW_CALL) bind_call(binder, instr, use);
    if (instr->op == FLOW_CAST) bind_cast(binder, instr);
}

static void bind_graph(Binder *binder, const FlowFunction *graph) {
    if (!graph) return;
    for (uint32_t i = 0; i < graph->blocks.count; i++)
        for (const FlowInstr *instr = graph->blocks.items[i]->first; instr; instr = instr->next) {
            Span use = span_is_none(instr->span) ? graph->function->span : instr->span;
            bind_instruction(binder, instr, use);
            if (instr->op == FLOW_CALL) check_omitted_members(binder, graph->function, instr->callee, use);
        }
}

// Hooks are the functions by which containers make, copy and compare elements. The checker writes them even for
// containers that only the host's file mentions, so they are bound only once a script turns out to need them.
static void set_hooks_aside(Binder *binder, const Hooks *hooks) {
    const Function *all[] = {hooks->create, hooks->clone, hooks->assign, hooks->equals, hooks->compare};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (all[i]) binder_visit(binder, &binder->unused_hooks, all[i]);
}

const Bindings *interop_bind(const FlowProgram *flow) {
    const Program *program = flow->program;
    Binder binder = {.flow = flow,
                     .program = program,
                     .arena = flow->arena,
                     .bindings = ARENA_NEW(flow->arena, Bindings),
                     .names = {.program = program, .arena = flow->arena}};
    const char *module = program->session->options.module_name;
    if (module) binder.bindings->module_getter = arena_format(flow->arena, "%s_module", module);
    if (program->guess.what)
        diagnostic_hint(binder_error(&binder, program->guess.span, (Span){0}, "the host's file does not give %s",
                                     program->guess.what),
                        "checking can do without it, but building cannot; add it there or in a second host file");
    for (uint32_t i = 0; i < program->classes.count; i++) {
        const Class *class = program->classes.items[i];
        if (class->kind == CLASS_HOST) set_hooks_aside(&binder, &class->hooks);
        if (class->kind != CLASS_HOST && class->kind != CLASS_LIBRARY && class->kind != CLASS_INTERFACE)
            bind_script_class(&binder, class);
    }
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (!map_get(&binder.unused_hooks, function)) bind_graph(&binder, flow->functions[i]);
        if (function->is_exported) bind_function(&binder, function, function->span);
    }
    bind_graph(&binder, flow->finalizer);
    for (uint32_t i = 0; i < binder.pending.count; i++)
        bind_graph(&binder, flow->functions[binder.pending.items[i]->id]);
    return binder.bindings;
}
